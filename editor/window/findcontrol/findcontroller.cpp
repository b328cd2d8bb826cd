#include "findcontrol/findcontroller.h"

#include <thread>

namespace bodkin {
namespace {

using namespace std::chrono_literals;
using Way = Navigator::Way;

constexpr auto patience = 3ms;
constexpr int mostMarks = 600;

} // namespace

FindController::FindController()
{
    connect(&m_search, &LiveSearch::changed, this, &FindController::followSearch);
    connect(&m_suggester, &Suggester::suggested, this, &FindController::changed);
}

void FindController::setSurface(SearchSurface *surface)
{
    if (m_surface) {
        disconnect(m_surface, nullptr, this, nullptr);
        m_surface->setHighlights({});
        m_surface->setMarks({});
    }
    m_surface = surface;
    if (surface != nullptr) {
        connect(surface, &SearchSurface::textChanged, this, &FindController::followText);
        connect(surface, &SearchSurface::scopeChanged, this, [this] { followText({}); });
        connect(surface, &SearchSurface::languageChanged, this, [this] { followSubject(); });
        connect(surface, &SearchSurface::filterChanged, this, [this] {
            followSubject();
            scheduleRefresh();
        });
        connect(surface, &SearchSurface::selectionTaken, this, [this] {
            dropSteps();
            m_notice = {};
            m_current.reset();
        });
        connect(surface, &SearchSurface::selectionChanged, this, &FindController::scheduleRefresh);
        connect(surface, &SearchSurface::viewChanged, this, &FindController::scheduleRefresh);
        connect(surface, &QObject::destroyed, this, [this] { setSurface(nullptr); });
    }
    startAfresh();
    followText({});
    followSearch();
}

void FindController::setQuery(const Query &query)
{
    if (query == m_search.query())
        return;
    dropSteps();
    startAfresh();
    m_search.setQuery(query);
    followSubject();
}

void FindController::setReplacement(const Replacement &replacement, bool previewed)
{
    if (replacement == m_replacement && previewed == m_wantsPreview)
        return;
    if (replacement != m_replacement)
        startAfresh();
    m_replacement = replacement;
    m_wantsPreview = previewed;
    compileReplacement();
    scheduleRefresh();
}

void FindController::startAfresh()
{
    m_substituter.restartNumbering();
    m_isPreviewPaused = false;
    m_notice = {};
}

void FindController::pausePreview()
{
    m_isPreviewPaused = true;
    scheduleRefresh();
}

bool FindController::setInSelection(bool on)
{
    if (!m_surface)
        return false;
    if (on && m_surface->origin().isEmpty()) {
        tell({tr("Select some text first, to search only there."), true});
        return false;
    }
    m_surface->setScope(on ? std::optional(m_surface->origin()) : std::nullopt);
    if (on && std::ranges::count(m_scoped, m_surface) == 0)
        m_scoped.push_back(m_surface);
    return on;
}

void FindController::clearScopes()
{
    for (const auto &surface : std::exchange(m_scoped, {})) {
        if (surface)
            surface->setScope({});
    }
}

std::optional<Offset> FindController::count() const
{
    const MatchIndexPtr index = m_search.index();
    return index && !isUnsettled() ? std::optional(index->count()) : std::nullopt;
}

bool FindController::areHighlightsCurrent() const
{
    return !m_isRefreshDue && !m_highlighter.job().isRunning() &&
           (m_search.searcher() || !m_search.isRunning());
}

bool FindController::isBusy() const
{
    return m_search.isRunning() || m_isRefreshDue || m_highlighter.job().isRunning() ||
           hasOrders() || isUnsettled();
}

bool FindController::isUnsettled() const
{
    return m_surface && m_search.isActive() && m_surface->isUnsettledFor(m_search.query());
}

int FindController::percent() const
{
    return isReplacing() ? m_substituter.allJob().percent() : m_search.percent();
}

void FindController::followText(const std::optional<ChangeSet> &changes)
{
    if (!m_surface || !m_surface->isApplying()) {
        m_notice = {};
        m_isPreviewPaused = false;
        if (dropAll())
            tell({tr("Replace All was cancelled, as its text changed or was left. Nothing was "
                     "replaced."),
                  true});
        if (changes && m_surface)
            m_substituter.followUndo(m_surface->text());
    }
    followSubject(changes);
}

void FindController::followSubject(const std::optional<ChangeSet> &changes)
{
    m_search.setSubject(m_surface ? m_surface->matchesOf(m_search.query()).subject : Subject(),
                        changes);
}

void FindController::followSearch()
{
    m_highlighter.job().abandon();
    m_current.reset();
    m_suggester.restart(m_surface);
    if (m_surface) {
        const MatchIndexPtr index = m_search.index();
        m_surface->setMarks(index ? index->marks(mostMarks) : std::vector<Offset>());
        if (!m_search.searcher() || m_search.error())
            m_surface->setHighlights({});
    }
    compileReplacement();
    scheduleRefresh();
}

void FindController::compileReplacement()
{
    m_previewer.reset();
    m_replacementError.reset();
    if (!m_search.searcher() || !m_wantsPreview)
        return;
    auto replacer = Replacer::compile(*m_search.searcher(), m_replacement,
                                      m_search.subject().text().summary().usualLineBreak());
    if (replacer)
        m_previewer = std::move(*replacer);
    else
        m_replacementError = replacer.error();
}

/// A posted call comes before the repaint, which Qt posts with a lower priority.
void FindController::scheduleRefresh()
{
    if (!std::exchange(m_isRefreshDue, true))
        QMetaObject::invokeMethod(this, &FindController::refresh, Qt::QueuedConnection);
}

void FindController::refresh()
{
    m_search.finishWithin(patience);
    runOrders();
    m_isRefreshDue = false;
    if (m_surface) {
        std::optional<Highlighter::Preview> preview;
        if (m_previewer && !m_isPreviewPaused && !m_surface->isReadOnly())
            preview = {*m_previewer, m_substituter.lastNumber()};
        m_highlighter.show(*m_surface, m_search, std::move(preview), [this](auto current) {
            m_current = current;
            emit changed();
        });
        m_highlighter.job().finishWithin(patience);
    }
    emit changed();
}

void FindController::perform(Command command)
{
    constexpr std::array ways{Way::Nearest, Way::Next, Way::Previous, Way::Next, Way::Next};
    if (command != Command::Nearest)
        m_notice = {};
    m_isPreviewPaused = false;
    m_search.resume();
    m_orders.push_back({command, ways.at(static_cast<std::size_t>(command)), m_replacement,
                        command == Command::ReplaceAll ? m_search.query() : Query()});
    scheduleRefresh();
}

void FindController::settleWithin(std::chrono::milliseconds time)
{
    const auto deadline = std::chrono::steady_clock::now() + time;
    while ((m_search.isRunning() || hasOrders()) && std::chrono::steady_clock::now() < deadline) {
        m_search.hurry();
        m_search.finishWithin(1ms);
        for (Job *job : {&m_navigator.job(), &m_substituter.singleJob(), &m_substituter.allJob()})
            job->finishWithin(1ms);
        runOrders();
        std::this_thread::sleep_for(100us);
    }
}

bool FindController::cancel()
{
    const bool wasSearching = m_search.isRunning() || m_navigator.job().isRunning() ||
                              m_substituter.singleJob().isRunning();
    const bool wasReplacing = dropAll();
    if (wasReplacing)
        tell({tr("Replace All was cancelled. Nothing was replaced.")});
    else
        m_search.cancel();
    return wasSearching || wasReplacing;
}

/// Replace All does not depend on the selection, and has its own query.
void FindController::dropSteps()
{
    std::erase_if(m_orders,
                  [](const Order &order) { return order.command != Command::ReplaceAll; });
    m_navigator.job().abandon();
    m_substituter.singleJob().abandon();
}

bool FindController::dropAll()
{
    dropSteps();
    const bool hadReplaceAll = !std::exchange(m_orders, {}).empty() || isReplacing();
    m_substituter.allJob().abandon();
    return hadReplaceAll;
}

bool FindController::hasOrders() const
{
    return !m_orders.empty() || m_navigator.job().isRunning() ||
           m_substituter.singleJob().isRunning() || isReplacing();
}

/// Replace All needs the index only to go on numbering from single replacements.
bool FindController::canStart(const Order &order) const
{
    if (m_navigator.job().isRunning() || m_substituter.singleJob().isRunning() || isReplacing())
        return false;
    const bool replaces = order.command == Command::Replace || order.command == Command::ReplaceAll;
    if (replaces ? m_surface->isFilterBusy() : isUnsettled())
        return false;
    return m_search.index() || (order.command == Command::ReplaceAll &&
                                (m_substituter.lastNumber() == 0 || !m_search.isRunning()));
}

void FindController::runOrders()
{
    if (!m_surface)
        dropAll();
    if (!m_search.isActive() || m_search.error())
        dropSteps();
    while (!m_orders.empty() && canStart(m_orders.front())) {
        const Order order = m_orders.front();
        m_orders.pop_front();
        start(order);
        for (Job *job : {&m_navigator.job(), &m_substituter.singleJob(), &m_substituter.allJob()})
            job->finishWithin(patience);
        if (!m_orders.empty())
            m_search.finishWithin(patience);
    }
}

void FindController::start(const Order &order)
{
    const auto afterStep = [this](std::optional<Offset> current, const Notice &notice) {
        m_current = current;
        scheduleRefresh();
        if (!notice.text.isEmpty())
            tell(notice);
    };
    const auto afterReplacing = [this,
                                 command = order.command](const Substituter::Outcome &outcome) {
        if (outcome.thenGo)
            m_orders.push_front({Command::Next, *outcome.thenGo});
        if (outcome.count > 0 && command == Command::ReplaceAll)
            pausePreview();
        scheduleRefresh();
        tell(outcome.notice);
        if (outcome.count > 0)
            emit replaced(outcome.count);
    };
    if (order.command != Command::Replace && order.command != Command::ReplaceAll)
        m_navigator.step(*m_surface, m_search.index(), order.way, afterStep);

    else if (m_surface->isReadOnly()) // The plan would only be refused.
        tell({tr("The text is read-only."), true});
    else if (order.command == Command::Replace)
        m_substituter.replaceOne(*m_surface, m_search.index(), order.replacement, afterReplacing);
    else if (order.query.matcher)
        m_substituter.replaceAll(*m_surface, order.query, order.replacement, m_search.subject(),
                                 m_substituter.lastNumber() > 0 ? m_search.index() : nullptr,
                                 afterReplacing);
}

void FindController::tell(const Notice &notice)
{
    m_notice = notice;
    emit changed();
}

} // namespace bodkin
