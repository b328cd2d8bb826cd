// What git's own files say about ignoring. Git itself is not needed.
#pragma once

#include "files/file.h"

#include <vector>

namespace bodkin {

struct WorkTree {
    /// The files whose rules hold for the whole tree, the weakest first. They may not exist.
    std::vector<Path> excludeFiles;
    bool ignoresCase = false;

    /// Nothing unless `folder` is the top of one.
    static std::optional<WorkTree> at(const Path &folder);
};

/// The top of the git work tree that holds `folder`, or else `folder`.
Path gitRootOr(const Path &folder);

/// A line of a file in the syntax of git-config(1).
struct GitSetting {
    std::string section; ///< In lower case, as is the name.
    std::string subsection;
    std::string name;
    std::string value;
};

/// Those up to the first that is malformed.
std::vector<GitSetting> parseGitConfig(std::string_view text);

} // namespace bodkin
