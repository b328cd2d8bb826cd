#include "files/filesaver.h"

#include "files/signalshield.h"
#include "files/textwriter.h"

#include <fcntl.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <map>
#include <thread>

namespace bodkin {
namespace {

bool isRefusal(int error)
{
    return error == EACCES || error == EPERM || error == EROFS || error == EBUSY || error == EXDEV;
}

Path temporaryName(const Path &folder)
{
    return folder / (".bodkin-" + uniqueName());
}

/// Held from the last look at a file until it is replaced, so that no other save comes between.
/// That takes moments, so whoever has a lock for a second is another kind of program, and is not
/// waited for.
void lockForSaving(const File &file)
{
    for (int waited = 0; waited < 1000 && file.isOpen() && !file.tryLock(); ++waited)
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

using Attributes = std::map<std::string, std::string>;

/// Access control lists are among these. Nothing if they cannot be read.
std::optional<Attributes> extendedAttributes(const File &file)
{
    if (flistxattr(file.descriptor(), nullptr, 0) == 0)
        return Attributes();
    constexpr std::size_t largest = 64 * KiB; // Linux's limit for a value, and for the list
    std::string names(largest, '\0');
    const ssize_t length = flistxattr(file.descriptor(), names.data(), names.size());
    if (length < 0)
        return errno == ENOTSUP ? std::optional(Attributes()) : std::nullopt;
    Attributes attributes;
    for (const char *name = names.data(); name < names.data() + length;
         name += std::strlen(name) + 1) {
        std::string value(largest, '\0');
        const ssize_t size = fgetxattr(file.descriptor(), name, value.data(), value.size());
        if (size < 0)
            return std::nullopt;
        attributes[name] = value.substr(0, static_cast<std::size_t>(size));
    }
    return attributes;
}

} // namespace

FileSaver::~FileSaver()
{
    if (!m_stagedName.empty())
        unlink(m_stagedName.c_str());
}

/// A rename would get round the permissions, and so would the superuser.
Status FileSaver::checkPermission(const Path &path)
{
    struct stat status{};
    if (stat(path.c_str(), &status) != 0)
        return {};
    if ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0)
        return Error::failed(tr("Cannot save: the file is read-only."));
    if (faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) != 0)
        return Error::fromSystem(tr("Cannot save, as the file is read-only for you"), errno);
    return {};
}

Status FileSaver::begin(const Path &path)
{
    m_target = resolved(path);
    if (struct stat status{}; stat(m_target.c_str(), &status) == 0) {
        m_old = status;
        if (!S_ISREG(status.st_mode))
            return Error::failed(tr("Cannot save: it is not a regular file."));
        if (Status allowed = checkPermission(m_target); !allowed)
            return allowed;
    } else if (errno != ENOENT) {
        return Error::fromSystem(tr("Cannot save"), errno);
    }
    if (Status status = checkUnchanged(); !status)
        return status;

    int error = at(SaveStep::Create);
    error = error != 0 ? error : stageIn(m_target.parent_path());
    m_isBesideTarget = error == 0;
    if (m_old && isRefusal(error)) {
        error = makePrivateFolder(m_options.safeFolder);
        error = error != 0 ? error : stageIn(m_options.safeFolder);
        if (error != 0)
            return Error::fromSystem(tr("Cannot save, as no safe copy can be made in %1")
                                         .arg(displayName(m_options.safeFolder)),
                                     error);
    }
    if (error == ENOENT)
        return Error::failed(tr("Cannot save: the folder %1 does not exist.")
                                 .arg(displayName(m_target.parent_path())));
    return error == 0 ? Status() : Error::fromSystem(tr("Cannot save"), error);
}

