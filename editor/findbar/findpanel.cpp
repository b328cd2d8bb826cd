#include "findbar/findpanel.h"

#include "findbar/algorithmmenu.h"
#include "findbar/parameterform.h"
#include "findbar/patternfield.h"
#include "findbar/syntaxhelp.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/theme.h"
#include "look/widgets.h"
#include "text/linebreaks.h"
#include "text/vectorloops.h"

#include <QGridLayout>
#include <QPainter>
#include <QRegularExpression>
#include <QScopedValueRollback>

namespace bodkin {
namespace {

using Command = FindController::Command;
using Flag = FindModel::Flag;
using Tone = MessageBar::Tone;

constexpr Offset longestSeed = 4 * KiB;
/// Work that takes less than this shows no progress bar, which would only flicker.
constexpr int progressDelay = 300;

QString withPosition(const Error &error, const std::string &source)
{
    if (error.position < 0)
        return error.message;
    const std::string before = source.substr(0, static_cast<std::size_t>(error.position));
    return FindPanel::tr("%1 (at character %2)")
        .arg(error.message, QString::number(std::min(summarise(before).characters + 1,
                                                     summarise(source).characters)));
}

} // namespace

FindPanel::FindPanel(FindModel &model, QWidget *parent)
    : QWidget(parent), m_model(model), m_message(new MessageBar(this)),
      m_pattern(new PatternField(model.patternHistory(), this)),
      m_replacement(new PatternField(model.replacementHistory(), this)),
      m_count(plainLabel({}, this)), m_countRoom(new QSpacerItem(0, 0))
{
    setAccessibleName(tr("Find bar"));
    createActions();
    createWidgets();
    connectFields();
    m_progressTimer.setInterval(100);
    connect(&m_progressTimer, &QTimer::timeout, this, &FindPanel::showState);
    connect(&model, &FindModel::changed, this, &FindPanel::followModel);
    connect(&m_controller, &FindController::changed, this, &FindPanel::showState);
    setReplacing(false);
    followModel();
    hide();
}

/// A field that loses the focus as it goes must not call back into what is left of the panel.
FindPanel::~FindPanel()
{
    for (const PatternField *field : {m_pattern, m_replacement})
        disconnect(field, nullptr, this, nullptr);
}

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
    m_actions.find = on(addCommand(tr("&Find…"), {Qt::CTRL | Qt::Key_F}), &FindPanel::openFind);
    m_actions.findAndReplace =
        on(addCommand(tr("R&eplace…"), {Qt::CTRL | Qt::Key_H}), &FindPanel::openReplace);
    m_actions.next =
        on(addCommand(tr("Find &Next"), {Qt::Key_F3}, Symbol::Down), performs(Command::Next));
    m_actions.previous = on(addCommand(tr("Find Pre&vious"), {Qt::SHIFT | Qt::Key_F3}, Symbol::Up),
                            performs(Command::Previous));
    m_actions.replace = on(addCommand(tr("Replace"), {}), performs(Command::Replace));
    describeInToolTip(m_actions.replace, tr("Enter in the replacement field"));
    m_actions.replaceAll = on(addCommand(tr("Replace All"), {Qt::CTRL | Qt::ALT | Qt::Key_Return,
                                                             Qt::CTRL | Qt::ALT | Qt::Key_Enter}),
                              performs(Command::ReplaceAll));
    m_actions.escape =
        on(addCommand(tr("Close"), {Qt::Key_Escape}, Symbol::Close), &FindPanel::escape);
    m_toggleReplace = on(addCommand(tr("Show or Hide Replace"), {}, Symbol::Right),
                         [this] { setReplacing(!m_isReplacing); });

