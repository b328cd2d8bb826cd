#pragma once

#include "filesearch/choice.h"
#include "filesearch/source.h"
#include "rewrite/byteedits.h"
#include "rewrite/chain.h"

namespace bodkin {

/// Replaces in one file.
class Rewrite {
    Q_DECLARE_TR_FUNCTIONS(Rewrite)

public:
    /// There must be at least one, and they must outlive it.
    explicit Rewrite(std::span<const Pass> passes)
        : m_passes(passes), m_searcher(*passes.front().searcher),
          m_replacement(passes.front().replacement)
    {
    }

    using Write = FunctionRef<Status(const Rope &, const Format &, TextWriter::Part)>;

    Status run(TextStream &input, Write write);
    /// The same as edits to the bytes of a regular file. The choice is only for a lone pass.
    Status tell(TextStream &input, const Choice &choice, ByteEdits &edits,
                const Cancellation &cancellation);

    const FileFacts &facts() const { return m_facts; }
    Offset count() const { return m_count; }
    /// For each pass.
    std::vector<Offset> counts() const
    {
        return m_counts.empty() ? std::vector{m_count} : m_counts;
    }
    Offset skipped() const { return m_skipped; }
    /// A warning if it wrote characters of its own in an encoding that may be the wrong one.
    QString doubt() const;

private:
    /// A pipe cannot be read twice, so this much of it speaks for the whole.
    static constexpr Offset pipeLookahead = 64 * MiB;

    using TakePiece = FunctionRef<Status(const Chain::Piece &, const Format &, TextWriter::Part)>;

    Status runOne(TextStream &input, Write write);
    Status tellOne(TextStream &input, const Choice &choice, ByteEdits &edits,
                   const Cancellation &cancellation);
    Status runSteps(TextStream &input, Chain::Options options, const Cancellation &stop,
                    TakePiece take);
    Status tellSteps(TextStream &input, ByteEdits &edits, const Cancellation &cancellation);
    Result<std::vector<std::string_view>> surveyLineBreaks(TextStream &stream,
                                                           const Cancellation &cancellation);
    Result<Summary> survey(const TextReader &input, const Cancellation &cancellation);
    Status compileAfterSurvey(const TextReader &input, const Cancellation &cancellation);
    Status compileFor(const Summary &text);
    void enter(const TextStream::Segment &segment);
    void leave(const TextStream::Segment &segment);
    Result<Replaced> replaceIn(const TextStream::Segment &segment, const Replacer &replacer);

    std::span<const Pass> m_passes;
    const Searcher &m_searcher; ///< Those of the first.
    const Replacement &m_replacement;
    Progress m_progress;
    Replacer m_replacer;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    std::vector<Offset> m_counts; ///< If there are several passes.
    Offset m_count = 0;
    Offset m_skipped = 0;
    Origin m_place; ///< Of the first shift of the segment whose turn is next.
};

/// Whether the passes would replace anything in a file. `input` has not been read yet.
Result<bool> hasAnyMatch(std::span<const Pass> passes, TextStream &input, const Source &source,
                         const Cancellation &cancellation);

} // namespace bodkin
