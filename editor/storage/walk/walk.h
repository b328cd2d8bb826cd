// Which files of a folder are searched. docs/folders.md states the rules.
#pragma once

#include "files/file.h"

#include <memory>
#include <vector>

namespace bodkin {

struct FileFilter {
    /// In the syntax of .gitignore, plus `{a,b}`. One that starts with `!` excludes.
    std::vector<std::string> globs;
    bool withHidden = false;
    bool withIgnored = false;
    bool withBinary = false;
    /// If set, a walk yields no file but this one, and enters only the folders on the way to it.
    std::string only;

    /// Names a glob that is malformed.
    Status check() const;
    /// Whether a walk from the working directory would get to the file, as far as the globs go.
    bool globsAdmit(std::string_view path) const;
    bool operator==(const FileFilter &) const = default;
};

/// How many entries were left out, by reason. A folder counts as one, since it is not entered.
struct Skipped {
    Offset ignored = 0;
    Offset hidden = 0;
    Offset binary = 0;
    Offset compressed = 0;
    Offset special = 0;         ///< Symbolic links, pipes and devices, which no filter includes.
    Offset withoutLanguage = 0; ///< For a search that needs one.

    /// "Skipped 12 ignored, 3 hidden and 1 binary."; empty if nothing was.
    QString description() const;
    Skipped &operator+=(const Skipped &other);
    bool operator==(const Skipped &) const = default;
};

/// Yields the files under some paths: the paths in the order given, and each folder's entries in
/// the order of their names' bytes. It opens no file that it yields, so it counts none as binary.
class Walk {
public:
    struct Entry {
        std::string path;     ///< Starts with the path that was given.
        bool isNamed = false; ///< Whether it was given itself, and so is exempt from the filter.
        std::optional<Error> error; ///< Why this folder or ignore file could not be read.
    };

    Walk(std::vector<std::string> paths, const FileFilter &filter);
    Walk(const Walk &) = delete;
    Walk &operator=(const Walk &) = delete;
    ~Walk();

    std::optional<Entry> next();
    const Skipped &skipped() const;

private:
    class State;

    std::unique_ptr<State> m_state;
};

/// Refuses a repository and its own files and folders, which a walk gets to only if they are named.
Status checkAllReplaceable(const std::vector<std::string> &paths);
Status checkReplaceable(const std::string &path);

/// Follows a symbolic link. "-" is standard input, and so is none.
bool isFolder(const std::string &path);

} // namespace bodkin
