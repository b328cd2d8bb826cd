#pragma once

#include "filesearch/source.h"
#include "rewrite/byteedits.h"
#include "rewrite/chain.h"

#include <numeric>

namespace bodkin {

/// Replaces in one file, and hands the result to a sink.
class Rewrite {
    Q_DECLARE_TR_FUNCTIONS(Rewrite)

public:
    /// There must be at least one, and they must outlive it.
    explicit Rewrite(std::span<const Pass> passes) : m_passes(passes) {}

    using Write = FunctionRef<Status(const Rope &, const Format &, TextWriter::Part)>;

    /// Gives the new text.
    Status run(TextStream &input, Write write);
    /// Gives the edits to the bytes of a regular file. The ticks are only for a lone pass.
    Status tell(TextStream &input, const Choice &ticks, ByteEdits &edits,
                const Cancellation &cancellation);

    const FileFacts &facts() const { return m_facts; }
    Offset count() const { return std::reduce(m_counts.begin(), m_counts.end()); }
    /// For each pass.
    const std::vector<Offset> &counts() const { return m_counts; }
    Offset skipped() const { return m_skipped; }
    /// A warning if it wrote characters of its own in an encoding that may be the wrong one.
    QString doubt() const;

private:
    using Sink = FunctionRef<Status(const Piece &, const Format &, TextWriter::Part)>;
    using Take = FunctionRef<Status(const Piece &, bool isLast)>;

    Status stream(TextStream &input, Chain::Options options, const Choice &ticks,
                  const Cancellation &cancellation, Sink sink);
    Status streamOne(TextStream &input, const Chain::Options &options, const Choice &ticks,
                     const Cancellation &cancellation, Take take);
    Status streamSeveral(TextStream &input, const Chain::Options &options,
                         const Cancellation &cancellation, Take take);
    Result<std::vector<std::string_view>> surveyLineBreaks(TextStream &input,
                                                           const Cancellation &cancellation);
    Result<Summary> survey(TextStream &input, const std::vector<std::string_view> &lineBreaks,
                           const Cancellation &cancellation);

    std::span<const Pass> m_passes;
    std::optional<Format> m_format; ///< If the survey has found it ahead of the reader.
    FileFacts m_facts;
    std::vector<Offset> m_counts;
    Offset m_skipped = 0;
};

/// Whether the passes would replace anything in a file. `input` has not been read yet.
Result<bool> hasAnyMatch(std::span<const Pass> passes, TextStream &input, const Source &source,
                         const Cancellation &cancellation);

} // namespace bodkin
