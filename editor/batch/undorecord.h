// Undoing a replace in files, from the record that it left.
#pragma once

#include "base/parallel.h"
#include "batch/source.h"
#include "files/filesaver.h"

#include <QDateTime>

namespace bodkin {

/// What happens between the steps of the files' own saves.
enum class RecordStep : std::uint8_t { Create, Append, Sync, Begin, Finish };

struct UndoOptions {
    Path folder = privateFolder("undo");
    Path safeFolder = SafeCopy::defaultFolder();
    /// The oldest records go once there are more, or they take more. The newest always stays.
    int mostRecords = 50;
    Offset budget = 256 * MiB;
    int threads = coreCount();
    /// For tests: called at each step, which fails with the errno that these return.
    std::function<int(SaveStep)> interfereWithSave;
    std::function<int(RecordStep)> interfereWithRecord;
};

struct UndoRecord {
    enum class State : std::uint8_t {
        Done,
        Interrupted,     ///< The replace was killed or failed halfway.
        UndoInterrupted, ///< Its undo was.
        PartlyUndone,    ///< Undone, but for files that had changed since.
    };

    std::string id;
    State state = State::Done;
    QDateTime time;
    QString pattern; ///< Cut if long, as is the replacement.
    QString replacement;
    Path folder; ///< The deepest that holds all the files.
    Offset files = 0;
    Offset matches = 0;

    bool isUnfinished() const
    {
        return state == State::Interrupted || state == State::UndoInterrupted;
    }
    /// "“a” → “b”: 1,204 matches in 87 files under /home/me/src"
    QString description() const;
};

/// Newest first, without those that a running program is at work on. It reads only their heads.
std::vector<UndoRecord> undoRecords(const UndoOptions &options = {});

struct UnfinishedReplace {
    UndoRecord record;
    QString message;
    /// If not, it was stopped before it changed a file, has been cleared up, and is told only once.
    bool needsDecision = true;
};

/// For a program's start. Each is told again until it is undone or kept.
std::vector<UnfinishedReplace> unfinishedReplaces(const UndoOptions &options = {});
/// Leaves the files of an unfinished one as they are. It can still be undone later.
Status keepAsItIs(const UndoRecord &record, const UndoOptions &options = {});

/// The record that "undo" means now: the newest, passing over one that is partly undone unless
/// more of it can be by now. It may read those files.
std::optional<UndoRecord> nextToUndo(const UndoOptions &options = {});

struct UndoReport {
    Offset restored = 0;
    std::vector<std::string> changedSince; ///< These were left alone.
    std::vector<FileError> failed;         ///< Another undo will try these again.
};

/// Restores each file byte for byte, unless it has changed since.
Result<UndoReport> undoReplace(const UndoRecord &record, Progress &progress,
                               const UndoOptions &options = {});

} // namespace bodkin
