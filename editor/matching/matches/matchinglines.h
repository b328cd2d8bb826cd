// Working with the lines on which matches lie.
#pragma once

#include "scan/matchindex.h"
#include "text/edit.h"

namespace bodkin {

enum class Lines : std::uint8_t { Matching, Others };

/// The text with only the chosen lines left. A match that spans lines counts for all of them, and
/// the lines outside the index's scope always stay.
Result<Edit> keepLines(const MatchIndex &index, Lines kept, Progress &progress);

enum class Excerpt : std::uint8_t { Matches, Lines };

/// The matches, one a line, or the lines on which they lie. More than `limit` bytes is an error.
Result<std::string> collect(const MatchIndex &index, Excerpt what, Offset limit,
                            Progress &progress);

} // namespace bodkin
