#include "app/commandpalette.h"

#include "look/widgets.h"

#include <QApplication>
#include <QBoxLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTreeWidget>

namespace bodkin {
namespace {

QString keysOf(const QAction &action)
{
    return action.shortcut().toString(QKeySequence::NativeText).replace("Return", "Enter");
}

} // namespace

CommandPalette::CommandPalette(Keymap &keymap, QWidget *window)
    : QDialog(window), m_keymap(keymap), m_field(new QLineEdit(this)),
      m_list(new QTreeWidget(this)), m_note(plainLabel({}, this))
{
    setWindowTitle(tr("Commands"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(600, 420);
    m_field->setPlaceholderText(tr("Some words of a command"));
    m_field->setAccessibleName(tr("Command"));
    m_field->installEventFilter(this);
    m_list->setAccessibleName(tr("Commands"));
    m_list->setColumnCount(2);
    m_list->setHeaderHidden(true);
    m_list->setRootIsDecorated(false);
    m_list->setFocusPolicy(Qt::NoFocus);
    m_list->header()->setStretchLastSection(false);
    m_list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_note->setWordWrap(true);

    auto *row = new QHBoxLayout;
    row->addWidget(m_note, 1);
    const auto addButton = [&](const QString &text, auto slot) {
        auto *button = new QPushButton(text, this);
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this, slot);
        row->addWidget(button);
    };
    addButton(tr("Change &Key"), &CommandPalette::askForKey);
    addButton(tr("&Usual Key"), [this] {
        if (const Keymap::Command *command = current())
            assign(command->usualKeys);
    });
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_field);
    layout->addWidget(m_list, 1);
    layout->addLayout(row);

    connect(m_field, &QLineEdit::textChanged, this, &CommandPalette::fill);
    connect(m_field, &QLineEdit::returnPressed, this, &CommandPalette::run);
    connect(m_list, &QTreeWidget::itemDoubleClicked, this, &CommandPalette::run);
    fill();
}

const Keymap::Command *CommandPalette::current() const
{
    const QTreeWidgetItem *item = m_list->currentItem();
    const Keymap::Command *command =
        item != nullptr ? &m_keymap.commands().at(item->data(0, Qt::UserRole).toUInt()) : nullptr;
    return command != nullptr && command->action ? command : nullptr;
}

/// Those whose own name has the words come before those that only lie in such a menu, and a name
/// that is just those words first of all.
void CommandPalette::fill()
{
    const QStringList words = m_field->text().split(u' ', Qt::SkipEmptyParts);
    const auto hasAll = [&](const QString &text) {
        return std::ranges::all_of(
            words, [&](const QString &word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    std::multimap<int, QTreeWidgetItem *> ranked;
    for (uint number = 0; const Keymap::Command &command : m_keymap.commands()) {
        ++number;
        if (!command.action || !hasAll(command.path))
            continue;
        auto *item = new QTreeWidgetItem(
            {command.path + (command.action->isChecked() ? " ✓" : ""), keysOf(*command.action)});
        item->setData(0, Qt::UserRole, number - 1);
        item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
        if (!command.action->isEnabled())
            item->setForeground(0, palette().brush(QPalette::Disabled, QPalette::Text));
        const QString name = command.path.section(" › ", -1);
        const bool isExact = name.compare(words.join(u' '), Qt::CaseInsensitive) == 0;
        ranked.emplace(isExact ? 0 : 2 - static_cast<int>(hasAll(name)), item);
    }
    m_list->clear();
    for (const auto &[rank, item] : ranked)
        m_list->addTopLevelItem(item);
    m_list->setCurrentItem(m_list->topLevelItem(0));
    m_note->setText(ranked.empty() ? tr("No command has those words.") : QString());
}

void CommandPalette::run()
{
    const Keymap::Command *command = current();
    if (command == nullptr)
        return;
    if (!command->action->isEnabled()) {
        m_note->setText(tr("That has nothing to act on now."));
        return;
    }
    accept();
    parentWidget()->activateWindow();
    QMetaObject::invokeMethod(command->action, &QAction::trigger, Qt::QueuedConnection);
}

void CommandPalette::askForKey()
{
    m_awaitsKey = current() != nullptr;
    m_field->setFocus();
    if (m_awaitsKey)
        m_note->setText(tr("Press the new key; Backspace for none, or Esc."));
}

bool CommandPalette::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (m_awaitsKey && event->type() == QEvent::ShortcutOverride) {
        event->accept();
        return true;
    }
    if (event->type() != QEvent::KeyPress)
        return false;
    const auto *press = static_cast<QKeyEvent *>(event);
    if (m_awaitsKey) {
        takeKey(*press);
        return true;
    }
    const bool movesInList =
        QList{Qt::Key_Up, Qt::Key_Down, Qt::Key_PageUp, Qt::Key_PageDown}.contains(press->key());
    return movesInList && QApplication::sendEvent(m_list, event);
}

void CommandPalette::takeKey(const QKeyEvent &event)
{
    const int key = event.key();
    if (QList{Qt::Key_Shift, Qt::Key_Control, Qt::Key_Alt, Qt::Key_AltGr, Qt::Key_Meta}.contains(
            key))
        return;
    const Qt::KeyboardModifiers held = event.modifiers() & ~Qt::KeypadModifier;
    const bool isPlain = (held & ~Qt::ShiftModifier) == Qt::NoModifier;
    m_awaitsKey = false;
    if (isPlain && key == Qt::Key_Backspace)
        assign({});
    else if (isPlain && (key < Qt::Key_F1 || key > Qt::Key_F35))
        m_note->setText(key == Qt::Key_Escape
                            ? QString()
                            : tr("The text needs that key. Use Ctrl, Alt or a function key."));
    else
        assign({QKeySequence(QKeyCombination(held, static_cast<Qt::Key>(key)))});
}

void CommandPalette::assign(const QList<QKeySequence> &keys)
{
    const Keymap::Command *command = current();
    if (command == nullptr)
        return;
    const QString loser = m_keymap.assign(*command, keys);
    const int row = m_list->indexOfTopLevelItem(m_list->currentItem());
    fill();
    m_list->setCurrentItem(m_list->topLevelItem(row));
    m_field->setFocus();
    if (!loser.isEmpty())
        m_note->setText(tr("%1 no longer has that key.").arg(loser));
}

} // namespace bodkin
