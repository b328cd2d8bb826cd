// The passes over raw text that are worth doing with SIMD.
#pragma once

#include "text/summary.h"
#include "text/utf8.h"

#include <array>
#include <string_view>

namespace bodkin {

Summary summarise(std::string_view text);
bool isValidUtf8(std::string_view text);
/// Copies `text` to `out` with A-Z in lower case.
void lowerAscii(std::string_view text, char *out);
/// Copies `text` to `out`, which may be the same memory, with LF for each CR.
void turnCrToLf(std::string_view text, char *out);

/// What thin() takes out of a text.
enum class Thinning : std::uint8_t {
    Spaces,   ///< ASCII's white space.
    LineEnds, ///< The LF of each CRLF; and CR becomes LF.
};

/// Copies `text` to `out`, which may be the same memory, without some of its bytes. `kept` gets a
/// bit for each byte. `out` has room for the text and 64 bytes more. Returns the new length.
std::size_t thin(std::string_view text, Thinning thinning, char *out, std::uint64_t *kept);

/// Characters beyond ASCII, by their first two bytes. It may hold more than was added.
struct PairSet {
    /// A pair is in the set if these have a bit in common. They are indexed by six bits of a byte.
    std::array<std::uint8_t, 64> leads{};
    std::array<std::uint8_t, 64> seconds{};

    void add(std::string_view character);
};

/// Gives `marks` a bit for each byte of `text`, set where a member starts; and a word to spare.
void markPairs(std::string_view text, const PairSet &set, std::uint64_t *marks);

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
