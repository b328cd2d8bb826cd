#pragma once

#include "base/progress.h"
#include "files/file.h"

#include <vector>

namespace bodkin {

/// The files of the work tree round `folder` that are new, or have changed since `revision` in a
/// commit, the index or the tree itself. Some may be gone. Submodules are not entered.
///
/// `A..B` and `A...B` mean what they do to git-diff(1). Only if B is HEAD or left out do the
/// changes that are not committed count too.
///
/// It runs git, but never lets that run what a repository's settings name, fetch, or write.
Result<std::vector<std::string>> changedInGit(const Path &folder, const std::string &revision,
                                              const Cancellation &cancellation);

} // namespace bodkin
