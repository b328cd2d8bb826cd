#pragma once

#include "base/progress.h"
#include "files/file.h"

#include <set>
#include <vector>

namespace bodkin {

/// Which of the files that a walk yields are searched. With neither member set, all are.
struct FileScope {
    std::optional<std::vector<std::string>> among; ///< Under any of their names.
    std::optional<std::string> changedSince;       ///< A revision or a range, as git names them.

    bool operator==(const FileScope &) const = default;
};

/// A scope as it stands at one time.
class FileSet {
public:
    /// `paths` are the files and folders that will be walked.
    static Result<FileSet> of(const FileScope &scope, const std::vector<std::string> &paths,
                              const Cancellation &cancellation);

    /// So does one that cannot be looked at, whose error must not go missing.
    bool has(const std::string &path) const;

private:
    void keepOnly(const std::vector<std::string> &paths);

    std::optional<std::set<FileIdentity>> m_files;
};

} // namespace bodkin
