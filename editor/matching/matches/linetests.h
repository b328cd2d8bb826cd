#pragma once

#include "scan/matchindex.h"
#include "text/lineset.h"

namespace bodkin {

/// A line passes if a match lies on it; or inverted, if none does. So do `context` lines round it.
struct LineTest {
    MatchIndexPtr index;
    bool isInverted = false;
    Offset context = 0;
};

/// Which of `lines` pass all the tests, numbered from the first of them. The indexes are of `text`.
/// The empty line after a final line break never does.
Result<LineSet> linesPassing(const Rope &text, std::span<const LineTest> tests, Range lines,
                             const Cancellation &cancellation);

} // namespace bodkin
