// Replacing in many files as one step that can be undone. docs/folders.md says what is promised.
#pragma once

#include "recipe/recipe.h"
#include "replace/replaceall.h"
#include "transaction/undorecord.h"

namespace bodkin {

struct ReplaceTarget {
    Source source;
    Choice choice;
    /// An open document is the caller's to edit. Its edit is only recorded, as it would be saved in
    /// `format`, so that it can still be undone once it has been.
    Format format;
    Edit edit;
    /// For editInFiles(): the text of a file that is not open, from which the edit was made.
    Rope edited;
    /// How many the edit stands for, if not one for each splice: those of a recipe's steps merge.
    std::optional<Offset> matches;
};

struct ReplaceOptions {
    enum class OnFailure : std::uint8_t { ChangeNothing, GoOn };
    /// Discard still needs the record until the last file is in place.
    enum class Record : std::uint8_t { Keep, Discard };

    OnFailure onFailure = OnFailure::ChangeNothing;
    Record record = Record::Keep;
    UndoOptions undo;
};

struct ReplaceReport {
    struct File {
        Offset count = 0;   ///< 0 unless it was changed.
        Offset skipped = 0; ///< Matches that overlapped a replaced one.
        FileFacts facts;
        bool isRepeat = false;     ///< Whether an earlier target is the same file.
        bool staysTheSame = false; ///< Whether it has matches, but replacing them changes nothing.
        std::optional<Error> error;
    };

    std::vector<File> files; ///< One for each target.
    Offset matches = 0;
    Offset changedFiles = 0;
    /// With GoOn, the replace goes ahead even if no record can be kept. This says why none was.
    std::optional<Error> notRecorded;
    QStringList warnings; ///< A line for each file that was changed, and needs a look.
    std::string recordId; ///< Empty if there is no record.
};

/// Prepares every file, and only then puts them in place. An error names the file that caused it,
/// and says that nothing was changed. Cancelling works until the first file is put in place.
Result<ReplaceReport> replaceInFiles(std::span<const ReplaceTarget> targets,
                                     std::span<const Pass> passes, Progress &progress,
                                     const ReplaceOptions &options = {});
/// The same for one pass.
Result<ReplaceReport> replaceInFiles(std::span<const ReplaceTarget> targets,
                                     const Searcher &searcher, const Replacement &replacement,
                                     Progress &progress, const ReplaceOptions &options = {});

/// The same for targets that each bring their edit, and the format and stamp of their file.
Result<ReplaceReport> editInFiles(std::span<const ReplaceTarget> targets, Progress &progress,
                                  const ReplaceOptions &options = {});

} // namespace bodkin
