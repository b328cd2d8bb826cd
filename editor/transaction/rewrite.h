#pragma once

#include "filesearch/choice.h"
#include "filesearch/textstream.h"
#include "replace/replaceall.h"
#include "transaction/byteedits.h"

namespace bodkin {

/// Replaces in one file.
class Rewrite {
    Q_DECLARE_TR_FUNCTIONS(Rewrite)

public:
    Rewrite(const Searcher &searcher, const Replacement &replacement)
        : m_searcher(searcher), m_replacement(replacement)
    {
    }

    using Write = FunctionRef<Status(const Rope &, const Format &, TextWriter::Part)>;

    Status run(TextStream &input, Write write);
    /// The same as edits to the bytes of a regular file.
    Status tell(TextStream &input, const Choice &choice, ByteEdits &edits,
                const Progress &progress);
    /// And those that an edit of a document makes to the bytes that it would be saved as.
    Status tell(const Rope &text, const Edit &edit, const Format &format, ByteEdits &edits);

    const FileFacts &facts() const { return m_facts; }
    Offset count() const { return m_count; }
    Offset skipped() const { return m_skipped; }
    /// A warning if it wrote characters of its own in an encoding that may be the wrong one.
    QString doubt() const;

private:
    Status survey(const TextReader &input, const Progress &progress);
    Status compileFor(const Summary &text);
    void enter(const TextStream::Segment &segment);
    void leave(const TextStream::Segment &segment);
    Result<Replaced> replaceIn(const TextStream::Segment &segment, const Replacer &replacer);

    const Searcher &m_searcher;
    const Replacement &m_replacement;
    Progress m_progress;
    Replacer m_replacer;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    Offset m_count = 0;
    Offset m_skipped = 0;
    Origin m_place; ///< Of the first shift of the segment whose turn is next.
};

} // namespace bodkin
