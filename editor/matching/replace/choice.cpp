#include "replace/choice.h"

namespace bodkin {

void Choice::setAll(bool chosen)
{
    m_byDefault = chosen;
    m_exceptions.clear();
}

void Choice::set(Offset index, bool chosen)
{
    if (has(index) == chosen)
        return;
    const auto place = std::lower_bound(m_exceptions.begin(), m_exceptions.end(), index);
    if (chosen == m_byDefault)
        m_exceptions.erase(place);
    else
        m_exceptions.insert(place, index);
}

Offset Choice::among(Offset count) const
{
    const Offset exceptions =
        std::lower_bound(m_exceptions.begin(), m_exceptions.end(), count) - m_exceptions.begin();
    return m_byDefault ? count - exceptions : exceptions;
}

} // namespace bodkin
