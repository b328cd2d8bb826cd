#include "findbar/algorithmmenu.h"
#include "findbar/findpanel.h"
#include "findbar/findstatus.h"
#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "findbar/searchfields.h"
#include "findbar/syntaxhelp.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/theme.h"
#include "look/widgets.h"

#include <QGridLayout>
#include <QPainter>

namespace bodkin {
namespace {

using Command = FindController::Command;

/// Buttons give way before a field gets narrower than this many characters.
constexpr int fewestCharacters = 28;

/// Shows as many of the buttons as there is room for. Returns the room that is left.
int showWhatFits(const std::vector<QToolButton *> &buttons, int room, const QAction *unwanted)
{
    bool fits = true;
    for (auto button = buttons.rbegin(); button != buttons.rend(); ++button) {
        const int width =
            (*button)->defaultAction() == unwanted ? 0 : (*button)->sizeHint().width() + 2;
        fits = fits && width <= room;
        room -= fits ? width : 0;
        (*button)->setVisible(fits && width > 0);
    }
    return room;
}

} // namespace

QAction *FindPanel::addCommand(const QString &text, const QList<QKeySequence> &keys,
                               std::optional<Symbol> symbol)
{
    QAction *action = makeAction(text, keys, this);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    action->setIconVisibleInMenu(false);
    if (symbol)
        action->setIcon(icon(*symbol));
    if (!keys.isEmpty())
        addAction(action);
    return action;
}

void FindPanel::createActions()
{
    const auto on = [this](QAction *action, auto slot) {
        connect(action, &QAction::triggered, this, slot);
        return action;
    };
    const auto performs = [this](Command command) { return [this, command] { perform(command); }; };
    m_actions.find = on(withId("search.find", addCommand(tr("&Find…"), {Qt::CTRL | Qt::Key_F})),
                        &FindPanel::openFind);
    m_actions.findAndReplace =
        on(withId("search.replace", addCommand(tr("R&eplace…"), {Qt::CTRL | Qt::Key_H})),
           &FindPanel::openReplace);
    m_actions.next =
        on(withId("search.next", addCommand(tr("Find &Next"), {Qt::Key_F3}, Symbol::Down)),
           performs(Command::Next));
    m_actions.previous =
        on(withId("search.previous",
                  addCommand(tr("Find Pre&vious"), {Qt::SHIFT | Qt::Key_F3}, Symbol::Up)),
           performs(Command::Previous));
    m_actions.replace = on(addCommand(tr("Replace"), {}), performs(Command::Replace));
    describeInToolTip(m_actions.replace, tr("Enter in the replacement field"));
    m_actions.replaceAll =
        on(withId("search.replaceAll",
                  addCommand(tr("Replace All"), {Qt::CTRL | Qt::ALT | Qt::Key_Return,
                                                 Qt::CTRL | Qt::ALT | Qt::Key_Enter})),
           performs(Command::ReplaceAll));
    m_actions.escape =
        on(addCommand(tr("Close"), {Qt::Key_Escape}, Symbol::Close), &FindPanel::escape);
    m_toggleReplace = on(addCommand(tr("Show or Hide Replace"), {}, Symbol::Right), [this] {
        emit requested(!m_isReplacing);
        setReplacing(!m_isReplacing);
    });

    m_actions.regex = m_fields->regex();
    m_actions.inSelection =
        on(withId("option.inSelection",
                  addCommand(tr("In Selection"), {Qt::ALT | Qt::Key_L}, Symbol::InSelection)),
           &FindPanel::setInSelection);
    m_actions.inSelection->setCheckable(true);
    for (QAction *action : m_fields->keyedActions()) {
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(action);
    }
    m_actions.options = {m_actions.regex, m_actions.inSelection};
    for (const OptionInfo &info : searchOptions())
        m_actions.options.append(m_fields->option(info.option));
    m_actions.options += m_fields->regionActions();
}

void FindPanel::createWidgets()
{
    QLayout *findTools = createFindTools();
    createReplaceTools();
    for (const auto *row : {&m_findButtons, &m_replaceButtons}) {
        for (QToolButton *button : *row) {
            if (button->defaultAction()->isCheckable())
                m_chips->add(button->defaultAction(), button);
        }
    }

    auto *grid = new QGridLayout;
    grid->setContentsMargins(4, 4, 4, 4);
    grid->setSpacing(4);
    grid->addWidget(m_chips, 0, 1, 1, 2);
    grid->addWidget(buttonFor(m_toggleReplace, this), 1, 0, Qt::AlignTop);
    grid->addWidget(m_pattern, 1, 1);
    grid->addLayout(findTools, 1, 2, Qt::AlignTop);
    grid->addWidget(m_replacement, 2, 1);
    grid->addWidget(m_replaceTools, 2, 2, Qt::AlignTop);
    grid->setColumnStretch(1, 1);
    // What comes and goes is on top, so that the fields of a bar below the text stay where they
    // are.
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 1, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_status->messageBar());
    layout->addLayout(grid);

    setFocusProxy(m_pattern);
    QWidget *last = m_replacement;
    setTabOrder(m_pattern, m_replacement);
    for (int i = 0; i < findTools->count(); ++i) {
        if (QWidget *widget = findTools->itemAt(i)->widget(); widget != nullptr)
            setTabOrder(std::exchange(last, widget), widget);
    }
}

