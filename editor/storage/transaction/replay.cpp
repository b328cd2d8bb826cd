#include "transaction/replay.h"

#include "base/numbers.h"
#include "transaction/savebatch.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace bodkin {
namespace {

using State = RecordFile::State;
using undo::Direction;

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Undo)
};

/// A file of a record, as it is now.
struct Current {
    enum class Version : std::uint8_t { Start, Goal, NeverSaved, Other };

    File file;
    FileStamp stamp;
    Version version = Version::Other;

    static Result<Current> of(const undo::Entry &entry, Direction way)
    {
        File file = File::openToRead(entry.path.c_str());
        if (!file.isOpen() && errno != ENOENT && errno != ENOTDIR)
            return Error::fromSystem(Text::tr("Cannot open the file"), errno);
        const struct stat status = file.status();
        const Offset size = status.st_size;
        if (!S_ISREG(status.st_mode) || (size != entry.before.size && size != entry.after.size &&
                                         size != entry.stored.value_or(entry.before).size))
            return Current();
        const auto digest = undo::Digest::of(file);
        if (!digest)
            return digest.error();
        Current current{std::move(file), FileStamp::of(status)};
        // An undo must not take an edit that only the document had for the replace's work.
        const bool isAsStored = *digest == entry.stored;
        if (*digest == entry.start(way) && (way == Direction::Forward || !isAsStored))
            current.version = Version::Start;
        else if (isAsStored)
            current.version = Version::NeverSaved;
        else if (*digest == entry.goal(way))
            current.version = Version::Goal;
        return current;
    }

    Status write(FileSaver &saver, const File &record, const undo::Entry &entry,
                 Direction way) const
    {
        const Status status = saver.begin(entry.path);
        const auto sink = [&](std::string_view bytes) { return saver.write(bytes); };
        return status ? undo::restore(record, entry, file, sink, way) : status;
    }
};

using Version = Current::Version;

Result<Version> stage(SaveBatch &batch, std::size_t file, const undo::Entry &entry,
                      const File &record, Direction way)
{
    const auto current = Current::of(entry, way);
    if (!current)
        return current.error();
    if (current->version != Version::Start)
        return current->version;
    const Status status = batch.stage(file, current->stamp, [&](FileSaver &saver) {
        const Status written = current->write(saver, record, entry, way);
        return written ? Result(true) : written.error();
    });
    return status ? Result(Version::Start) : status.error();
}

/// Files that an earlier try has dealt with may have gone on to other contents, and are left out.
std::vector<std::size_t> filesDue(const undo::Contents &contents, Direction way, State state)
{
    std::vector<std::size_t> due;
    for (std::size_t file = 0; file < contents.entries.size(); ++file) {
        if (contents.entries[file].isChanged && (!hasGonePartOf(way, state) || !contents.left ||
                                                 std::ranges::binary_search(*contents.left, file)))
            due.push_back(file);
    }
    return due;
}

void noteLeft(const File &record, std::span<const std::size_t> left)
{
    const auto ends = undo::readEnds(record);
    const off_t size = lseek(record.descriptor(), 0, SEEK_END);
    if (ends && size > 0 && record.write(undo::postscript(left, ends->second)) != 0)
        std::ignore = ftruncate(record.descriptor(), size);
}

bool isSettled(const Result<Version> &outcome)
{
    return outcome || outcome.error().kind == Error::Kind::ChangedOnDisk;
}

/// Returns whether the file had to be left.
bool addTo(UndoReport &report, const Path &path, const Result<Version> &outcome)
{
    if (!isSettled(outcome))
        report.failed.push_back({path, outcome.error()});
    else if (!outcome || *outcome == Version::Other)
        report.changedSince.push_back(path);
    else if (*outcome == Version::NeverSaved)
        report.neverSaved.push_back(path);
    return !outcome || *outcome == Version::Other;
}

} // namespace

QString UndoReport::summary() const
{
    if (way == Direction::Forward)
        return (restored == 1 ? Text::tr("Changed %1 file again.")
                              : Text::tr("Changed %1 files again."))
            .arg(grouped(restored));
    return (restored == 1 ? Text::tr("Restored %1 file.") : Text::tr("Restored %1 files."))
        .arg(grouped(restored));
}

