// The engine that cannot be made slow. It reads a stretch of the text backwards once, and then
// knows at every fork which branch leads to a match. So it can say where matches start, and walk
// straight through each, noting the groups on its way.
//
// It keeps the states of one segment, and the first state of each other one. When the walk comes to
// another segment, that is read again; so no character is read more than three times.
#pragma once

#include "regex/backward.h"

namespace bodkin::plugin {

class Guide {
public:
    using Horizon = BackwardAutomaton::Horizon;
    using Ends = BackwardAutomaton::Ends;
    using Outcome = BackwardAutomaton::Outcome;

    /// The arguments must outlive it.
    Guide(const Nfa &nfa, Alphabet &alphabet, const Limits &limits);

    /// Reads the offsets from `first` to `last`, where the horizon is. The calls that follow are
    /// for offsets among these, and must not go back. Their results mean nothing once the scan is
    /// cancelled.
    void read(Scan &scan, std::size_t first, std::size_t last, const Horizon &horizon, Ends ends);

    /// The first offset from `from` on at which an attempt may succeed; past the last if none.
    std::size_t nextStart(std::size_t from);
    Outcome outcomeAt(std::size_t offset, Nfa::Entry entry);
    /// Follows an attempt that succeeds, and returns its end. Sets those of the `offsets` that it
    /// passes, if there are any.
    std::size_t walk(std::size_t offset, Nfa::Entry entry, std::span<std::size_t> offsets);

private:
    using State = BackwardAutomaton::State;

    struct Segment {
        std::size_t first = 0;
        std::size_t last = 0;
        std::string state; ///< The one that reading it begins in.
    };

    State fill(std::size_t first, std::size_t last, State state);
    /// Returns false at the end, or if the scan is cancelled.
    bool reach(std::size_t offset) { return offset <= m_last || turnTo(offset); }
    bool turnTo(std::size_t offset);

    const Nfa &m_nfa;
    BackwardAutomaton m_automaton;
    std::size_t m_segmentBytes;
    Scan *m_scan = nullptr;
    Ends m_ends = Ends::Anywhere;
    std::vector<Segment> m_later; ///< The next one is at the back.
    std::size_t m_first = 0;
    std::size_t m_last = 0;
    std::vector<State> m_states; ///< From m_first to m_last; without flags inside a character.
};

} // namespace bodkin::plugin
