#pragma once

#include "rewrite/byteedits.h"
#include "transaction/recorder.h"

namespace bodkin {

/// Gives the edits of one file to the record, and its new content to its saver. The save begins at
/// the first byte that differs, so a file that stays the same need not even be writable.
class Stager final : public ByteEdits {
    Q_DECLARE_TR_FUNCTIONS(Stager)

public:
    struct Save {
        FileSaver *saver = nullptr; ///< Null for an open document, which is only recorded.
        Path path;
        const File *original = nullptr;
    };

    Stager(std::size_t file, Recorder &recorder, Save save)
        : m_file(file), m_recorder(recorder), m_save(std::move(save))
    {
    }

    void keep(std::string_view bytes) override;
    void change(std::string_view old, std::string_view fresh) override;
    Status status() const override { return m_status; }

    /// Returns whether the new content differs from the old. Unless the bytes that it was told
    /// `areAsRead`, it makes sure that the old ones are the original's.
    Result<bool> finish(bool areAsRead);

private:
    void put(std::string_view old, std::string_view fresh);
    void flush();
    void write(std::string_view old, std::string_view fresh);
    Status beginSave() const;
    void flushSteps();

    std::size_t m_file;
    Recorder &m_recorder;
    Save m_save;
    std::string m_old;
    std::string m_new;
    std::string m_steps;
    Offset m_kept = 0;
    bool m_hasStep = false;
    /// An error waits for the end, as a later edit may take back an earlier one.
    std::optional<Status> m_begun;
    undo::Digester m_before;
    undo::Digester m_after;
    Status m_status;
};

} // namespace bodkin
