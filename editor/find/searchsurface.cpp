#include "find/searchsurface.h"

namespace bodkin {

void SearchSurface::setScope(std::optional<Range> scope)
{
    if (std::exchange(m_scope, scope) != scope)
        emit scopeChanged();
}

void SearchSurface::notifyChange(const Change &change)
{
    if (m_scope)
        m_scope = change.map(*m_scope);
    emit textChanged(change);
}

} // namespace bodkin
