#pragma once

// Putting cursors at matches.

#include "replace/matchset.h"

namespace bodkin {

/// One at each match that overlaps no earlier one, or one more than there may be. The main one is
/// the first from the present selection on.
Result<Cursors> cursorsAtMatches(const MatchSet &matches, Progress &progress);

/// The first match after the main selection, going on from the start if need be, that no cursor has
/// yet.
Result<Range> nextUnselected(const MatchSet &matches, const Cancellation &cancellation);

} // namespace bodkin
