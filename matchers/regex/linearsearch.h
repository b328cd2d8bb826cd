// One scan by the linear engine.
//
// The forward automaton tries each candidate. That alone could take quadratic time: `a.*z|a` reads
// to the end of the line for every `a`. So what attempts read in vain is counted, and when that
// gets ahead of the search, a guide takes over for all the text that they have seen. The guide also
// does the patterns that the forward automaton cannot, and finds the groups inside a match.
#pragma once

#include "common/debt.h"
#include "regex/candidates.h"

namespace bodkin::plugin {

class LinearSearch {
public:
    enum class Wanted : std::uint8_t { Matches, Groups };

    /// The plan isLinear(), and the text is valid UTF-8.
    LinearSearch(const Plan &plan, Workspace &workspace, Scan &scan, Wanted wanted,
                 TextEnd end = TextEnd::Final);

    /// An offset vector like PCRE2's for the next match, or null at the end. With an open end, that
    /// comes at the first attempt which runs into it.
    const std::size_t *next();

    /// See bodkin_horizon.
    static std::size_t firstUndecided(const Plan &plan, Workspace &workspace, Scan &scan);

private:
    static constexpr std::size_t noMatch = BODKIN_NO_OFFSET;
    static constexpr std::size_t undecided = BODKIN_NO_OFFSET - 1;

    bool moveToStart();
    /// These return the end of the match from m_from, or one of the two above.
    std::size_t tryForwards(Nfa::Entry entry);
    std::size_t tryGuided(Nfa::Entry entry);
    void guideOver(std::size_t bytes);
    std::span<std::size_t> clearedOffsets();

    const Plan &m_plan;
    Workspace &m_workspace;
    Scan &m_scan;
    TextEnd m_end;
    Candidates m_candidates;
    int m_allowance;
    bool m_needsWalk;
    std::vector<std::size_t> m_offsets;
    std::size_t m_from;
    std::size_t m_origin; ///< Where the search for this match began.
    bool m_followsEmpty = false;
    Debt m_waste;
    std::size_t m_seen = 0;      ///< How far the forward automaton has read.
    std::size_t m_guidedEnd = 0; ///< The guide knows the offsets before this.
    std::size_t m_span = 0;      ///< How many it was last given.
};

} // namespace bodkin::plugin
