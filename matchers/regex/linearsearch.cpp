#include "regex/linearsearch.h"

#include <bit>

namespace bodkin::plugin {
namespace {

using Ends = BackwardAutomaton::Ends;

/// In bytes read.
constexpr std::size_t priceOfFailure = 8;

/// The forward automaton may read a byte in vain two to the power of this many times. A guide takes
/// about as long as that.
int allowanceOf(const Plan &plan)
{
    return plan.isLarge() ? static_cast<int>(std::bit_width(plan.nfa.steps.size() / 16 + 2)) : 2;
}

bool hasCharactersAfter(const Scan &scan, std::size_t offset, std::size_t count)
{
    for (; count > 0 && offset < scan.length(); --count)
        offset = characterFrom(scan, offset + 1);
    return offset < scan.length();
}

Ends endsOf(const Plan &plan)
{
    return plan.checksEdges ? Ends::WhereAllowed : Ends::Anywhere;
}

} // namespace

LinearSearch::LinearSearch(const Plan &plan, Workspace &workspace, Scan &scan, Wanted wanted,
                           TextEnd end)
    : m_plan(plan), m_workspace(workspace), m_scan(scan), m_end(end),
      m_candidates(plan, workspace, scan, end), m_allowance(allowanceOf(plan)),
      m_needsWalk(plan.resetsStart || (wanted == Wanted::Groups && plan.groupCount > 0)),
      m_offsets(m_needsWalk ? 2 * plan.groupCount + 2 : 2),
      m_from(characterFrom(scan, scan.begin())), m_origin(m_from)
{
}

const std::size_t *LinearSearch::next()
{
    constexpr std::size_t workOfAnAttempt = 32;
    while (m_scan.keepGoing(workOfAnAttempt) && moveToStart()) {
        if (m_end == TextEnd::Open && m_from == m_scan.length())
            break;
        const Nfa::Entry entry = m_from != m_origin ? Nfa::Later
                                 : m_followsEmpty   ? Nfa::AtOriginNotEmpty
                                                    : Nfa::AtOrigin;
        m_offsets[0] = m_from;
        const std::size_t end =
            m_from < m_guidedEnd || !m_plan.runsForwards ? tryGuided(entry) : tryForwards(entry);
        if (end == noMatch) {
            const std::size_t next = characterFrom(m_scan, m_from + 1);
            m_from =
                m_plan.leadingRun ? std::max(next, endOfLeadingRun(m_plan, m_scan, m_from)) : next;
            continue;
        }
        if (end > m_scan.end() || !m_scan.keepGoing(0))
            break;
        m_from = m_origin = m_offsets[1] = end;
        m_followsEmpty = m_offsets[0] == end;
        return m_offsets.data();
    }
    return nullptr;
}

bool LinearSearch::moveToStart()
{
    for (; m_from <= m_scan.lastShift(); m_from = characterFrom(m_scan, m_from + 1)) {
        if (m_from < m_guidedEnd)
            m_from = m_workspace.guide().nextStart(m_from);
        if (m_from >= m_guidedEnd && m_from <= m_scan.lastShift())
            m_from = m_candidates.next(m_from);
        if (m_from > m_scan.lastShift())
            break;
        if (!m_plan.checksEdges || m_scan.mayStart(m_from) ||
            (m_end == TextEnd::Open && m_from == m_scan.length()))
            return true;
    }
    return false;
}

std::span<std::size_t> LinearSearch::clearedOffsets()
{
    std::fill(m_offsets.begin() + 2, m_offsets.end(), BODKIN_NO_OFFSET);
    return m_needsWalk ? m_offsets : std::span<std::size_t>();
}

std::size_t LinearSearch::tryForwards(Nfa::Entry entry)
{
    if (m_waste.exceeds(m_from, m_plan.limits.credit / 4)) {
        m_waste = {};
        guideOver(m_seen - std::min(m_seen, m_from) + 2 * m_plan.limits.credit);
        return tryGuided(entry);
    }
    const auto [end, last] = m_workspace.forward().attempt(m_scan, m_from, entry);
    if (m_end == TextEnd::Open && last == m_scan.length())
        return undecided;
    // If the best end is not allowed, the guide knows the best of those that are.
    if (end != noMatch && m_plan.checksEdges && (end > m_scan.end() || !m_scan.mayEnd(end))) {
        guideOver(last - m_from);
        return tryGuided(entry);
    }
    const std::size_t needed = end == noMatch ? m_from : end;
    m_waste.charge(needed, (last - needed + (end == noMatch ? priceOfFailure : 0)) >> m_allowance);
    m_seen = std::max(m_seen, last);
    if (end == noMatch) {
        m_candidates.wasted(last - m_from);
    } else if (m_needsWalk) { // The best path of all is also the best of those that stay inside.
        Guide &guide = m_workspace.guide();
        guide.read(m_scan, m_from, end, BackwardAutomaton::wall, Ends::Anywhere);
        guide.walk(m_from, entry, clearedOffsets());
    }
    return end;
}

std::size_t LinearSearch::tryGuided(Nfa::Entry entry)
{
    if (m_from >= m_guidedEnd)
        guideOver(0);
    Guide &guide = m_workspace.guide();
    // The horizon is twice as far each time, so the last reading pays for those before it.
    while (guide.outcomeAt(m_from, entry) == BackwardAutomaton::Unknown) {
        if (m_end == TextEnd::Open && characterFrom(m_scan, m_guidedEnd) == m_scan.length())
            return undecided;
        guideOver(2 * (m_guidedEnd - m_from));
    }
    return guide.outcomeAt(m_from, entry) == BackwardAutomaton::Succeeds
               ? guide.walk(m_from, entry, clearedOffsets())
               : noMatch;
}

/// Has the guide read at least so much from m_from on; more if it has only just been needed.
void LinearSearch::guideOver(std::size_t bytes)
{
    const Limits &limits = m_plan.limits;
    const bool isBusy = m_from < m_guidedEnd + std::min(m_span, limits.credit);
    m_span = std::max(isBusy ? std::min(2 * m_span, limits.segmentBytes) : 0, limits.shortestSpan);
    std::size_t last = std::min(m_from + std::max(bytes, m_span), m_scan.length());
    last = characterFrom(m_scan, last);
    if (m_end == TextEnd::Open && last == m_scan.length())
        last = characterBefore(m_scan, last);
    m_workspace.guide().read(m_scan, m_from, last, BackwardAutomaton::fog, endsOf(m_plan));
    m_guidedEnd = last + 1;
}

/// Usually, reading back a little way shows that no attempt in question comes to the end, whether
/// or not the search would make it. Failing that, the search is made; and at once where it keeps
/// failing, as for `(?s)<a>.*?</a>`.
std::size_t LinearSearch::firstUndecided(const Plan &plan, Workspace &workspace, Scan &scan)
{
    if (plan.mostTaken && hasCharactersAfter(scan, scan.lastShift(), *plan.mostTaken + 1))
        return BODKIN_NO_OFFSET;
    if (workspace.rewindsToSkip > 0) {
        --workspace.rewindsToSkip;
    } else if (scan.lastShift() < scan.length()) {
        const std::size_t horizon = characterBefore(scan, scan.length());
        const auto rewound = workspace.rewinder().rewind(
            scan, horizon, horizon - std::min(horizon, plan.limits.settlingBytes),
            BackwardAutomaton::fog, endsOf(plan));
        workspace.unsettledRewinds =
            rewound.isSettled ? 0 : std::min(workspace.unsettledRewinds + 1, 7U);
        workspace.rewindsToSkip = (1U << workspace.unsettledRewinds) / 4;
        if (rewound.isSettled && rewound.firstUnknown > scan.lastShift())
            return BODKIN_NO_OFFSET;
    }
    LinearSearch search(plan, workspace, scan, Wanted::Matches, TextEnd::Open);
    while (search.next() != nullptr) {
    }
    return search.m_from <= scan.lastShift() ? search.m_from : BODKIN_NO_OFFSET;
}

} // namespace bodkin::plugin