    m_actions.regex = on(addCommand(tr("Regular Expression"), {Qt::ALT | Qt::Key_R}, Symbol::Regex),
                         [this](bool checked) {
                             open();
                             m_model.setRegex(checked);
                         });
    m_actions.inSelection =
        on(addCommand(tr("In Selection"), {Qt::ALT | Qt::Key_L}, Symbol::InSelection),
           [this](bool checked) {
               open();
               if (m_controller.setInSelection(checked)) {
                   // The selection was meant as the scope, and not as the pattern.
                   if (m_model.pattern() == m_seed &&
                       m_controller.surface()->selection() == m_controller.origin())
                       m_model.setPattern(m_patternBeforeSeed);
                   m_controller.perform(Command::Nearest);
               }
               showState();
           });
    m_actions.flags = {
        {Flag::MatchCase, addCommand(tr("Match Case"), {Qt::ALT | Qt::Key_C}, Symbol::MatchCase)},
        {Flag::WholeWord, addCommand(tr("Whole Word"), {Qt::ALT | Qt::Key_W}, Symbol::WholeWord)},
        {Flag::PreserveCase,
         addCommand(tr("Preserve Case"), {Qt::ALT | Qt::Key_P}, Symbol::PreserveCase)},
        {Flag::Overlapping, addCommand(tr("&Overlapping Matches"), {})},
        {Flag::IgnoreAccents, addCommand(tr("Ignore &Accents"), {})},
        {Flag::IgnoreSpace, addCommand(tr("Ignore White &Space"), {})},
    };
    for (const auto &[flag, action] : m_actions.flags) {
        action->setCheckable(true);
        on(action, [this, which = flag](bool checked) {
            open();
            m_model.set(which, checked);
        });
    }
    m_actions.regex->setCheckable(true);
    m_actions.inSelection->setCheckable(true);
}

void FindPanel::createWidgets()
{
    QAction *help = addCommand(tr("Syntax Reminder"), {}, Symbol::Help);
    m_help = buttonFor(help, this);
    connect(help, &QAction::triggered, this, [this] { showSyntaxHelp(m_help); });
    QToolButton *more = menuButton(createOptionsMenu(), this);
    more->setIcon(icon(Symbol::More));
    more->setAccessibleName(tr("More Options"));
    more->setToolTip(more->accessibleName());
    QAction *close = addCommand(tr("Close"), {}, Symbol::Close);
    describeInToolTip(close, tr("Esc"));
    connect(close, &QAction::triggered, this, &FindPanel::closePanel);

    m_count->setObjectName("count");
    m_count->setAlignment(Qt::AlignCenter);
    m_count->setContentsMargins(4, 0, 4, 0);
    auto *findTools = new QHBoxLayout;
    findTools->setSpacing(1);
    for (QAction *action : {m_actions.flags[Flag::MatchCase], m_actions.flags[Flag::WholeWord],
                            m_actions.regex, m_actions.inSelection})
        findTools->addWidget(buttonFor(action, this));
    findTools->addWidget(more);
    findTools->addWidget(m_help);
    m_parameters = new QWidget(this);
    (new QHBoxLayout(m_parameters))->setContentsMargins({});
    m_parameters->layout()->addWidget(new ParameterForm(m_model, m_parameters));
    findTools->addWidget(m_parameters);
    auto *counter = new QVBoxLayout;
    counter->setSpacing(0);
    counter->addWidget(m_count, 1);
    counter->addSpacerItem(m_countRoom);
    findTools->addLayout(counter, 1);
    for (QAction *action : {m_actions.previous, m_actions.next, close})
        findTools->addWidget(buttonFor(action, this));

    m_replaceTools = new QWidget(this);
    auto *replaceTools = new QHBoxLayout(m_replaceTools);
    replaceTools->setContentsMargins({});
    replaceTools->setSpacing(4);
    for (QAction *action :
         {m_actions.flags[Flag::PreserveCase], m_actions.replace, m_actions.replaceAll})
        replaceTools->addWidget(buttonFor(action, m_replaceTools));
    // A click takes the focus from the field, so that undo then acts on the text.
    for (int i = 1; i < replaceTools->count(); ++i)
        replaceTools->itemAt(i)->widget()->setFocusPolicy(Qt::StrongFocus);
    replaceTools->addStretch();

    auto *grid = new QGridLayout;
    grid->setContentsMargins(4, 4, 4, 4);
    grid->setSpacing(4);
    grid->addWidget(buttonFor(m_toggleReplace, this), 0, 0, Qt::AlignTop);
    grid->addWidget(m_pattern, 0, 1);
    grid->addLayout(findTools, 0, 2, Qt::AlignTop);
    grid->addWidget(m_replacement, 1, 1);
    grid->addWidget(m_replaceTools, 1, 2, Qt::AlignTop);
    grid->setColumnStretch(1, 1);
    // The message is on top, so that the fields of a bar below the text stay where they are.
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 1, 0, 0);
    layout->setSpacing(0);
    layout->addWidget(m_message);
    layout->addLayout(grid);

    setFocusProxy(m_pattern);
    QWidget *last = m_replacement;
    setTabOrder(m_pattern, m_replacement);
    for (int i = 0; i < findTools->count(); ++i) {
        if (QWidget *widget = findTools->itemAt(i)->widget(); widget != nullptr)
            setTabOrder(std::exchange(last, widget), widget);
    }
}

