// PCRE2 ends a loop after a round that took nothing: in `(a|)*b`, the empty round is the last. So
// where a path goes from the end of a round depends on its history. Here a step is written out once
// for each history, which leaves a graph in which no path comes back without taking a character.
// Whether a step leads to a match then depends on nothing but the place in the text.

#include "regex/nfa.h"

#include <unordered_map>

namespace bodkin::plugin {
namespace {

using Op = Nfa::Op;
using Index = std::uint32_t;

/// A step of the draft, and what has happened since the last character was taken.
struct Place {
    Index step = 0;
    std::uint16_t emptyRounds = 0; ///< How many of the loops round it are in a round that is new.
    bool isAtStart = false;        ///< Of the attempt.
    bool isAtOrigin = false;
    bool mustTake = false;

    std::uint64_t key() const
    {
        return std::uint64_t{step} << 32U | std::uint64_t{emptyRounds} * 8U |
               (isAtStart ? 4U : 0U) | (isAtOrigin ? 2U : 0U) | (mustTake ? 1U : 0U);
    }
    Place movedTo(Index other) const
    {
        Place moved = *this;
        moved.step = other;
        return moved;
    }
};

class Unfolder {
public:
    explicit Unfolder(const Nfa &draft) : m_draft(draft) {}

    Nfa run()
    {
        m_nfa.sets = m_draft.sets;
        m_nfa.steps.push_back({Op::Fail});
        // A history that no step asks about is not told apart.
        Place start{.step = m_draft.entries[0], .isAtStart = m_draft.has(Op::IfTaken)};
        m_nfa.entries[Nfa::Later] = indexOf(start);
        start.mustTake = m_nfa.has(Op::Accept) || m_draft.has(Op::IfOrigin);
        start.isAtOrigin = m_draft.has(Op::IfOrigin);
        m_nfa.entries[Nfa::AtOriginNotEmpty] = indexOf(start);
        start.mustTake = false;
        m_nfa.entries[Nfa::AtOrigin] = indexOf(start);
        // NOLINTNEXTLINE(modernize-loop-convert): the steps grow meanwhile.
        for (std::size_t i = 0; i < m_nfa.steps.size(); ++i) {
            if (m_nfa.steps[i].op == Op::Take) {
                const Index next = indexOf({m_nfa.steps[i].next});
                m_nfa.steps[i].next = next;
            }
        }
        return std::move(m_nfa);
    }

private:
    static constexpr Index failure = 0;

    /// Moves past the steps that the history decides. Returns false if one of them fails.
    bool settle(Place &place) const
    {
        for (;; place.step = m_draft.steps[place.step].next) {
            const Nfa::Step &step = m_draft.steps[place.step];
            if (step.op == Op::Fail || (step.op == Op::Accept && place.mustTake) ||
                (step.op == Op::IfOrigin && !place.isAtOrigin) ||
                (step.op == Op::IfTaken && place.isAtStart))
                return false;
            if (step.op == Op::EndRound && place.emptyRounds == 0) {
                place.step = step.other;
                return true;
            }
            if (step.op == Op::Take || step.op == Op::Accept || step.op == Op::Done)
                place = {place.step};
            if (step.op < Op::BeginRound)
                return true;
            place.emptyRounds += step.op == Op::BeginRound ? 1 : (step.op == Op::EndRound ? -1 : 0);
        }
    }

    /// If the place has yet to be written out, it is put on the stack.
    std::optional<Index> lookUp(Place place)
    {
        if (!settle(place))
            return failure;
        if (const auto known = m_indices.find(place.key()); known != m_indices.end())
            return known->second;
        m_stack.push_back(place);
        return std::nullopt;
    }

    /// Writes out the place after all that it leads to. A Take still has its `next` in the draft.
    Index indexOf(const Place &root)
    {
        lookUp(root);
        while (!m_stack.empty()) {
            const Place place = m_stack.back();
            Nfa::Step step = m_draft.steps[place.step];
            const bool goesOn = step.op != Op::Take && step.op < Op::Accept;
            const auto next = goesOn ? lookUp(place.movedTo(step.next)) : step.next;
            const bool branches = step.op == Op::Fork || step.op == Op::Ahead;
            const auto other = next && branches ? lookUp(place.movedTo(step.other)) : step.other;
            if (!next || !other)
                continue;
            if (m_nfa.steps.size() == Nfa::mostSteps)
                throw Obstacle{"the size of its counted repeats"};
            step.next = *next;
            step.other = *other;
            m_indices.emplace(place.key(), m_nfa.steps.size());
            m_nfa.steps.push_back(step);
            m_stack.pop_back();
        }
        return lookUp(root).value_or(failure);
    }

    const Nfa &m_draft;
    Nfa m_nfa;
    std::unordered_map<std::uint64_t, Index> m_indices;
    std::vector<Place> m_stack;
};

} // namespace

Nfa unfolded(const Nfa &draft)
{
    return Unfolder(draft).run();
}

} // namespace bodkin::plugin
