#include "scan/regionreader.h"

namespace bodkin {
namespace {

/// A matcher that walks through the text gets its answers in batches that double up to this. One
/// that jumps has only so much lexed as it asks for.
constexpr Offset longestBatch = 64 * KiB;

} // namespace

Result<bodkin_region> RegionReader::find(std::size_t from, std::size_t to)
{
    Range range{realOffset(from, BODKIN_EDGE_START), realOffset(to, BODKIN_EDGE_END)};
    while (range.begin < range.end) {
        if (const Status loaded = load(range); !loaded)
            return loaded.error();
        const auto first = std::ranges::partition_point(
            m_spans, [&](const RegionSpan &span) { return span.end <= range.begin; });
        if (first == m_spans.end() || first->begin >= range.end)
            break;
        RegionSpan span = *first;
        if (const Status widened = widen(span); !widened)
            return widened.error();
        const bodkin_region region{m_window.seenFrom(span.begin), m_window.seenFrom(span.end),
                                   span.region == Region::Comment ? BODKIN_REGION_COMMENT
                                                                  : BODKIN_REGION_STRING};
        if (std::max(region.start, from) < std::min(region.end, to))
            return region;
        range.begin = span.end; // Folding has left nothing of it in the range.
    }
    return bodkin_region{};
}

Status RegionReader::load(Range range)
{
    if (m_loaded.contains(range))
        return {};
    if (range.begin >= m_loaded.begin && range.begin <= m_loaded.end)
        range.end = std::max(range.end, range.begin + std::min(2 * m_loaded.size(), longestBatch));
    range = range.clampedTo(m_window.range());
    auto spans = m_subject.regions()->in(range, m_cancellation);
    if (!spans)
        return spans.error();
    m_spans = std::move(*spans);
    m_loaded = range;
    return {};
}

/// A span that touches an end of what is loaded may go on.
Status RegionReader::widen(RegionSpan &span)
{
    const Range all = m_window.range();
    for (Range known = m_loaded;;) {
        const Offset step = std::max<Offset>(span.size(), 64);
        const Range wider = Range{span.begin - (span.begin == known.begin ? step : 0),
                                  span.end + (span.end == known.end ? step : 0)}
                                .clampedTo(all);
        if (wider.size() == span.size())
            return {};
        const auto spans = m_subject.regions()->in(wider, m_cancellation);
        if (!spans)
            return spans.error();
        known = {std::min(known.begin, wider.begin), std::max(known.end, wider.end)};
        span = *std::ranges::partition_point(
            *spans, [&](const RegionSpan &other) { return other.end <= span.begin; });
    }
}

/// An offset inside a folded character is moved outwards.
Offset RegionReader::realOffset(std::size_t seen, int edge) const
{
    const std::size_t size = m_window.seen().size();
    for (; !m_window.isVerbatim(); edge == BODKIN_EDGE_START ? --seen : ++seen) {
        if (seen == 0 || seen >= size)
            return seen == 0 ? m_window.range().begin : m_window.range().end;
        if (const auto real = m_window.realEdge(seen, edge))
            return m_window.range().begin + static_cast<Offset>(*real);
    }
    return m_window.range().begin + static_cast<Offset>(seen);
}

} // namespace bodkin