QMenu *FindPanel::createOptionsMenu()
{
    auto *menu = new QMenu(this);
    menu->setToolTipsVisible(true);
    for (const Flag flag : {Flag::Overlapping, Flag::IgnoreAccents, Flag::IgnoreSpace})
        menu->addAction(m_actions.flags[flag]);
    menu->addSeparator();
    menu->addMenu(new AlgorithmMenu(m_model, this))->setText(tr("A&lgorithm"));
    return menu;
}

void FindPanel::connectFields()
{
    m_pattern->setObjectName("pattern");
    m_pattern->setAccessibleName(tr("Find"));
    m_replacement->setObjectName("replacement");
    m_replacement->setAccessibleName(tr("Replace with"));
    m_replacement->setPlaceholderText(tr("Replace with"));
    connect(m_pattern, &PatternField::textChanged, this,
            [this] { m_model.setPattern(m_pattern->value()); });
    connect(m_replacement, &PatternField::textChanged, this,
            [this] { m_model.setReplacementText(m_replacement->value()); });
    connect(m_pattern, &PatternField::entered, this,
            [this](bool withShift) { perform(withShift ? Command::Previous : Command::Next); });
    connect(m_replacement, &PatternField::entered, this,
            [this](bool withShift) { perform(withShift ? Command::Previous : Command::Replace); });
    for (PatternField *field : {m_pattern, m_replacement}) {
        field->setToolTip(plainToolTip(tr("Ctrl+Enter: line break\nUp, Down: history")));
        connect(field, &PatternField::focusChanged, this, &FindPanel::updateReplacement);
        connect(field, &PatternField::overflowed, this, [this] {
            m_message->showMessage(tr("That text is longer than the limit of %1 MiB.")
                                       .arg(Searcher::maxPatternSize / MiB),
                                   Tone::Error);
        });
    }
}

void FindPanel::setSurface(SearchSurface *surface)
{
    m_controller.setSurface(surface);
    showState();
}

void FindPanel::open()
{
    if (m_isOpen)
        return;
    emit aboutToOpen();
    m_isOpen = true;
    show();
    const QScopedValueRollback seeding(m_isSeeding, true);
    followModel();
}

void FindPanel::openFor(bool replacing)
{
    open();
    setReplacing(replacing);
    seedFromSelection();
    m_pattern->setFocus(Qt::ShortcutFocusReason);
    m_pattern->selectAll();
}

void FindPanel::closePanel()
{
    if (!std::exchange(m_isOpen, false))
        return;
    m_model.remember(false);
    m_controller.cancel();
    m_controller.setInSelection(false);
    if (SearchSurface *surface = m_controller.surface())
        surface->takeFocus();
    hide();
    setReplacing(false);
    followModel();
    emit closed();
}

