// What a recipe would do, worked out on a worker.
#pragma once

#include "findinfiles/folderresults.h"
#include "recipe/recipe.h"

namespace bodkin {

struct RecipePreview {
    struct Line {
        enum class Type : std::uint8_t { Heading, Old, New };

        Type type = Type::Heading;
        QString text; ///< With its number in front.
    };

    Passes passes;
    std::vector<Offset> counts; ///< For each pass.
    std::vector<Line> lines;    ///< The first that change.
    bool hasMore = false;

    std::optional<VettedEdit> edit;        ///< Of a document, if it changes.
    std::deque<FolderResults::File> files; ///< Of a folder, those that change.
    Skipped skipped;

    Offset total() const;
};

/// A document, as the recipe is to see it.
struct RecipeInput {
    Subject subject;
    TextState state;
    std::string path;
};

Result<RecipePreview> previewInDocument(const Recipe &recipe, const RecipeInput &document,
                                        Progress &progress);
/// The open documents stand in for their files. A file that cannot be gone through is an error.
Result<RecipePreview> previewInFolder(const Recipe &recipe, const FolderQuery &where,
                                      const std::vector<RecipeInput> &documents,
                                      Progress &progress);

} // namespace bodkin
