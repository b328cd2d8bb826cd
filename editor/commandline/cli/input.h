#pragma once

#include "cli/output.h"
#include "filesearch/foldersearch.h"

namespace bodkin::cli {

QString nameForMessages(const std::string &name);

/// Runs `process` on each file. A failure is reported, and the next file is still processed.
/// Returns whether all went well.
bool forEachFile(const std::vector<std::string> &names, Output &output,
                 FunctionRef<Status(const std::string &)> process);

/// Opens an input whose text is to be printed as it comes. It must not be the output.
Result<TextStream> openForPrinting(const std::string &name, const std::optional<Encoding> &encoding,
                                   const Output &output);

/// Tells the user of replaces, undos and saves that were interrupted.
void warnOfUnfinished();
/// Tells the user of syntax that probably means something else.
void warnBeforeSearching(const Searcher &searcher, std::string_view replacement = {});
/// Tells the user of files that are searched although the globs would leave them out.
void warnOfNamedFiles(const FileFilter &filter, const std::vector<std::string> &paths);
/// Searches as searchFolders() does, with a line of progress.
Result<SearchTotals> searchWithProgress(const FolderQuery &query, const Searcher &searcher,
                                        const Cancellation &cancellation,
                                        FunctionRef<void(FileMatches &)> take, SearchFile search);
/// Tells the user what was left out of a folder, and how to include it.
void announce(const Skipped &skipped, const FolderQuery &query);
void announce(const OtherEncoding &other);
/// What announce() says.
QString describe(const FileFacts &facts);
/// Tells the user of a guessed encoding and of invalid bytes.
void announce(const std::string &name, const FileFacts &facts);

} // namespace bodkin::cli
