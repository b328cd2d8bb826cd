#pragma once

#include "host/matcher.h"
#include "text/regions.h"

#include <limits>
#include <optional>
#include <string>

namespace bodkin {

/// The matches in which a group has one text. Group 0 is the whole match.
struct TallyRow {
    std::size_t group = 0;
    std::string text;

    bool operator==(const TallyRow &) const = default;
};

/// A regex that the line on which a match starts must match, or must not.
struct LineRule {
    MatcherPtr matcher; ///< Null if none for regexes is installed.
    std::string pattern;
    bool mustMatch = true;

    bool operator==(const LineRule &) const = default;
};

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
    std::optional<TallyRow> row; ///< If set, no other match counts.
    RegionSet within;            ///< A match lies wholly in these.
    QString language;            ///< The id of that of files, if it is not to be detected.

    /// These two are for going through a text once, and so not for a MatchIndex.
    std::vector<LineRule> lineRules;
    /// A scanner reports all matches; whoever takes them in order stops after so many.
    Offset maxCount = std::numeric_limits<Offset>::max();

    bool hasMaxCount() const { return maxCount < std::numeric_limits<Offset>::max(); }
    bool operator==(const Query &) const = default;
};

struct Match : Range {
    Offset term = 0; ///< For a term list, the term's line in the pattern.
};

} // namespace bodkin
