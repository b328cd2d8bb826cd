#pragma once

#include <cstdint>
#include <string>

namespace bodkin::calculation {

enum class Naming : std::uint8_t { Snake, Kebab, Camel, Pascal };

/// The words of `name` joined in another way. They part at whatever is no letter or digit, and
/// before a capital that starts one: parse|HTTP|Header, utf8|Text. Underscores at the ends stay.
std::string renamed(std::string_view name, Naming naming);

} // namespace bodkin::calculation
