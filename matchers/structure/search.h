// Matches the pattern's elements against tokens, from left to right. A hole inside the pattern
// takes as little as it can, and grows a balanced unit at a time while the rest fails.
//
// That alone would be quadratic or worse: `a ${x} b` in `a a a a …` runs to the end from each a. So
// when a hole has failed from a token on, the token is marked as a dead end for that hole, and no
// later attempt passes it. Each element then meets each token once: O(mn).
//
// A failure that comes of comparing two holes with one name says nothing about other attempts, and
// marks nothing. If such attempts add up to more than linear work, Tokens ends the search.
#pragma once

#include "structure/candidates.h"
#include "structure/statements.h"

namespace bodkin::plugin::structure {

class Search {
public:
    Search(const Program &program, Candidates &candidates, Scan &scan,
           bodkin_find_region findRegion, std::string_view language);

    /// The next match followed by its groups, or nothing after the last.
    std::span<const bodkin_match> next();

private:
    /// The tokens [first, last) in a hole. In a string there are none, and `first` is `none`.
    struct Filling {
        std::size_t first = none;
        std::size_t last = none;
    };

    // These say whether the pattern matches from an element on, at the token `index`.
    bool matches(std::size_t element, std::size_t index);
    bool matchesLeadingHole(std::size_t index);
    bool matchesInnerHole(std::size_t element, std::size_t index);
    bool matchesTrailingHole(std::size_t element, std::size_t index);
    bool matchesWith(std::size_t element, Filling filling);

    /// Whether an element is parted from the one before it by the end of a statement.
    bool isTornOff(std::size_t element, std::size_t index);
    std::size_t afterCore(std::size_t index, Prefixes prefixes);
    std::size_t afterSuffix(std::size_t index);
    std::size_t afterString(const Element &string, std::size_t index);
    bool matchesContent(std::span<const Piece> pieces, std::size_t at, std::size_t end);
    bool repeats(std::size_t group, Filling filling, const bodkin_match &range);
    bool areSame(std::string_view one, std::string_view other);

    const Program &m_program;
    Candidates &m_candidates;
    Scan &m_scan;
    Tokens m_tokens;
    Operands m_operands{m_tokens};
    Statements m_statements;

    std::size_t m_from;      ///< The offset at which the next match may start.
    std::size_t m_index = 0; ///< No token before this one can start it.
    std::size_t m_context;   ///< How much text before a match can bear on it.
    std::vector<bodkin_match> m_groups;
    std::vector<Filling> m_fillings;
    std::vector<std::size_t> m_ends;
    Filling m_lastSuffixes; ///< So that ${x}.${x} need not walk a chain once for each link.
    std::size_t m_comparisons = 0;
};

} // namespace bodkin::plugin::structure