Status FileSaver::checkUnchanged()
{
    const auto current = FileStamp::of(m_target);
    std::optional<FileStamp> &expected = m_options.expected;
    if (!expected || current == expected || (!current && !isInBatch()))
        return {};
    if (current && current->looksLike(*expected) && m_options.holdsExpected &&
        m_options.holdsExpected()) {
        expected = current;
        return {};
    }
    return Error{Error::Kind::ChangedOnDisk,
                 tr("Another program has changed the file since it was read.")};
}

int FileSaver::stageIn(const Path &folder)
{
    const mode_t mode = m_old ? 0600 : 0666;
    // It takes /proc to give a nameless file a name.
    if (!isInBatch() && access("/proc/self/fd", F_OK) == 0)
        m_staged = File::open(folder, O_RDWR | O_TMPFILE, mode);
    if (m_staged.isOpen())
        return 0;
    const Path name = isInBatch() ? folder / m_options.batchName : temporaryName(folder);
    m_staged = File::open(name, O_RDWR | O_CREAT | O_EXCL, mode);
    if (!m_staged.isOpen())
        return errno;
    m_stagedName = name;
    return 0;
}

Status FileSaver::write(std::string_view bytes)
{
    int error = at(SaveStep::Write);
    error = error != 0 ? error : m_staged.write(bytes);
    return error == 0 ? Status() : Error::fromSystem(tr("Cannot save"), error);
}

Status FileSaver::prepare()
{
    if (std::exchange(m_isPrepared, true))
        return {};
    m_mustOverwrite = m_old && (!m_isBesideTarget || m_old->st_nlink > 1 ||
                                at(SaveStep::Attributes) != 0 || !copyAttributes());
    int error = m_mustOverwrite ? 0 : at(SaveStep::Sync);
    if (error == 0 && isInBatch()) // There may be more files than descriptors.
        error = m_staged.close();
    else if (error == 0 && !m_mustOverwrite)
        error = m_staged.sync();
    return error == 0 ? Status() : Error::fromSystem(tr("Cannot save"), error);
}

Result<FileStamp> FileSaver::commit()
{
    if (const Status status = prepare(); !status)
        return status.error();
    if (m_mustOverwrite)
        return overwrite();
    File old = m_old ? File::openToRead(m_target.c_str()) : File();
    lockForSaving(old);
    if (const Status status = checkUnchanged(); !status)
        return status.error();
    const int error = renameIntoPlace();
    old = {};
    if (m_old && isRefusal(error))
        return overwrite();
    if (error != 0)
        return Error::fromSystem(tr("Cannot save"), error);
    checkSetId(m_old ? m_old->st_mode : 0);
    if (isInBatch())
        return FileStamp::of(m_target).value_or(FileStamp());
    syncFolder(m_target.parent_path());
    return FileStamp::of(m_staged.status());
}

void FileSaver::noteLoss(const QString &what)
{
    m_loss += (m_loss.isEmpty() ? "" : " ") +
              tr("Saving cost the file its %1, which you may not set.").arg(what);
}

/// Asked to set a bit that the user may not, chmod() can succeed and leave it out.
void FileSaver::checkSetId(mode_t mode)
{
    struct stat now{};
    if ((mode & (S_ISUID | S_ISGID)) == 0 || stat(m_target.c_str(), &now) != 0)
        return;
    if ((mode & ~now.st_mode & S_ISUID) != 0)
        noteLoss(tr("setuid bit"));
    if ((mode & ~now.st_mode & S_ISGID) != 0)
        noteLoss(tr("setgid bit"));
}

bool FileSaver::copyAttributes() const
{
    const File old = File::open(m_target, O_RDONLY);
    const int staged = m_staged.descriptor();
    const struct stat wanted = old.status();
    const struct stat own = m_staged.status();
    const bool sameOwner = own.st_uid == wanted.st_uid && own.st_gid == wanted.st_gid;
    if (!old.isOpen() || (!sameOwner && fchown(staged, wanted.st_uid, wanted.st_gid) != 0))
        return false;

    const auto attributes = extendedAttributes(old);
    auto inherited = extendedAttributes(m_staged);
    if (!attributes || !inherited)
        return false;
    for (const auto &[name, value] : *inherited) {
        if (!attributes->contains(name) && fremovexattr(staged, name.c_str()) != 0)
            return false;
    }
    for (const auto &[name, value] : *attributes) {
        const bool isThere = inherited->contains(name) && inherited->at(name) == value;
        if (!isThere && fsetxattr(staged, name.c_str(), value.data(), value.size(), 0) != 0)
            return false;
    }
    return own.st_mode == wanted.st_mode || fchmod(staged, wanted.st_mode & ALLPERMS) == 0;
}

