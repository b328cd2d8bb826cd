// Searching many files. These calls block, so the editor makes them in a Job.
#pragma once

#include "batch/source.h"
#include "batch/walk.h"
#include "search/blocks.h"

namespace bodkin {

struct FolderQuery {
    std::vector<std::string> paths; ///< Folders or files.
    FileFilter filter;
    /// Each has a path and a text, which stands in for that file under any of its names.
    std::vector<Source> openDocuments;
    std::optional<Encoding> encoding;
    int threads = coreCount();
};

/// A file that has matches, or could not be searched.
struct FileMatches {
    Source source; ///< For listHits() and replaceInFiles().
    Offset count = 0;
    int openDocument = -1; ///< Its index in FolderQuery::openDocuments, if it is one.
    std::optional<Error> error;
};

struct SearchTotals {
    Offset searched = 0; ///< Files.
    Offset filesWithMatches = 0;
    Offset matches = 0;
    Offset failed = 0;
    Skipped skipped;
};

/// Gets the results since the last call, which may be none, and the totals so far.
using TakeFiles = FunctionRef<void(std::vector<FileMatches>, const SearchTotals &)>;

/// Counts the matches in every file, and keeps none of them. `take` is called in the order of the
/// walk, one call at a time but on any thread: at once for the first match, then about 30 times a
/// second, and at the end. The only error is cancellation.
Result<SearchTotals> searchFolders(const FolderQuery &query, const Searcher &searcher,
                                   Progress &progress, TakeFiles take);

/// "1,204 matches in 87 files"
QString describeMatches(Offset matches, Offset files);

} // namespace bodkin
