#pragma once

#include "search/blocks.h"

namespace bodkin {

/// One change of option that would find something.
struct Suggestion {
    enum class Change : std::uint8_t {
        IgnoreCase,
        PartsOfWords,
        IgnoreAccents,
        IgnoreSpace,
        WholeText
    };

    Change change;
    Offset count = 0;

    /// "No matches; 3 if white space is ignored"
    QString sentence() const;
    QString buttonText() const;
};

/// For a query without matches: the first looser option that has some, if any does.
Result<std::optional<Suggestion>> findLooserSearch(const Query &query, const Subject &subject,
                                                   Progress &progress);

} // namespace bodkin
