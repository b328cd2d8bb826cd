// The panel's fields, buttons and keys.

#include "findbar/algorithmmenu.h"
#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "findbar/searchfields.h"
#include "findinfiles/folderlist.h"
#include "findinfiles/folderpanel.h"
#include "findinfiles/narrowingform.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/widgets.h"

#include <QFileDialog>
#include <QGridLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QSpinBox>

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;

QHBoxLayout *rowOf(std::initializer_list<QWidget *> widgets, QWidget *parent = nullptr)
{
    auto *row = new QHBoxLayout(parent);
    row->setContentsMargins({});
    row->setSpacing(2);
    for (QWidget *widget : widgets)
        row->addWidget(widget);
    return row;
}

} // namespace

QAction *FolderPanel::addCommand(const QString &text, std::optional<Symbol> symbol)
{
    QAction *action = makeAction(text, {}, this);
    if (symbol)
        action->setIcon(icon(*symbol));
    return action;
}

void FolderPanel::createActions()
{
    m_replace = addCommand(tr("Replace…"));
    connect(m_replace, &QAction::triggered, this, &FolderPanel::replace);
    m_withKeys = m_fields->regionActions() + QList{m_fields->regex(), m_replace};
    for (const OptionInfo &info : searchOptions()) {
        if (info.option != SearchOption::Overlapping)
            m_withKeys.append(m_fields->option(info.option));
    }
    for (QAction *action : m_withKeys)
        action->setShortcutContext(Qt::WidgetShortcut); // eventFilter() stands in for that.
    m_toggleReplace = addCommand(tr("Show or Hide Replace"), Symbol::Right);
    connect(m_toggleReplace, &QAction::triggered, this, [this] { setReplacing(!m_isReplacing); });
    m_withIgnored = addCommand(tr("&Ignored Files"));
    m_withHidden = addCommand(tr("&Hidden Files"));
    m_withBinary = addCommand(tr("&Binary Files"));
    m_withoutUndo = addCommand(tr("Keep &No Undo Record"));
    for (QAction *action : {m_withIgnored, m_withHidden, m_withBinary, m_withoutUndo}) {
        action->setCheckable(true);
        connect(action, &QAction::triggered, this, &FolderPanel::follow);
    }
}

void FolderPanel::followKeysOf(const QList<QAction *> &options, QAction *replaceAll)
{
    for (QAction *own : m_withKeys) {
        const QAction *leader = own == m_replace
                                    ? replaceAll
                                    : *std::ranges::find(options, own->text(), &QAction::text);
        const auto follow = [own, leader] { setKeys(*own, leader->shortcuts()); };
        connect(leader, &QAction::changed, own, follow);
        follow();
    }
}

QMenu *FolderPanel::createOptionsMenu()
{
    auto *menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    for (const OptionInfo &info : searchOptions()) {
        if (info.shortcut == nullptr && info.option != SearchOption::Overlapping) {
            menu->addAction(m_fields->option(info.option));
            m_chips->add(m_fields->option(info.option));
        }
    }
    menu->addSeparator();
    for (QAction *action : m_fields->regionActions()) {
        menu->addAction(action);
        m_chips->add(action);
    }
    for (QAction *action : {m_withIgnored, m_withHidden, m_withBinary, m_withoutUndo}) {
        if (action == m_withIgnored || action == m_withoutUndo)
            menu->addSeparator();
        menu->addAction(action);
        m_chips->add(action);
    }
    menu->addSeparator();
    menu->addAction(m_narrowing->toggle());
    menu->addAction(tr("Tic&k All"), this, [this] { m_results.tickAll(true); });
    menu->addAction(tr("&Untick All"), this, [this] { m_results.tickAll(false); });
    menu->addMenu(new AlgorithmMenu(m_model, this))->setText(tr("A&lgorithm"));
    return menu;
}