QStringList UndoReport::problems() const
{
    const QString changed =
        way == Direction::Back
            ? Text::tr("%1: It has changed since the replace, and was left as it is.")
            : Text::tr("%1: It has changed since the undo, and was left as it is.");
    QStringList lines;
    for (const Path &path : changedSince)
        lines << changed.arg(displayName(path));
    for (const FileError &failure : failed)
        lines << failure.message();
    return lines + losses;
}

void clearUp(const RecordFile &record, const undo::Contents &contents, const UndoOptions &options)
{
    std::vector<Path> paths;
    paths.reserve(contents.entries.size());
    for (const undo::Entry &entry : contents.entries)
        paths.push_back(entry.path);
    SaveBatch::clearUp(record.id(), paths, options);
}

bool hasGonePartOf(Direction way, State state)
{
    return way == Direction::Back ? state == State::PartlyUndone || state == State::LeftOver
                                  : state == State::PartlyRedone;
}

/// Only a trial tells whether what stood in the way has gone: a permission, a full disk, a limit.
bool canReplayMore(const RecordFile &record, Direction way, const UndoOptions &options)
{
    const File file = File::open(record.path(), O_RDONLY);
    const undo::Contents contents = undo::readContents(file);
    return std::ranges::any_of(filesDue(contents, way, record.state()), [&](std::size_t number) {
        const undo::Entry &entry = contents.entries[number];
        const auto current = Current::of(entry, way);
        if (!current || current->version != Version::Start)
            return false;
        // One that can only be appended to would fail no sooner than in being put in place.
        const bool isSealed = !File::open(entry.path, O_WRONLY).isOpen() && errno == EPERM;
        FileSaver trial({.safeFolder = options.safeFolder, .interfere = options.interfereWithSave});
        return !isSealed && current->write(trial, file, entry, way);
    });
}

Result<UndoReport> replay(RecordFile &record, const Replay &how, Progress &progress,
                          const UndoOptions &options)
{
    const undo::Contents contents = undo::readContents(record.file());
    if (!contents.isComplete)
        return Error::failed(
            Text::tr("The undo record %1 is damaged or from a later version. Remove it "
                     "to reach the replaces before it.")
                .arg(displayName(record.path())));
    const State earlier = record.state();
    if (!record.isFinished())
        clearUp(record, contents, options);
    int error = options.at(RecordStep::Begin);
    if (error == 0)
        error = record.setState(how.way == Direction::Back ? State::Undoing : State::Redoing);
    if (error != 0)
        return Error::fromSystem(Text::tr("Cannot change the undo record"), error);

    const std::vector<undo::Entry> &entries = contents.entries;
    std::vector<Result<Version>> outcomes(entries.size(), Version::Goal);
    std::vector<std::size_t> due = filesDue(contents, how.way, earlier);
    std::erase_if(due, [&](std::size_t file) {
        const auto isIt = [&](const Path &path) { return isSameFile(path, entries[file].path); };
        return entries[file].stored && std::ranges::any_of(how.spared, isIt);
    });
    progress.expect(2 * SaveBatch::workOfCommit * std::ssize(due));
    UndoReport report{.way = how.way};
    // A disk that has no room for all the files may have it for some at a time.
    for (Offset restored = 1; restored > 0 && !due.empty(); report.restored += restored) {
        const auto isCancelled = [&] { return report.restored == 0 && progress.isCancelled(); };
        SaveBatch batch(record.id(), entries.size(), options);
        parallelFor(due.size(), options.threads, [&](std::size_t item, int) {
            if (const std::size_t file = due[item]; !isCancelled())
                outcomes[file] = stage(batch, file, entries[file], record.file(), how.way);
            progress.advance(SaveBatch::workOfCommit);
        });
        if (const Status status = isCancelled() ? Error::cancelled() : batch.sync(); !status) {
            if (report.restored == 0)
                record.setState(earlier);
            return status.error();
        }
        restored = batch.commit(
            [&](std::size_t file, const Error &failure) {
                outcomes[file] = failure;
                return true;
            },
            progress);
        report.losses += batch.losses();
        std::erase_if(due, [&](std::size_t file) { return isSettled(outcomes[file]); });
    }
    std::vector<std::size_t> left;
    for (std::size_t file = 0; file < entries.size(); ++file) {
        if (addTo(report, entries[file].path, outcomes[file]))
            left.push_back(file);
    }
    if (!left.empty() && left != contents.left)
        noteLeft(record.file(), left);
    return report;
}

} // namespace bodkin
