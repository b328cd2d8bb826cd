#pragma once

#include "recovery/journalformat.h"

#include <mutex>

namespace bodkin {

/// Keeps one document's unsaved text in a recovery file, locked while this object lives.
///
/// Each record describes a snapshot by what it shares with the one before and with the saved text.
/// Sharing shows in where the bytes lie in memory, so no edit has to be tracked or compared, and
/// what is written follows the size of the edit.
class Journal {
    Q_DECLARE_TR_FUNCTIONS(Journal)

public:
    static Path defaultFolder() { return privateFolder("recovery"); }

    /// A smaller file is recorded whole, so that its edits outlive a change to it. Writing this
    /// much takes about as long as the pause before it is written.
    static constexpr Offset defaultWholeBelow = 64 * MiB;

    /// `base` is the text that reading `path` gives, if that is known.
    Journal(const Path &folder, Path path, Format format, std::optional<Rope> base,
            Offset wholeBelow = defaultWholeBelow);

    /// Returns once the text is on disk. For one thread at a time.
    Status record(const Rope &text);
    /// Removes the file for good. Any thread may call it, also during record().
    void discard();
    /// Marks the file as left on purpose, and not by a crash. discard() then leaves it.
    void keep();
    std::string id() const { return m_name.stem(); }

    static constexpr const char *keptExtension = ".kept";

private:
    int rewrite(const Rope &text);

    Path m_name;
    journal::Header m_header;
    std::optional<Rope> m_base;
    Offset m_wholeBelow;
    Rope m_previous;
    File m_file;
    bool m_isTorn = false;
    std::mutex m_naming;
    bool m_isDiscarded = false;
    bool m_isKept = false;
};

} // namespace bodkin
