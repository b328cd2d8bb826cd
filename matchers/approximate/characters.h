// The approximate matcher's idea of a character.
#pragma once

#include <unicode/uchar.h>
#include <unicode/unorm2.h>
#include <unicode/utf8.h>

#include <algorithm>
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
constexpr std::size_t longestCharacter = 4 + 4 * mostMarks;

/// The length of the character at `p` if it is one that decomposing leaves after another; else 0.
inline std::size_t markLength(const std::uint8_t *p, const std::uint8_t *end)
{
    if (p == end || *p < 0xCC)
        return 0;
    std::int32_t length = 0;
    UChar32 code = 0;
    U8_NEXT(p, length, static_cast<std::int32_t>(std::min<std::ptrdiff_t>(end - p, 4)), code);
    const bool isMark =
        code >= 0 && (u_getCombiningClass(code) != 0 ||
                      u_getIntPropertyValue(code, UCHAR_NFC_QUICK_CHECK) == UNORM_MAYBE);
    return isMark ? static_cast<std::size_t>(length) : 0;
}

inline Character readCharacter(const std::uint8_t *p, const std::uint8_t *end)
{
    if (p[0] < 0x80 && (p + 1 == end || p[1] < 0xCC))
        return {p[0], 1};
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
