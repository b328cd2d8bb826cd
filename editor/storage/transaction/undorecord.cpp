#include "transaction/undorecord.h"

#include "files/signalshield.h"
#include "text/utf8.h"

#include <fcntl.h>

#include <cerrno>

namespace bodkin {
namespace {

using State = RecordFile::State;
using undo::Direction;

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
    return Error::failed(Text::tr("The record of that replace has expired."));
}

undo::Head headOf(const RecordFile &record)
{
    const auto ends = undo::readEnds(File::open(record.path(), O_RDONLY));
    return ends ? ends->first : undo::Head();
}

/// Those that may have files to take that way, in the order in which they are taken.
std::vector<RecordFile> recordsFor(Direction way, const UndoOptions &options)
{
    auto records = RecordFile::list(options.folder);
    std::erase_if(records, [way](const RecordFile &record) {
        const State state = record.state();
        if (way == Direction::Back)
            return state == State::Preparing || state == State::Undone || RecordFile::isNote(state);
        const bool isDue = state == State::Undone || state == State::PartlyUndone ||
                           state == State::Redoing || state == State::PartlyRedone;
        return !isDue || !headOf(record).leadsForward;
    });
    if (way == Direction::Forward)
        std::ranges::reverse(records);
    return records;
}

/// `earlier` is the state that the record had before the replay.
void conclude(RecordFile &record, State earlier, const UndoReport &report)
{
    const undo::Head head = headOf(record);
    const bool isForRedo = head.leadsForward && !head.isTransient && earlier != State::LeftOver;
    if (report.way == Direction::Forward)
        record.setState(report.isComplete() ? State::Done : State::PartlyRedone);
    else if (isForRedo)
        record.setState(report.isComplete() ? State::Undone : State::PartlyUndone);
    else if (report.isComplete() || (head.isTransient && report.failed.empty()))
        record.remove();
    else
        record.setState(State::LeftOver);
}

QString describeInterruption(State state)
{
    if (state == State::Replacing)
        return Text::tr("A replace was interrupted, and is unfinished in some files: %1.");
    return state == State::Undoing
               ? Text::tr("An undo was interrupted, and is unfinished in some files: %1.")
               : Text::tr("A redo was interrupted, and is unfinished in some files: %1.");
}

} // namespace

QString UndoRecord::description() const
{
    if (!time.isValid())
        return Text::tr("%1, a record that is damaged or from a later version")
            .arg(displayName(folder));
    if (pattern.isEmpty())
        return Text::tr("Edited results under %1").arg(displayName(folder));
    const QString what = Text::tr("“%1” → “%2”").arg(pattern, replacement);
    return files == 0 ? Text::tr("%1 under %2").arg(what, displayName(folder))
                      : Text::tr("%1: %2 under %3")
                            .arg(what, describeMatches(matches, files), displayName(folder));
}

std::vector<UndoRecord> undoRecords(const UndoOptions &options)
{
    std::vector<UndoRecord> records;
    for (const RecordFile &record : recordsFor(Direction::Back, options))
        records.push_back(described(record));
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
            found.push_back({about, describeInterruption(record.state()).arg(about.description())});
        }
    }
    return found;
}

Status keepAsItIs(const UndoRecord &record, const UndoOptions &options)
{
    auto file = locked(record, options);
    if (!file)
        return file.error();
    if (headOf(*file).isTransient) {
        RecordFile::leaveNote(options.folder, State::NotRecorded);
        file->remove();
        return {};
    }
    RecordFile::removeNotes(options.folder);
    const int error = file->setState(State::Done);
    return error == 0 ? Status()
                      : Error::fromSystem(Text::tr("Cannot change the undo record"), error);
}

void noteNothingChanged(const UndoOptions &options)
{
    RecordFile::leaveNote(options.folder, State::ChangedNothing);
}

std::optional<QString> takeNoteOfLastReplace(const UndoOptions &options)
{
    auto records = RecordFile::list(options.folder);
    std::erase_if(records, [](const RecordFile &own) { return own.state() == State::Preparing; });
    if (records.empty() || !RecordFile::isNote(records.front().state()))
        return std::nullopt;
    RecordFile::removeNotes(options.folder);
    const QString sentence =
        records.front().state() == State::ChangedNothing
            ? Text::tr("The last replace changed nothing, so nothing was undone.")
            : Text::tr("The last replace kept no undo record, so nothing was undone.");
    const auto before = nextRecord(Direction::Back, options);
    return before ? Text::tr("%1 Another undo takes back the one before: %2.")
                        .arg(sentence, before->description())
                  : sentence;
}

std::optional<UndoRecord> nextRecord(Direction way, const UndoOptions &options)
{
    const auto records = recordsFor(way, options);
    for (const RecordFile &record : records) {
        if (!hasGonePartOf(way, record.state()) || canReplayMore(record, way, options))
            return described(record);
    }
    // Taking this one again tells which files stand in the way.
    return records.empty() ? std::nullopt : std::optional(described(records.front()));
}

Result<UndoReport> replayRecord(const UndoRecord &record, const Replay &how, Progress &progress,
                                const UndoOptions &options)
{
    auto file = locked(record, options);
    if (!file)
        return file.error();
    const SignalShield shield(&progress);
    const auto turn = RecordFile::awaitTurn(options.folder, progress);
    if (!turn)
        return turn.error();
    const State earlier = file->state();
    auto report = replay(*file, how, progress, options);
    if (report && options.at(RecordStep::Finish) == 0) {
        RecordFile::removeNotes(options.folder);
        conclude(*file, earlier, *report);
    }
    return report;
}

} // namespace bodkin
