#include "filesearch/filescope.h"

#include "filesearch/gitchanges.h"
#include "walk/walk.h"
#include "walk/worktree.h"

namespace bodkin {

Result<FileSet> FileSet::of(const FileScope &scope, const std::vector<std::string> &paths,
                            const Cancellation &cancellation)
{
    FileSet set;
    if (scope.among)
        set.keepOnly(*scope.among);
    if (!scope.changedSince)
        return set;
    std::set<Path> trees;
    for (const std::string &path : paths) {
        std::error_code error;
        if (const Path real = std::filesystem::canonical(path, error); !error)
            trees.insert(gitRootOr(isFolder(path) ? real : real.parent_path()));
    }
    std::vector<std::string> all;
    for (const Path &tree : trees) {
        const auto changed = changedInGit(tree, *scope.changedSince, cancellation);
        if (!changed)
            return changed.error();
        // A new link is no reason to take the file that it leads to.
        std::ranges::copy_if(*changed, std::back_inserter(all), [](const std::string &path) {
            std::error_code error;
            return !std::filesystem::is_symlink(path, error);
        });
    }
    set.keepOnly(all);
    return set;
}

void FileSet::keepOnly(const std::vector<std::string> &paths)
{
    std::set<FileIdentity> kept;
    for (const std::string &path : paths) {
        if (const auto stamp = FileStamp::of(path);
            stamp && (!m_files || m_files->contains(stamp->identity())))
            kept.insert(stamp->identity());
    }
    m_files = std::move(kept);
}

bool FileSet::has(const std::string &path) const
{
    if (!m_files)
        return true;
    const auto stamp = FileStamp::of(path);
    return !stamp || m_files->contains(stamp->identity());
}

} // namespace bodkin
