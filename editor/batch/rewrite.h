#pragma once

#include "batch/textstream.h"
#include "search/replaceall.h"

namespace bodkin {

/// Replaces in one file.
class Rewrite {
    Q_DECLARE_TR_FUNCTIONS(Rewrite)

public:
    Rewrite(const Searcher &searcher, const Replacement &replacement, std::string name,
            std::optional<Encoding> encoding)
        : m_searcher(searcher), m_replacement(replacement), m_name(std::move(name)),
          m_encoding(std::move(encoding))
    {
    }

    using Write = FunctionRef<Status(const Rope &, const Format &)>;

    Status run(TextStream &input, Write write);
    Status inPlace();

    const FileFacts &facts() const { return m_facts; }
    QString report() const { return describeReplaced(m_count, m_skipped); }

private:
    Result<bool> hasMatch();
    Status survey(TextStream &input, const Rope &first);
    bool needsSurvey() const;

    const Searcher &m_searcher;
    const Replacement &m_replacement;
    std::string m_name;
    std::optional<Encoding> m_encoding;
    Progress m_progress;
    Summary m_summary;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    Offset m_count = 0;
    Offset m_skipped = 0;
};

} // namespace bodkin
