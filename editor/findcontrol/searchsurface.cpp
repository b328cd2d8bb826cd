#include "findcontrol/searchsurface.h"

#include <QScopedValueRollback>

namespace bodkin {

SearchSurface::Planner SearchSurface::plannerFor(const Query &query) const
{
    // A match with a line break in it can reach a hidden line even if it is shown itself.
    const bool mayJoinLines = query.matcher && (query.matcher->kind() != Matcher::Kind::Literal ||
                                                query.pattern.ends_with('\n'));
    const auto lines = mayJoinLines ? shownLines() : linesThatCountFor(query);
    if (!lines)
        return planner();
    return [shown = *lines](const Query &same, const Replacement &replacement,
                            const Subject &subject, bool isScoped, Progress &progress) {
        const auto listed = planEachReplacement(same, replacement, subject, isScoped, progress);
        return listed ? Result(limitedTo(shown, subject.text(), *listed)) : listed;
    };
}

bool SearchSurface::apply(const ReplacePlan &plan)
{
    bool isDone = false;
    if (!isReadOnly())
        act([&] { isDone = commit(plan); });
    return isDone;
}

void SearchSurface::select(Range range)
{
    act([&] { setSelection(range); });
}

void SearchSurface::act(FunctionRef<void()> action)
{
    const QScopedValueRollback acting(m_isActing, true);
    m_owner = Owner::Search;
    action();
    m_known = selection();
}

void SearchSurface::setScope(std::optional<Range> scope)
{
    if (std::exchange(m_scope, scope) != scope)
        emit scopeChanged();
}

void SearchSurface::notifyChange(const Change &change)
{
    const Offset start = change.mapToStart(m_origin.begin);
    m_origin = {start, m_origin.isEmpty() ? start : change.mapToEnd(m_origin.end)};
    if (!change.before().touches(m_known))
        m_known = change.map(m_known);
    if (m_scope)
        m_scope = change.map(*m_scope);
    emit textChanged(change);
}

void SearchSurface::notifySelection(Owner cause)
{
    if (!m_isActing && selection() != m_known) {
        adoptSelection(cause);
        if (m_scope && cause == Owner::User && !m_known.isEmpty())
            setScope(m_known);
        emit selectionTaken();
    }
    emit selectionChanged();
}

void SearchSurface::adoptSelection(Owner owner)
{
    m_owner = owner;
    m_origin = m_known = selection();
}

} // namespace bodkin
