#pragma once

#include "app/workspace.h"

#include <QMenu>

namespace bodkin {

class EditMenu : public QMenu {
    Q_OBJECT

public:
    EditMenu(Workspace &workspace, QWidget *window);

signals:
    /// Comes first, so that an edit that is nearly done can be the one that is undone.
    void aboutToUndo();

private:
    TextView &view() const { return m_workspace.current().view(); }
    /// Its key works only in the text, not in a field or a list.
    QAction *addTextCommand(const QString &text, const QKeySequence &key,
                            const std::function<void()> &command);
    void changeCase(decltype(&toUpperCase) command);
    void askForLine();

    Workspace &m_workspace;
};

} // namespace bodkin