void FindPanel::escape()
{
    // Quick work would be done by now if the user were not so quick too.
    m_controller.settleWithin(std::chrono::milliseconds(20));
    if (!m_controller.cancel())
        closePanel();
}

void FindPanel::perform(Command command)
{
    const bool replaces = command == Command::Replace || command == Command::ReplaceAll;
    if (m_model.pattern().isEmpty()) {
        openFor(replaces || m_isReplacing);
        return;
    }
    open();
    if (replaces)
        setReplacing(true);
    m_model.remember(replaces);
    m_controller.perform(command);
}

void FindPanel::setReplacing(bool replacing)
{
    m_isReplacing = replacing;
    m_replacement->setVisible(replacing);
    m_replaceTools->setVisible(replacing);
    m_toggleReplace->setIcon(icon(replacing ? Symbol::Down : Symbol::Right));
    updateReplacement();
    showState();
}

/// What the search itself selected is no seed: that would turn a regex into one of its matches.
void FindPanel::seedFromSelection()
{
    const SearchSurface *surface = m_controller.surface();
    if (surface == nullptr || m_controller.isSelectionOwn())
        return;
    const Range selected = surface->selection();
    if (selected.isEmpty() || selected.size() > longestSeed)
        return;
    Progress progress;
    const std::string bytes =
        convertLineBreaks(surface->text().slice(selected), "\n", progress)->text.toString();
    if (!isValidUtf8(bytes))
        return;
    QString seed = utf8::toQString(bytes);
    if (m_model.isRegex())
        seed.replace(QRegularExpression(R"(([\\^$.|?*+()[\]{}]))"), R"(\\1)").replace(u'\n', "\\n");
    const QScopedValueRollback seeding(m_isSeeding, true);
    m_patternBeforeSeed = m_model.pattern();
    m_seed = seed;
    m_model.setPattern(seed);
}

void FindPanel::followModel()
{
    m_pattern->setValue(m_model.pattern());
    m_replacement->setValue(m_model.replacementText());
    const MatcherPtr matcher = m_model.matcher();
    const bool isList = matcher && matcher->kind() == Matcher::Kind::TermList;
    m_pattern->setPlaceholderText(isList ? tr("Terms, one a line (Ctrl+Enter)") : tr("Find"));
    m_actions.regex->setChecked(m_model.isRegex());
    m_actions.regex->setEnabled(m_model.registry().preferred(Matcher::Kind::Regex) != nullptr);
    m_help->setVisible(m_model.isRegex());
    // A literal matcher's parameters make no difference to what it finds.
    m_parameters->setVisible(matcher && matcher->kind() != Matcher::Kind::Literal &&
                             !matcher->parameters().empty());
    for (const auto &[flag, action] : m_actions.flags) {
        const QString reason = m_model.whyNot(flag);
        action->setChecked(reason.isEmpty() ? m_model.isSet(flag) : flag == Flag::MatchCase);
        action->setEnabled(reason.isEmpty());
        describeInToolTip(action, reason);
    }

    const Query query = m_isOpen ? m_model.query() : Query();
    if (query != m_controller.search().query()) {
        m_controller.setQuery(query);
        if (!m_isSeeding)
            m_controller.perform(Command::Nearest);
    }
    updateReplacement();
    showState();
}

/// Previews show while the user is at work on the replacement, and not while editing the text.
void FindPanel::updateReplacement()
{
    const bool isTyping = m_replacement->hasFocus() ||
                          (m_pattern->hasFocus() && !m_model.replacementText().isEmpty());
    m_controller.setReplacement(m_model.replacement(), m_isReplacing && isTyping);
}

