#include "regex/statetable.h"

#include <algorithm>

namespace bodkin::plugin {
namespace {

constexpr std::size_t flagValues = 8;
/// What a hash map spends on an entry, besides its key.
constexpr std::size_t entryBytes = 64;

} // namespace

/// A counted repeat has a few times as many states as steps, each with a key of that size.
StateTable::StateTable(std::size_t width, std::size_t stepCount, const Limits &limits)
    : m_width(width),
      m_budget(std::clamp(4 * stepCount * stepCount, limits.cacheBytes, 32 * limits.cacheBytes))
{
}

StateTable::State StateTable::nextBeyond(State state, std::size_t column) const
{
    const auto found = m_beyond.find(std::uint64_t{state} << 32U | column);
    return found == m_beyond.end() ? missing : found->second;
}

void StateTable::link(State state, std::size_t column, State next)
{
    if (column < m_width) {
        m_cells[state + column] = next;
    } else {
        m_beyond[std::uint64_t{state} << 32U | column] = next;
        m_bytes += entryBytes;
    }
}

StateTable::State StateTable::add(const std::string &key, unsigned flags)
{
    const std::size_t row = (m_cells.size() + flagValues - 1) / flagValues * flagValues + flags;
    const auto [entry, isNew] = m_states.try_emplace(key, static_cast<State>(row));
    if (isNew) {
        m_bytes += (row + m_width - m_cells.size()) * sizeof(State) + key.size() + entryBytes;
        m_cells.resize(row + m_width, missing);
        m_cells.push_back(static_cast<State>(m_keys.size()));
        m_keys.push_back(&entry->first);
    }
    return entry->second;
}

StateTable::State StateTable::keepOnly(State state)
{
    const std::string key = keyOf(state);
    m_cells.clear();
    m_beyond.clear();
    m_states.clear();
    m_keys.clear();
    m_bytes = 0;
    return add(key, state % flagValues);
}

} // namespace bodkin::plugin
