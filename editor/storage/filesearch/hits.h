// The matches of one text as rows to show. They are found again on demand, so nothing has to keep
// them.
#pragma once

#include "replace/replaceall.h"

namespace bodkin {

/// A line that is shown for the sake of a match near it.
struct ContextLine {
    Offset line = 0;  ///< From 1.
    std::string text; ///< A long line is cut, and ends in "…".
};

struct Hit {
    Range range; ///< In the text.
    std::size_t fingerprint = 0;
    Offset line = 0; ///< From 1.
    /// The match and the rest of its lines. What is long is cut, with "…" in its place.
    std::string head;
    std::string matched;
    std::string tail;
    /// What the match becomes if it is chosen, cut likewise.
    std::optional<std::string> replacement;
    /// No line comes twice, and none on which a match starts.
    std::vector<ContextLine> before;
    std::vector<ContextLine> after;
};

struct HitRequest {
    Range indexes;      ///< Which of the matches are wanted, as a Choice numbers them.
    Offset context = 0; ///< How many lines on either side.
    std::optional<Replacement> replacement;
    Choice choice; ///< It bears on what `\#` gives.
};

Result<std::vector<Hit>> listHits(const Subject &subject, const Searcher &searcher,
                                  const HitRequest &request, const Cancellation &cancellation);

} // namespace bodkin
