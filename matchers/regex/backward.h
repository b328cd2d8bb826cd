// The backward automaton: it reads the text from right to left, and its state says for every step
// of the pattern how backtracking from that step, at this offset, would turn out.
//
// A Take turns out as the step after it does one character later, a fork as its first branch does
// unless that fails, and so on; so each state follows from the last and one character. Nothing is
// ever tried, which is why atomic groups and lookaheads cost it nothing. It may begin anywhere, at
// a *horizon*, beyond which outcomes are Unknown. Those die out as it reads on, and what it says in
// the meantime is still true.
#pragma once

#include "regex/alphabet.h"
#include "regex/statetable.h"

namespace bodkin::plugin {

/// The items that start in [begin, end) of a pattern.
struct Excerpt {
    std::size_t begin = 0;
    std::size_t end = 0;

    bool holds(std::size_t place) const { return begin <= place && place < end; }
};

class BackwardAutomaton {
public:
    using State = StateTable::State;
    using Letter = Alphabet::Letter;

    /// A smaller value is a failure that also rules out the forks of so many atomic groups round
    /// the step.
    enum Outcome : std::uint8_t { Fails = 0, Succeeds = 254, Unknown = 255 };

    enum Flag : std::uint8_t {
        MaySucceed = 1, ///< Some entry does not fail at this offset.
        IsUnknown = 2,  ///< Some entry's outcome here is unknown.
        IsSettled = 4,  ///< No outcome before this offset is.
    };

    /// What is assumed of the paths that take the character after a horizon.
    struct Horizon {
        std::size_t id = 0;               ///< A small number that tells it from the others.
        std::span<const Excerpt> unknown; ///< Those of these items are unknown, and the rest fail.
    };
    static constexpr std::array<Excerpt, 1> wholePattern{{{0, SIZE_MAX}}};
    static constexpr Horizon wall{0, {}};
    static constexpr Horizon fog{1, wholePattern};
    static constexpr std::size_t firstFreeId = 2;
    static constexpr std::size_t mostHorizons = 8;

    /// Where a match may end.
    enum class Ends : std::uint8_t { Anywhere, WhereAllowed, Nowhere };

    struct Rewound {
        std::size_t firstUnknown = BODKIN_NO_OFFSET; ///< The first start that reaches the horizon.
        std::size_t lastUnknown = BODKIN_NO_OFFSET;
        std::size_t last = 0;   ///< The lowest offset that was judged.
        bool isSettled = false; ///< Whether no lower start can reach it.
    };

    /// The arguments must outlive it.
    BackwardAutomaton(const Nfa &nfa, Alphabet &alphabet, const Limits &limits);

    /// The state to read() back from a horizon at `offset` in.
    State begin(const Scan &scan, std::size_t offset, const Horizon &horizon)
    {
        const Letter letter = m_alphabet.after(scan, offset).letter;
        const std::size_t slot = mostHorizons * letter + horizon.id;
        return slot < m_beginnings.size() && m_beginnings[slot] != StateTable::missing
                   ? m_beginnings[slot]
                   : addBeginning(letter, horizon);
    }
    /// Reads back from `offset` to `floor`, and calls `visit(offset, state)` for each offset
    /// between characters until that returns false. Returns the last state.
    State read(Scan &scan, State state, std::size_t offset, std::size_t floor, Ends ends,
               const auto &visit)
    {
        const std::uint8_t *text = scan.text();
        const std::uint8_t *ascii = m_alphabet.ascii().data();
        for (const State *cells = m_table.cells();;) {
            const bool mayEnd =
                ends == Ends::Anywhere ||
                (ends == Ends::WhereAllowed && offset <= scan.end() && scan.mayEnd(offset));
            const bool isAscii = offset > 0 && text[offset - 1] < 0x80;
            const Alphabet::Read before = isAscii ? Alphabet::Read{ascii[text[offset - 1]], 1}
                                                  : m_alphabet.before(scan, offset);
            const std::size_t column = 2 * std::size_t{before.letter} + (mayEnd ? 0 : 1);
            State next = isAscii ? (cells + column)[state] : m_table.next(state, column);
            if (next == StateTable::missing) [[unlikely]] {
                next = add(state, column);
                cells = m_table.cells();
                if (!scan.keepGoing(4 * m_nfa.steps.size()))
                    return next;
            }
            state = next;
            if (!visit(offset, state) || offset <= floor)
                return state;
            offset -= before.length;
        }
    }
    /// If the cache is full, no state but the result stays valid. Nothing else ever clears it.
    State makeRoom(State state);

    /// Reads back from the horizon at `offset` until it is settled, or has judged `floor`.
    Rewound rewind(Scan &scan, std::size_t offset, std::size_t floor, const Horizon &horizon,
                   Ends ends);

    Outcome outcomeOf(State state, Nfa::Entry entry) const
    {
        return static_cast<Outcome>(m_table.keyOf(state)[m_nfa.steps.size() + entry]);
    }
    bool takesFirstBranch(State state, std::size_t fork) const
    {
        return m_table.keyOf(state)[fork] != 0;
    }
    /// A copy of a state that outlasts the cache, and the way back.
    std::string saved(State state) const { return m_table.keyOf(state); }
    State restored(const std::string &key) { return m_table.add(key, key.back()); }

private:
    State add(State state, std::size_t column);
    State addBeginning(Letter letter, const Horizon &horizon);
    State finishKey(Letter letter, unsigned flags);

    const Nfa &m_nfa;
    Alphabet &m_alphabet;
    StateTable m_table;
    std::vector<State> m_beginnings; ///< By letter and horizon.
    std::vector<std::uint8_t> m_outcomes;
    /// For each Take its outcome one character back, and for each fork the branch to follow; then
    /// the entries' outcomes, the letter that was read last, and the flags.
    std::string m_key;
};

} // namespace bodkin::plugin
