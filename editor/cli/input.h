#pragma once

#include "batch/textstream.h"
#include "cli/output.h"

namespace bodkin::cli {

QString nameForMessages(const std::string &name);

/// Runs `process` on each file. A failure is reported, and the next file is still processed.
/// Returns whether all went well.
bool forEachFile(const std::vector<std::string> &names, Output &output,
                 FunctionRef<Status(const std::string &)> process);

/// Opens an input whose text is to be printed as it comes. It must not be the output.
Result<TextStream> openForPrinting(const std::string &name, const std::optional<Encoding> &encoding,
                                   const Output &output);

/// Tells the user of interrupted saves, and of syntax that probably means something else.
void warnBeforeSearching(const Searcher &searcher, std::string_view replacement = {});
/// Tells the user of a guessed encoding and of invalid bytes.
void announce(const std::string &name, const FileFacts &facts);

} // namespace bodkin::cli
