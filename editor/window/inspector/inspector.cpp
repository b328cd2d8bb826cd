#include "inspector/inspector.h"

#include "inspector/comparepage.h"
#include "inspector/stepspage.h"

namespace bodkin {

Inspector::Inspector(FindModel &model, FindController &controller, QWidget *parent)
    : QTabWidget(parent), m_model(model), m_controller(controller),
      m_steps(new StepsPage(model, this)),
      m_compare(new ComparePage(model, [this] { return subject(); }, this))
{
    setDocumentMode(true);
    addTab(m_steps, tr("Steps"));
    addTab(m_compare, tr("Compare"));
    m_timer.setSingleShot(true);
    m_timer.setInterval(60);
    connect(&m_timer, &QTimer::timeout, this, &Inspector::refresh);
    const auto schedule = [this] { m_timer.start(); };
    connect(&model, &FindModel::changed, this, schedule);
    connect(&controller, &FindController::changed, this, schedule);
    connect(this, &QTabWidget::currentChanged, this, schedule);
}

void Inspector::showSteps()
{
    setCurrentWidget(m_steps);
    refresh();
}

void Inspector::compare()
{
    setCurrentWidget(m_compare);
    m_compare->run();
}

bool Inspector::cancel()
{
    return m_compare->cancel();
}

void Inspector::showEvent(QShowEvent * /*event*/)
{
    m_timer.start();
}

Subject Inspector::subject() const
{
    Subject own(m_controller.search().subject().text());
    own.setScope(m_controller.search().subject().scope());
    own.setRegions(m_controller.search().subject().regions());
    return own;
}

void Inspector::refresh()
{
    m_compare->checkInputs();
    if (!m_steps->isVisible()) {
        m_tracedQuery.reset();
        m_tracedSubject = {};
        return;
    }
    // A selection that is only a match, or the seed of the pattern, is a place rather than a range.
    Subject from = subject();
    const SearchSurface *surface = m_controller.surface();
    const Range origin = surface != nullptr ? surface->origin() : Range();
    const bool isRange = origin.size() > std::ssize(m_model.query().pattern) &&
                         surface != nullptr &&
                         (surface->selectionOwner() != SearchSurface::Owner::Search ||
                          origin != surface->selection());
    from.setScope(
        (isRange ? origin : Range{origin.begin, from.text().size()}).clampedTo(from.scope()));
    if (m_tracedQuery == m_model.query() && from.text().isSharedWith(m_tracedSubject.text()) &&
        from.scope() == m_tracedSubject.scope())
        return;
    m_tracedQuery = m_model.query();
    m_tracedSubject = from;
    m_steps->trace(from);
}

} // namespace bodkin
