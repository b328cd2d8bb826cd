#include "findcontrol/linefilter.h"

namespace bodkin {
namespace {

constexpr std::chrono::milliseconds patience{3};

Range covering(const std::optional<Range> &a, Range b)
{
    return a ? Range{std::min(a->begin, b.begin), std::max(a->end, b.end)} : b;
}

/// The lines on which a range lies, and some more.
Range linesRound(const Rope &text, Range range, Offset more)
{
    return Range{text.lineAt(range.begin), text.lineAt(range.end) + 1}.grown(more).clampedTo(
        {0, text.lineCount()});
}

} // namespace

LineFilter::LineFilter(SearchSurface &surface) : m_surface(surface)
{
    connect(&surface, &SearchSurface::textChanged, this, &LineFilter::followText);
}

void LineFilter::setOn(bool on)
{
    if (on == isOn())
        return;
    m_layers.clear();
    if (on)
        addLayer();
    restart();
}

void LineFilter::addLayer()
{
    LiveSearch *search = m_layers.emplace_back(Rule(), std::make_unique<LiveSearch>()).search.get();
    search->setText(m_surface.text(), {});
    connect(search, &LiveSearch::changed, this, [this, search] {
        if (const MatchIndexPtr index = search->index())
            m_stale = covering(m_stale, index->rescanned());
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
    m_layers.back().rule = rule;
    m_layers.back().search->setQuery(rule.query);
    restart();
}

void LineFilter::setQuery(const Query &query)
{
    if (isOn())
        setLiveRule({query, m_layers.back().rule.isInverted, m_layers.back().rule.context});
}

void LineFilter::keep()
{
    if (isOn() && m_layers.back().search->isActive()) {
        addLayer();
        restart();
    }
}

void LineFilter::drop(std::size_t kept)
{
    if (kept + 1 < m_layers.size()) {
        m_layers.erase(m_layers.begin() + static_cast<std::ptrdiff_t>(kept));
        restart();
    }
}

std::optional<Offset> LineFilter::count() const
{
    if (m_isNew || m_stale)
        return std::nullopt;
    return m_lines ? m_lines->count() : m_surface.text().lineCount();
}

std::optional<Error> LineFilter::error() const
{
    const auto failed = std::ranges::find_if(
        m_layers, [](const Layer &layer) { return layer.search->error().has_value(); });
    return failed != m_layers.end() ? failed->search->error() : m_error;
}

void LineFilter::restart()
{
    m_lines.reset();
    m_stale.reset();
    m_error.reset();
    m_hasGlimpsed = false;
    m_updating.abandon();
    m_glimpsing.abandon();
    m_isNew =
        std::ranges::any_of(m_layers, [](const Layer &layer) { return layer.search->isActive(); });
    const bool isPlain = m_layers.size() == 1 && !m_layers[0].rule.isInverted;
    m_surface.setFilteredBy(isPlain ? std::optional(m_layers[0].rule.query) : std::nullopt);
    if (m_isNew)
        schedule();
    else
        m_surface.showOnly({}, true);
    emit changed();
}

void LineFilter::followText(const Change &change)
{
    if (m_lines || m_isNew)
        m_stale =
            covering(m_stale ? std::optional(change.map(*m_stale)) : std::nullopt, change.after());
    // As with a search, the first pass goes on while the text only grows.
    if (m_lines || change.removed > 0 || change.after().end < m_surface.text().size())
        m_updating.abandon();
    m_glimpsing.abandon();
    for (const Layer &layer : m_layers)
        layer.search->setText(m_surface.text(), {}, change);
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
    for (const auto &[rule, search] : m_layers) {
        search->finishWithin(patience);
        if (search->isActive())
            tests.push_back({search->index(), rule.isInverted, rule.context});
        isReady = isReady && (!search->isActive() || search->index());
    }
    m_isDue = false;
    if (!tests.empty() && !error()) {
        if (m_isNew && !m_hasGlimpsed && !m_glimpsing.isRunning() && m_surface.text().size() > MiB)
            glimpse();
        if (isReady && (m_isNew || m_stale) && !m_updating.isRunning())
            update(std::move(tests));
    }
    emit changed();
}

void LineFilter::update(std::vector<LineTest> tests)
{
    const Rope text = m_surface.text();
    const Range stale = m_lines && m_stale ? m_stale->clampedTo(text.all()) : text.all();
    if (!m_lines)
        m_stale.reset();
    m_updating.start(
        [all = std::move(tests), text, stale,
         old = m_lines.value_or(LineSet())](Progress &progress) -> Result<LineSet> {
            const Range lines = linesRound(text, stale, mostContext + 1);
            const auto fresh = linesPassing(text, all, lines, progress);
            if (!fresh)
                return fresh.error();
            return old.replaced({lines.begin, lines.end + old.lineCount() - text.lineCount()},
                                *fresh);
        },
        [this, text](const Result<LineSet> &lines) {
            m_glimpsing.abandon();
            if (lines && !text.isSharedWith(m_surface.text())) {
                m_lines = *lines;
                schedule();
            } else if (lines) {
                m_lines = *lines;
                m_stale.reset();
                m_surface.showOnly(m_lines, std::exchange(m_isNew, false));
            } else {
                m_error = lines.error();
            }
            emit changed();
        });
    if (stale.size() <= 8 * MiB)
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
        [searches, text = m_surface.text(), top](Progress &progress) -> Result<LineSet> {
            Subject near(text);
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
            return found ? Result(LineSet::noneOf(text.lineCount()).replaced(lines, *found))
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
