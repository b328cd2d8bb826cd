#include "app/viewmenu.h"

#include "look/widgets.h"

#include <QActionGroup>
#include <QApplication>
#include <QFontDialog>
#include <QStyle>

namespace bodkin {

using Appearance = Preferences::Appearance;

ViewMenu::ViewMenu(Workspace &workspace, Preferences &preferences, QWidget *window)
    : QMenu(tr("&View"), window), m_workspace(workspace), m_preferences(preferences)
{
    addToggle(this, "view.wrap", tr("W&ord Wrap"), preferences.view.wraps, Qt::ALT | Qt::Key_Z);
    addToggle(this, "view.showSpace", tr("Show White &Space"), preferences.view.showsSpace);
    addIndentation();
    addSeparator();
    withId("view.zoomIn", addAction(tr("Zoom &In"), this, [this] { zoomBy(1); }))
        ->setShortcuts(standardKeys(QKeySequence::ZoomIn, Qt::CTRL | Qt::Key_Equal));
    withId("view.zoomOut",
           addAction(tr("Zoom O&ut"), QKeySequence::ZoomOut, this, [this] { zoomBy(-1); }));
    withId("view.normalSize", addAction(tr("&Normal Size"), Qt::CTRL | Qt::Key_0, this,
                                        [this] { zoomBy(-m_preferences.zoom); }));
    withId("view.font", addAction(tr("&Font…"), this, &ViewMenu::chooseFont));
    addAppearance();
    addSeparator();
    const auto cycle = [this](int by) {
        return [this, by] {
            m_workspace.setCurrentIndex((m_workspace.currentIndex() + by + m_workspace.count()) %
                                        m_workspace.count());
        };
    };
    withId("view.nextTab", addAction(tr("Ne&xt Tab"), this, cycle(1)))
        ->setShortcuts({Qt::CTRL | Qt::Key_PageDown, Qt::CTRL | Qt::Key_Tab});
    withId("view.previousTab", addAction(tr("Pre&vious Tab"), this, cycle(-1)))
        ->setShortcuts({Qt::CTRL | Qt::Key_PageUp, Qt::CTRL | Qt::SHIFT | Qt::Key_Tab});
    addSeparator();

    connect(&workspace, &Workspace::zoomRequested, this, &ViewMenu::zoomBy);
    applyAppearance();
    apply();
}

void ViewMenu::addToggle(QMenu *menu, const char *id, const QString &text, bool &setting,
                         const QKeySequence &key)
{
    QAction *action = menu->addAction(text, key, this, [this, &setting](bool on) {
        setting = on;
        apply();
    });
    withId(id, action)->setCheckable(true);
    action->setChecked(setting);
}

void ViewMenu::addIndentation()
{
    Indentation &indentation = m_preferences.view.indentation;
    QMenu *menu = addMenu(tr("&Default Indentation"));
    addToggle(menu, "view.autoIndent", tr("&Auto-Indent"), indentation.isAutomatic);
    addToggle(menu, "view.indentWithSpaces", tr("Indent with &Spaces"), indentation.usesSpaces);
    menu->addSeparator();
    auto *widths = new QActionGroup(menu);
    for (const int width : {2, 3, 4, 8}) {
        QAction *action = widths->addAction(
            menu->addAction(tr("Tab Width &%1").arg(width), this, [this, &indentation, width] {
                indentation.tabWidth = width;
                apply();
            }));
        withId("view.tabWidth" + QString::number(width), action)->setCheckable(true);
        action->setChecked(indentation.tabWidth == width);
    }
}

void ViewMenu::addAppearance()
{
    QMenu *menu = addMenu(tr("&Theme"));
    auto *group = new QActionGroup(menu);
    const auto add = [&](const char *id, const QString &text, Appearance appearance) {
        QAction *action = group->addAction(menu->addAction(text, this, [this, appearance] {
            m_preferences.appearance = appearance;
            applyAppearance();
            apply();
        }));
        withId(id, action)->setCheckable(true);
        action->setChecked(m_preferences.appearance == appearance);
    };
    add("view.systemTheme", tr("&System"), Appearance::System);
    add("view.lightTheme", tr("L&ight"), Appearance::Light);
    add("view.darkTheme", tr("&Dark"), Appearance::Dark);
}

void ViewMenu::zoomBy(int steps)
{
    m_preferences.zoom =
        std::clamp(m_preferences.zoom + steps, Preferences::leastZoom, Preferences::mostZoom);
    apply();
}

void ViewMenu::chooseFont()
{
    auto *dialog = new QFontDialog(m_preferences.view.font, parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFontDialog::fontSelected, this, [this](const QFont &font) {
        m_preferences.view.font.setFamily(font.family());
        m_preferences.view.font.setPointSizeF(font.pointSizeF());
        m_preferences.zoom = 0;
        apply();
    });
    dialog->open();
}

void ViewMenu::apply()
{
    m_workspace.setViewOptions(m_preferences.effectiveView());
    emit preferencesChanged();
}

/// Fusion is the one style that is sure to follow a palette.
void ViewMenu::applyAppearance()
{
    if (m_preferences.appearance != Appearance::System) {
        if (m_systemStyle.isEmpty()) {
            m_systemStyle = QApplication::style()->name();
            QApplication::setStyle("Fusion");
        }
        QApplication::setPalette(m_preferences.appearance == Appearance::Dark
                                     ? Theme::darkPalette()
                                     : Theme::lightPalette());
        QPalette menus = QApplication::palette(); // They must stand out from the text behind them.
        menus.setColor(QPalette::Base, menus.color(QPalette::Button).lighter(108));
        QApplication::setPalette(menus, "QMenu");
    } else if (!m_systemStyle.isEmpty()) {
        QApplication::setPalette(QPalette());
        QApplication::setStyle(std::exchange(m_systemStyle, {}));
    }
}

} // namespace bodkin
