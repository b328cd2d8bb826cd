#include "inspector/stepspage.h"

#include "findbar/parameterform.h"
#include "inspector/alignmentview.h"
#include "inspector/tracetables.h"
#include "look/icons.h"
#include "look/messagebar.h"
#include "look/widgets.h"

#include <QSlider>
#include <QVBoxLayout>

namespace bodkin {
namespace {

constexpr Trace::Limits limits{4 * KiB, 20'000};

} // namespace

StepsPage::StepsPage(FindModel &model, QWidget *parent)
    : QWidget(parent), m_model(model), m_title(plainLabel({}, this)),
      m_complexity(plainLabel({}, this)), m_plan(plainLabel({}, this)),
      m_message(new MessageBar(this)), m_stepper(new QWidget(this)),
      m_alignment(new AlignmentView(this)), m_slider(new QSlider(Qt::Horizontal, this)),
      m_sentence(plainLabel({}, this)), m_totals(plainLabel({}, this)),
      m_tables(new TraceTables(this))
{
    QFont bold = font();
    bold.setBold(true);
    m_title->setFont(bold);
    for (QLabel *label : {m_complexity, m_plan, m_sentence, m_totals})
        label->setWordWrap(true);
    m_plan->setObjectName("plan");
    m_sentence->setObjectName("sentence");
    m_sentence->setAlignment(Qt::AlignTop);
    m_sentence->setMinimumHeight(2 * fontMetrics().lineSpacing() + 2);
    m_totals->setObjectName("totals");
    m_slider->setAccessibleName(tr("Step"));

    auto *stepper = new QVBoxLayout(m_stepper);
    stepper->setContentsMargins({});
    for (QWidget *widget :
         std::initializer_list<QWidget *>{m_alignment, createControls(), m_sentence, m_totals})
        stepper->addWidget(widget);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_title);
    layout->addWidget(m_complexity);
    layout->addWidget(m_plan);
    layout->addWidget(new ParameterForm(model, this), 0, Qt::AlignLeft);
    layout->addWidget(m_message);
    layout->addWidget(m_stepper);
    layout->addWidget(m_tables, 1);

