// The matches of one text as rows to show. They are found again on demand, so nothing has to keep
// them.
#pragma once

#include "batch/source.h"
#include "search/replacer.h"

namespace bodkin {

/// A line that is shown for the sake of a match near it.
struct ContextLine {
    Offset line = 0;  ///< From 1.
    std::string text; ///< A long line is cut, and ends in "…".
};

struct Hit {
    Offset index = 0; ///< Among the text's matches.
    Range range;      ///< In the text.
    Offset line = 0;  ///< From 1, as is the column, which counts characters.
    Offset column = 0;
    /// The line on which the match starts. Of a long one, a part with "…" where it is cut.
    std::string text;
    Range marked; ///< The match in `text`, as far as it is there.
    /// What the match becomes. Nothing without a replacement, or if it is not chosen.
    std::optional<std::string> replacement;
    /// No line comes twice, and none on which a match starts.
    std::vector<ContextLine> before;
    std::vector<ContextLine> after;
};

struct HitRequest {
    Range indexes;      ///< Which of the matches are wanted.
    Offset context = 0; ///< How many lines on either side.
    std::optional<Replacement> replacement;
    Choice choice; ///< It bears on what `\#` gives.
};

/// With a replacement, the searcher's query must not be `overlapping`.
Result<std::vector<Hit>> listHits(const Source &source, const Searcher &searcher,
                                  const HitRequest &request, Progress &progress);

} // namespace bodkin
