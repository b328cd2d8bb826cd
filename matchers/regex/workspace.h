#pragma once

#include "lookout/lookout.h"
#include "regex/forward.h"
#include "regex/guide.h"
#include "regex/plan.h"

namespace bodkin::plugin {

/// What one thread has built and learnt while it searched for a pattern. Each part is made when it
/// is first needed; the automata only if the plan has a graph.
class Workspace {
public:
    explicit Workspace(const Plan &plan) : m_plan(plan) {}

    ForwardAutomaton &forward() { return automaton(m_forward); }
    /// Apart from the guide's, whose states have to stay.
    BackwardAutomaton &rewinder() { return automaton(m_rewinder); }
    Guide &guide() { return automaton(m_guide); }
    Alphabet &alphabet() { return m_alphabet ? *m_alphabet : m_alphabet.emplace(m_plan.nfa); }

    /// `which` is below 4, and tells these landmarks from others.
    lookout::Lookout &lookout(std::size_t which, std::span<const lookout::Landmark> landmarks,
                              std::span<const std::size_t> surcharges)
    {
        std::optional<lookout::Lookout> &one = m_lookouts.at(which);
        return one ? *one : one.emplace(landmarks, surcharges);
    }

    /// Of the readings back from a horizon: how many in a row did not settle, and how many to do
    /// without for that.
    unsigned unsettledRewinds = 0;
    unsigned rewindsToSkip = 0;

private:
    template <typename T>
    T &automaton(std::optional<T> &one)
    {
        return one ? *one : one.emplace(m_plan.nfa, alphabet(), m_plan.limits);
    }

    const Plan &m_plan;
    std::optional<Alphabet> m_alphabet;
    std::optional<ForwardAutomaton> m_forward;
    std::optional<BackwardAutomaton> m_rewinder;
    std::optional<Guide> m_guide;
    std::array<std::optional<lookout::Lookout>, 4> m_lookouts;
};

} // namespace bodkin::plugin
