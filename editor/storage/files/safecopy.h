#pragma once

#include "files/file.h"

#include <vector>

namespace bodkin {

/// A file's old content, kept while the file is overwritten in place.
///
/// It is a folder with the files `content` and `origin`. The second is written last, is locked
/// while the save runs, and holds "bodkin-safe-copy 1", a line break, and the file's path.
class SafeCopy {
public:
    /// One that an interrupted save left behind.
    struct Leftover {
        Path original;
        Path content;

        QString description() const;
    };

    static Path defaultFolder() { return privateFolder("safe-copies"); }
    static std::vector<Leftover> leftovers(const Path &folder = defaultFolder());
    static void discard(const Path &content);

    SafeCopy() = default;
    SafeCopy(const SafeCopy &) = delete;
    SafeCopy &operator=(const SafeCopy &) = delete;
    /// Removes the copy, unless it is to be kept.
    ~SafeCopy();

    /// Returns errno, or 0 once the copy is on disk.
    int make(const Path &folder, const Path &original, const File &source);
    const File &content() const { return m_content; }
    /// Leaves the copy for the user, and returns where it is.
    Path keep() { return std::exchange(m_path, {}); }

private:
    Path m_path;
    File m_content;
    File m_origin;
};

} // namespace bodkin
