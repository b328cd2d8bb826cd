#pragma once

#include "text/range.h"

#include <span>
#include <string>
#include <string_view>

namespace bodkin {

/// `replacement` in the lower or UPPER case of `model`, or else with the case of its first letter.
/// It goes name by name where both have as many names between other punctuation, and within a name
/// part by part where both have as many parts between '-', '_' and spaces.
///
/// The `kept` ranges of the replacement, which must be in order, stay as they are. The `taken`
/// ranges of the model are what those were made from, so they say nothing about the rest.
std::string withCaseOf(std::string_view model, std::string_view replacement,
                       std::span<const Range> kept = {}, std::span<const Range> taken = {});

} // namespace bodkin