QLayout *FindPanel::createFindTools()
{
    QToolButton *more = menuButton(createOptionsMenu(), this);
    more->setObjectName("more");
    more->setIcon(icon(Symbol::More));
    more->setAccessibleName(tr("More Options"));
    more->setToolTip(more->accessibleName());
    m_help = addCommand(tr("Syntax Reminder"), {}, Symbol::Help);
    connect(m_help, &QAction::triggered, this,
            [this, more] { showSyntaxHelp(more, m_model.matcher()->kind()); });
    QAction *close = addCommand(tr("Close"), {}, Symbol::Close);
    describeInToolTip(close, tr("Esc"));
    connect(close, &QAction::triggered, this, &FindPanel::closePanel);

    auto *tools = new QHBoxLayout;
    tools->setSpacing(1);
    const auto add = [&](QAction *action) {
        QToolButton *button = buttonFor(action, this);
        tools->addWidget(button);
        return button;
    };
    QToolButton *matchCase = add(m_fields->option(SearchOption::MatchCase));
    QToolButton *wholeWord = add(m_fields->option(SearchOption::WholeWord));
    QToolButton *regex = add(m_actions.regex);
    QToolButton *inSelection = add(m_actions.inSelection);
    tools->addWidget(more);
    QToolButton *help = add(m_help);
    auto *counter = new QVBoxLayout;
    counter->setSpacing(0);
    counter->addWidget(m_status->countLabel(), 1);
    counter->addSpacerItem(m_countRoom);
    tools->addLayout(counter, 1);
    QToolButton *previous = add(m_actions.previous);
    QToolButton *next = add(m_actions.next);
    add(close);
    m_findButtons = {help, previous, next, inSelection, wholeWord, matchCase, regex};
    return tools;
}

void FindPanel::createReplaceTools()
{
    m_replaceTools = new QWidget(this);
    auto *tools = new QHBoxLayout(m_replaceTools);
    tools->setContentsMargins({});
    tools->setSpacing(2);
    for (QAction *action :
         {m_fields->option(SearchOption::PreserveCase), m_actions.replace, m_actions.replaceAll}) {
        m_replaceButtons.push_back(buttonFor(action, m_replaceTools));
        tools->addWidget(m_replaceButtons.back());
        if (!action->isCheckable()) // A click brings the focus to the bar, and with it the preview.
            m_replaceButtons.back()->setFocusPolicy(Qt::StrongFocus);
    }
    tools->addStretch();
}

/// It also has whatever has had to give way.
QMenu *FindPanel::createOptionsMenu()
{
    auto *menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    QAction *separator = menu->addSeparator();
    for (const OptionInfo &info : searchOptions()) {
        if (info.shortcut != nullptr)
            continue;
        menu->addAction(m_fields->option(info.option));
        m_chips->add(m_fields->option(info.option), nullptr, info.isUsual,
                     OptionInfo::translated(info.offLabel));
    }
    menu->addSeparator();
    for (QAction *action : m_fields->regionActions()) {
        menu->addAction(action);
        m_chips->add(action);
    }
    menu->addSeparator();
    menu->addMenu(new AlgorithmMenu(m_model, this))->setText(tr("A&lgorithm"));
    connect(menu, &QMenu::aboutToShow, this, [this, menu, separator] {
        const SearchSurface *surface = m_controller.surface();
        for (QAction *action : m_fields->regionActions())
            action->setVisible(action->isChecked() || (surface != nullptr && surface->regions()));
        for (const auto *row : {&m_replaceButtons, &m_findButtons}) {
            for (const QToolButton *button : *row) {
                menu->removeAction(button->defaultAction());
                if (button->isHidden() && button->defaultAction()->isEnabled())
                    menu->insertAction(row == &m_findButtons ? menu->actions().constFirst()
                                                             : separator,
                                       button->defaultAction());
            }
        }
    });
    return menu;
}

void FindPanel::fitTools()
{
    const int button = m_findButtons.front()->sizeHint().width() + 2;
    const int room = width() - button - 16 - m_pattern->widthFor(fewestCharacters);
    // Where there is room, the count gets enough that the fields stay still as it changes.
    const int roomy = fontMetrics().horizontalAdvance("00,000 of 000,000");
    const int count = std::max(m_status->countLabel()->sizeHint().width(), roomy * 2 / 3);
    const int left = showWhatFits(m_findButtons, room - 2 * button - count,
                                  m_help->isEnabled() ? nullptr : m_help);
    showWhatFits(m_replaceButtons, std::max(room, 2 * button + count), nullptr);
    if (const int wanted = left >= roomy ? roomy : roomy * 2 / 3;
        m_countRoom->sizeHint().width() != wanted) {
        m_countRoom->changeSize(wanted, 0);
        layout()->invalidate();
    }
    m_chips->refresh();
}

QSize FindPanel::minimumSizeHint() const
{
    return {m_pattern->widthFor(fewestCharacters), QWidget::minimumSizeHint().height()};
}

void FindPanel::resizeEvent(QResizeEvent * /*event*/)
{
    fitTools();
}

void FindPanel::paintEvent(QPaintEvent * /*event*/)
{
    QPainter(this).fillRect(0, 0, width(), 1, Theme(palette()).rule);
}

} // namespace bodkin
