#pragma once

#include "app/workspace.h"

#include <QMenu>

namespace bodkin {

/// Its commands go where the focus is.
class EditMenu : public QMenu {
    Q_OBJECT

public:
    EditMenu(Workspace &workspace, QWidget *window);

signals:
    /// Comes first, so that an edit that is nearly done can be the one that is undone.
    void aboutToUndo();

private:
    TextView &view() const { return m_workspace.current().view(); }
    /// The field in which the user is typing, if that is not the text.
    QWidget *field() const;
    bool sendToField(QKeySequence::StandardKey key);
    /// Its key works only in the text, not in a field or a list.
    QAction *addTextCommand(const char *id, const QString &text, const QKeySequence &key,
                            const std::function<void()> &command);

    void askForLine();

    Workspace &m_workspace;
    QPointer<QWidget> m_focus; ///< The last widget to have it, the menus aside.
};

} // namespace bodkin
