#include "app/viewsurface.h"

namespace bodkin {

ViewSurface::ViewSurface(TextView &view) : m_view(view)
{
    const auto showScope = [this] { m_view.setScope(scope()); };
    connect(&view.document(), &Document::changed, this, &ViewSurface::notifyChange);
    connect(&view.document(), &Document::stateChanged, this, &SearchSurface::viewChanged);
    connect(&view.caret(), &Caret::moved, this, [this] {
        notifySelection(m_view.caret().isRestored() || m_view.caret().cursors()->areMany()
                            ? Owner::History
                            : Owner::User);
    });
    connect(&view.caret(), &Caret::linesChanged, this, &SearchSurface::filterChanged);
    connect(&view, &TextView::languageChanged, this, &SearchSurface::languageChanged);
    connect(&view, &TextView::viewChanged, this, &SearchSurface::viewChanged);
    connect(this, &SearchSurface::scopeChanged, this, showScope);
    connect(this, &SearchSurface::textChanged, this, showScope);
}

} // namespace bodkin
