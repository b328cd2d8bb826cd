// Working out a file's encoding from its bytes.
#pragma once

#include "files/encoding.h"

#include <optional>

namespace bodkin {

std::optional<Encoding> encodingOfMark(std::string_view head);

/// UTF-16 without a mark, if the start of a file can hardly be anything else.
std::optional<Encoding> evidentUtf16(std::string_view head);

/// Whether the sample has at least as many valid characters beyond ASCII as invalid bytes.
bool isMostlyUtf8(std::string_view sample);

/// uchardet's guess, if it makes one that is supported and stores ASCII as it is; else Windows-1252
/// if that could be it.
std::optional<Encoding> guessLegacyEncoding(std::string_view sample);

} // namespace bodkin