void FindPanel::showState()
{
    const SearchSurface *surface = m_controller.surface();
    const bool canReplace = m_isReplacing && surface != nullptr && !surface->isReadOnly();
    m_actions.replace->setEnabled(canReplace);
    m_actions.replaceAll->setEnabled(canReplace);
    m_actions.escape->setEnabled(m_isOpen);
    m_actions.inSelection->setChecked(surface != nullptr && surface->scope());

    if (!m_controller.search().isRunning() && !m_controller.isReplacing()) {
        m_progressTimer.stop();
        m_busyFor.invalidate();
    } else if (!m_progressTimer.isActive()) {
        m_progressTimer.start();
        m_busyFor.start();
    }
    m_count->setText(countText());
    QPalette colours;
    if (m_controller.count() == 0 || m_controller.search().error())
        colours.setColor(QPalette::WindowText, Theme(palette()).bad.edge);
    m_count->setPalette(colours);
    showMessage();
}

QString FindPanel::countText() const
{
    const LiveSearch &search = m_controller.search();
    if (const auto &error = search.error()) {
        if (error->kind == Error::Kind::Cancelled)
            return tr("Cancelled");
        return error->kind == Error::Kind::GaveUp ? tr("Gave up") : tr("Error");
    }
    const auto count = m_controller.count();
    if (!count)
        return search.isActive() ? tr("Searching…") : QString();
    if (const auto current = m_controller.current())
        return tr("%1 of %2").arg(grouped(*current + 1), grouped(*count));
    if (*count == 0)
        return tr("No matches");
    return *count == 1 ? tr("1 match") : tr("%1 matches").arg(grouped(*count));
}

void FindPanel::showMessage()
{
    const auto &error = m_controller.search().error();
    const auto &badTemplate = m_controller.replacementError();
    const auto &suggestion = m_controller.suggestion();
    const FindController::Notice &notice = m_controller.notice();
    m_pattern->markFault(error && error->kind == Error::Kind::BadPattern ? error->position : -1);
    m_replacement->markFault(badTemplate ? badTemplate->position : -1);

    if (const auto any = m_model.registry().choose(); !any) {
        m_message->showMessage(any.error().message, Tone::Error);
    } else if (m_busyFor.isValid() && m_busyFor.hasExpired(progressDelay)) {
        m_message->showProgress(m_controller.isReplacing() ? tr("Replacing…") : tr("Searching…"),
                                m_controller.percent(), [this] { m_controller.cancel(); });
    } else if (error && error->kind == Error::Kind::Cancelled) {
        m_message->showMessage(tr("The search was cancelled. Press Enter to search again."));
    } else if (error) {
        m_message->showMessage(withPosition(*error, m_controller.search().query().pattern),
                               Tone::Error);
    } else if (badTemplate) {
        m_message->showMessage(withPosition(*badTemplate, m_model.replacement().text), Tone::Error);
    } else if (!notice.text.isEmpty() || !suggestion) {
        m_message->showMessage(notice.text, notice.isError ? Tone::Error : Tone::Plain);
    } else {
        m_message->showMessage(
            suggestion->sentence(), Tone::Warning,
            {{suggestion->buttonText(), [this, change = suggestion->change] { apply(change); }}});
    }
}

void FindPanel::apply(Suggestion::Change change)
{
    constexpr std::array flags{Flag::MatchCase, Flag::WholeWord, Flag::IgnoreAccents,
                               Flag::IgnoreSpace};
    if (change == Suggestion::Change::WholeText) {
        m_controller.setInSelection(false);
        m_controller.perform(Command::Nearest);
    } else {
        const Flag flag = flags.at(static_cast<std::size_t>(change));
        m_model.set(flag, !m_model.isSet(flag));
    }
    m_pattern->setFocus();
}

/// Where there is room, the count gets enough that the fields stay still as it changes.
void FindPanel::resizeEvent(QResizeEvent * /*event*/)
{
    const int roomy = fontMetrics().horizontalAdvance("00,000 of 000,000");
    m_countRoom->changeSize(width() >= 6 * roomy ? roomy : 0, 0);
    layout()->invalidate();
}

void FindPanel::paintEvent(QPaintEvent * /*event*/)
{
    QPainter(this).fillRect(0, 0, width(), 1, Theme(palette()).rule);
}

} // namespace bodkin
