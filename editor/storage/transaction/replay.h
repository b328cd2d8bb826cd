// Taking the files of one undo record back to their old content, or forward to the new.
#pragma once

#include "filesearch/source.h"
#include "transaction/recordfile.h"
#include "transaction/undoformat.h"

namespace bodkin {

struct Replay {
    undo::Direction way = undo::Direction::Back;
    /// Files that the caller deals with as open documents. They are neither touched nor reported.
    std::vector<Path> spared;
};

struct UndoReport {
    undo::Direction way = undo::Direction::Back;
    Offset restored = 0;
    std::vector<Path> changedSince; ///< These were left alone.
    std::vector<FileError> failed;  ///< These are tried again once they can be written.
    /// Documents that were open for the replace, and have not been saved with it.
    std::vector<Path> neverSaved;
    QStringList losses; ///< What files lost by being written.

    bool isComplete() const { return changedSince.empty() && failed.empty(); }
    /// "Restored 87 files."
    QString summary() const;
    /// A line for each file that was not restored, and for each loss.
    QStringList problems() const;
};

/// Gives each file the other content byte for byte, unless it has changed since. It can be
/// cancelled until the first is put in place. The caller holds the record's lock and the turn, and
/// is to set the record's state, which after a success is Undoing or Redoing.
Result<UndoReport> replay(RecordFile &record, const Replay &how, Progress &progress,
                          const UndoOptions &options);
/// Whether a replay that way has had to leave some files.
bool hasGonePartOf(undo::Direction way, RecordFile::State state);
/// Whether replay() would change a file now.
bool canReplayMore(const RecordFile &record, undo::Direction way, const UndoOptions &options);
/// After a kill, for a record whose lock the caller holds: see SaveBatch::clearUp().
void clearUp(const RecordFile &record, const undo::Contents &contents, const UndoOptions &options);

} // namespace bodkin
