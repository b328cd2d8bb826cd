#pragma once

#include "regex/limits.h"

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

namespace bodkin::plugin {

/// The states of an automaton that is built as the text asks for them, and their transitions.
///
/// A state is the place where its row starts, so a transition is one addition and one load. Its
/// lowest three bits are flags of the owner's.
class StateTable {
public:
    using State = std::uint32_t;
    /// A transition that has not been worked out. It has all the flags.
    static constexpr State missing = UINT32_MAX;

    /// Columns from `width` on are kept in a slower map.
    StateTable(std::size_t width, std::size_t stepCount, const Limits &limits);

    /// Valid until the next add().
    const State *cells() const { return m_cells.data(); }
    State next(State state, std::size_t column) const
    {
        return column < m_width ? m_cells[state + column] : nextBeyond(state, column);
    }
    void link(State state, std::size_t column, State next);

    /// The state that has this key, which is made if there is none. A key has one set of flags.
    State add(const std::string &key, unsigned flags);
    const std::string &keyOf(State state) const { return *m_keys[m_cells[state + m_width]]; }

    bool isFull() const { return m_bytes > m_budget; }
    /// Forgets all states but this one, and returns what it is now called.
    State keepOnly(State state);

private:
    State nextBeyond(State state, std::size_t column) const;

    std::size_t m_width;
    std::size_t m_budget;
    std::size_t m_bytes = 0;
    std::vector<State> m_cells; ///< After each row comes the index of its key.
    std::unordered_map<std::uint64_t, State> m_beyond;
    std::unordered_map<std::string, State> m_states;
    std::vector<const std::string *> m_keys;
};

} // namespace bodkin::plugin
