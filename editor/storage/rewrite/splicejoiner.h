#pragma once

#include "text/changeset.h"

#include <deque>

namespace bodkin {

/// Makes one edit of two in a row, as ChangeSet::followedBy() does, but of a text that is still
/// coming: it gives each splice as soon as nothing can be added to it.
///
/// The first edit leads from the old text to the middle one, and the second from there to the new.
class SpliceJoiner {
public:
    /// Splices in order, and a place in either text up to which they are all.
    struct Batch {
        std::vector<ChangeSet::Entry> splices;
        Offset oldEnd = 0;
        Offset newEnd = 0;
    };

    Batch join(const Batch &first, const Batch &second);

private:
    std::deque<ChangeSet::Entry> m_first;
    std::deque<ChangeSet::Entry> m_second;
    /// From the middle text, after the splices that have been given.
    Offset m_toOld = 0;
    Offset m_toNew = 0;
};

} // namespace bodkin
