// Steps through text that is valid UTF-8.
#pragma once

#include <bodkin/matcher.hpp>

#include <bit>

namespace bodkin::plugin {

inline bool isUtf8(const Scan &scan)
{
    return (scan.facts() & (BODKIN_TEXT_UTF8 | BODKIN_TEXT_ASCII)) != 0;
}

inline bool isContinuation(std::uint8_t byte)
{
    return (byte & 0xC0U) == 0x80;
}

/// The first offset from here on that is not inside a character.
inline std::size_t characterFrom(const Scan &scan, std::size_t offset)
{
    while (offset < scan.length() && isContinuation(scan.text()[offset]))
        ++offset;
    return offset;
}

/// The start of the character that ends at `offset`, which is not 0.
inline std::size_t characterBefore(const Scan &scan, std::size_t offset)
{
    do
        --offset;
    while (offset > 0 && isContinuation(scan.text()[offset]));
    return offset;
}

inline std::string utf8Of(char32_t code)
{
    if (code < 0x80)
        return {static_cast<char>(code)};
    const unsigned length = code < 0x800 ? 2 : (code < 0x10000 ? 3 : 4);
    std::string bytes(length, '\0');
    for (unsigned i = length - 1; i > 0; --i, code >>= 6U)
        bytes[i] = static_cast<char>(0x80U | (code & 0x3FU));
    bytes[0] = static_cast<char>(0xF00U >> length | code);
    return bytes;
}

inline Bytes bytesOf(std::string_view text)
{
    return {reinterpret_cast<const std::uint8_t *>(text.data()), text.size()};
}

} // namespace bodkin::plugin
