#include "transaction/undorecord.h"

#include "base/numbers.h"
#include "files/signalshield.h"
#include "text/utf8.h"
#include "transaction/savebatch.h"
#include "transaction/undoformat.h"

#include <fcntl.h>

#include <cerrno>

namespace bodkin {
namespace {

using State = RecordFile::State;

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Undo)
};

UndoRecord described(const RecordFile &record)
{
    const auto ends = undo::readEnds(File::open(record.path(), O_RDONLY));
    if (!ends)
        return {.id = record.id(), .state = record.state(), .folder = record.path()};
    const auto &[head, totals] = *ends;
    return {record.id(),
            record.state(),
            QDateTime::fromMSecsSinceEpoch(head.time),
            utf8::toQString(head.pattern),
            utf8::toQString(head.replacement),
            head.folder,
            totals.files,
            totals.matches};
}

Result<RecordFile> locked(const UndoRecord &wanted, const UndoOptions &options)
{
    for (RecordFile &record : RecordFile::list(options.folder)) {
        if (record.id() != wanted.id)
            continue;
        const int error = record.lock();
        if (error == EWOULDBLOCK)
            return Error::failed(Text::tr("Another program is at work on that replace."));
        if (error != 0)
            return Error::fromSystem(
                Text::tr("Cannot open the undo record %1").arg(displayName(record.path())), error);
        return std::move(record);
    }
    return Error::failed(
        Text::tr("That replace has been undone already, or its record has expired."));
}

void clearUp(const RecordFile &record, const undo::Contents &contents, const UndoOptions &options)
{
    std::vector<Path> paths;
    paths.reserve(contents.entries.size());
    for (const undo::Entry &entry : contents.entries)
        paths.push_back(entry.path);
    SaveBatch::clearUp(record.id(), paths, options);
}

enum class Version : std::uint8_t { Before, After, Other };

/// A file of a record, as it is now.
struct Current {
    File file;
    FileStamp stamp;
    Version version = Version::Other;

    static Result<Current> of(const undo::Entry &entry)
    {
        File file = File::openToRead(entry.path.c_str());
        if (!file.isOpen() && errno != ENOENT && errno != ENOTDIR)
            return Error::fromSystem(Text::tr("Cannot open the file"), errno);
        const struct stat status = file.status();
        if (!S_ISREG(status.st_mode) ||
            (status.st_size != entry.before.size && status.st_size != entry.after.size))
            return Current();
        const auto digest = undo::Digest::of(file);
        if (!digest)
            return digest.error();
        const Version changed = *digest == entry.after ? Version::After : Version::Other;
        return Current{std::move(file), FileStamp::of(status),
                       *digest == entry.before ? Version::Before : changed};
    }
};

bool hasMoreToUndo(const RecordFile &record)
{
    const auto entries = undo::readContents(File::open(record.path(), O_RDONLY)).entries;
    return std::any_of(entries.begin(), entries.end(), [](const undo::Entry &entry) {
        const auto current = entry.isChanged ? Current::of(entry) : Current();
        return current && current->version == Version::After;
    });
}

Status stageOldContent(SaveBatch &batch, std::size_t file, const undo::Entry &entry,
                       const File &record)
{
    const auto current = Current::of(entry);
    if (!current || current->version == Version::Before)
        return current ? Status() : current.error();
    if (current->version == Version::Other)
        return Error{Error::Kind::ChangedOnDisk};
    return batch.stage(file, entry.path, current->stamp, [&](FileSaver &saver) {
        return undo::restore(record, entry, current->file,
                             [&](std::string_view bytes) { return saver.write(bytes); });
    });
}

} // namespace

QString UndoRecord::description() const
{
    if (!time.isValid())
        return Text::tr("%1, a record that is damaged or from a later version")
            .arg(displayName(folder));
    const QString what = Text::tr("“%1” → “%2”").arg(pattern, replacement);
    return files == 0 ? Text::tr("%1 under %2").arg(what, displayName(folder))
                      : Text::tr("%1: %2 under %3")
                            .arg(what, describeMatches(matches, files), displayName(folder));
}

std::vector<UndoRecord> undoRecords(const UndoOptions &options)
{
    std::vector<UndoRecord> records;
    for (const RecordFile &record : RecordFile::list(options.folder)) {
        if (record.state() != State::Preparing)
            records.push_back(described(record));
    }
    return records;
}

