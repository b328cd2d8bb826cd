#include "files/file.h"

#include "text/utf8.h"

#include <QDir>
#include <QFile>
#include <QUuid>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <vector>

namespace bodkin {

QString displayName(const Path &path)
{
    return utf8::toQString(path.native());
}

Path toPath(const QString &name)
{
    return QFile::encodeName(name).toStdString();
}

Path privateFolder(std::string_view name)
{
    const Path state = toPath(qEnvironmentVariable("XDG_STATE_HOME"));
    return (state.is_absolute() ? state : toPath(QDir::homePath()) / ".local/state") / "bodkin" /
           name;
}

int makePrivateFolder(const Path &folder)
{
    std::error_code error;
    std::filesystem::create_directories(folder.parent_path(), error);
    return mkdir(folder.c_str(), 0700) == 0 || errno == EEXIST ? 0 : errno;
}

Path resolved(Path path)
{
    std::error_code error;
    for (int depth = 0; depth < 40 && std::filesystem::is_symlink(path, error); ++depth)
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    return std::filesystem::absolute(path, error);
}

bool isSameFile(const Path &a, const Path &b)
{
    if (a.empty() || b.empty())
        return false;
    const auto first = FileStamp::of(a);
    const auto second = FileStamp::of(b);
    if (first || second)
        return first && second && first->identity() == second->identity();
    std::error_code error;
    const Path canonical = std::filesystem::weakly_canonical(resolved(a), error);
    return error ? a == b : canonical == std::filesystem::weakly_canonical(resolved(b), error);
}

FileStamp FileStamp::of(const struct stat &status)
{
    return {status.st_dev,          status.st_ino,
            status.st_size,         status.st_mtim.tv_sec,
            status.st_mtim.tv_nsec, status.st_ctim.tv_sec * 1'000'000'000 + status.st_ctim.tv_nsec};
}

std::optional<FileStamp> FileStamp::of(const Path &path)
{
    struct stat status{};
    return stat(path.c_str(), &status) == 0 ? std::optional(of(status)) : std::nullopt;
}

File File::open(const Path &path, int flags, mode_t mode)
{
    return File(::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode));
}

File File::openToRead(const char *path)
{
    constexpr int flags = O_RDONLY | O_CLOEXEC | O_NOCTTY;
    File file(::open(path, flags | O_NONBLOCK));
    if (struct stat status{}; !file.isOpen() && errno == EWOULDBLOCK && stat(path, &status) == 0 &&
                              S_ISREG(status.st_mode))
        return File(::open(path, flags));
    return file;
}

File &File::operator=(File other) noexcept
{
    std::swap(m_descriptor, other.m_descriptor);
    return *this;
}

File::~File()
{
    const int error = errno;
    if (isOpen())
        ::close(m_descriptor);
    errno = error;
}

struct stat File::status() const
{
    struct stat result{};
    fstat(m_descriptor, &result);
    return result;
}

Offset File::read(std::span<char> buffer, Offset offset, Offset knownEnd) const
{
    Offset done = 0;
    while (!buffer.empty()) {
        const ssize_t count =
            offset < 0 ? ::read(m_descriptor, buffer.data(), buffer.size())
                       : pread(m_descriptor, buffer.data(), buffer.size(), offset + done);
        if (count == 0)
            break;
        if (count < 0 && errno != EINTR)
            return -errno;
        done += std::max<ssize_t>(count, 0);
        buffer = buffer.subspan(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
        if (count > 0 && offset + done == knownEnd)
            break;
    }
    return done;
}

std::optional<std::string> File::readAll() const
{
    const struct stat own = status();
    if (!S_ISREG(own.st_mode))
        return std::nullopt;
    std::string bytes(static_cast<std::size_t>(own.st_size), '\0');
    const Offset count = read(bytes, 0);
    if (count < 0)
        return std::nullopt;
    bytes.resize(static_cast<std::size_t>(count));
    return bytes;
}

int File::write(std::string_view bytes) const
{
    while (!bytes.empty()) {
        const ssize_t count = ::write(m_descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR)
            return errno;
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return 0;
}

/// It writes over the old content and cuts the rest off afterwards. The file thereby keeps its
/// blocks, and the old content fits back in if the disk turns out to be full.
int File::copyFrom(const File &source) const
{
    if (lseek(m_descriptor, 0, SEEK_SET) < 0)
        return errno;
    std::vector<char> buffer(MiB);
    for (Offset done = 0;;) {
        const Offset count = source.read(buffer, done);
        if (count < 0)
            return static_cast<int>(-count);
        if (count == 0)
            return ftruncate(m_descriptor, done) == 0 ? 0 : errno;
        if (const int error = write({buffer.data(), static_cast<std::size_t>(count)}))
            return error;
        done += count;
    }
}

int File::sync() const
{
    // EINVAL is the answer of a file system that has no such thing.
    return fsync(m_descriptor) == 0 || errno == EINVAL ? 0 : errno;
}

int File::close()
{
    return ::close(std::exchange(m_descriptor, -1)) == 0 || errno == EINTR ? 0 : errno;
}

bool File::tryLock() const
{
    return flock(m_descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void syncFolder(const Path &folder)
{
    if (const File opened = File::open(folder, O_RDONLY | O_DIRECTORY); opened.isOpen())
        opened.sync();
}

std::string uniqueName()
{
    return QUuid::createUuid().toByteArray(QUuid::Id128).toStdString();
}

} // namespace bodkin
