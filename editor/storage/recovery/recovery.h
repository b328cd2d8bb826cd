#pragma once

#include "files/safecopy.h"
#include "files/textreader.h"
#include "recovery/journal.h"

namespace bodkin {

/// Unsaved work, brought back.
struct Recovered {
    Rope text;
    Path path;  ///< Of the file that it belongs to; empty if it is to be untitled.
    Rope saved; ///< That file's text.
    FileFacts facts;
    bool isDetached = false; ///< Whether it had a file, which has changed or gone since.
    /// Whether the text is only what was typed, with a note for each stretch that the file held.
    bool isPartial = false;
};

/// A recovery file whose editor is gone. While this object lives, no other editor takes it.
class Orphan {
    Q_DECLARE_TR_FUNCTIONS(Orphan)

public:
    /// Leaves alone the files of running editors, and those of a later version.
    static std::vector<std::shared_ptr<Orphan>>
    claimAll(const Path &folder = Journal::defaultFolder());

    Orphan(Path name, File file, journal::Header header)
        : m_name(std::move(name)), m_file(std::move(file)), m_header(std::move(header))
    {
    }

    /// Of the document; empty if it was untitled.
    const Path &path() const { return m_header.path; }
    std::string id() const { return m_name.stem(); }
    bool wasKept() const { return m_name.extension() == Journal::keptExtension; }
    /// Never applies the edits to a file that has changed.
    Result<Recovered> recover(Progress &progress,
                              const Path &safeFolder = SafeCopy::defaultFolder()) const;
    void discard() const;

private:
    Result<std::optional<Recovered>> findBase(const Path &place, Progress &progress) const;

    Path m_name;
    File m_file;
    journal::Header m_header;
};

} // namespace bodkin
