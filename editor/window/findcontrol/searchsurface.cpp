#include "findcontrol/searchsurface.h"

#include <QScopedValueRollback>

namespace bodkin {

void SearchSurface::setFilteredBy(std::optional<Query> query)
{
    m_filteredBy = std::move(query);
    emit filterChanged();
}

void SearchSurface::setFilterBusy(bool isBusy)
{
    if (std::exchange(m_isFilterBusy, isBusy) && !isBusy)
        emit filterChanged();
}

/// The usual filter is by the very search that is going on, which then need not wait for it.
bool SearchSurface::showsAllOf(Query query) const
{
    query.row.reset();
    return !m_scope && m_filteredBy == query;
}

Subject SearchSurface::subject() const
{
    Subject all(text());
    all.setRegions(regions());
    return all;
}

MatchSet SearchSurface::matchesOf(const Query &query) const
{
    MatchSet matches{query, subject(), state()};
    matches.subject.limitTo(m_scope);
    if (!showsAllOf(query))
        matches.subject.setLines(matches.state.lines);
    if (!matches.subject.lines())
        matches.subject.setLines(matches.state.editable);
    return matches;
}

Status SearchSurface::apply(const VettedEdit &edit)
{
    Status status = accepts(edit);
    if (status && !edit.changes().isEmpty())
        act([&] { status = commit(edit); });
    return status;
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

void SearchSurface::notifyChange(const ChangeSet &changes)
{
    const Range origin = changes.map(m_origin);
    m_origin = {origin.begin, m_origin.isEmpty() ? origin.begin : origin.end};
    if (!changes.touches(m_known))
        m_known = changes.map(m_known);
    if (m_scope)
        m_scope = changes.map(*m_scope);
    emit textChanged(changes);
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
