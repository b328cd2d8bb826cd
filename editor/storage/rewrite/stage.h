#pragma once

#include "filesearch/segmenter.h"
#include "recipe/recipe.h"

namespace bodkin {

/// The next stretch of a text, and what it has become.
struct Piece {
    Rope around;   ///< The old text, perhaps with more on either side.
    Range covered; ///< The stretch, in that.
    Rope after;
    ChangeSet changes;         ///< Of `around`.
    Yield yield = Yield::Text; ///< What `after` is.
};

/// One pass over a text that comes in segments. Every replace in a stream is made of these.
class Stage {
public:
    using Segment = Segmenter::Segment;
    using Sink = FunctionRef<Status(const Segment &, const Piece &)>;

    /// A pipe cannot be read twice, so this much of it speaks for the whole.
    static constexpr Offset pipeLookahead = 64 * MiB;

    /// Without a `lineBreak`, it goes by its first segment. The pass and the cancellation must
    /// outlive it.
    static Result<Stage> of(const Pass &pass, std::optional<std::string_view> lineBreak,
                            const Cancellation &cancellation, Choice ticks = {},
                            Yield yield = Yield::Text);

    /// How long that segment has to be.
    Offset firstSize() const { return m_awaitsLineBreak ? pipeLookahead : 0; }

    /// A Segmenter::Prepare that hands each piece to a sink, which must outlast the visit.
    Segmenter::Visit prepare(const Segment &segment, const Sink &sink);

    Offset count() const { return m_count; }
    /// Matches that overlapped a replaced one.
    Offset skipped() const { return m_skipped; }

private:
    Stage(const Pass &pass, const Cancellation &cancellation, Choice ticks, Yield yield)
        : m_pass(pass), m_cancellation(cancellation), m_ticks(std::move(ticks)), m_yield(yield)
    {
    }

    Status compile(std::string_view lineBreak);
    Result<Replaced> replace(const Segment &segment, const Replacer &replacer, Offset seen) const;
    Result<Offset> replaceInTurn(const Segment &segment, const Sink &sink);
    Result<Offset> handOn(const Segment &segment, const Replaced &replaced, const Sink &sink);

    const Pass &m_pass;
    const Cancellation &m_cancellation;
    Choice m_ticks;
    Yield m_yield;
    Replacer m_replacer;
    /// For the threads that work ahead, while a turn changes the other. None if order matters.
    std::optional<Replacer> m_ahead;
    bool m_awaitsLineBreak = false;
    Offset m_seen = 0;
    Offset m_count = 0;
    Offset m_skipped = 0;
    Origin m_place; ///< Of the first shift of the segment whose turn is next.
};

} // namespace bodkin
