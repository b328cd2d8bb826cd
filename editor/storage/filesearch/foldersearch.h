// Searching many files. These calls block, so the editor makes them in a Job.
#pragma once

#include "filesearch/filescope.h"
#include "filesearch/otherencoding.h"
#include "filesearch/source.h"
#include "walk/walk.h"

namespace bodkin {

struct FolderQuery {
    std::vector<std::string> paths; ///< Folders or files.
    FileFilter filter;
    /// Each has a path and a text, which stands in for that file under any of its names.
    std::vector<Source> openDocuments;
    /// For the files that are named, and for those in a folder that do not speak for themselves.
    std::optional<Encoding> encoding;
    int threads = coreCount();
    bool unpacks = false;
    FileScope scope;
};

/// A file that has matches, could not be searched, or was named.
struct FileMatches {
    Source source; ///< For listHits() and replaceInFiles().
    Offset count = 0;
    bool isNamed = false;
    bool lacksLanguage = false; ///< If so, that is its error.
    FileFacts facts;
    std::optional<Error> error;
    std::optional<std::string> output; ///< Whatever a SearchFile leaves here.
};

struct SearchTotals {
    Offset searched = 0; ///< Files.
    Offset filesWithMatches = 0;
    Offset matches = 0;
    Offset failed = 0;
    Skipped skipped;
    /// The files that have no match as they were read, but would in another encoding.
    std::vector<OtherEncoding> otherEncodings;
};

/// Gets the results since the last call, which may be none, and the totals so far.
using TakeFiles = FunctionRef<void(std::span<FileMatches>, const SearchTotals &)>;
/// Goes through one file on any thread, and returns how many matches it found.
using SearchFile = FunctionRef<Result<Offset>(TextStream &, FileMatches &)>;

/// Counts the matches in every file, and keeps none of them. `take` is called in the order of the
/// walk, every few files, one call at a time but on any thread. The errors are a malformed glob,
/// what git says, and cancellation.
Result<SearchTotals> searchFolders(const FolderQuery &query, const Searcher &searcher,
                                   const Cancellation &cancellation, TakeFiles take);
/// The same with something other than counting, for all but the open documents.
Result<SearchTotals> searchFolders(const FolderQuery &query, const Searcher &searcher,
                                   const Cancellation &cancellation, TakeFiles take,
                                   SearchFile search);

} // namespace bodkin
