#pragma once

#include "scan/query.h"

#include <span>

namespace bodkin {

/// Tells the matches that lie wholly in some kinds of region. An empty one goes by what follows it.
class RegionFilter {
public:
    /// Learns the regions of some matches, which start in order.
    Status load(const Regions &regions, std::span<const Match> matches,
                const Cancellation &cancellation);
    /// For one of those.
    bool isWithin(Range match, RegionSet wanted) const;

private:
    std::vector<RegionSpan> m_spans;
};

/// "code", "comments" or "strings", as on the command line and in the settings.
const char *keyOf(Region region);
/// The keys with commas between them.
QString keysOf(RegionSet regions);
std::optional<RegionSet> regionsWithKeys(const QString &keys);
/// For a sentence.
QString nameOf(Region region);

} // namespace bodkin