    m_player.setInterval(700);
    connect(&m_player, &QTimer::timeout, this,
            [this] { m_slider->setValue(m_slider->value() + 1); });
    connect(m_slider, &QSlider::valueChanged, this, &StepsPage::showStep);
    setTrace(nullptr);
}

QWidget *StepsPage::createControls()
{
    auto *controls = new QWidget(this);
    auto *row = new QHBoxLayout(controls);
    row->setContentsMargins({});
    row->setSpacing(2);
    const auto add = [&](const QString &text, Symbol symbol, const QKeySequence &key, auto slot) {
        QAction *action = makeAction(text, {key}, this);
        action->setIcon(icon(symbol));
        connect(action, &QAction::triggered, this, slot);
        row->addWidget(buttonFor(action, controls));
        return action;
    };
    const auto moveBy = [this](int steps) {
        return [this, steps] {
            setPlaying(false);
            m_slider->setValue(m_slider->value() + steps);
        };
    };
    add(tr("Back to the Start"), Symbol::ToStart, Qt::SHIFT | Qt::Key_F6,
        moveBy(-static_cast<int>(limits.steps)));
    add(tr("Step Back"), Symbol::Left, Qt::Key_F6, moveBy(-1));
    m_play = add(tr("Play or Pause"), Symbol::Play, Qt::Key_F8,
                 [this] { setPlaying(!m_player.isActive()); });
    add(tr("Step Forward"), Symbol::Right, Qt::Key_F7, moveBy(1));
    add(tr("Run to the Next Match"), Symbol::ToNext, Qt::SHIFT | Qt::Key_F7,
        &StepsPage::goToNextMatch);
    row->addWidget(m_slider, 1);
    return controls;
}

void StepsPage::trace(const Subject &subject)
{
    const Query query = m_model.query();
    m_job.abandon();
    m_title->setText(query.matcher ? query.matcher->name() : tr("No matcher is installed"));
    m_complexity->clear();
    if (query.matcher) {
        m_complexity->setText(tr("%1\nPreprocessing: %2. Matching: %3.")
                                  .arg(query.matcher->description(), query.matcher->preprocessing(),
                                       query.matcher->matching()));
    }
    if (!query.matcher || query.matcher->trace() == nullptr || query.pattern.empty()) {
        setTrace(nullptr);
        m_message->showMessage(
            query.matcher && query.matcher->trace() == nullptr
                ? tr("This matcher does not offer tracing. Choose another in the Algorithm menu to "
                     "step through it.")
                : tr("Type a pattern in the find bar (Ctrl+F), or choose Help › Examples."));
        return;
    }
    m_job.start(
        [query, subject](Progress &progress) {
            const auto searcher = Searcher::compile(query);
            return searcher ? Trace::record(**searcher, subject, progress, limits)
                            : searcher.error();
        },
        [this](Result<Trace> trace) {
            setTrace(trace ? std::make_shared<Trace>(std::move(*trace)) : nullptr);
            m_message->showMessage(trace ? QString() : trace.error().message,
                                   MessageBar::Tone::Error);
        });
    if (!m_job.finishWithin(std::chrono::milliseconds(2)))
        m_stepper->setEnabled(false);
}

void StepsPage::setTrace(std::shared_ptr<const Trace> trace)
{
    setPlaying(false);
    const QSignalBlocker blocker(m_slider);
    m_trace = std::move(trace);
    m_plan->setText(m_trace ? m_trace->plan : QString());
    m_plan->setVisible(!m_plan->text().isEmpty());
    m_stepper->setVisible(m_trace != nullptr);
    m_stepper->setEnabled(true);
    m_tables->setTrace(m_trace);
    m_slider->setRange(0, m_trace ? static_cast<int>(m_trace->steps.size()) : 0);
    m_slider->setValue(0);
    showStep();
}

void StepsPage::showStep()
{
    const auto taken = static_cast<std::size_t>(m_slider->value());
    m_alignment->showStep(m_trace, taken > 0 ? std::optional(taken - 1) : std::nullopt);
    if (!m_trace)
        return;
    const Trace::Step *step = taken > 0 ? &m_trace->steps[taken - 1] : nullptr;
    m_tables->light(step);
    if (step != nullptr)
        m_sentence->setText(step->sentence);
    else if (m_trace->steps.empty() && m_trace->pattern.empty())
        m_sentence->setText(tr("The text from the cursor on, or the selection, has no place at "
                               "which an attempt is worth making."));
    else if (m_trace->steps.empty())
        m_sentence->setText(
            tr("The text from the cursor on, or the selection, is shorter than the pattern."));
    else
        m_sentence->setText(tr("The search starts at the cursor, or goes through the selection. "
                               "Press F7 for the first step."));

    const Trace::Totals totals = step != nullptr ? step->totals : Trace::Totals();
    QString line =
        tr("Step %1 of %2 · comparisons: %3 · valid shifts: %4")
            .arg(grouped(m_slider->value()), grouped(m_slider->maximum()),
                 grouped(static_cast<qint64>(totals.comparisons)), grouped(totals.valid));
    if (!m_trace->steps.empty() && m_trace->steps.back().totals.spurious > 0)
        line += tr(" · spurious hits: %1").arg(grouped(totals.spurious));
    if (step == nullptr)
        line += m_model.query().ignoreCase && !m_trace->pattern.empty()
                    ? u'\n' + tr("Case is ignored, so the matcher sees lower case.")
                    : QString();
    if (m_trace->isCut)
        line += u'\n' + tr("The trace is cut at %1 KiB of text or %2 steps.")
                            .arg(grouped(limits.text / KiB), grouped(limits.steps));
    m_totals->setText(line);
    if (taken == m_trace->steps.size())
        setPlaying(false);
}

void StepsPage::goToNextMatch()
{
    if (!m_trace)
        return;
    const auto &steps = m_trace->steps;
    const auto found =
        std::find_if(steps.begin() + m_slider->value(), steps.end(),
                     [](const Trace::Step &step) { return step.event == BODKIN_EVENT_VALID; });
    m_slider->setValue(static_cast<int>(found - steps.begin()) + 1);
}

void StepsPage::setPlaying(bool playing)
{
    m_player.stop();
    if (playing && m_slider->maximum() > 0) {
        m_slider->setValue(m_slider->value() == m_slider->maximum() ? 0 : m_slider->value());
        m_player.start();
    }
    m_play->setIcon(icon(m_player.isActive() ? Symbol::Pause : Symbol::Play));
}

} // namespace bodkin
