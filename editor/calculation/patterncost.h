#pragma once

#include "base/functionref.h"

#include <string_view>

namespace bodkin::calculation {

/// The most comparisons that Lua's matcher can make in seeking `pattern` all through a text. It
/// backtracks and cannot be interrupted, so it is paid for in advance. `longestRun` says how often
/// an item, such as `%d`, matches in a row in that text.
double patternCost(std::string_view pattern, std::size_t textSize, bool canAnchor,
                   FunctionRef<std::size_t(std::string_view)> longestRun);

} // namespace bodkin::calculation
