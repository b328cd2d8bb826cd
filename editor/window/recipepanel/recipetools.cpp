#include "recipepanel/recipetools.h"

#include "look/widgets.h"
#include "recipepanel/recipepanel.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>

namespace bodkin {

RecipeTools::RecipeTools(QMainWindow &window, RecipeHost host)
    : QObject(&window), m_window(window), m_host(std::move(host))
{
}

RecipeTools::~RecipeTools()
{
    delete m_dock;
}

void RecipeTools::addCommandsTo(QMenu &menu)
{
    withId("recipe.show", menu.addAction(tr("Recipe…"), this, [this] { panel().setFocus(); }));
    withId("recipe.addSearch",
           menu.addAction(tr("Add Search to Recipe"), Qt::CTRL | Qt::ALT | Qt::Key_R, this,
                          [this] { panel().addSearch(); }));
    withId("recipe.open",
           menu.addAction(tr("Open Recipe…"), this, [this] { panel().chooseRecipe(); }));
    withId("recipe.save",
           menu.addAction(tr("Save Recipe…"), this, [this] { panel().chooseWhereToSave(); }));
    withId("recipe.pairs",
           menu.addAction(tr("Replace by Pairs…"), this, [this] { panel().choosePairs(); }));
}

bool RecipeTools::cancel()
{
    return m_panel != nullptr && m_panel->cancel();
}

void RecipeTools::confirmQuitting(const std::function<void()> &then)
{
    m_panel != nullptr ? m_panel->confirmDiscarding(tr("Quit Bodkin?"), then) : then();
}

RecipePanel &RecipeTools::panel()
{
    if (m_panel == nullptr) {
        m_dock = makeDock(tr("Recipe"), &m_window);
        m_dock->setObjectName("recipeDock");
        m_panel = new RecipePanel(m_host, m_dock);
        m_dock->setWidget(m_panel);
        // Under Find in Files, so that the two together leave room for the text.
        m_window.addDockWidget(Qt::LeftDockWidgetArea, m_dock);
        m_dock->show();
        m_window.resizeDocks({m_dock}, {std::min(m_window.width() * 2 / 5, 480)}, Qt::Horizontal);
    }
    m_dock->show();
    return *m_panel;
}

} // namespace bodkin
