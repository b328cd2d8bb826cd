#pragma once

#include "replace/replacer.h"
#include "scan/matchindex.h"

namespace bodkin {

/// Where a range stands among the matches.
struct Place {
    Offset before = 0;
    Offset count = 0; ///< Of all the matches.
    bool isMatch = false;

    /// Not for the UI thread.
    static Result<Place> of(Range range, const MatchIndex &index, const Cancellation &cancellation)
    {
        const auto earlier = index.countBefore(range, cancellation);
        if (!earlier || *earlier == index.count())
            return earlier ? Result(Place{*earlier, index.count()}) : earlier.error();
        const auto next = index.at(*earlier, cancellation);
        return next ? Result(Place{*earlier, index.count(), static_cast<Range>(*next) == range})
                    : next.error();
    }

    /// What `\#` gives with the selection here, if the last single replacement had `lastNumber`.
    /// The preview, Replace and Replace All go by this, and so they agree.
    Numbering numbering(Offset lastNumber) const
    {
        return lastNumber > 0 ? Numbering{lastNumber, before, count} : Numbering();
    }
};

} // namespace bodkin
