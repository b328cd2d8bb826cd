// The matches on the screen. `ranges` are ascending and do not overlap; so are the results' starts.
#pragma once

#include "matches/highlight.h"
#include "replace/replacer.h"
#include "scan/matchindex.h"

namespace bodkin {

/// With a `replacer`, each has its preview.
Result<std::vector<Highlight>> visibleMatches(const MatchIndex &index,
                                              std::span<const Range> ranges,
                                              const Replacer *replacer,
                                              const Cancellation &cancellation);

/// The same before there is an index, from the text near the ranges alone. That is exact for
/// overlapping literal matches. Other matches can depend on text any distance before them, so the
/// index has the last word, and nothing is ever selected or replaced on the strength of these.
Result<std::vector<Highlight>> nearbyMatches(const Searcher &searcher, const Subject &subject,
                                             std::span<const Range> ranges,
                                             const Cancellation &cancellation);

} // namespace bodkin