void FolderPanel::createLayout()
{
    QToolButton *more = menuButton(createOptionsMenu(), this);
    more->setIcon(icon(Symbol::More));
    more->setAccessibleName(tr("More Options"));
    more->setToolTip(more->accessibleName());
    QAction *choose = addCommand(tr("Choose…"));
    connect(choose, &QAction::triggered, this, &FolderPanel::chooseFolder);
    QToolButton *chooseButton = buttonFor(choose, this);
    QToolButton *replaceButton = buttonFor(m_replace, this);
    for (QToolButton *button : {chooseButton, replaceButton})
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    rowOf({buttonFor(m_fields->option(SearchOption::PreserveCase), this), replaceButton},
          m_replaceTools);

    auto *grid = new QGridLayout;
    grid->setContentsMargins(4, 2, 4, 2);
    grid->setSpacing(4);
    grid->addWidget(buttonFor(m_toggleReplace, this), 0, 0, Qt::AlignTop);
    grid->addWidget(m_pattern, 0, 1);
    grid->addLayout(rowOf({buttonFor(m_fields->option(SearchOption::MatchCase), this),
                           buttonFor(m_fields->option(SearchOption::WholeWord), this),
                           buttonFor(m_fields->regex(), this), more}),
                    0, 2, Qt::AlignTop);
    grid->addWidget(m_replacement, 1, 1);
    grid->addWidget(m_replaceTools, 1, 2, Qt::AlignTop);
    grid->addWidget(m_folderField, 2, 1);
    grid->addWidget(chooseButton, 2, 2);
    grid->addWidget(m_globs, 3, 1);
    grid->addWidget(m_context, 3, 2);
    grid->addWidget(m_narrowing, 4, 1, 1, 2);
    grid->addWidget(m_chips, 5, 1, 1, 2);
    grid->setColumnStretch(1, 1);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(grid);
    layout->addWidget(m_summary);
    layout->addWidget(m_skipped);
    layout->addWidget(m_otherEncodings);
    layout->addWidget(m_list, 1);
    // Its Cancel button comes and goes with each key, and must not move the list.
    m_summary->setMinimumHeight(chooseButton->sizeHint().height() + 6);

    setFocusProxy(m_pattern);
    QWidget *last = m_pattern;
    for (QWidget *next :
         std::initializer_list<QWidget *>{m_replacement, m_folderField, m_globs, m_list})
        setTabOrder(std::exchange(last, next), next);
    m_narrowing->takeFocusAfter(m_globs);
}

void FolderPanel::connectFields()
{
    const auto name = [](auto *field, const char *object, const QString &text) {
        field->setObjectName(object);
        field->setAccessibleName(text);
        field->setPlaceholderText(text);
    };
    name(m_pattern, "folderPattern", tr("Find in files"));
    m_replacement->setObjectName("folderReplacement");
    name(m_folderField, "folder", tr("Folder"));
    name(m_globs, "globs", tr("Files, such as *.c, !tests"));
    m_context->setAccessibleName(tr("Lines of context"));
    m_context->setToolTip(m_context->accessibleName());
    m_context->setRange(0, 9);
    m_context->setSpecialValueText(tr("No context"));
    m_context->setPrefix(tr("Context: "));

    connect(m_fields, &SearchFields::refused, this,
            [this](const QString &reason) { m_summary->showMessage(reason, Tone::Error); });
    connect(m_pattern, &PatternField::entered, this, [this] {
        m_model.remember(false);
        refresh();
    });
    connect(m_replacement, &PatternField::entered, this, &FolderPanel::replace);
    for (PatternField *field : {m_pattern, m_replacement}) {
        connect(field, &PatternField::undoRequested, field,
                [field](bool isRedo) { isRedo ? field->redo() : field->undo(); });
    }
    // Not at each key, since every path starts with a folder far larger than the one that is meant.
    connect(m_folderField, &QLineEdit::editingFinished, this, [this] {
        QString text = m_folderField->text();
        if (text == u"~" || text.startsWith(u"~/"))
            text.replace(0, 1, QDir::homePath());
        if (m_folderField->isModified())
            setFolder(toPath(text));
    });
    connect(m_globs, &QLineEdit::textChanged, this, &FolderPanel::follow);
    connect(m_narrowing, &NarrowingForm::changed, this, &FolderPanel::follow);
    connect(m_context, &QSpinBox::valueChanged, this, &FolderPanel::showState);
}

/// The find bar has the same keys all over the window. Here they mean this panel's commands.
bool FolderPanel::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return false;
    const auto *press = static_cast<QKeyEvent *>(event);
    const QKeySequence key(QKeyCombination(press->modifiers() & ~Qt::KeypadModifier,
                                           static_cast<Qt::Key>(press->key())));
    const auto action = std::ranges::find_if(
        m_withKeys, [&](const QAction *one) { return one->shortcuts().contains(key); });
    if (action == m_withKeys.end())
        return false;
    if (event->type() == QEvent::KeyPress && (*action)->isEnabled())
        (*action)->trigger();
    event->accept();
    return true;
}

void FolderPanel::chooseFolder()
{
    auto *dialog = new QFileDialog(this, tr("Find in Folder"), displayName(m_folder));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    connect(dialog, &QFileDialog::fileSelected, this,
            [this](const QString &name) { setFolder(toPath(name)); });
    dialog->open();
}

} // namespace bodkin
