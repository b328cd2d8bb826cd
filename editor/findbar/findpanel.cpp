#include "findbar/findpanel.h"

#include "findbar/findstatus.h"
#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/widgets.h"
#include "text/utf8.h"

#include <QApplication>
#include <QLayout>
#include <QScopedValueRollback>

namespace bodkin {
namespace {

using Command = FindController::Command;
using Flag = FindModel::Flag;
using Tone = MessageBar::Tone;

} // namespace

FindPanel::FindPanel(FindModel &model, QWidget *parent)
    : QWidget(parent), m_model(model), m_status(new FindStatus(model, m_controller, this)),
      m_chips(new OptionChips(model, this)),
      m_pattern(new PatternField(model.patternHistory(), this)),
      m_replacement(new PatternField(model.replacementHistory(), this)),
      m_countRoom(new QSpacerItem(0, 0))
{
    setAccessibleName(tr("Find bar"));
    createActions();
    createWidgets();
    connectFields();
    connect(m_status, &FindStatus::adviceTaken, this, [this] {
        if (!m_replacement->hasFocus())
            m_pattern->setFocus();
    });
    connect(&m_controller, &FindController::replaced, this, [this] { m_hasReplaced = true; });
    connect(qApp, &QApplication::focusChanged, this, &FindPanel::updateReplacement);
    connect(&model, &FindModel::changed, this, &FindPanel::followModel);
    connect(&m_controller, &FindController::changed, this, &FindPanel::showState);
    setReplacing(false);
    followModel();
    hide();
}

/// A field that loses the focus as it goes must not call back into what is left of the panel.
FindPanel::~FindPanel()
{
    disconnect(qApp, nullptr, this, nullptr);
    for (const PatternField *field : {m_pattern, m_replacement})
        disconnect(field, nullptr, this, nullptr);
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
        connect(field, &PatternField::textChanged, this, [this] { m_hasReplaced = false; });
        connect(field, &PatternField::undoRequested, this,
                [this, field](bool isRedo) { undo(field, isRedo); });
        connect(field, &PatternField::overflowed, this, [this] {
            m_status->messageBar()->showMessage(tr("That text is longer than the limit of %1 MiB.")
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
    m_controller.clearScopes();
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

void FindPanel::setInSelection(bool on)
{
    open();
    if (m_controller.setInSelection(on)) {
        // The selection was meant as the scope, and not as the pattern.
        const SearchSurface &surface = *m_controller.surface();
        if (m_model.pattern() == m_seed && surface.selection() == surface.origin())
            m_model.setPattern(m_patternBeforeSeed);
        m_controller.perform(Command::Nearest);
    }
    showState();
}

void FindPanel::followEdit()
{
    m_hasReplaced = true;
    m_controller.pausePreview();
}

/// `field` is null if a button has the focus.
void FindPanel::undo(PatternField *field, bool isRedo)
{
    // The replacement that is meant may be a moment from done.
    m_controller.settleWithin(std::chrono::milliseconds(30));
    SearchSurface *surface = m_controller.surface();
    if (m_controller.isReplacing() && !isRedo)
        m_controller.cancel();
    else if (field != nullptr && !m_hasReplaced)
        isRedo ? field->redo() : field->undo();
    else if (surface != nullptr)
        isRedo ? surface->redo() : surface->undo();
}

void FindPanel::keyPressEvent(QKeyEvent *event)
{
    if (event->matches(QKeySequence::Undo) || event->matches(QKeySequence::Redo))
        undo(nullptr, event->matches(QKeySequence::Redo));
    else
        QWidget::keyPressEvent(event);
}

void FindPanel::seedFromSelection()
{
    const SearchSurface *surface = m_controller.surface();
    const auto seed = surface != nullptr ? m_model.seedFrom(*surface) : std::nullopt;
    if (!seed)
        return;
    const QScopedValueRollback seeding(m_isSeeding, true);
    m_patternBeforeSeed = m_model.pattern();
    m_seed = seed;
    m_model.setPattern(*seed);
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
    m_help->setEnabled(m_model.isRegex());
    const auto spansOfReplacement = [pattern = m_model.pattern()](std::string_view text) {
        return spansOfTemplate(text, utf8::fromQString(pattern));
    };
    m_pattern->setSyntax(m_model.isRegex() ? spansOfRegex : PatternField::Syntax());
    m_replacement->setSyntax(m_model.isRegex() ? spansOfReplacement : PatternField::Syntax());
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
    const QWidget *focus = window()->focusWidget();
    const bool isMeant = focus == m_replacement || m_replaceTools->isAncestorOf(focus) ||
                         (isAncestorOf(focus) && !m_model.replacementText().isEmpty());
    m_controller.setReplacement(m_model.replacement(), m_isReplacing && isMeant);
}

void FindPanel::showState()
{
    const SearchSurface *surface = m_controller.surface();
    const bool canReplace = m_isReplacing && surface != nullptr && !surface->isReadOnly();
    m_actions.replace->setEnabled(canReplace);
    m_actions.replaceAll->setEnabled(canReplace);
    m_actions.escape->setEnabled(m_isOpen);
    m_actions.inSelection->setChecked(surface != nullptr && surface->scope());

    const auto &error = m_controller.search().error();
    const auto &badTemplate = m_controller.replacementError();
    m_pattern->markFault(error && error->kind == Error::Kind::BadPattern ? error->position : -1);
    m_replacement->markFault(badTemplate ? badTemplate->position : -1);
    m_status->refresh(m_isReplacing);
    fitTools();
}

} // namespace bodkin
