#include "regex/forward.h"

#include <utility>

namespace bodkin::plugin {

using Op = Nfa::Op;

ForwardAutomaton::ForwardAutomaton(const Nfa &nfa, Alphabet &alphabet, const Limits &limits)
    : m_nfa(nfa), m_alphabet(alphabet), m_table(alphabet.likelySize(), nfa.steps.size(), limits),
      m_visitedIn(nfa.steps.size()), m_listedIn(nfa.steps.size())
{
}

/// A key is the list, and then the letter before with the flags.
ForwardAutomaton::State ForwardAutomaton::add(Letter before, unsigned flags)
{
    flags |= m_list.empty() ? Dead : 0;
    m_list.push_back((m_list.empty() ? 0 : m_alphabet.asBefore(before)) * 4 + flags);
    m_key.assign(reinterpret_cast<const char *>(m_list.data()), 4 * m_list.size());
    return m_table.add(m_key, flags);
}

ForwardAutomaton::State ForwardAutomaton::addStart(Nfa::Entry entry, Letter before)
{
    const std::size_t slot = Nfa::entryCount * before + entry;
    m_starts.resize(std::max(m_starts.size(), slot + 1), StateTable::missing);
    m_list = {m_nfa.entries[entry]};
    return m_starts[slot] = add(before, 0);
}

ForwardAutomaton::State ForwardAutomaton::next(State state, Letter letter)
{
    if (const State known = m_table.next(state, letter); known != StateTable::missing)
        return known;
    if (m_table.isFull()) {
        state = m_table.keepOnly(state);
        m_starts.clear();
    }
    const std::string &key = m_table.keyOf(state);
    m_stack.resize(key.size() / 4);
    std::memcpy(m_stack.data(), key.data(), key.size());
    const Letter before = m_stack.back() / 4;
    m_stack.pop_back();
    std::reverse(m_stack.begin(), m_stack.end());

    m_list.clear();
    bool hasMatched = false;
    for (++m_turn; !m_stack.empty() && !hasMatched; ++m_work) {
        const std::uint32_t index = m_stack.back();
        m_stack.pop_back();
        if (std::exchange(m_visitedIn[index], m_turn) == m_turn)
            continue;
        switch (const Nfa::Step &step = m_nfa.steps[index]; step.op) {
        case Op::Take:
            if (m_alphabet.holds(step.other, letter) &&
                std::exchange(m_listedIn[step.next], m_turn) != m_turn)
                m_list.push_back(step.next);
            break;
        case Op::Fork:
            m_stack.push_back(step.other);
            m_stack.push_back(step.next);
            break;
        case Op::Before:
        case Op::After:
            if (m_alphabet.holds(step.other, step.op == Op::Before ? before : letter) !=
                step.isNegated)
                m_stack.push_back(step.next);
            break;
        case Op::Save:
            m_stack.push_back(step.next);
            break;
        default:
            hasMatched = step.op == Op::Accept;
        }
    }
    const State made = add(letter, hasMatched ? Matched : 0);
    m_table.link(state, letter, made);
    return made;
}

/// While a state leads to itself, no lookup has to wait for the one before it, which makes a long
/// `.*` three times as fast.
std::size_t ForwardAutomaton::skipLoop(const Scan &scan, std::size_t at, State state)
{
    constexpr std::size_t longest = std::size_t{64} * 1024;
    const std::uint8_t *text = scan.text();
    const State *row = m_table.cells() + state;
    const std::uint8_t *ascii = m_alphabet.ascii().data();
    const std::size_t stop = std::min(scan.length(), at + longest);
    while (at < stop && text[at] < 0x80 && row[ascii[text[at]]] == state)
        ++at;
    return at;
}

ForwardAutomaton::Attempt ForwardAutomaton::attempt(Scan &scan, std::size_t start, Nfa::Entry entry)
{
    constexpr std::size_t lap = 48; // Most attempts end in the first.
    const std::uint8_t *text = scan.text();
    const std::uint8_t *ascii = m_alphabet.ascii().data();
    State state = this->start(entry, m_alphabet.before(scan, start).letter);
    std::size_t end = BODKIN_NO_OFFSET;
    for (std::size_t at = start; at < scan.length();) {
        const std::size_t lapStart = at;
        const State *cells = m_table.cells();
        for (const std::size_t stop = std::min(scan.length(), at + lap); at < stop;) {
            Alphabet::Read read{text[at], 1};
            State following = 0;
            if (read.letter < 0x80) [[likely]] {
                read.letter = ascii[read.letter];
                following = (cells + read.letter)[state];
            } else {
                read = m_alphabet.at(text + at);
                following = m_table.next(state, read.letter);
            }
            if ((following & Dead) != 0) [[unlikely]] {
                if (following == StateTable::missing) {
                    following = next(state, read.letter);
                    cells = m_table.cells();
                    scan.keepGoing(4 * std::exchange(m_work, 0));
                }
                if ((following & Dead) != 0)
                    return {(following & Matched) != 0 ? at : end, at};
            }
            end = (following & Matched) != 0 ? at : end;
            state = following;
            at += read.length;
        }
        if (const std::size_t skipped = skipLoop(scan, at, state); skipped > at) {
            at = skipped;
            end = (state & Matched) != 0 ? at - 1 : end;
        }
        if (!scan.keepGoing(at - lapStart))
            return {BODKIN_NO_OFFSET, at};
    }
    return {(next(state, Alphabet::edge) & Matched) != 0 ? scan.length() : end, scan.length()};
}

} // namespace bodkin::plugin
