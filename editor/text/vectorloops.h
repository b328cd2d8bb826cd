// The passes over raw text that are worth doing with SIMD.
#pragma once

#include "text/summary.h"
#include "text/utf8.h"

#include <string_view>

namespace bodkin {

Summary summarise(std::string_view text);
bool isValidUtf8(std::string_view text);
/// Copies `text` to `out` with A-Z in lower case.
void lowerAscii(std::string_view text, char *out);

std::size_t asciiLengthOfLong(std::string_view text);

/// How many bytes at the start of `text` are ASCII.
inline std::size_t asciiLength(std::string_view text)
{
    // Between the words of another script the answer is 0 or 1, and not worth a call.
    for (std::size_t i = 0; i < 4; ++i) {
        if (i == text.size() || !utf8::isAscii(text[i]))
            return i;
    }
    return asciiLengthOfLong(text);
}

} // namespace bodkin
