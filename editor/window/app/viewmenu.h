#pragma once

#include "app/preferences.h"
#include "app/workspace.h"

#include <QMenu>

namespace bodkin {

/// Shows the preferences about the look of things, and applies them.
class ViewMenu : public QMenu {
    Q_OBJECT

public:
    ViewMenu(Workspace &workspace, Preferences &preferences, QWidget *window);

signals:
    void preferencesChanged();

private:
    void addToggle(QMenu *menu, const char *id, const QString &text, bool &setting,
                   const QKeySequence &key = {});
    void addIndentation();
    void addAppearance();
    void zoomBy(int steps);
    void chooseFont();
    void apply();
    void applyAppearance();

    Workspace &m_workspace;
    Preferences &m_preferences;
    QString m_systemStyle; ///< Set while we have replaced it.
};

} // namespace bodkin
