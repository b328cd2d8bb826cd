// The encoding that a text names for itself.
#pragma once

#include "encodings/encoding.h"

#include <optional>

namespace bodkin {

/// From XML's declaration, HTML's `meta`, CSS's `@charset`, or a comment with `coding:` in the
/// first two lines. Nothing unless it is a known one in which those very bytes could be written.
std::optional<Encoding> declaredEncoding(std::string_view head);

} // namespace bodkin
