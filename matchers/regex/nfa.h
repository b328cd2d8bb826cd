// A pattern as a graph of steps, in PCRE2's order of preference. The automata are made from it.
//
// `(a|b)*c` is: fork to (save 2; fork to (take a) or (take b); save 3; again) or (take c; accept).
// A backtracking search would follow the first path that accepts, and that path is the match.
#pragma once

#include "regex/tree.h"

namespace bodkin::plugin {

struct Nfa {
    enum class Op : std::uint8_t {
        Take,   ///< A character of the set `other`.
        Fork,   ///< Try `next`, and failing that `other`.
        Before, ///< Go on if the character before is in the set `other`.
        After,  ///< Likewise for the one after.
        Ahead,  ///< Go on if a path from `other` comes to Done.
        Save,   ///< Note the offset in slot `other` of PCRE2's offset vector.
        Enter,  ///< An atomic group.
        Leave,  ///< From here on, the forks since Enter are not tried again.
        Accept,
        Done,
        Fail,
        // Only in a draft.
        BeginRound, ///< Of a loop whose body may be empty.
        EndRound,   ///< If the round took nothing, go to `next`; else to `other`.
        IfOrigin,   ///< Go on where the search began: \G.
        IfTaken,    ///< Go on if the attempt has taken a character.
    };

    struct Step {
        Op op = Op::Fail;
        bool isNegated = false; ///< For Before, After and Ahead.
        std::uint32_t next = 0;
        std::uint32_t other = 0;
        std::uint32_t source = 0; ///< For Take: where its item is in the pattern.
    };

    /// How an attempt begins.
    enum Entry : std::uint8_t {
        Later,
        AtOrigin,
        AtOriginNotEmpty, ///< An empty match has just been found here.
    };
    static constexpr std::size_t entryCount = 3;

    /// Any one count that PCRE2 allows fits.
    static constexpr std::size_t mostSteps = 140'000;

    /// But for a Take, each leads only to steps before it.
    std::vector<Step> steps;
    std::array<std::uint32_t, entryCount> entries{};
    std::vector<sieve::SetPtr> sets;

    bool has(Op op) const
    {
        return std::any_of(steps.begin(), steps.end(), [op](const Step &s) { return s.op == op; });
    }
};

/// What keeps a pattern from having an exact graph, in words for the user.
struct Obstacle {
    std::string what;
};

enum class Fidelity : std::uint8_t {
    Exact,
    /// It accepts at least what the pattern matches, which is enough to say where that may start.
    Loose,
};

/// `flags` are those of the bodkin_pattern. Throws an Obstacle; if loose, only for its size.
Nfa nfaOf(const Tree &tree, std::uint32_t flags, Fidelity fidelity);

/// How many characters an attempt can take, in lookaheads too; nothing if there is no bound.
std::optional<std::size_t> mostTakenBy(const Nfa &nfa);

/// A draft has loops, and steps that depend on the path that led to them. This writes out each
/// step once for every such history that matters. Throws an Obstacle.
Nfa unfolded(const Nfa &draft);

} // namespace bodkin::plugin
