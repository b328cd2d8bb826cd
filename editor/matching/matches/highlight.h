#pragma once

#include "text/range.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace bodkin {

/// A match as it is shown.
struct Highlight {
    Range range;
    Offset term = 0;
    std::optional<std::string> preview; ///< The start of what it would be replaced with.
    std::vector<Range> groups; ///< Of the selected match, from group 1; an unset one is empty.

    bool operator==(const Highlight &) const = default;
};

/// What belongs to each pinned search, by the number of its colour.
template <typename T>
using ByColour = std::map<int, std::vector<T>>;

} // namespace bodkin
