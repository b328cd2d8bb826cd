#include "findcontrol/settling.h"

namespace bodkin {

void Settling::await(std::vector<QPointer<SearchSurface>> surfaces, std::function<void()> command)
{
    m_surfaces = std::move(surfaces);
    m_command = std::move(command);
    for (const SearchSurface *surface : m_surfaces)
        connect(surface, &SearchSurface::filterChanged, this, &Settling::check,
                Qt::UniqueConnection);
    check();
}

/// A command on a surface that has gone is dropped.
void Settling::check()
{
    if (std::ranges::any_of(m_surfaces, &QPointer<SearchSurface>::isNull))
        cancel();
    if (m_command &&
        std::ranges::none_of(m_surfaces, [](const auto &one) { return one->isFilterBusy(); }))
        std::exchange(m_command, nullptr)();
}

} // namespace bodkin
