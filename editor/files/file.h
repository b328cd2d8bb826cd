// A thin layer over the system's file calls. Qt's hides errno, and cannot name every file.
#pragma once

#include "base/result.h"
#include "text/range.h"

#include <sys/stat.h>

#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

namespace bodkin {

using Path = std::filesystem::path;

QString displayName(const Path &path);
Path toPath(const QString &name);
/// A folder for what Bodkin keeps for the user, which only the user can read. May not exist yet.
Path privateFolder(std::string_view name);
/// Returns errno, or 0.
int makePrivateFolder(const Path &folder);

/// Tells one version of a file from another.
struct FileStamp {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    Offset size = 0;
    std::int64_t seconds = 0;
    std::int64_t nanoseconds = 0;

    static FileStamp of(const struct stat &status);
    /// Nothing if there is no such file.
    static std::optional<FileStamp> of(const Path &path);
    bool operator==(const FileStamp &) const = default;
};

/// An owned file descriptor. The functions that return an int return errno, or 0 for success.
class File {
public:
    File() = default;
    explicit File(int descriptor) : m_descriptor(descriptor) {}
    /// On failure the result is not open, and errno says why.
    static File open(const Path &path, int flags, mode_t mode = 0600);
    File(File &&other) noexcept : m_descriptor(std::exchange(other.m_descriptor, -1)) {}
    File &operator=(File other) noexcept;
    ~File();

    bool isOpen() const { return m_descriptor >= 0; }
    int descriptor() const { return m_descriptor; }
    struct stat status() const;

    /// Fills `buffer` unless the file ends first. Returns how much it read, or -errno. A negative
    /// `offset` reads from the current position.
    Offset read(std::span<char> buffer, Offset offset = -1) const;
    int write(std::string_view bytes) const;
    /// Makes this file's content that of `source`.
    int copyFrom(const File &source) const;
    int sync() const;
    /// Takes a lock that lasts while the file is open, and so ends with a process that is killed.
    bool tryLock() const;

private:
    int m_descriptor = -1;
};

/// Makes a change to a folder's entries durable, where the file system can.
void syncFolder(const Path &folder);
/// A part of a file name that no other process will choose.
std::string uniqueName();

} // namespace bodkin
