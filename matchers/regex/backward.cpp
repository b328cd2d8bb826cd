#include "regex/backward.h"

#include <utility>

namespace bodkin::plugin {

using Op = Nfa::Op;

BackwardAutomaton::BackwardAutomaton(const Nfa &nfa, Alphabet &alphabet, const Limits &limits)
    : m_nfa(nfa), m_alphabet(alphabet),
      m_table(2 * alphabet.likelySize(), nfa.steps.size(), limits), m_outcomes(nfa.steps.size())
{
}

BackwardAutomaton::State BackwardAutomaton::finishKey(Letter letter, unsigned flags)
{
    const Letter after = m_alphabet.asAfter(letter);
    m_key.append(reinterpret_cast<const char *>(&after), sizeof after) += static_cast<char>(flags);
    return m_table.add(m_key, flags);
}

BackwardAutomaton::State BackwardAutomaton::addBeginning(Letter letter, const Horizon &horizon)
{
    m_key.assign(m_nfa.steps.size() + Nfa::entryCount, Fails);
    for (std::size_t i = 0; i < m_nfa.steps.size(); ++i) {
        const Nfa::Step &step = m_nfa.steps[i];
        const auto holdsIt = [&](const Excerpt &excerpt) { return excerpt.holds(step.source); };
        if (step.op == Op::Take && m_alphabet.holds(step.other, letter) &&
            std::any_of(horizon.unknown.begin(), horizon.unknown.end(), holdsIt))
            m_key[i] = static_cast<char>(Unknown);
    }
    const std::size_t slot = mostHorizons * letter + horizon.id;
    m_beginnings.resize(std::max(m_beginnings.size(), slot + 1), StateTable::missing);
    return m_beginnings[slot] = finishKey(letter, 0);
}

BackwardAutomaton::State BackwardAutomaton::add(State state, std::size_t column)
{
    const std::size_t count = m_nfa.steps.size();
    const auto before = static_cast<Letter>(column / 2);
    const std::string_view old = m_table.keyOf(state);
    Letter after = 0;
    std::memcpy(&after, &old[count + Nfa::entryCount], sizeof after);

    m_key.assign(count, Fails);
    // A byte that is stored may alias any member, so these are kept where the compiler can see.
    const std::span steps(m_nfa.steps);
    const std::span outcomes(m_outcomes);
    const std::span key(m_key);
    const std::string_view holdsBefore = m_alphabet.holdersOf(before);
    for (std::size_t i = 0; i < count; ++i) {
        const Nfa::Step &step = steps[i];
        std::uint8_t outcome = outcomes[step.next];
        switch (step.op) {
        case Op::Take:
            outcome = old[i];
            break;
        case Op::Fork:
            key[i] = outcome != Fails ? 1 : 0;
            outcome = outcome != Fails ? outcome : outcomes[step.other];
            break;
        case Op::Before:
        case Op::After:
            if (m_alphabet.holds(step.other, step.op == Op::Before ? before : after) ==
                step.isNegated)
                outcome = Fails;
            break;
        case Op::Ahead:
            if (outcomes[step.other] == Unknown)
                outcome = outcome == Fails ? Fails : Unknown;
            else if ((outcomes[step.other] == Succeeds) == step.isNegated)
                outcome = Fails;
            break;
        case Op::Enter:
            outcome -= outcome != Fails && outcome < Succeeds ? 1 : 0;
            break;
        case Op::Leave:
            outcome += outcome < Succeeds ? 1 : 0;
            break;
        case Op::Save:
            break;
        default:
            outcome = step.op == Op::Done || (step.op == Op::Accept && column % 2 == 0) ? Succeeds
                                                                                        : Fails;
        }
        outcomes[i] = outcome;
    }

    unsigned flags = IsSettled;
    for (std::size_t i = 0; i < count; ++i) {
        const Nfa::Step &step = steps[i];
        if (step.op == Op::Take && outcomes[step.next] != Fails && holdsBefore[step.other] != 0) {
            key[i] = static_cast<char>(outcomes[step.next]);
            flags = outcomes[step.next] == Unknown ? 0 : flags;
        }
    }
    for (const std::uint32_t entry : m_nfa.entries) {
        m_key += static_cast<char>(m_outcomes[entry]);
        flags |= (m_outcomes[entry] != Fails ? MaySucceed : 0) |
                 (m_outcomes[entry] == Unknown ? IsUnknown : 0);
    }
    const State made = finishKey(before, flags);
    m_table.link(state, column, made);
    return made;
}

BackwardAutomaton::State BackwardAutomaton::makeRoom(State state)
{
    if (!m_table.isFull())
        return state;
    m_beginnings.clear();
    return m_table.keepOnly(state);
}

BackwardAutomaton::Rewound BackwardAutomaton::rewind(Scan &scan, std::size_t offset,
                                                     std::size_t floor, const Horizon &horizon,
                                                     Ends ends)
{
    constexpr std::size_t lap = 256;
    Rewound rewound{.last = offset};
    for (State state = begin(scan, offset, horizon);;
         offset = characterBefore(scan, rewound.last)) {
        state = read(scan, makeRoom(state), offset, std::max(floor + lap, offset) - lap, ends,
                     [&rewound](std::size_t at, State reached) {
                         if ((reached & IsUnknown) != 0) {
                             if (std::exchange(rewound.firstUnknown, at) == BODKIN_NO_OFFSET)
                                 rewound.lastUnknown = at;
                         }
                         rewound.last = at;
                         return (reached & IsSettled) == 0;
                     });
        rewound.isSettled = (state & IsSettled) != 0;
        if (!scan.keepGoing(offset - rewound.last) || rewound.isSettled || rewound.last <= floor)
            return rewound;
    }
}

} // namespace bodkin::plugin
