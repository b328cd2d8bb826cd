#pragma once

#include "filesearch/source.h"
#include "transaction/recordfile.h"

namespace bodkin {

/// The saves of many files: all are staged, then synced together, and then put in place. The staged
/// files are named after `id` and their numbers, so that they can be found after a kill.
class SaveBatch {
public:
    /// How far commit() advances the progress for a file: as many bytes take as long to stage.
    static constexpr Offset workOfCommit = 16 * KiB;

    /// `options` must outlive it.
    SaveBatch(std::string id, std::size_t count, const UndoOptions &options);

    /// Any thread may stage a file that no other does. `write` begins the save and gives the saver
    /// the new content. It returns false to leave the file as it is after all.
    Status stage(std::size_t file, const FileStamp &expected,
                 FunctionRef<Result<bool>(FileSaver &)> write);
    void drop(std::size_t file) { m_saves[file].saver.reset(); }
    bool has(std::size_t file) const { return m_saves[file].saver != nullptr; }

    /// Makes what is staged durable.
    Status sync() const;
    /// Is called on any thread, and returns whether to go on.
    using Failed = FunctionRef<bool(std::size_t file, const Error &)>;
    /// Drops each file that is no longer the expected one.
    void check(Failed failed);
    /// Puts the files in place, durably. Returns how many; nothing is left staged.
    Offset commit(Failed failed, Progress &progress);
    /// A line for each file that was put in place, but lost something by it.
    const QStringList &losses() const { return m_losses; }

    /// After a kill: removes what was staged for `paths`, and puts right a file that was being
    /// overwritten in place.
    static void clearUp(const std::string &id, std::span<const Path> paths,
                        const UndoOptions &options);

private:
    struct Save {
        std::unique_ptr<FileSaver> saver;
        std::uint64_t device = 0;
    };

    int syncEach(FunctionRef<Path(const FileSaver &)> pathOf) const;
    Offset forEach(FunctionRef<Status(FileSaver &)> step, Failed failed);

    std::string m_id;
    const UndoOptions &m_options;
    std::vector<Save> m_saves;
    QStringList m_losses;
};

} // namespace bodkin
