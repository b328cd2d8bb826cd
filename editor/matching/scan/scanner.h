#pragma once

#include "scan/linegate.h"
#include "scan/regionfilter.h"
#include "scan/window.h"

#include <limits>

namespace bodkin {

/// Finds the matches that start in one stretch of a subject. Every search goes through here, and
/// this is where the rules about a match's edges, about overlaps, about hidden lines, regions and a
/// row of the tally are applied.
///
/// A scanner serves one thread, and keeps its buffers from one stretch to the next.
class Scanner {
public:
    enum class Mode : std::uint8_t {
        AsQueried,
        Disjoint, ///< Drop overlaps whatever the query says, as replacing must.
        Groups,   ///< Disjoint, and one match a batch, followed by its groups; unset ones begin at
                  ///< -1.
    };

    struct Outcome {
        Offset exit = 0;          ///< The end of the last match, or the entry if there was none.
        Offset seen = 0;          ///< No text from here on had a bearing on the matches.
        Offset skipped = 0;       ///< How many overlapping matches were dropped.
        Offset hidden = 0;        ///< And how many for lying on hidden lines.
        bool looksTooFar = false; ///< Nothing was reported; see limitLookahead().
    };

    /// Returning false ends the scan.
    using Take = FunctionRef<bool(std::span<const Match>)>;

    /// The arguments must outlive the scanner.
    Scanner(const Searcher &searcher, const Subject &subject, const Cancellation &cancellation,
            Mode mode = Mode::AsQueried);

    /// Another like this one, for another thread.
    std::unique_ptr<Scanner> fresh() const
    {
        return std::make_unique<Scanner>(m_searcher, m_subject, m_cancellation, m_mode);
    }

    /// Traces the scans from now on. They then always fold, so that every window looks alike.
    void setTracer(bodkin_tracer *tracer) { m_tracer = tracer; }

    /// Gives the matcher the whole text from now on, even if it could do with less.
    void useWholeText() { m_usesWholeText = true; }

    /// A regex with a horizon then reads no further beyond the shifts than about this.
    void limitLookahead(Offset most) { m_mostAhead = most; }
    static constexpr Offset unlimited = std::numeric_limits<Offset>::max();

    const Searcher &searcher() const { return m_searcher; }
    const Subject &subject() const { return m_subject; }
    bool givesGroups() const { return m_withGroups && m_mode == Mode::Groups; }
    /// Whether a match bears on the next, so that scan() needs the right entry.
    bool isChained() const { return m_disjoint; }

    /// Reports the matches sought at `shifts`. `entry` is where the match before them ended.
    /// A regex without a horizon is searched from cut to cut, so that is where its shifts had best
    /// begin and end.
    Result<Outcome> scan(Range shifts, Offset entry, Take take);

    /// During and after a scan, holds the text of its shifts and matches.
    const Window &window() const { return m_whole ? *m_whole : m_window; }

    /// For a text that may go on: the last place up to `limit` where one part can end and the next
    /// begin. The shifts before it would keep their matches, whatever came after the text. The next
    /// part needs `streamContext` bytes of what lies before it. The search goes on from `entry`.
    Offset settledEnd(Offset limit = unlimited, Offset entry = 0);
    static constexpr Offset streamContext = 1 * KiB;

private:
    Offset settledForMatches(Offset limit, Offset entry);
    Offset settledByLines() const;
    Offset settledByReach();
    Offset settledByHorizon(Offset limit, Offset entry);
    /// Returns the shifts at which the matcher is to seek; none if it would look too far.
    Result<Range> load(Range shifts);
    Result<Range> loadToHorizon(Range shifts);
    /// With the context that a regex needs on each side.
    void loadAround(Range range);
    /// The first of the shifts at which the window does not suffice, or their end.
    Result<Offset> firstUndecided(Range shifts) const;
    /// Nothing if the window has none of the shifts.
    std::optional<ScanRequest> requestFor(Range shifts,
                                          const FunctionRef<bool(std::size_t, int)> &allows) const;
    void loadByReach(Range shifts);
    Range loadBetweenCuts(Range shifts);
    bool hasEnoughAfter(Offset offset) const;
    /// The real offset of an edge in the window, or -1 if no match may have it.
    Offset edgeAt(std::size_t offset, int edge) const;
    bool mayPart(std::size_t at) const;
    std::span<const Match> convert(std::span<const bodkin_match> raw);
    std::span<const Match> convertGroups(std::span<const bodkin_match> raw);
    Result<std::span<const Match>> narrow(std::span<const Match> matches, Outcome &outcome);
    std::span<const Match> dropOverlaps(std::span<const Match> matches, Outcome &outcome);

    const Searcher &m_searcher;
    const Subject &m_subject;
    const Cancellation &m_cancellation;
    Mode m_mode;
    bool m_disjoint;
    bool m_withGroups;
    bool m_usesWholeText;
    Offset m_mostAhead = unlimited;
    bodkin_tracer *m_tracer = nullptr;
    Window m_window;
    std::shared_ptr<const Window> m_whole;
    std::vector<Match> m_batch;
    std::optional<ShownReader> m_shown;
    RegionFilter m_regions;
    std::optional<LineGate> m_gate;
};

} // namespace bodkin
