// Reading UTF-8 that may be invalid. Each byte that is no part of a character is a unit of its own.
#pragma once

#include <QString>

#include <cstdint>
#include <string>
#include <string_view>

namespace bodkin::utf8 {

/// What an invalid unit decodes to, plus the value of its byte. No character has such a code.
constexpr char32_t invalidBase = 0xDC00;

struct Unit {
    char32_t code = 0;
    std::size_t length = 1;

    bool isValid() const { return (code & ~char32_t{0xFF}) != invalidBase; }
    std::uint8_t invalidByte() const { return static_cast<std::uint8_t>(code); }
};

inline bool isContinuation(char byte)
{
    return (static_cast<std::uint8_t>(byte) & 0xC0U) == 0x80;
}

inline bool isAscii(char byte)
{
    return static_cast<std::uint8_t>(byte) < 0x80;
}

/// A byte that another encoding could not decode is kept as an *escape*: the three bytes that
/// would encode invalidBase + byte. An escape reads as one invalid unit of length 3.
Unit decodeMultibyte(std::string_view text, std::size_t at);

/// The unit that starts at `at`, which is less than the text's size.
inline Unit decode(std::string_view text, std::size_t at)
{
    const auto lead = static_cast<std::uint8_t>(text[at]);
    if (lead < 0x80)
        return {lead, 1};
    if (lead >= 0xC2 && lead < 0xE0 && at + 1 < text.size() && isContinuation(text[at + 1]))
        return {(lead & 0x1FU) << 6U | (static_cast<std::uint8_t>(text[at + 1]) & 0x3FU), 2};
    return decodeMultibyte(text, at);
}

/// The start of the unit that holds the byte at `at`; `at` itself if that is the text's size.
std::size_t unitStart(std::string_view text, std::size_t at);
/// The first unit boundary from `at` on.
std::size_t nextBoundary(std::string_view text, std::size_t at);

/// The unit that ends at the boundary `at`, which is not 0.
inline Unit decodeBefore(std::string_view text, std::size_t at)
{
    return decode(text, isAscii(text[at - 1]) ? at - 1 : unitStart(text, at - 1));
}

/// Appends a character, or an escape for a code from invalidBase on.
void append(std::string &text, char32_t code);

/// The length of `text` without a character that its end cuts short.
std::size_t completeLength(std::string_view text);

struct Tally {
    std::int64_t multibyte = 0; ///< Valid characters beyond ASCII.
    std::int64_t invalid = 0;
};
Tally tally(std::string_view text);

/// Invalid units become U+FFFD, one each. Unlike QString::fromUtf8, it keeps a leading U+FEFF.
QString toQString(std::string_view text);
/// The length in UTF-16 of what toQString() returns.
qsizetype utf16Length(std::string_view text);
/// The offset in `text` of the place `position` in what toQString() returns.
std::size_t offsetOfUtf16(std::string_view text, qsizetype position);
/// A lone surrogate becomes U+FFFD, so that lengths in UTF-16 stay the same.
std::string fromQString(QStringView text);

} // namespace bodkin::utf8
