#include "find/findcontroller.h"

#include "search/visiblematches.h"

#include <QScopedValueRollback>

#include <thread>

namespace bodkin {
namespace {

using namespace std::chrono_literals;

constexpr auto patience = 3ms;
constexpr int mostMarks = 600;

/// Where a range stands among the matches.
struct Place {
    Offset before = 0;
    bool isMatch = false;
};

Result<Place> placeOf(const MatchIndex &index, Range range, const Progress &progress)
{
    const auto before = index.countBefore(range, progress);
    if (!before)
        return before.error();
    if (*before == index.count())
        return Place{*before};
    const auto next = index.at(*before, progress);
    return next ? Result(Place{*before, static_cast<Range>(*next) == range}) : next.error();
}

struct Painting {
    std::vector<Highlight> highlights;
    Place selection;
};

struct Step {
    Range match;
    Offset number = 0;
    bool wrapped = false;
};

} // namespace

FindController::FindController()
{
    connect(&m_search, &LiveSearch::changed, this, &FindController::followSearch);
    m_suggestionTimer.setSingleShot(true);
    m_suggestionTimer.setInterval(200ms); // not while the user is still typing
    connect(&m_suggestionTimer, &QTimer::timeout, this, [this] {
        m_suggesting.start(
            [query = m_search.query(), subject = m_search.subject()](Progress &progress) {
                return findLooserSearch(query, subject, progress);
            },
            [this](const Result<std::optional<Suggestion>> &found) {
                m_suggestion = found ? *found : std::nullopt;
                emit changed();
            });
    });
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
        connect(surface, &SearchSurface::selectionChanged, this, &FindController::followSelection);
        connect(surface, &SearchSurface::viewChanged, this, &FindController::scheduleRefresh);
        m_origin = m_knownSelection = surface->selection();
        m_isSelectionOwn = false;
    }
    followText({});
    followSearch();
}

void FindController::setQuery(const Query &query)
{
    if (query == m_search.query())
        return;
    dropSteps();
    m_counter = 0;
    m_notice = {};
    m_search.setQuery(query);
}

void FindController::setReplacement(const Replacement &replacement, bool previewed)
{
    if (replacement == m_replacement && previewed == m_isPreviewed)
        return;
    if (replacement != m_replacement) {
        m_counter = 0;
        m_notice = {};
    }
    m_replacement = replacement;
    m_isPreviewed = previewed;
    compileReplacement();
    scheduleRefresh();
}

bool FindController::setInSelection(bool on)
{
    if (!m_surface)
        return false;
    if (on && m_origin.isEmpty()) {
        tell(tr("Select some text first, to search only there."), true);
        return false;
    }
    m_surface->setScope(on ? std::optional(m_origin) : std::nullopt);
    return on;
}

std::optional<Offset> FindController::count() const
{
    const MatchIndexPtr index = m_search.index();
    return index ? std::optional(index->count()) : std::nullopt;
}

bool FindController::areHighlightsCurrent() const
{
    return !m_isRefreshDue && !m_painting.isRunning() &&
           (m_search.searcher() || !m_search.isRunning());
}

bool FindController::isBusy() const
{
    return m_search.isRunning() || m_isRefreshDue || !m_orders.empty() || m_painting.isRunning() ||
           m_stepping.isRunning() || isReplacing();
}

void FindController::followText(std::optional<Change> change)
{
    if (!m_isOwnAction) {
        m_notice = {};
        if (dropAll())
            tell(tr("Replace All was cancelled, as its text changed or was left. Nothing was "
                    "replaced."),
                 true);
    }
    if (change)
        m_origin = change->map(m_origin);
    if (m_surface)
        m_search.setText(m_surface->text(), m_surface->scope(), change);
    else
        m_search.setText({}, {});
}

void FindController::followSelection()
{
    const Range selection = m_surface->selection();
    if (std::exchange(m_knownSelection, selection) != selection && !m_isOwnAction) {
        dropSteps();
        m_origin = selection;
        m_isSelectionOwn = false;
        m_notice = {};
        m_current.reset();
    }
    scheduleRefresh();
}

