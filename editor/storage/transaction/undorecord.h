// The replaces in files that can be undone or redone, as their records tell.
#pragma once

#include "transaction/replay.h"

#include <QDateTime>

namespace bodkin {

struct UndoRecord {
    using State = RecordFile::State;

    std::string id;
    State state = State::Done;
    QDateTime time;  ///< Invalid if the record cannot be read.
    QString pattern; ///< Cut if long, as is the replacement.
    QString replacement;
    Path folder; ///< The deepest that holds all the files.
    Offset files = 0;
    Offset matches = 0;

    /// "“a” → “b”: 1,204 matches in 87 files under /home/me/src"
    QString description() const;
};

/// Those that can be undone, newest first. It reads only their ends.
std::vector<UndoRecord> undoRecords(const UndoOptions &options = {});

struct UnfinishedReplace {
    UndoRecord record;
    QString message;
    /// If not, it was stopped before it changed a file, has been cleared up, and is told only once.
    bool needsDecision = true;
};

/// For a program's start. Each is told again until it is undone or kept. Those that a running
/// program is at work on are left out.
std::vector<UnfinishedReplace> unfinishedReplaces(const UndoOptions &options = {});
/// Leaves the files of an unfinished one as they are. It can still be undone later, unless it was
/// to leave no record.
Status keepAsItIs(const UndoRecord &record, const UndoOptions &options = {});

/// For a replace that is about to start, or was refused: until it changes a file, an undo is to
/// change none either.
void noteNothingChanged(const UndoOptions &options = {});
/// For the start of an undo. If the last replace left nothing to take back, this says so, once.
std::optional<QString> takeNoteOfLastReplace(const UndoOptions &options = {});

/// The record that an undo or a redo means now. One that has gone part of that way is passed over
/// unless more of its files can follow by now, which it may read them to find out.
std::optional<UndoRecord> nextRecord(undo::Direction way, const UndoOptions &options = {});

/// Undoes or redoes it, as replay() says.
Result<UndoReport> replayRecord(const UndoRecord &record, const Replay &how, Progress &progress,
                                const UndoOptions &options = {});

} // namespace bodkin
