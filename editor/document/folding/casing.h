// Changing the case of text, the same in every locale. Invalid bytes pass unchanged.
#pragma once

#include "text/range.h"

#include <cstdint>
#include <string>
#include <string_view>

namespace bodkin {

enum class Casing : std::uint8_t { AsIs, Lower, Upper };

/// Appends `text` in the casing `all`, except that a `first` other than AsIs rules its first
/// character.
void appendCased(std::string &out, std::string_view text, Casing all, Casing first = Casing::AsIs);

} // namespace bodkin
