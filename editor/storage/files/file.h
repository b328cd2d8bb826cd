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

/// Follows symbolic links, also to a file that does not exist yet. The result is absolute.
Path resolved(Path path);
/// Whether two names mean one file, through links of either kind, or will once it is made.
bool isSameFile(const Path &a, const Path &b);

/// Tells one file from another, whatever their names.
using FileIdentity = std::pair<std::uint64_t, std::uint64_t>;

/// Tells one version of a file from another.
struct FileStamp {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    Offset size = 0;
    std::int64_t seconds = 0;
    std::int64_t nanoseconds = 0;
    /// In nanoseconds. No program can set it back, but it also moves for a new mode or link.
    std::int64_t statusChanged = 0;

    static FileStamp of(const struct stat &status);
    /// Nothing if there is no such file.
    static std::optional<FileStamp> of(const Path &path);
    FileIdentity identity() const { return {device, inode}; }
    /// Whether only the content can tell if the two are one version.
    bool looksLike(FileStamp other) const
    {
        other.statusChanged = statusChanged;
        return other == *this;
    }
    bool operator==(const FileStamp &) const = default;
};

/// An owned file descriptor. The functions that return an int return errno, or 0 for success.
class File {
public:
    File() = default;
    explicit File(int descriptor) : m_descriptor(descriptor) {}
    /// On failure the result is not open, and errno says why.
    static File open(const Path &path, int flags, mode_t mode = 0600);
    /// Does not wait for a pipe's writer, but does for the holder of a lease.
    static File openToRead(const char *path);
    File(File &&other) noexcept : m_descriptor(std::exchange(other.m_descriptor, -1)) {}
    File &operator=(File other) noexcept;
    ~File();

    bool isOpen() const { return m_descriptor >= 0; }
    int descriptor() const { return m_descriptor; }
    struct stat status() const;

    /// Fills `buffer` unless the file ends first. Returns how much it read, or -errno. A negative
    /// `offset` reads from the current position. A short read that stops at `knownEnd` is taken for
    /// the end, which saves asking again.
    Offset read(std::span<char> buffer, Offset offset = -1, Offset knownEnd = -1) const;
    /// Nothing if it cannot be read.
    std::optional<std::string> readAll() const;
    int write(std::string_view bytes) const;
    /// Makes this file's content that of `source`.
    int copyFrom(const File &source) const;
    int sync() const;
    /// Over NFS, this is where a full disk may show.
    int close();
    /// Takes a lock that lasts while the file is open, and so ends with a process that is killed.
    /// Returns false only if another holds it. NFS needs the file to be open for writing.
    bool tryLock() const;

private:
    int m_descriptor = -1;
};

/// Makes a change to a folder's entries durable, where the file system can.
void syncFolder(const Path &folder);
/// A part of a file name that no other process will choose.
std::string uniqueName();

} // namespace bodkin
