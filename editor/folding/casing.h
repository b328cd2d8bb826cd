// Changing the case of text, the same in every locale. Invalid bytes pass unchanged.
#pragma once

#include "text/range.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace bodkin {

enum class Casing : std::uint8_t { AsIs, Lower, Upper };

/// Appends `text` in the casing `all`, except that a `first` other than AsIs rules its first
/// character.
void appendCased(std::string &out, std::string_view text, Casing all, Casing first = Casing::AsIs);

/// `replacement` in the lower or UPPER case of `model`, or with its capital first letter; part by
/// part where both have the same number of parts between '-', '_' and spaces. Any other case leaves
/// it as it is. So do the `kept` ranges of it stay, which must be in order.
std::string withCaseOf(std::string_view model, std::string_view replacement,
                       std::span<const Range> kept = {});

} // namespace bodkin
