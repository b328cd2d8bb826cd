#include "transaction/savebatch.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <set>

namespace bodkin {
namespace {

/// For more files, it is quicker to sync their whole file system.
constexpr std::ptrdiff_t mostSyncedSingly = 16;

std::string stagedName(const std::string &id, std::size_t file)
{
    return ".bodkin-" + id + '-' + std::to_string(file);
}

/// Whether each byte of `file` is that of `a` or of `b` at its place, and none is missing.
bool isMixOf(const File &file, const File &a, const File &b)
{
    if (file.status().st_size < std::min(a.status().st_size, b.status().st_size))
        return false;
    for (Offset at = 0;; at += MiB) {
        const auto part = [at](const File &source) {
            std::string bytes(MiB, '\0');
            bytes.resize(static_cast<std::size_t>(std::max<Offset>(source.read(bytes, at), 0)));
            return bytes;
        };
        const std::string own = part(file);
        const std::string first = part(a);
        const std::string second = part(b);
        if (own.empty())
            return at >= file.status().st_size;
        for (std::size_t i = 0; i < own.size(); ++i) {
            if ((i >= first.size() || own[i] != first[i]) &&
                (i >= second.size() || own[i] != second[i]))
                return false;
        }
    }
}

/// A file that has been edited since is left alone, and so is its safe copy. Returns false if it
/// is worth another try.
bool mend(const SafeCopy::Leftover &leftover, const Path &staged)
{
    const File incoming = File::open(staged, O_RDONLY);
    const File safe = File::open(leftover.content, O_RDONLY);
    const File file = File::open(leftover.original, O_RDWR | O_NONBLOCK);
    if (!safe.isOpen() || !file.isOpen() ||
        !isMixOf(file, safe, incoming.isOpen() ? incoming : safe))
        return true;
    if (file.copyFrom(safe) != 0 || file.sync() != 0)
        return false;
    SafeCopy::discard(leftover.content);
    return true;
}

} // namespace

SaveBatch::SaveBatch(std::string id, std::size_t count, const UndoOptions &options)
    : m_id(std::move(id)), m_options(options), m_saves(count)
{
}

Status SaveBatch::stage(std::size_t file, const FileStamp &expected,
                        FunctionRef<Result<bool>(FileSaver &)> write)
{
    auto saver = std::make_unique<FileSaver>(SaveOptions{.expected = expected,
                                                         .safeFolder = m_options.safeFolder,
                                                         .interfere = m_options.interfereWithSave,
                                                         .batchName = stagedName(m_id, file)});
    const auto isWanted = write(*saver);
    if (!isWanted || !*isWanted)
        return isWanted ? Status() : isWanted.error();
    Status status = saver->prepare();
    if (status)
        m_saves[file] = {std::move(saver), expected.device};
    return status;
}

int SaveBatch::syncEach(FunctionRef<Path(const FileSaver &)> pathOf) const
{
    const bool areFew = std::count_if(m_saves.begin(), m_saves.end(), [](const Save &save) {
                            return save.saver != nullptr;
                        }) <= mostSyncedSingly;
    std::set<std::uint64_t> synced;
    for (const Save &save : m_saves) {
        if (!save.saver || synced.contains(save.device))
            continue;
        const File file = File::open(pathOf(*save.saver), O_RDONLY);
        if (!file.isOpen())
            continue;
        if (!areFew && file.status().st_dev == save.device && syncfs(file.descriptor()) == 0)
            synced.insert(save.device);
        else if (const int error = file.sync())
            return error;
    }
    return 0;
}

Status SaveBatch::sync() const
{
    const int error = syncEach([](const FileSaver &saver) { return saver.staged(); });
    return error == 0 ? Status() : Error::fromSystem(FileSaver::tr("Cannot save"), error);
}

Offset SaveBatch::forEach(FunctionRef<Status(FileSaver &)> step, Failed failed)
{
    std::atomic<bool> goesOn = true;
    std::atomic<Offset> done = 0;
    // Neighbours share a folder, whose lock the threads would wait for.
    constexpr std::size_t share = 64;
    parallelFor(m_saves.size() / share + 1, m_options.threads, [&](std::size_t item, int) {
        const std::size_t end = std::min((item + 1) * share, m_saves.size());
        for (std::size_t file = item * share; file < end && goesOn; ++file) {
            const Status status = has(file) ? step(*m_saves[file].saver) : Status();
            done += status && has(file) ? 1 : 0;
            if (status)
                continue;
            drop(file);
            if (!failed(file, status.error()))
                goesOn = false;
        }
    });
    return done;
}

void SaveBatch::check(Failed failed)
{
    forEach([](FileSaver &saver) { return saver.checkUnchanged(); }, failed);
}

Offset SaveBatch::commit(Failed failed, Progress &progress)
{
    const Offset done = forEach(
        [&](FileSaver &saver) {
            const auto stamp = saver.commit();
            progress.advance(workOfCommit);
            return stamp ? Status() : stamp.error();
        },
        failed);
    syncEach([](const FileSaver &saver) { return saver.target().parent_path(); });
    for (Save &save : m_saves) {
        if (save.saver && !save.saver->loss().isEmpty())
            m_losses << displayName(save.saver->target()) + ": " + save.saver->loss();
        save.saver.reset();
    }
    return done;
}

void SaveBatch::clearUp(const std::string &id, std::span<const Path> paths,
                        const UndoOptions &options)
{
    const auto leftovers = SafeCopy::leftovers(options.safeFolder);
    for (std::size_t file = 0; file < paths.size(); ++file) {
        for (const Path &folder : {paths[file].parent_path(), options.safeFolder}) {
            const Path staged = folder / stagedName(id, file);
            if (std::all_of(leftovers.begin(), leftovers.end(), [&](const auto &leftover) {
                    return leftover.original != paths[file] || mend(leftover, staged);
                }))
                unlink(staged.c_str());
        }
    }
}

} // namespace bodkin
