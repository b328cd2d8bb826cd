#pragma once

#include "regex/candidates.h"

namespace bodkin::plugin {

/// Tells a tracer how a search comes to each of its matches. It goes through the candidates again,
/// with the forward automaton if the pattern has one, a character at a time.
class Narrator {
public:
    /// The arguments must outlive it.
    Narrator(const Plan &plan, Scan &scan, Tracer &tracer);

    void tellMatch(std::size_t start, std::size_t end);
    /// Tells the attempts after the last match.
    void finish() { tellFailuresBefore(m_scan.lastShift() + 1); }

private:
    using State = ForwardAutomaton::State;

    void tabulate();
    std::string labelOf(Alphabet::Letter letter);
    void tellFailuresBefore(std::size_t end);
    /// Returns how many bytes it took.
    std::size_t tellAttempt(std::size_t start);
    void tell(Step step);

    Scan &m_scan;
    Tracer &m_tracer;
    Workspace m_workspace;
    std::optional<Candidates> m_candidates;
    std::size_t m_from;
    /// The states that have a row, in order; empty if there are too many.
    std::vector<State> m_rows;
    std::size_t m_startRows = 0;
    std::vector<Alphabet::Letter> m_columns;
    std::vector<std::string> m_labels;
    std::vector<std::int64_t> m_cells;
};

} // namespace bodkin::plugin
