#include "findcontrol/linefilter.h"

namespace bodkin {
namespace {

constexpr std::chrono::milliseconds patience{3};

/// Adds to ascending ranges, and joins those that meet.
void unite(std::vector<Range> &ranges, std::span<const Range> more)
{
    ranges.insert(ranges.end(), more.begin(), more.end());
    std::ranges::sort(ranges, {}, &Range::begin);
    std::vector<Range> joined;
    for (const Range range : ranges) {
        if (!joined.empty() && joined.back().touches(range))
            joined.back().end = std::max(joined.back().end, range.end);
        else
            joined.push_back(range);
    }
    ranges = std::move(joined);
}

/// The lines on which a range lies, and some more.
Range linesRound(const Rope &text, Range range, Offset more)
{
    return Range{text.lineAt(range.begin), text.lineAt(range.end) + 1}.grown(more).clampedTo(
        {0, text.lineCount()});
}

/// What is shown once the lines round `stale` have been tested again. One that fails stays if it
/// was replaced in, or if a cursor is on it.
Result<LineSet> tested(const TextState &state, const LineSet &shown,
                       std::span<const LineTest> tests, std::span<const Range> stale,
                       const Cancellation &cancellation)
{
    std::vector<Range> lines;
    const Offset context = std::ranges::max(tests, {}, &LineTest::context).context;
    for (const Range range : stale)
        lines.push_back(linesRound(state.text, range.clampedTo(state.text.all()), context + 1));
    unite(lines, {});

    std::optional<std::vector<Offset>> cursorLines;
    const auto hasCursor = [&](Offset line) {
        if (!cursorLines)
            cursorLines = state.cursors->linesIn(state.text);
        return std::ranges::binary_search(*cursorLines, line);
    };
    EditBuilder builder(shown.flags());
    for (const Range range : lines) {
        const auto passing = linesPassing(state.text, tests, range, cancellation);
        if (!passing)
            return passing.error();
        for (Offset begin = range.begin; begin < range.end; begin += 32 * KiB) {
            const Range part{begin, std::min(begin + 32 * KiB, range.end)};
            const std::string old = shown.flags().toString(part);
            std::string fresh =
                passing->flags().toString({begin - range.begin, part.end - range.begin});
            for (std::size_t i = 0; i < old.size(); ++i) {
                if (fresh[i] == LineSet::passing || old[i] == LineSet::hidden)
                    continue;
                if (old[i] == LineSet::replaced)
                    fresh[i] = LineSet::replaced;
                else if (hasCursor(begin + static_cast<Offset>(i)))
                    fresh[i] = LineSet::visited;
            }
            if (fresh != old)
                builder.replace(part, fresh);
        }
    }
    const Edit edit = builder.finish();
    return edit.changes.isEmpty() ? shown : LineSet(edit.text);
}

} // namespace

LineFilter::LineFilter(SearchSurface &surface) : m_surface(surface)
{
    connect(&surface, &SearchSurface::textChanged, this, &LineFilter::followText);
    connect(&surface, &SearchSurface::languageChanged, this, [this] { followText({}); });
}

void LineFilter::setOn(bool on)
{
    if (on == isOn())
        return;
    m_layers.clear();
    m_isHeld = false;
    if (on)
        addLayer();
    restart();
}

void LineFilter::addLayer()
{
    LiveSearch *search = m_layers.emplace_back(Rule(), std::make_unique<LiveSearch>()).search.get();
    search->setSubject(m_surface.subject());
    connect(search, &LiveSearch::changed, this, [this, search] {
        if (const MatchIndexPtr index = search->index())
            unite(m_stale, index->rescanned());
        schedule();
    });
}

std::vector<LineFilter::Rule> LineFilter::rules() const
{
    std::vector<Rule> all;
    std::ranges::transform(m_layers, std::back_inserter(all), &Layer::rule);
    return all;
}

void LineFilter::setLiveRule(const Rule &rule)
{
    if (!isOn() || rule == m_layers.back().rule)
        return;
    const bool wasActive = m_layers.back().search->isActive();
    m_layers.back().rule = rule;
    m_layers.back().search->setQuery(rule.query);
    if (wasActive || m_layers.back().search->isActive())
        restart();
    else
        emit changed();
}

void LineFilter::setQuery(const Query &query)
{
    if (!isOn() || query == m_layers.back().rule.query)
        return;
    if (m_isHeld)
        keep();
    else
        setLiveRule({query, m_layers.back().rule.isInverted, m_layers.back().rule.context});
}

void LineFilter::setHeld(bool isHeld)
{
    m_isHeld = isHeld && !activeLayers().empty() && !error();
}

void LineFilter::keep()
{
    if (isOn() && m_layers.back().search->isActive()) {
        addLayer();
        emit changed();
    }
}

void LineFilter::drop(std::size_t kept)
{
    if (kept + 1 < m_layers.size()) {
        m_layers.erase(m_layers.begin() + static_cast<std::ptrdiff_t>(kept));
        setHeld(m_isHeld);
        restart();
    }
}

std::optional<Offset> LineFilter::count() const
{
    if (!isOn() || isBusy() || error())
        return std::nullopt;
    const std::optional<LineSet> shown = m_surface.state().lines;
    return shown ? shown->count(LineSet::passing) : m_surface.text().lineCount();
}

std::optional<Error> LineFilter::error() const
{
    const auto failed = std::ranges::find_if(
        m_layers, [](const Layer &layer) { return layer.search->error().has_value(); });
    return failed != m_layers.end() ? failed->search->error() : m_error;
}

bool LineFilter::isBusy() const
{
    const auto active = activeLayers();
    const auto isSearching = [](const Layer *layer) { return !layer->search->index(); };
    return !active.empty() && !error() &&
           (m_isNew || !m_stale.empty() || m_updating.isRunning() ||
            std::ranges::any_of(active, isSearching));
}

std::vector<const LineFilter::Layer *> LineFilter::activeLayers() const
{
    std::vector<const Layer *> active;
    for (const Layer &layer : m_layers) {
        if (layer.search->isActive())
            active.push_back(&layer);
    }
    return active;
}

void LineFilter::restart()
{
    m_error.reset();
    m_hasGlimpsed = false;
    m_updating.abandon();
    m_glimpsing.abandon();
    const auto active = activeLayers();
    m_isNew = !active.empty();
    const bool isPlain = active.size() == 1 && !active[0]->rule.isInverted;
    m_surface.setFilterBusy(m_isNew);
    if (m_isNew)
        schedule();
    else
        m_surface.showOnly({}, true);
    m_surface.setFilteredBy(isPlain ? std::optional(active[0]->rule.query) : std::nullopt);
    emit changed();
}

void LineFilter::followText(const ChangeSet &changes)
{
    // As with a search, the first pass goes on while the text only grows.
    if (!m_isNew || changes.span().removed > 0 ||
        changes.span().after().end < m_surface.text().size()) {
        m_updating.abandon();
        unite(m_stale, std::exchange(m_testing, {}));
    }
    for (Range &range : m_stale)
        range = changes.map(range);
    m_glimpsing.abandon();
    m_error.reset();
    for (const Layer &layer : m_layers)
        layer.search->setSubject(m_surface.subject(), changes);
    if (isBusy())
        m_surface.setFilterBusy(true);
}

void LineFilter::schedule()
{
    if (!std::exchange(m_isDue, true))
        QMetaObject::invokeMethod(this, &LineFilter::refresh, Qt::QueuedConnection);
}

void LineFilter::refresh()
{
    std::vector<LineTest> tests;
    bool isReady = true;
    for (const Layer *layer : activeLayers()) {
        layer->search->finishWithin(patience);
        tests.push_back({layer->search->index(), layer->rule.isInverted, layer->rule.context});
        isReady = isReady && layer->search->index();
    }
    m_isDue = false;
    if (!tests.empty() && !error()) {
        if (m_isNew && !m_hasGlimpsed && !m_glimpsing.isRunning() && m_surface.text().size() > MiB)
            glimpse();
        if (isReady && (m_isNew || !m_stale.empty()) && !m_updating.isRunning())
            update(std::move(tests));
    }
    announce();
}

void LineFilter::announce()
{
    m_surface.setFilterBusy(isBusy());
    emit changed();
}

void LineFilter::update(std::vector<LineTest> tests)
{
    const TextState state = m_surface.state();
    m_testing = std::exchange(m_stale, {});
    m_updating.start(
        [all = std::move(tests), state, stale = m_testing, isNew = m_isNew](Progress &progress) {
            if (isNew || !state.lines)
                return linesPassing(state.text, all, {0, state.text.lineCount()}, progress);
            return tested(state, *state.lines, all, stale, progress);
        },
        [this, state](const Result<LineSet> &lines) {
            m_glimpsing.abandon();
            const std::vector<Range> done = std::exchange(m_testing, {});
            const Rope now = m_surface.text();
            if (!lines) {
                m_error = lines.error();
            } else if (std::exchange(m_isNew, false)) {
                const Change growth{state.text.size(), 0, now.size() - state.text.size()};
                m_surface.showOnly(lines->carriedOver(growth, state.text, now, LineSet::hidden),
                                   true);
            } else if (m_surface.state().isLike(state)) {
                m_surface.showOnly(*lines, false);
            } else { // A cursor has come to a line, or left one.
                unite(m_stale, done);
            }
            if (!m_stale.empty())
                schedule();
            announce();
        });
    Offset size = m_isNew ? state.text.size() : 0;
    for (const Range range : m_testing)
        size += range.size();
    if (size <= 8 * MiB)
        m_updating.finishWithin(patience);
}

/// Shows what passes near the view, which need not wait for the rest of a large text.
void LineFilter::glimpse()
{
    std::vector<std::pair<SearcherPtr, LineTest>> searches;
    for (const auto &[rule, search] : m_layers) {
        if (search->isActive() && (!search->searcher() || !search->searcher()->isWindowed()))
            return;
        if (search->isActive())
            searches.emplace_back(search->searcher(), LineTest{{}, rule.isInverted, rule.context});
    }
    const auto visible = m_surface.visibleRanges();
    const Offset top = visible.empty() ? 0 : visible.front().begin;
    m_glimpsing.start(
        [searches, all = m_surface.subject(), top](Progress &progress) -> Result<LineSet> {
            const Rope &text = all.text();
            Subject near = all;
            near.setScope(
                {text.boundaryAtOrBefore(top - 256 * KiB), text.boundaryAtOrBefore(top + MiB)});
            std::vector<LineTest> tests;
            for (const auto &[searcher, test] : searches) {
                const auto index = MatchIndex::build(searcher, near, progress);
                if (!index)
                    return index.error();
                tests.push_back({*index, test.isInverted, test.context});
            }
            const Range lines = linesRound(text, near.scope(), 0);
            const auto found = linesPassing(text, tests, lines, progress);
            return found ? Result(LineSet(LineSet::filled(text.lineCount(), LineSet::hidden)
                                              .flags()
                                              .replaced(lines, found->flags())))
                         : found;
        },
        [this](const Result<LineSet> &lines) {
            m_hasGlimpsed = true;
            if (lines)
                m_surface.showOnly(*lines, true);
            emit changed();
        });
    m_glimpsing.finishWithin(patience);
}

} // namespace bodkin
