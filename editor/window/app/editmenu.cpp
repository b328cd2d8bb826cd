#include "app/editmenu.h"

#include "editing/linecommands.h"
#include "look/widgets.h"

#include <QApplication>
#include <QInputDialog>
#include <QKeyEvent>
#include <QLocale>

namespace bodkin {

EditMenu::EditMenu(Workspace &workspace, QWidget *window)
    : QMenu(tr("&Edit"), window), m_workspace(workspace)
{
    QAction *undo = withId("edit.undo", addAction(tr("&Undo"), this, [this] {
                               emit aboutToUndo();
                               if (!sendToField(QKeySequence::Undo))
                                   view().caret().undo();
                           }));
    undo->setShortcuts(QKeySequence::Undo);
    QAction *redo = withId("edit.redo", addAction(tr("R&edo"), this, [this] {
                               if (!sendToField(QKeySequence::Redo))
                                   view().caret().redo();
                           }));
    redo->setShortcuts(standardKeys(QKeySequence::Redo, Qt::CTRL | Qt::Key_Y));
    addSeparator();
    const auto addStandard = [this](const char *id, const QString &text,
                                    QKeySequence::StandardKey key, auto command) {
        return addTextCommand(id, text, key, [this, key, command] {
            if (!sendToField(key))
                (view().*command)();
        });
    };
    addStandard("edit.cut", tr("Cu&t"), QKeySequence::Cut, &TextView::cut);
    addStandard("edit.copy", tr("C&opy"), QKeySequence::Copy, &TextView::copy);
    addStandard("edit.paste", tr("Pa&ste"), QKeySequence::Paste, &TextView::paste);
    addStandard("edit.selectAll", tr("Select &All"), QKeySequence::SelectAll, &TextView::selectAll);
    addSeparator();
    const qsizetype firstOfLines = actions().size();
    const auto performs = [this](auto command) {
        return [this, command] { view().caret().perform(command()); };
    };
    addTextCommand("edit.duplicateLines", tr("&Duplicate Lines"), Qt::CTRL | Qt::Key_D,
                   performs(commands::duplicateLines));
    addTextCommand("edit.deleteLines", tr("Delete L&ines"), Qt::CTRL | Qt::SHIFT | Qt::Key_K,
                   performs(commands::deleteLines));
    addTextCommand("edit.moveLinesUp", tr("&Move Lines Up"), Qt::ALT | Qt::Key_Up,
                   performs(commands::moveLinesUp));
    addTextCommand("edit.moveLinesDown", tr("Move Lines Dow&n"), Qt::ALT | Qt::Key_Down,
                   performs(commands::moveLinesDown));
    addTextCommand("edit.upperCase", tr("Upper Case"), Qt::CTRL | Qt::Key_U,
                   performs(commands::toUpperCase));
    addTextCommand("edit.lowerCase", tr("Lower Case"), Qt::CTRL | Qt::SHIFT | Qt::Key_L,
                   performs(commands::toLowerCase));
    addTextCommand("edit.toggleComment", tr("Toggle &Comment"), Qt::CTRL | Qt::Key_Slash,
                   [this] { view().toggleComment(); });
    addTextCommand("edit.goToPartner", tr("Go to Partner &Bracket"),
                   Qt::CTRL | Qt::Key_BracketRight, [this] { view().goToPartner(); });
    const QList<QAction *> lineCommands = actions().mid(firstOfLines);
    addSeparator();
    withId("edit.goToLine",
           addAction(tr("&Go to Line…"), Qt::CTRL | Qt::Key_G, this, &EditMenu::askForLine));

    connect(qApp, &QApplication::focusChanged, this, [this](QWidget *, QWidget *now) {
        if (now != nullptr && !now->inherits("QMenuBar") && !now->inherits("QMenu"))
            m_focus = now;
    });
    connect(this, &QMenu::aboutToShow, this, [=, this] {
        const bool isInField = field() != nullptr;
        undo->setEnabled(isInField || view().document().canUndo());
        redo->setEnabled(isInField || view().document().canRedo());
        for (QAction *action : lineCommands)
            action->setEnabled(!isInField);
    });
    // With the menu closed they are all enabled, as a key may come before what it acts on is there.
    connect(this, &QMenu::aboutToHide, this, [this] {
        for (QAction *action : actions())
            action->setEnabled(true);
    });
}

QWidget *EditMenu::field() const
{
    const bool takesText = m_focus && m_focus->isVisible() && m_focus != &view() &&
                           m_focus->testAttribute(Qt::WA_InputMethodEnabled) &&
                           !m_focus->inherits("QAbstractItemView");
    return takesText ? m_focus.data() : nullptr;
}

/// Returns whether the command was not the text's. A list takes all but undo and redo, even those
/// that it has no use for.
bool EditMenu::sendToField(QKeySequence::StandardKey key)
{
    const bool isHistory = key == QKeySequence::Undo || key == QKeySequence::Redo;
    const bool isList = m_focus && m_focus->isVisible() && m_focus->inherits("QAbstractItemView");
    if (field() == nullptr && (!isList || isHistory))
        return false;
    const QKeyCombination keys = QKeySequence(key)[0];
    QKeyEvent event(QEvent::KeyPress, keys.key(), keys.keyboardModifiers());
    static_cast<QObject *>(m_focus)->event(&event);
    return true;
}

QAction *EditMenu::addTextCommand(const char *id, const QString &text, const QKeySequence &key,
                                  const std::function<void()> &command)
{
    QAction *action = withId(id, addAction(text, key, this, command));
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    m_workspace.addAction(action);
    return action;
}

void EditMenu::askForLine()
{
    auto *dialog = new QInputDialog(parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Go to Line"));
    dialog->setLabelText(
        tr("Line, or line:column (1 to %1)").arg(grouped(view().document().text().lineCount())));
    connect(dialog, &QInputDialog::textValueSelected, this, [this](QString typed) {
        typed.remove(u',').remove(QLocale().groupSeparator());
        DocumentTab &tab = m_workspace.current();
        if (const Offset line = typed.section(u':', 0, 0).toLongLong(); line > 0)
            tab.goTo(line, std::max<Offset>(typed.section(u':', 1).toLongLong(), 0));
        else
            tab.messages().showMessage(tr("“%1” is not a line number.").arg(typed),
                                       MessageBar::Tone::Warning);
        tab.setFocus();
    });
    dialog->open();
}

} // namespace bodkin
