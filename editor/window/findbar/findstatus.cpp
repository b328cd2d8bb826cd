#include "findbar/findstatus.h"

#include "hints/fieldsyntax.h"
#include "look/messagebar.h"
#include "look/theme.h"
#include "look/widgets.h"
#include "text/vectorloops.h"

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;

/// Work that takes less than this shows no progress bar, which would only flicker.
constexpr int progressDelay = 300;

QString withPosition(const Error &error, const std::string &source)
{
    if (error.position < 0)
        return error.message;
    const std::string before = source.substr(0, static_cast<std::size_t>(error.position));
    return FindStatus::tr("%1 (at character %2)")
        .arg(error.message, QString::number(std::min(summarise(before).characters + 1,
                                                     summarise(source).characters)));
}

} // namespace

FindStatus::FindStatus(FindModel &model, FindController &controller, QWidget *panel)
    : QObject(panel), m_model(model), m_controller(controller), m_count(plainLabel({}, panel)),
      m_message(new MessageBar(panel))
{
    m_count->setObjectName("count");
    m_count->setAlignment(Qt::AlignCenter);
    m_count->setContentsMargins(4, 0, 4, 0);
    m_progressTimer.setInterval(100);
    connect(&m_progressTimer, &QTimer::timeout, this, [this] { refresh(m_isReplacing); });
}

void FindStatus::refresh(bool isReplacing)
{
    m_isReplacing = isReplacing;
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
        colours.setColor(QPalette::WindowText, Theme(m_message->palette()).bad.edge);
    m_count->setPalette(colours);
    showMessage();
}

QString FindStatus::countText() const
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

QString FindStatus::errorText() const
{
    if (const auto any = m_model.registry().choose(); !any)
        return any.error().message;
    if (const auto &error = m_controller.search().error())
        return error->kind == Error::Kind::Cancelled
                   ? QString()
                   : withPosition(*error, m_controller.search().query().pattern);
    if (const auto &badTemplate = m_controller.replacementError())
        return withPosition(*badTemplate, m_model.replacement().text);
    return m_controller.notice().isError ? m_controller.notice().text : QString();
}

void FindStatus::showMessage()
{
    const auto &error = m_controller.search().error();
    const auto &suggestion = m_controller.suggestion();
    const Notice &notice = m_controller.notice();
    if (m_busyFor.isValid() && m_busyFor.hasExpired(progressDelay)) {
        m_message->showProgress(m_controller.isReplacing() ? tr("Replacing…") : tr("Searching…"),
                                m_controller.percent(), [this] { m_controller.cancel(); });
    } else if (error && error->kind == Error::Kind::Cancelled) {
        m_message->showMessage(tr("The search was cancelled. Press Enter to search again."));
    } else if (const QString text = errorText(); !text.isEmpty()) {
        m_message->showMessage(text, Tone::Error);
    } else if (!notice.text.isEmpty()) {
        m_message->showMessage(notice.text);
    } else if (showHabit()) {
        return;
    } else if (suggestion && suggestion->buttonText().isEmpty()) {
        m_message->showMessage(suggestion->sentence(), Tone::Warning);
    } else if (suggestion) {
        m_message->showMessage(
            suggestion->sentence(), m_controller.count() == 0 ? Tone::Warning : Tone::Plain,
            {{suggestion->buttonText(), [this, own = *suggestion] { apply(own); }}});
    } else {
        m_message->clear();
    }
}

bool FindStatus::showHabit()
{
    const Query &query = m_controller.search().query();
    const auto habits = query.matcher ? findHabits(query.matcher->kind(), query.pattern,
                                                   m_isReplacing ? m_model.replacement().text : "")
                                      : std::vector<Habit>();
    if (habits.empty())
        return false;
    const Habit &habit = habits.front();
    std::vector<MessageBar::Button> buttons;
    if (habit.corrected) {
        buttons.push_back({tr("Change &It"),
                           [this, field = habit.field, text = utf8::toQString(*habit.corrected)] {
                               field == Habit::Field::Pattern ? m_model.setPattern(text)
                                                              : m_model.setReplacementText(text);
                               emit adviceTaken();
                           }});
    }
    m_message->showMessage(habit.message, Tone::Warning, buttons);
    return true;
}

void FindStatus::apply(const Suggestion &suggestion)
{
    if (suggestion.kind == Suggestion::Kind::WholeText) {
        m_controller.setInSelection(false);
        m_controller.perform(FindController::Command::Nearest);
    } else if (suggestion.kind == Suggestion::Kind::OtherRegions) {
        m_model.setWithin({});
    } else if (suggestion.kind == Suggestion::Kind::Option) {
        m_model.set(suggestion.option, !m_model.isSet(suggestion.option));
    } else if (SearchSurface *surface = m_controller.surface()) {
        surface->reopenIn(suggestion.encoding);
    }
    emit adviceTaken();
}

} // namespace bodkin
