// Undoing a replace in files, from the record that it left.
#pragma once

#include "filesearch/source.h"
#include "transaction/recordfile.h"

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

/// Newest first. It reads only their ends.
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
/// Leaves the files of an unfinished one as they are. It can still be undone later.
Status keepAsItIs(const UndoRecord &record, const UndoOptions &options = {});

/// The record that "undo" means now: the newest, passing over one that is partly undone unless
/// more of it can be by now. It may read those files.
std::optional<UndoRecord> nextToUndo(const UndoOptions &options = {});

struct UndoReport {
    Offset restored = 0;
    std::vector<Path> changedSince; ///< These were left alone.
    std::vector<FileError> failed;  ///< Another undo will try these again.

    bool isComplete() const { return changedSince.empty() && failed.empty(); }
    /// "Restored 87 files."
    QString summary() const;
    /// A line for each file that was not restored.
    QStringList problems() const;
};

/// Restores each file byte for byte, unless it has changed since. It can be cancelled until the
/// first is put in place.
Result<UndoReport> undoReplace(const UndoRecord &record, Progress &progress,
                               const UndoOptions &options = {});
/// The same for a record whose lock the caller holds.
Result<UndoReport> undoLocked(RecordFile &record, Progress &progress, const UndoOptions &options);

} // namespace bodkin
