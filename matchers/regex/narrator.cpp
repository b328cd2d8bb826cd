#include "regex/narrator.h"

#include "common/narration.h"
#include "regex/description.h"

namespace bodkin::plugin {
namespace {

/// A larger table would say nothing to a reader.
constexpr std::size_t mostRows = 100;

std::size_t indexIn(const auto &list, const auto &value, std::size_t from = 0)
{
    return static_cast<std::size_t>(std::find(list.begin() + from, list.end(), value) -
                                    list.begin());
}

} // namespace

Narrator::Narrator(const Plan &plan, Scan &scan, Tracer &tracer)
    : m_scan(scan), m_tracer(tracer), m_workspace(plan), m_from(scan.begin())
{
    if (!plan.sieve || !plan.knowsStarts || !isUtf8(scan))
        return;
    m_candidates.emplace(plan, m_workspace, scan);
    if (plan.runsForwards)
        tabulate();
}

/// Rows are numbered as the states are reached. Those that attempts start in come first, and have a
/// row again if they are reached later, so that 0 can stand for the end of an attempt.
void Narrator::tabulate()
{
    Alphabet &alphabet = m_workspace.alphabet();
    ForwardAutomaton &automaton = m_workspace.forward();
    const auto addColumn = [&](Alphabet::Letter letter, const std::string &label) {
        if (indexIn(m_columns, letter) < m_columns.size())
            return;
        m_columns.push_back(letter);
        m_labels.push_back(label);
    };
    for (const std::uint8_t letter : alphabet.ascii())
        addColumn(letter, labelOf(letter));
    for (std::size_t at = 0; at < m_scan.length(); at = characterFrom(m_scan, at + 1)) {
        const Alphabet::Read read = alphabet.after(m_scan, at);
        addColumn(read.letter, {reinterpret_cast<const char *>(m_scan.text() + at), read.length});
    }
    addColumn(Alphabet::edge, "end");

    m_rows = {automaton.start(Nfa::Later, Alphabet::edge)};
    for (const Alphabet::Letter before : m_columns) {
        if (const State start = automaton.start(Nfa::Later, before);
            indexIn(m_rows, start) == m_rows.size())
            m_rows.push_back(start);
    }
    m_startRows = m_rows.size();
    constexpr std::int64_t accepts = -1;
    for (std::size_t row = 0; row < m_rows.size(); ++row) {
        for (const Alphabet::Letter letter : m_columns) {
            if (m_rows.size() > mostRows || automaton.isFull()) {
                m_rows.clear();
                return;
            }
            const State next = automaton.next(m_rows[row], letter);
            if ((next & ForwardAutomaton::Dead) != 0) {
                m_cells.push_back((next & ForwardAutomaton::Matched) != 0 ? accepts : 0);
                continue;
            }
            m_cells.push_back(static_cast<std::int64_t>(indexIn(m_rows, next, m_startRows)));
            if (m_cells.back() == std::ssize(m_rows))
                m_rows.push_back(next);
        }
    }
    std::replace(m_cells.begin(), m_cells.end(), accepts, std::int64_t{std::ssize(m_rows)});
    m_cells.resize(m_cells.size() + m_columns.size());
    m_tracer.table([&] {
        return Table{"delta",
                     "The forward automaton. An attempt ends at 0 or at the last state, which says "
                     "that a match ended before the character just read",
                     m_labels, m_cells, true};
    });
}

std::string Narrator::labelOf(Alphabet::Letter letter)
{
    const auto &ascii = m_workspace.alphabet().ascii();
    sieve::ByteSet members;
    for (std::size_t c = 0; c < ascii.size(); ++c)
        members[c] = ascii[c] == letter;
    if (letter == ascii[0] && members.count() > 1)
        return "other";
    return members.count() == 1 && members[' '] ? "space" : listOf(members, 7);
}

void Narrator::tell(Step step)
{
    m_tracer.step([&] { return std::move(step); });
    m_scan.poll();
}

std::size_t Narrator::tellAttempt(std::size_t start)
{
    if (m_rows.empty())
        return 0;
    Alphabet &alphabet = m_workspace.alphabet();
    const Alphabet::Letter before = alphabet.before(m_scan, start).letter;
    std::size_t row = indexIn(m_rows, m_workspace.forward().start(Nfa::Later, before));
    for (std::size_t at = start; m_scan.keepGoing(0);) {
        const Alphabet::Read read = alphabet.after(m_scan, at);
        const std::size_t column = indexIn(m_columns, read.letter);
        const auto next = static_cast<std::size_t>(m_cells[row * m_columns.size() + column]);
        const bool isOver = next == 0 || next == m_rows.size();
        const std::string character(reinterpret_cast<const char *>(m_scan.text() + at),
                                    read.length);
        std::string sentence = "Reading ";
        sentence += read.length == 0
                        ? "the end"
                        : (read.length == 1 ? quoted(character[0]) : "'" + character + "'");
        sentence += " in state " + std::to_string(row);
        sentence += next == 0 ? " leaves no way on" : " leads to state " + std::to_string(next);
        if (next == m_rows.size())
            sentence += ": the match ends before it";
        else if (!isOver && (m_rows[next] & ForwardAutomaton::Matched) != 0)
            sentence += "; a match ends before it, but a better one may follow";
        tell({.event = BODKIN_EVENT_TRANSITION,
              .shift = start,
              .textOffset = at,
              .knownEnd = at - start + (isOver ? 0 : read.length),
              .table = "delta",
              .row = row,
              .column = column,
              .sentence = sentence + '.'});
        if (isOver)
            return at - start;
        row = next;
        at += read.length;
    }
    return 0;
}

void Narrator::tellFailuresBefore(std::size_t end)
{
    while (m_candidates && m_from < end && m_scan.keepGoing(0)) {
        const std::size_t start = m_candidates->next(m_from);
        if (start >= end)
            break;
        tell({.event = BODKIN_EVENT_SPURIOUS,
              .shift = start,
              .knownEnd = tellAttempt(start),
              .sentence = "This was a candidate, but no match starts here."});
        m_from = characterFrom(m_scan, start + 1);
    }
}

void Narrator::tellMatch(std::size_t start, std::size_t end)
{
    tellFailuresBefore(start);
    tellAttempt(start);
    tell({.event = BODKIN_EVENT_VALID,
          .shift = start,
          .knownEnd = end - start,
          .sentence = "A match of " + amount(end - start, {m_scan.text() + start, end - start}) +
                      " starts here."});
    m_from = std::max(end, characterFrom(m_scan, start + 1));
}

} // namespace bodkin::plugin
