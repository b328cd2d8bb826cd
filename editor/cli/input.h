#pragma once

#include "batch/textstream.h"
#include "cli/output.h"

namespace bodkin::cli {

QString nameForMessages(const std::string &name);

/// Runs `process` on each file. A failure is reported, and the next file is still processed.
/// Returns whether all went well.
bool forEachFile(const std::vector<std::string> &names, Output &output,
                 FunctionRef<Status(const std::string &)> process);

/// Tells the user of a guessed encoding and of invalid bytes.
void announce(const std::string &name, const FileFacts &facts);

} // namespace bodkin::cli
