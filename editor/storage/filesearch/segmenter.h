#pragma once

#include "scan/blocks.h"

namespace bodkin {

/// Cuts a text that comes in parts into segments that can each be searched alone, and keeps only
/// what the next one needs.
class Segmenter {
public:
    /// How much text a segment has on either side of its shifts, where there is any.
    static constexpr Offset context = 2 * KiB;

    struct Segment {
        Subject subject;
        Range shifts; ///< Those of consecutive segments meet.
        Offset entry = 0;
        Offset base = 0; ///< Where the subject's text starts in the input's.
        bool isLast = false;
        /// Whether its turn has yet to come. Its base is then unknown, and its entry is a guess.
        bool isAhead = false;
        Tuning tuning; ///< For searching it.

        /// For a search that needs the language.
        static Segment whole(const Rope &text, RegionsPtr regions, int threads);
    };

    /// Deals with a segment in its turn. Returns the end of the last match, or the entry.
    using Visit = std::function<Result<Offset>(const Segment &)>;
    /// Does what can be done for a segment on any thread, and returns the rest. That is dropped if
    /// the guess was wrong, and the segment is prepared again.
    using Prepare = FunctionRef<Visit(const Segment &)>;

    enum class Flow : std::uint8_t {
        Steady,
        Quiet, ///< A pipe has no more for now.
        Ended,
    };

    struct Options {
        int threads = coreCount();
        Offset firstSize = 0; ///< The first segment is at least so long, if the text is.
        /// Once so much waits for one attempt, each further try waits for a multiple of it.
        Offset longWait = MiB / 8;
    };

    /// The searcher, and the cancellation if there is one, must outlive it.
    Segmenter(const Searcher &searcher, Options options, const Cancellation *cancellation)
        : m_searcher(searcher), m_options(options), m_cancellation(cancellation)
    {
    }

    const Searcher &searcher() const { return m_searcher; }
    /// Whether an attempt is waiting for much more text.
    bool isGathering() const { return m_retryAt > 0; }

    /// Takes the next part, and visits what is then settled.
    Status feed(const Rope &part, Flow flow, Prepare prepare);
    /// The same with a look at what follows the part, which will be fed again.
    Status feed(const Rope &part, const Rope &after, Prepare prepare);
    /// Takes a part in which nothing can be settled.
    void hold(const Rope &part) { m_text = m_text + part; }

    /// Whether a segment that was cut out ahead starts where the next one has to. `part` is the
    /// range of its text that would be fed next.
    bool fits(const Segment &ahead, Range part) const;
    /// Visits one that does, in place of being fed that part.
    Status adopt(Segment &ahead, Range part, const Visit &visit);

private:
    /// `text` starts as m_text does.
    Status visitSettled(const Rope &text, Offset limit, Flow flow, Prepare prepare);
    Status visitUpTo(Offset end, const Rope &text, Prepare prepare);
    void moveOn(Offset dropped, Offset end, Offset exit);

    const Searcher &m_searcher;
    Options m_options;
    const Cancellation *m_cancellation;
    Rope m_text;          ///< What has come and is still needed.
    Offset m_retryAt = 0; ///< How long that must be before more of it may be settled.
    Offset m_checkMemoryAt = 0;
    Segment m_next; ///< Its base, entry and first shift are set.
};

} // namespace bodkin