void FindController::followSearch()
{
    const MatchIndexPtr index = m_search.index();
    m_painting.abandon();
    m_current.reset();
    m_suggestion.reset();
    m_suggesting.abandon();
    if (index && index->count() == 0 && !index->searcher().isEmpty())
        m_suggestionTimer.start();
    else
        m_suggestionTimer.stop();
    if (m_surface) {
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
    if (!m_search.searcher() || !m_isPreviewed)
        return;
    auto replacer = Replacer::compile(*m_search.searcher(), m_replacement,
                                      m_search.subject().text().summary().usualLineBreak());
    if (!replacer)
        m_replacementError = replacer.error();
    else if (m_surface && m_surface->isRopeBased())
        m_previewer = std::make_shared<Replacer>(std::move(*replacer));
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
    paint();
    emit changed();
}

void FindController::paint()
{
    if (!m_surface)
        return;
    if (!m_search.searcher() || m_search.error()) {
        m_surface->setHighlights({});
        return;
    }
    m_painting.start(
        [searcher = m_search.searcher(), subject = m_search.subject(), index = m_search.index(),
         previewer = m_previewer, ranges = m_surface->visibleRanges(),
         selection = m_surface->selection()](Progress &progress) -> Result<Painting> {
            auto highlights = index ? visibleMatches(*index, ranges, previewer.get(), progress)
                                    : nearbyMatches(*searcher, subject, ranges, progress);
            const auto place = index ? placeOf(*index, selection, progress) : Place();
            if (!highlights || !place)
                return place ? highlights.error() : place.error();
            return Painting{std::move(*highlights), *place};
        },
        [this](Result<Painting> painting) {
            if (painting && m_surface) { // The search itself reports any error.
                m_current.reset();
                if (painting->selection.isMatch)
                    m_current = painting->selection.before;
                m_surface->setHighlights(std::move(painting->highlights));
            }
            emit changed();
        });
    m_painting.finishWithin(patience);
}

void FindController::perform(Command command)
{
    if (command != Command::Nearest)
        m_notice = {};
    m_search.resume();
    m_orders.push_back({command, m_replacement, false,
                        command == Command::ReplaceAll ? m_search.query() : Query()});
    scheduleRefresh();
}

void FindController::settleWithin(std::chrono::milliseconds time)
{
    const auto deadline = std::chrono::steady_clock::now() + time;
    while ((m_search.isRunning() || !m_orders.empty() || m_stepping.isRunning() || isReplacing()) &&
           std::chrono::steady_clock::now() < deadline) {
        m_search.hurry();
        m_search.finishWithin(1ms);
        m_stepping.finishWithin(1ms);
        m_replacing.finishWithin(1ms);
        runOrders();
        std::this_thread::sleep_for(100us);
    }
}

bool FindController::cancel()
{
    const bool wasSearching = m_search.isRunning() || m_stepping.isRunning();
    const bool wasReplacing = dropAll();
    if (wasReplacing)
        tell(tr("Replace All was cancelled. Nothing was replaced."));
    else
        m_search.cancel();
    return wasSearching || wasReplacing;
}

/// Replace All does not depend on the selection, and has its own query.
void FindController::dropSteps()
{
    std::erase_if(m_orders,
                  [](const Order &order) { return order.command != Command::ReplaceAll; });
    m_stepping.abandon();
}

bool FindController::dropAll()
{
    dropSteps();
    const bool hadReplaceAll = !std::exchange(m_orders, {}).empty() || isReplacing();
    m_replacing.abandon();
    return hadReplaceAll;
}

void FindController::runOrders()
{
    if (!m_surface)
        dropAll();
    if (!m_search.isActive() || m_search.error())
        dropSteps();
    while (!m_orders.empty() && !m_stepping.isRunning() && !isReplacing() &&
           (m_search.index() || m_orders.front().command == Command::ReplaceAll)) {
        const Order order = m_orders.front();
        m_orders.pop_front();
        if (order.command != Command::Replace && order.command != Command::ReplaceAll)
            step(order);
        else if (m_surface->isReadOnly())
            tell(tr("The text is read-only."), true);
        else if (order.command == Command::Replace)
            replaceOne(order.replacement);
        else if (order.query.matcher)
            replaceAll(order);
        m_stepping.finishWithin(patience);
        m_replacing.finishWithin(patience);
        if (!m_orders.empty())
            m_search.finishWithin(patience);
    }
}

void FindController::step(const Order &order)
{
    const MatchIndexPtr index = m_search.index();
    if (index->count() == 0) {
        if (std::exchange(m_isSelectionOwn, false)) // It is a match of some earlier query.
            asOwnAction([this] { m_surface->select({m_origin.begin, m_origin.begin}); });
        return;
    }
    const Range from = order.command == Command::Nearest ? Range{m_origin.begin, m_origin.begin}
                                                         : m_surface->selection();
    m_stepping.start(
        [index, from, order](Progress &progress) -> Result<Step> {
            const auto place = placeOf(*index, from, progress);
            if (!place)
                return place.error();
            const bool leaves =
                place->isMatch && (order.command == Command::Next || order.skipsEmptyMatch);
            const Offset wanted = order.command == Command::Previous
                                      ? place->before - 1
                                      : place->before + (leaves ? 1 : 0);
            const Offset number = (wanted + index->count()) % index->count();
            const auto match = index->at(number, progress);
            return match ? Result(Step{*match, number, number != wanted}) : match.error();
        },
        [this, order](const Result<Step> &found) {
            scheduleRefresh();
            if (!found) {
                tell(found.error().message, true);
                return;
            }
            asOwnAction([&] { m_surface->select(found->match); });
            m_isSelectionOwn = true;
            m_current = found->number;
            if (order.command == Command::Nearest && m_counter == 0)
                return;
            m_origin = found->match;
            if (found->wrapped)
                tell(order.command == Command::Previous
                         ? tr("Reached the start; continued from the end.")
                         : tr("Reached the end; continued from the start."));
        });
}

void FindController::replaceOne(const Replacement &replacement)
{
    const auto compiled = Replacer::compile(*m_search.searcher(), replacement,
                                            m_surface->text().summary().usualLineBreak());
    if (!compiled) {
        tell(compiled.error().message, true);
        return;
    }
    m_stepping.start(
        [index = m_search.index(), selection = m_surface->selection(), replacer = *compiled,
         counter = m_counter + 1](Progress &progress) -> Result<std::optional<Substitution>> {
            const auto place = placeOf(*index, selection, progress);
            if (!place)
                return place.error();
            std::optional<Substitution> substitution;
            const auto expand = [&](Offset, std::span<const Match> groups) {
                std::string source;
                std::string scratch;
                const auto textOf = [&](Range range) {
                    return index->subject().text().view(range, source);
                };
                substitution = {selection,
                                std::string(replacer.expand(groups, textOf, counter, scratch))};
                return false;
            };
            const Status status = place->isMatch ? index->visit(place->before, progress, expand,
                                                                replacer.usesGroups())
                                                 : Status();
            return status ? Result(substitution) : status.error();
        },
        [this](const Result<std::optional<Substitution>> &found) {
            scheduleRefresh();
            if (!found) {
                tell(found.error().message, true);
                return;
            }
            const std::optional<Substitution> &made = *found;
            if (!made) {
                m_orders.push_front({Command::Next});
                return;
            }
            const Offset size = m_surface->text().size();
            bool isDone = false;
            asOwnAction([&] { isDone = m_surface->substitute({*made}); });
            if (!isDone) {
                tell(tr("The text cannot be changed."), true);
                return;
            }
            const Offset end = made->range.end + m_surface->text().size() - size;
            m_origin = {end, end};
            asOwnAction([this] { m_surface->select(m_origin); });
            ++m_counter;
            m_orders.push_front({Command::Nearest, {}, made->range.isEmpty()});
        });
}

void FindController::replaceAll(const Order &order)
{
    m_replacing.start(
        [order, subject = m_search.subject(), isScoped = m_surface->scope().has_value(),
         asList = !m_surface->isRopeBased()](Progress &progress) {
            return planReplaceAll(order.query, order.replacement, subject, isScoped, asList,
                                  progress);
        },
        [this](const Result<ReplacePlan> &plan) {
            scheduleRefresh();
            bool isDone = plan && plan->count == 0;
            if (plan && plan->count > 0 && !m_surface->isReadOnly())
                asOwnAction([&] {
                    isDone = plan->edit ? m_surface->apply(*plan->edit)
                                        : m_surface->substitute(plan->list);
                });
            if (isDone)
                tell(describeReplaced(plan->count, plan->skipped));
            else
                tell(tr("%1 Nothing was replaced.")
                         .arg(plan ? tr("The text cannot be changed.") : plan.error().message),
                     true);
        });
}

void FindController::tell(const QString &text, bool isError)
{
    m_notice = {text, isError};
    emit changed();
}

void FindController::asOwnAction(const std::function<void()> &action)
{
    const QScopedValueRollback own(m_isOwnAction, true);
    action();
    m_knownSelection = m_surface->selection();
}

} // namespace bodkin
