#include "findbar/findpanel.h"

#include "findbar/findstatus.h"
#include "findbar/optionchips.h"
#include "findbar/patternfield.h"
#include "findbar/searchfields.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/widgets.h"

#include <QApplication>
#include <QLayout>
#include <QScopedValueRollback>

namespace bodkin {
namespace {

using Command = FindController::Command;

using Tone = MessageBar::Tone;

} // namespace

FindPanel::FindPanel(FindModel &model, QWidget *parent)
    : QWidget(parent), m_model(model), m_status(new FindStatus(model, m_controller, this)),
      m_chips(new OptionChips(model, this)), m_fields(new SearchFields(model, this)),
      m_pattern(m_fields->pattern()), m_replacement(m_fields->replacement()),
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
    connect(m_fields, &SearchFields::optionChosen, this, &FindPanel::open);
    connect(m_fields, &SearchFields::refused, this, [this](const QString &reason) {
        m_status->messageBar()->showMessage(reason, Tone::Error);
    });
    connect(m_pattern, &PatternField::entered, this,
            [this](bool withShift) { perform(withShift ? Command::Previous : Command::Next); });
    connect(m_replacement, &PatternField::entered, this,
            [this](bool withShift) { perform(withShift ? Command::Previous : Command::Replace); });
    for (PatternField *field : {m_pattern, m_replacement}) {

        connect(field, &PatternField::textChanged, this, [this] { m_hasReplaced = false; });
        connect(field, &PatternField::undoRequested, this,
                [this, field](bool isRedo) { undo(field, isRedo); });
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
    m_standIn.reset();
    m_isOpen = true;
    show();
    const QScopedValueRollback seeding(m_isSeeding, true);
    followModel();
}

void FindPanel::openFor(bool replacing)
{
    emit requested(replacing);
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
    m_model.setTallyRow({}); // Its chip goes out of sight.
    if (SearchSurface *surface = m_controller.surface())
        surface->takeFocus();
    hide();
    setReplacing(false);
    followModel();
    emit closed();
}

void FindPanel::setStandIn(std::optional<StandIn> standIn)
{
    if (standIn)
        closePanel();
    m_standIn = std::move(standIn);
    followModel();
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
    if (m_standIn && !m_standIn->query.pattern.empty()) {
        replaces ? m_standIn->replaceAll() : m_controller.perform(command);
        return;
    }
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

/// Tab passes over a host's text, where the next one would overwrite the current match.
bool FindPanel::focusNextPrevChild(bool next)
{
    const bool hasMoved = QWidget::focusNextPrevChild(next);
    const QWidget *focus = window()->focusWidget();
    const bool isInText = hasMoved && focus != nullptr && focus->actions().contains(m_actions.find);
    return isInText ? QWidget::focusNextPrevChild(next) : hasMoved;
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

    const MatcherPtr matcher = m_model.matcher();
    const bool isList = matcher && matcher->kind() == Matcher::Kind::TermList;
    const bool isCode = matcher && matcher->kind() == Matcher::Kind::Code;
    m_pattern->setPlaceholderText(isList   ? tr("Terms, one a line (Ctrl+Enter)")
                                  : isCode ? tr("Code with holes: copy(${from}, ${to})")
                                           : tr("Find"));

    m_help->setEnabled(matcher && matcher->hasSyntax());

    const Query query = m_isOpen ? m_model.query() : m_standIn.value_or(StandIn()).query;
    if (query != m_controller.search().query()) {
        m_controller.setQuery(query);
        if (m_isOpen && !m_isSeeding)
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
    m_actions.replaceAll->setEnabled(canReplace || m_standIn);
    m_actions.escape->setEnabled(m_isOpen);
    m_actions.inSelection->setChecked(surface != nullptr && surface->scope());

    m_fields->markFaults(m_controller.search().error(), m_controller.replacementError());
    m_status->refresh(m_isReplacing);
    fitTools();
}

} // namespace bodkin
