#pragma once

#include "base/parallel.h"
#include "files/filesaver.h"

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

    int at(RecordStep step) const { return interfereWithRecord ? interfereWithRecord(step) : 0; }
};

/// An undo record on disk. Its state is the end of its name, so that changing it is atomic and
/// needs no room on the disk. Whoever works on a record holds a lock on it, which a kill releases.
class RecordFile {
public:
    enum class State : std::uint8_t {
        Preparing, ///< No file has been changed.
        Replacing,
        Done,
        Undoing,
        PartlyUndone, ///< Undone, but for files that had changed since or could not be written.
        LeftOver,     ///< The same, and past redoing.
        Undone,
        Redoing,
        PartlyRedone,
        /// These two are notes, and empty. They keep an undo that is meant for their replace from
        /// taking the one before.
        ChangedNothing,
        NotRecorded,
    };

    static bool isNote(State state) { return state >= State::ChangedNothing; }

    /// Newest first. None is locked.
    static std::vector<RecordFile> list(const Path &folder);
    /// Removes the finished records that are over the budget.
    static void prune(const UndoOptions &options);
    /// Leaves a note in the place of any other.
    static void leaveNote(const Path &folder, State note);
    static void removeNotes(const Path &folder);
    /// After a replace, what was undone before it can no longer be redone.
    static void forgetUndone(const Path &folder);
    /// Waits until no other replace, undo or redo of this user's is putting files in place. None
    /// does while the result is open. The error is cancellation.
    static Result<File> awaitTurn(const Path &folder, const Cancellation &cancellation);

    /// The functions that return an int return errno, or 0. This one leaves a new record locked.
    int create(const Path &folder);
    /// Opens it. EWOULDBLOCK says that another is at work on it.
    int lock();
    /// Durable on return.
    int setState(State state);
    void remove() const;

    const std::string &id() const { return m_id; }
    State state() const { return m_state; }
    bool isFinished() const;
    Path path() const { return pathFor(m_state); }
    /// Open once it is locked.
    const File &file() const { return m_file; }

private:
    Path pathFor(State state) const;

    Path m_folder;
    std::string m_id; ///< Later records have greater ones.
    State m_state = State::Preparing;
    File m_file;
};

} // namespace bodkin