std::vector<UnfinishedReplace> unfinishedReplaces(const UndoOptions &options)
{
    std::vector<UnfinishedReplace> found;
    for (RecordFile &record : RecordFile::list(options.folder)) {
        if (record.isFinished() || record.lock() != 0)
            continue;
        clearUp(record, undo::readContents(record.file()), options);
        const UndoRecord about = described(record);
        if (record.state() == State::Preparing) {
            record.remove();
            if (about.time.isValid())
                found.push_back(
                    {about,
                     Text::tr("A replace was interrupted before it changed any file: %1.")
                         .arg(about.description()),
                     false});
        } else {
            const QString message =
                record.state() == State::Replacing
                    ? Text::tr("A replace was interrupted, and is unfinished in some files: %1.")
                    : Text::tr("An undo was interrupted, and is unfinished in some files: %1.");
            found.push_back({about, message.arg(about.description())});
        }
    }
    return found;
}

Status keepAsItIs(const UndoRecord &record, const UndoOptions &options)
{
    auto file = locked(record, options);
    if (!file)
        return file.error();
    const int error = file->setState(State::Done);
    return error == 0 ? Status()
                      : Error::fromSystem(Text::tr("Cannot change the undo record"), error);
}

std::optional<UndoRecord> nextToUndo(const UndoOptions &options)
{
    auto records = RecordFile::list(options.folder);
    std::erase_if(records, [](const RecordFile &own) { return own.state() == State::Preparing; });
    for (const RecordFile &record : records) {
        if (record.state() != State::PartlyUndone || hasMoreToUndo(record))
            return described(record);
    }
    // Undoing this one again tells which files stand in the way.
    return records.empty() ? std::nullopt : std::optional(described(records.front()));
}

QString UndoReport::summary() const
{
    return (restored == 1 ? Text::tr("Restored %1 file.") : Text::tr("Restored %1 files."))
        .arg(grouped(restored));
}

QStringList UndoReport::problems() const
{
    QStringList lines;
    for (const Path &path : changedSince)
        lines << Text::tr("%1: It has changed since the replace, and was left as it is.")
                     .arg(displayName(path));
    for (const FileError &failure : failed)
        lines << failure.message();
    return lines;
}

Result<UndoReport> undoReplace(const UndoRecord &record, Progress &progress,
                               const UndoOptions &options)
{
    auto file = locked(record, options);
    return file ? undoLocked(*file, progress, options) : file.error();
}

Result<UndoReport> undoLocked(RecordFile &record, Progress &progress, const UndoOptions &options)
{
    const undo::Contents contents = undo::readContents(record.file());
    if (!contents.isComplete)
        return Error::failed(
            Text::tr("The undo record %1 is damaged or from a later version. Remove it "
                     "to reach the replaces before it.")
                .arg(displayName(record.path())));
    const SignalShield shield(&progress);
    const State earlier = record.state();
    if (!record.isFinished())
        clearUp(record, contents, options);
    int error = options.at(RecordStep::Begin);
    error = error != 0 ? error : record.setState(State::Undoing);
    if (error != 0)
        return Error::fromSystem(Text::tr("Cannot change the undo record"), error);

    const std::vector<undo::Entry> &entries = contents.entries;
    std::vector<Status> outcomes(entries.size());
    std::vector<std::size_t> due;
    for (std::size_t file = 0; file < entries.size(); ++file) {
        if (entries[file].isChanged)
            due.push_back(file);
    }
    progress.expect(2 * SaveBatch::workOfCommit * std::ssize(due));
    UndoReport report;
    // A disk that has no room for all the files may have it for some at a time.
    for (Offset restored = 1; restored > 0 && !due.empty(); report.restored += restored) {
        const auto isCancelled = [&] { return report.restored == 0 && progress.isCancelled(); };
        SaveBatch batch(record.id(), entries.size(), options);
        parallelFor(due.size(), options.threads, [&](std::size_t item, int) {
            if (const std::size_t file = due[item]; !isCancelled())
                outcomes[file] = stageOldContent(batch, file, entries[file], record.file());
            progress.advance(SaveBatch::workOfCommit);
        });
        if (const Status status = isCancelled() ? Error::cancelled() : batch.sync(); !status) {
            record.setState(report.restored == 0 ? earlier : State::Undoing);
            return status.error();
        }
        restored = batch.commit(
            [&](std::size_t file, const Error &failure) {
                outcomes[file] = failure;
                return true;
            },
            progress);
        std::erase_if(due, [&](std::size_t file) {
            return outcomes[file] || outcomes[file].error().kind == Error::Kind::ChangedOnDisk;
        });
    }

    for (std::size_t file = 0; file < entries.size(); ++file) {
        if (outcomes[file])
            continue;
        if (outcomes[file].error().kind == Error::Kind::ChangedOnDisk)
            report.changedSince.push_back(entries[file].path);
        else
            report.failed.push_back({entries[file].path, outcomes[file].error()});
    }
    if (!report.failed.empty() || options.at(RecordStep::Finish) != 0)
        return report;
    if (report.isComplete())
        record.remove();
    else
        record.setState(State::PartlyUndone);
    return report;
}

} // namespace bodkin