int FileSaver::renameIntoPlace()
{
    if (m_stagedName.empty()) {
        const Path name = temporaryName(m_target.parent_path());
        const std::string self = "/proc/self/fd/" + std::to_string(m_staged.descriptor());
        if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0)
            return errno;
        m_stagedName = name;
    }
    if (const int error = at(SaveStep::Rename))
        return error;
    if (rename(m_stagedName.c_str(), m_target.c_str()) != 0)
        return errno;
    m_stagedName.clear();
    return 0;
}

Result<FileStamp> FileSaver::overwrite()
{
    const SignalShield shield;
    if (!m_staged.isOpen())
        m_staged = File::open(m_stagedName, O_RDONLY);
    const File target = m_staged.isOpen() ? File::open(m_target, O_RDWR) : File();
    if (!target.isOpen())
        return Error::fromSystem(tr("Cannot save"), errno);
    const struct stat before = target.status();
    SafeCopy copy;
    int error = at(SaveStep::SafeCopy);
    error = error != 0 ? error : makePrivateFolder(m_options.safeFolder);
    error = error != 0 ? error : copy.make(m_options.safeFolder, m_target, target);
    if (error != 0)
        return Error::fromSystem(tr("Cannot save, as no safe copy can be made in %1")
                                     .arg(displayName(m_options.safeFolder)),
                                 error);
    lockForSaving(target);
    if (const Status status = checkUnchanged(); !status)
        return status.error();

    const Attributes attributes = extendedAttributes(target).value_or(Attributes());
    const auto fillFrom = [&](const File &source, SaveStep step) {
        int result = target.copyFrom(source);
        result = result != 0 ? result : at(step);
        return result != 0 ? result : target.sync();
    };
    error = fillFrom(m_staged, SaveStep::Overwrite);
    if (error != 0 && fillFrom(copy.content(), SaveStep::Restore) != 0)
        return Error::fromSystem(
            tr("The file could be neither saved nor restored. Its old content is in %1")
                .arg(displayName(copy.keep())),
            error);
    // Writing clears the set-ID bits and the capabilities.
    if (target.status().st_mode != before.st_mode)
        fchmod(target.descriptor(), before.st_mode & ALLPERMS);
    checkSetId(before.st_mode);
    if (const auto own = attributes.find("security.capability");
        own != attributes.end() && fsetxattr(target.descriptor(), own->first.c_str(),
                                             own->second.data(), own->second.size(), 0) != 0)
        noteLoss(tr("capabilities"));
    if (error == 0)
        return FileStamp::of(target.status());
    // With its old time back, the file does not look changed by someone else.
    const std::array times{before.st_atim, before.st_mtim};
    futimens(target.descriptor(), times.data());
    return Error::fromSystem(tr("Cannot save"), error);
}

Result<FileStamp> saveText(const Path &path, const Rope &text, const Format &format,
                           const SaveOptions &options, Progress &progress)
{
    progress.expect(text.size());
    FileSaver saver(options);
    Status status = saver.begin(path);
    if (status)
        status = TextWriter().write(
            text, format, [&](std::string_view bytes) { return saver.write(bytes); }, progress);
    auto stamp = status ? saver.commit() : status.error();
    if (options.warn && !saver.loss().isEmpty())
        options.warn(saver.loss());
    return stamp;
}

} // namespace bodkin
