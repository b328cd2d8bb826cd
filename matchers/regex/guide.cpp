#include "regex/guide.h"

#include <cmath>
#include <utility>

namespace bodkin::plugin {

/// The cache is cleared only between segments, so one may add a state for each of its bytes.
Guide::Guide(const Nfa &nfa, Alphabet &alphabet, const Limits &limits)
    : m_nfa(nfa), m_automaton(nfa, alphabet, limits),
      m_segmentBytes(std::min(limits.segmentBytes, 8 * limits.cacheBytes / nfa.steps.size() + 1))
{
}

Guide::State Guide::fill(std::size_t first, std::size_t last, State state)
{
    m_first = first;
    m_last = last;
    m_states.assign(last - first + 1, 0);
    m_scan->keepGoing(last - first);
    return m_automaton.read(*m_scan, m_automaton.makeRoom(state), last, first, m_ends,
                            [states = m_states.data(), first](std::size_t offset, State reached) {
                                states[offset - first] = reached;
                                return true;
                            });
}

void Guide::read(Scan &scan, std::size_t first, std::size_t last, const Horizon &horizon, Ends ends)
{
    m_scan = &scan;
    m_ends = ends;
    m_later.clear();
    State state = m_automaton.begin(scan, last, horizon);
    // At the square root, the saved states take as much memory as one segment's can.
    const std::size_t size =
        last - first <= m_segmentBytes
            ? m_segmentBytes
            : std::max(m_segmentBytes, static_cast<std::size_t>(std::sqrt(last - first)));
    while (last - first > size && scan.keepGoing(0)) {
        const std::size_t seam = characterFrom(scan, last - size);
        m_later.push_back({seam, last, m_automaton.saved(state)});
        state = fill(seam, last, state);
        last = characterBefore(scan, seam);
    }
    if (scan.keepGoing(0))
        fill(first, last, state);
}

bool Guide::turnTo(std::size_t offset)
{
    while (!m_later.empty() && m_later.back().last < offset)
        m_later.pop_back();
    if (m_later.empty())
        return false;
    const Segment &segment = m_later.back();
    fill(segment.first, segment.last, m_automaton.restored(segment.state));
    return m_scan->keepGoing(0);
}

std::size_t Guide::nextStart(std::size_t from)
{
    for (; m_scan->keepGoing(0) && reach(from); ++from) {
        for (from = std::max(from, m_first); from <= m_last; ++from) {
            if ((m_states[from - m_first] & BackwardAutomaton::MaySucceed) != 0)
                return from;
        }
        from = m_last;
    }
    return characterFrom(*m_scan, from);
}

Guide::Outcome Guide::outcomeAt(std::size_t offset, Nfa::Entry entry)
{
    return m_scan->keepGoing(0) && reach(offset)
               ? m_automaton.outcomeOf(m_states[offset - m_first], entry)
               : Outcome::Fails;
}

std::size_t Guide::walk(std::size_t offset, Nfa::Entry entry, std::span<std::size_t> offsets)
{
    const std::uint8_t *text = m_scan->text();
    if (!m_scan->keepGoing(0))
        return offset;
    std::uint32_t arrival = m_nfa.entries[entry]; // The step at which it came to this offset.
    for (std::uint32_t index = arrival;;) {
        const Nfa::Step &step = m_nfa.steps[index];
        if (step.op == Nfa::Op::Take) {
            // While the state stays, a loop goes the same way. Only its last round leaves a mark.
            if (std::exchange(arrival, step.next) == step.next && text[offset] < 0x80) {
                while (offset + 2 < m_last &&
                       m_states[offset + 1 - m_first] == m_states[offset - m_first] &&
                       m_states[offset + 2 - m_first] == m_states[offset - m_first] &&
                       (text[offset + 1] | text[offset + 2]) < 0x80)
                    ++offset;
            }
            offset += text[offset] < 0x80 ? 1 : std::countl_one(text[offset]);
        } else if (step.op == Nfa::Op::Fork) {
            if (!reach(offset))
                return offset;
            if (!m_automaton.takesFirstBranch(m_states[offset - m_first], index)) {
                index = step.other;
                continue;
            }
        } else if (step.op == Nfa::Op::Save && !offsets.empty()) {
            offsets[step.other] = offset;
        } else if (step.op == Nfa::Op::Accept) {
            return offset;
        }
        index = step.next;
    }
}

} // namespace bodkin::plugin
