#pragma once

#include "cli/arguments.h"

namespace bodkin::cli {

/// Which files a command is about: by its operands from `first` on, by --files-from and by
/// --changed. There may be none.
Result<FolderQuery> filesFor(const Arguments &arguments, std::size_t first);

} // namespace bodkin::cli
