// The approximate matcher's idea of a character.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

namespace bodkin::plugin {

/// A code point with the marks after it, or one stray byte. The host hands over decomposed text,
/// and `é`, `が` or `한` must still count as one character.
struct Character {
    std::uint64_t key = 0; ///< The bytes; a hash of them if there are more than eight.
    std::size_t length = 0;
};

/// Bounds the length of a character; further marks count on their own.
constexpr std::size_t mostMarks = 6;
constexpr std::size_t longestCharacter = 4 + 3 * mostMarks;

/// The length of the accent, kana voicing mark, or Hangul vowel or final at `p`; else 0.
inline std::size_t markLength(const std::uint8_t *p, const std::uint8_t *end)
{
    if (end - p < 2 || p[0] < 0xCC || (p[1] & 0xC0U) != 0x80)
        return 0;
    if (p[0] == 0xCC || (p[0] == 0xCD && p[1] < 0xB0))
        return 2;
    if (end - p < 3 || (p[0] & 0xF0U) != 0xE0 || (p[2] & 0xC0U) != 0x80)
        return 0;
    const unsigned code = (p[0] & 0x0FU) << 12U | (p[1] & 0x3FU) << 6U | (p[2] & 0x3FU);
    return (code >= 0x1160 && code <= 0x11FF) || code == 0x3099 || code == 0x309A ? 3 : 0;
}

inline Character readCharacter(const std::uint8_t *p, const std::uint8_t *end)
{
    const std::size_t announced = p[0] < 0xC0 || p[0] > 0xF7 ? 1 : std::countl_one(p[0]);
    std::size_t length = 1;
    while (length < announced && p + length < end && (p[length] & 0xC0U) == 0x80)
        ++length;
    for (std::size_t marks = 0; marks < mostMarks && markLength(p + length, end) > 0; ++marks)
        length += markLength(p + length, end);

    std::uint64_t key = p[0];
    for (std::size_t i = 1; i < length; ++i)
        key = (i < 8 ? key << 8U : key * 0x9E3779B97F4A7C15U) ^ p[i];
    return {key, length};
}

} // namespace bodkin::plugin
