#include "app/viewsurface.h"

namespace bodkin {

ViewSurface::ViewSurface(TextView &view) : m_view(view)
{
    const auto showScope = [this] { m_view.setScope(scope()); };
    connect(&view.document(), &Document::changed, this, &ViewSurface::notifyChange);
    connect(&view.document(), &Document::stateChanged, this, &SearchSurface::viewChanged);
    connect(&view.caret(), &Caret::moved, this, &SearchSurface::selectionChanged);
    connect(&view, &TextView::viewChanged, this, &SearchSurface::viewChanged);
    connect(this, &SearchSurface::scopeChanged, this, showScope);
    connect(this, &SearchSurface::textChanged, this, showScope);
}

bool ViewSurface::substitute(const std::vector<Substitution> &substitutions)
{
    std::optional<Edit> all;
    for (auto it = substitutions.rbegin(); it != substitutions.rend(); ++it) {
        const Edit one = Edit::replacing(all ? all->text : text(), it->range, it->text);
        all = all ? Edit{one.text, all->change.followedBy(one.change), all->written + one.written}
                  : one;
    }
    return all && m_view.caret().apply(*all, Selection::at(all->change.after().end));
}

} // namespace bodkin
