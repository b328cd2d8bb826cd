#pragma once

#include "recipe/pairs.h"
#include "replace/replaceall.h"

namespace bodkin {

/// A search and its replacement, ready to go over a text.
struct Pass {
    SearcherPtr searcher;
    Replacement replacement;
    int step = 0; ///< Its place in a recipe from 1, or 0 if it is alone.

    bool addsOnlyAscii() const;
    /// Says in which step it was.
    Error blame(Error error) const;
    /// Whether a step has nothing to do in a text, since that is in no known language. The other
    /// steps still have.
    bool passesOver(const Subject &subject) const;
};

using Passes = std::vector<Pass>;

/// Replacements in order, each of which sees the result of the one before.
struct Recipe {
    Q_DECLARE_TR_FUNCTIONS(Recipe)

public:
    struct Step {
        Query query;
        Replacement replacement;
        bool isEnabled = true;
        std::shared_ptr<const Pairs> pairs; ///< If that is what it was made from.
    };

    std::vector<Step> steps;
    QStringList warnings; ///< About the file that it was read from.

    /// One for each step that is switched on; or one that finds nothing, if none is.
    Result<Passes> compile(bool scoped = false) const;
};

struct RecipePlan {
    VettedEdit edit;
    std::vector<Offset> counts; ///< For each pass.
};

/// What the passes make of a document, as one edit. Its scope and its filter follow each of them.
Result<RecipePlan> planRecipe(const Passes &passes, const Subject &subject, const TextState &state,
                              Progress &progress);

} // namespace bodkin
