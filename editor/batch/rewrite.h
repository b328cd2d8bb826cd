#pragma once

#include "batch/textstream.h"
#include "files/textwriter.h"
#include "search/replaceall.h"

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
    /// `input` is the file of that name.
    Status inPlace(TextStream &input, const Path &name);

    const FileFacts &facts() const { return m_facts; }
    Offset count() const { return m_count; }
    QString report() const { return describeReplaced(m_count, m_skipped); }

private:
    Status survey(const TextReader &input);
    Status compileFor(const Summary &text);
    Result<Replaced> replaceIn(const TextStream::Segment &segment);

    const Searcher &m_searcher;
    const Replacement &m_replacement;
    Progress m_progress;
    Replacer m_replacer;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    Offset m_count = 0;
    Offset m_skipped = 0;
};

} // namespace bodkin
