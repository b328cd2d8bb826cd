#pragma once

#include "host/matcher.h"
#include "text/range.h"

#include <string>

namespace bodkin {

/// What to look for, and how.
struct Query {
    MatcherPtr matcher;
    std::string pattern; ///< UTF-8.
    Parameters parameters;
    bool ignoreCase = false;
    bool wholeWord = false;
    bool overlapping = true; ///< Only literal matches can overlap.
    bool ignoreAccents = false;
    bool ignoreSpace = false;
    bool ignoreTypography = false;

    bool operator==(const Query &) const = default;
};

struct Match : Range {
    Offset term = 0; ///< For a term list, the term's line in the pattern.
};

} // namespace bodkin
