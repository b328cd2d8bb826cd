#include "app/tabmenu.h"

#include "app/closing.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QTabBar>

namespace bodkin {
namespace {

void fill(QMenu &menu, Workspace &workspace, DocumentTab &tab)
{
    menu.addAction(Workspace::tr("&Close"), &tab, [&] { workspace.closeTab(tab); });
    menu.addAction(Workspace::tr("Close &Others"), &tab, [&] { closeOtherTabs(workspace, tab); })
        ->setEnabled(workspace.count() > 1);
    menu.addSeparator();
    const auto copy = [&tab] {
        QGuiApplication::clipboard()->setText(displayName(tab.file().path()));
    };
    menu.addAction(Workspace::tr("Copy &Path"), &tab, copy)->setEnabled(!tab.file().path().empty());
    menu.addSeparator();
}

} // namespace

void addTabMenus(Workspace &workspace)
{
    QTabBar *bar = workspace.tabBar();
    bar->setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(bar, &QWidget::customContextMenuRequested, bar, [&workspace, bar](QPoint at) {
        auto *menu = new QMenu(bar);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        if (DocumentTab *tab = workspace.tabAt(bar->tabAt(at)))
            fill(*menu, workspace, *tab);
        menu->addAction(&workspace.reopenAction());
        menu->popup(bar->mapToGlobal(at));
    });
}

} // namespace bodkin
