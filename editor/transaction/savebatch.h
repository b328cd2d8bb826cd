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

    /// Any thread may stage a file that no other does. `write` gives the saver the new content.
    Status stage(std::size_t file, const Path &path, const FileStamp &expected,
                 FunctionRef<Status(FileSaver &)> write);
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
};

} // namespace bodkin
