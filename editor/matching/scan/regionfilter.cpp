#include "scan/regionfilter.h"

#include <QCoreApplication>

namespace bodkin {
namespace {

Range charactersOf(Range match)
{
    return {match.begin, std::max(match.end, match.begin + 1)};
}

} // namespace

Status RegionFilter::load(const Regions &regions, std::span<const Match> matches,
                          const Cancellation &cancellation)
{
    Range all = matches.front();
    for (const Match &match : matches)
        all = {std::min(all.begin, match.begin), std::max(all.end, charactersOf(match).end)};
    auto spans = regions.in(all, cancellation);
    if (!spans)
        return spans.error();
    m_spans = std::move(*spans);
    return {};
}

bool RegionFilter::isWithin(Range match, RegionSet wanted) const
{
    auto [place, end] = charactersOf(match);
    for (auto span = std::ranges::upper_bound(m_spans, place, {}, &RegionSpan::end);
         span != m_spans.end() && span->begin < end; place = span++->end) {
        if (!wanted.has(span->region) || (span->begin > place && !wanted.has(Region::Code)))
            return false;
    }
    return place >= end || wanted.has(Region::Code);
}

const char *keyOf(Region region)
{
    if (region == Region::Code)
        return QT_TRANSLATE_NOOP("Region", "code");
    return region == Region::Comment ? QT_TRANSLATE_NOOP("Region", "comments")
                                     : QT_TRANSLATE_NOOP("Region", "strings");
}

QString keysOf(RegionSet regions)
{
    QStringList keys;
    for (const Region region : everyRegion) {
        if (regions.has(region))
            keys << keyOf(region);
    }
    return keys.join(u',');
}

std::optional<RegionSet> regionsWithKeys(const QString &keys)
{
    RegionSet regions = RegionSet::none();
    for (const QString &key : keys.split(u',')) {
        const auto region = std::ranges::find(everyRegion, key.trimmed(),
                                              [](Region one) { return QString(keyOf(one)); });
        if (region == everyRegion.end())
            return std::nullopt;
        regions = regions.with(*region);
    }
    return regions;
}

QString nameOf(Region region)
{
    return QCoreApplication::translate("Region", keyOf(region));
}

} // namespace bodkin
