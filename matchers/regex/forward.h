// The forward automaton: given a start, it finds the end that PCRE2 would, at one table lookup for
// each character.
//
// A state lists the steps that paths have come to, in their order of preference. When one accepts,
// those after it are dropped, since backtracking would never try them; those before it go on, and
// may find a better end. A step may ask about the next character, so a match shows one character
// late. It cannot do atomic groups or longer lookaheads, which depend on what is still to come.
#pragma once

#include "regex/alphabet.h"
#include "regex/statetable.h"

namespace bodkin::plugin {

class ForwardAutomaton {
public:
    using State = StateTable::State;
    using Letter = Alphabet::Letter;

    enum Flag : std::uint8_t {
        Matched = 1, ///< A match ends before the character that led here.
        Dead = 2,    ///< No path is left.
    };

    struct Attempt {
        std::size_t end = BODKIN_NO_OFFSET;
        /// Where the last character starts that it looked at; the text's length if it met the end.
        std::size_t last = 0;
    };

    static bool suits(const Nfa &nfa)
    {
        return !nfa.has(Nfa::Op::Enter) && !nfa.has(Nfa::Op::Ahead);
    }

    /// The arguments must outlive it.
    ForwardAutomaton(const Nfa &nfa, Alphabet &alphabet, const Limits &limits);

    /// The result means nothing if the scan is cancelled.
    Attempt attempt(Scan &scan, std::size_t start, Nfa::Entry entry);

    State start(Nfa::Entry entry, Letter before)
    {
        const std::size_t slot = Nfa::entryCount * before + entry;
        return slot < m_starts.size() && m_starts[slot] != StateTable::missing
                   ? m_starts[slot]
                   : addStart(entry, before);
    }
    /// If the cache is full, no state but the result stays valid.
    State next(State state, Letter letter);
    bool isFull() const { return m_table.isFull(); }

private:
    State addStart(Nfa::Entry entry, Letter before);
    State add(Letter before, unsigned flags);
    std::size_t skipLoop(const Scan &scan, std::size_t at, State state);

    const Nfa &m_nfa;
    Alphabet &m_alphabet;
    StateTable m_table;
    std::vector<State> m_starts;
    std::size_t m_work = 0; ///< Steps visited since the scan was last told.

    std::vector<std::uint32_t> m_list; ///< Of the state that is being made.
    std::vector<std::uint32_t> m_stack;
    std::vector<std::size_t> m_visitedIn; ///< For each step, the last turn that came to it.
    std::vector<std::size_t> m_listedIn;
    std::size_t m_turn = 0;
    std::string m_key;
};

} // namespace bodkin::plugin
