#include "app/editmenu.h"

#include "look/widgets.h"

#include <QInputDialog>
#include <QLocale>
#include <QShortcut>

namespace bodkin {

EditMenu::EditMenu(Workspace &workspace, QWidget *window)
    : QMenu(tr("&Edit"), window), m_workspace(workspace)
{
    QAction *undo = addAction(tr("&Undo"), this, [this] {
        emit aboutToUndo();
        view().caret().undo();
    });
    undo->setShortcuts(QKeySequence::Undo);
    QAction *redo = addAction(tr("R&edo"), this, [this] { view().caret().redo(); });
    redo->setShortcuts(standardKeys(QKeySequence::Redo, Qt::CTRL | Qt::Key_Y));
    addSeparator();
    QAction *cut = addTextCommand(tr("Cu&t"), QKeySequence::Cut, [this] { view().cut(); });
    QAction *copy = addTextCommand(tr("C&opy"), QKeySequence::Copy, [this] { view().copy(); });
    addTextCommand(tr("Pa&ste"), QKeySequence::Paste, [this] { view().paste(); });
    addTextCommand(tr("Select &All"), QKeySequence::SelectAll, [this] { view().selectAll(); });
    addSeparator();
    const auto performs = [this](auto command) {
        return [this, command] { view().caret().perform(command); };
    };
    addTextCommand(tr("&Duplicate Lines"), Qt::CTRL | Qt::Key_D, performs(duplicateLines));
    addTextCommand(tr("Delete L&ines"), Qt::CTRL | Qt::SHIFT | Qt::Key_K, performs(deleteLines));
    addTextCommand(tr("&Move Lines Up"), Qt::ALT | Qt::Key_Up, performs(moveLinesUp));
    addTextCommand(tr("Move Lines Dow&n"), Qt::ALT | Qt::Key_Down, performs(moveLinesDown));
    addTextCommand(tr("Upper Case"), Qt::CTRL | Qt::Key_U, [this] { changeCase(toUpperCase); });
    addTextCommand(tr("Lower Case"), Qt::CTRL | Qt::SHIFT | Qt::Key_L,
                   [this] { changeCase(toLowerCase); });
    addSeparator();
    addAction(tr("&Go to Line…"), Qt::CTRL | Qt::Key_G, this, &EditMenu::askForLine);

    connect(this, &QMenu::aboutToShow, this, [=, this] {
        undo->setEnabled(view().document().canUndo());
        redo->setEnabled(view().document().canRedo());
        for (QAction *action : {cut, copy})
            action->setEnabled(!view().caret().selection().isEmpty());
    });
    // With the menu closed they are all enabled, as a key may come before what it acts on is there.
    connect(this, &QMenu::aboutToHide, this, [=] {
        for (QAction *action : {undo, redo, cut, copy})
            action->setEnabled(true);
    });
}

QAction *EditMenu::addTextCommand(const QString &text, const QKeySequence &key,
                                  const std::function<void()> &command)
{
    new QShortcut(key, &m_workspace, this, command, Qt::WidgetWithChildrenShortcut);
    return addAction(text + u'\t' + key.toString(QKeySequence::NativeText), this, command);
}

void EditMenu::changeCase(decltype(&toUpperCase) command)
{
    if (view().caret().selection().range().size() <= largestCaseChange) {
        view().caret().perform(command);
        return;
    }
    m_workspace.current().messages().showMessage(
        tr("This works on up to %1 MiB. For more, replace the regex .+ with \\U$0 or \\L$0.")
            .arg(largestCaseChange / MiB),
        MessageBar::Tone::Warning);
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
