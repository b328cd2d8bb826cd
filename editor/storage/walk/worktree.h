// What git's own files say about ignoring. Git itself is not needed.
#pragma once

#include "files/file.h"

#include <vector>

namespace bodkin {

struct WorkTree {
    /// The files whose rules hold for the whole tree, the weakest first. They may not exist.
    std::vector<Path> excludeFiles;
    bool ignoresCase = false;
    /// Whether git would take its `.git` for a repository. One that is not counts only where there
    /// is no work tree round it.
    bool isSound = false;

    /// Nothing unless `folder` is the top of one. `typed` is the same before its links are
    /// followed.
    static std::optional<WorkTree> at(const Path &folder, const Path &typed);
};

/// `.git`, and the like of other version control systems.
bool isNameOfRepository(std::string_view name);
/// Whether it is a git repository by its content, as a bare one is.
bool isRepository(const Path &folder);
/// The repository, by name or by content, that a real path is or lies in. A work tree is no part of
/// one, even if it lies within.
std::optional<Path> repositoryAround(const Path &real);
/// Whether it is a setting, a hook or a message in `.git` or the like, which people edit. In a bare
/// repository nothing is, since a shell's `*` gets there unasked.
bool isEditedByHand(const Path &real, const Path &repository);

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
