#pragma once

#include "app/workspace.h"

#include <QMenu>

namespace bodkin {

/// Chooses the language of the current document. It reads the definitions only once it is opened.
class LanguageMenu : public QMenu {
    Q_OBJECT

public:
    LanguageMenu(Workspace &workspace, QWidget *parent);

private:
    void fill();

    Workspace &m_workspace;
    QAction *m_detect;
    std::map<const Language *, QAction *> m_actions;
};

} // namespace bodkin
