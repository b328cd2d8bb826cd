#include "structure/lexeme.h"

#include "base/codepattern.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

namespace bodkin::plugin::structure {
namespace {

using namespace std::string_view_literals;
using syntax::isDigit;
using syntax::isNameByte;

/// Longest first. Any other mark is a token by itself, so that x=-1 is spelt as x = -1 is.
constexpr std::array operators{
    ">>>="sv, "<<="sv,  ">>="sv, ">>>"sv, "==="sv, "!=="sv, "**="sv, "//="sv, "&&="sv,
    "||="sv,  "?\?="sv, "<=>"sv, "->*"sv, "..."sv, "->"sv,  "=>"sv,  "::"sv,  "++"sv,
    "--"sv,   "<<"sv,   ">>"sv,  "<="sv,  ">="sv,  "=="sv,  "!="sv,  "&&"sv,  "||"sv,
    "+="sv,   "-="sv,   "*="sv,  "/="sv,  "%="sv,  "&="sv,  "|="sv,  "^="sv,  "**"sv,
    "//"sv,   "?."sv,   "??"sv,  ":="sv,  "<>"sv,  "##"sv,  "=~"sv,  ".."sv};

constexpr auto continuesOperator = [] {
    std::array<bool, 256> table{};
    for (const std::string_view one : operators)
        table[static_cast<std::uint8_t>(one[1])] = true;
    return table;
}();

bool isAscii(char c)
{
    return static_cast<std::uint8_t>(c) < 0x80;
}

bool isBlank(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

char byteAt(std::string_view text, std::size_t at)
{
    return at < text.size() ? text[at] : '\0';
}

/// Steps over a character. A byte that is not UTF-8 gives a negative code of its own.
UChar32 decode(std::string_view text, std::size_t &at)
{
    const auto *bytes = reinterpret_cast<const std::uint8_t *>(text.data()) + at;
    const auto left = static_cast<std::int32_t>(std::min<std::size_t>(text.size() - at, 4));
    std::int32_t length = 0;
    UChar32 code = 0;
    U8_NEXT(bytes, length, left, code);
    at += code < 0 ? 1 : static_cast<std::size_t>(length);
    return code < 0 ? -UChar32{bytes[0]} : code;
}

/// A dollar is a letter, as in JavaScript and in a shell's $x, but stands alone in ${x}.
std::size_t wordEnd(std::string_view code, std::size_t at)
{
    while (at < code.size()) {
        if (isNameByte(code[at]) || (code[at] == '$' && byteAt(code, at + 1) != '{')) {
            ++at;
            continue;
        }
        if (isAscii(code[at]))
            break;
        std::size_t next = at;
        if (const UChar32 c = decode(code, next);
            c >= 0 && !u_hasBinaryProperty(c, UCHAR_XID_CONTINUE))
            break;
        at = next;
    }
    return at;
}

/// Takes in 1.5e-3, 1.f and 1'000, but not the dots of 1..2 or 1.max.
std::size_t numberEnd(std::string_view code, std::size_t at)
{
    const bool isHex = (byteAt(code, at + 1) | 0x20) == 'x';
    for (at = wordEnd(code, at + 1); at < code.size(); at = wordEnd(code, at + 1)) {
        const char next = byteAt(code, at + 1);
        const bool isFraction =
            code[at] == '.' && isDigit(code[at - 1]) && next != '.' &&
            (isDigit(next) || wordEnd(code.substr(0, at + 3), at + 1) <= at + 2);
        const bool isExponent = (code[at] == '-' || code[at] == '+') && isDigit(next) &&
                                (code[at - 1] | 0x20) == (isHex ? 'p' : 'e');
        if (!isFraction && !isExponent && !(code[at] == '\'' && isNameByte(next)))
            break;
    }
    return at;
}

std::size_t operatorEnd(std::string_view code, std::size_t at)
{
    if (continuesOperator[static_cast<std::uint8_t>(byteAt(code, at + 1))]) {
        for (const std::string_view one : operators) {
            if (one[0] == code[at] && code.substr(at).starts_with(one))
                return at + one.size();
        }
    }
    return at + 1;
}

} // namespace

Lexeme lexemeAt(std::string_view code, std::size_t at)
{
    const char c = code[at];
    std::size_t end = at + 1;
    if (isBlank(c)) {
        while (isBlank(byteAt(code, end)))
            ++end;
        return {Kind::Space, end};
    }
    switch (c) {
    case '(':
    case '[':
    case '{':
        return {Kind::Open, end};
    case ')':
    case ']':
    case '}':
        return {Kind::Close, end};
    case ',':
    case ';':
        return {Kind::Separator, end};
    case '$':
        return {Kind::Word, std::max(wordEnd(code, at), end)};
    case '\\': // It joins two lines.
        if (byteAt(code, end) == '\n' || byteAt(code, end) == '\r')
            return {Kind::Space, end + (code.substr(end).starts_with("\r\n") ? 2 : 1)};
        break;
    default:
        break;
    }
    if (isDigit(c))
        return {Kind::Word, numberEnd(code, at)};
    if (end = wordEnd(code, at); end > at)
        return {Kind::Word, end};
    if (isAscii(c))
        return {Kind::Operator, operatorEnd(code, at)};
    const UChar32 character = decode(code, end);
    return {u_isUWhiteSpace(character) || character == 0xFEFF ? Kind::Space : Kind::Operator, end};
}

bool isSeam(std::string_view code, std::size_t at)
{
    const char before = code[at - 1];
    if (isNameByte(before) || !isAscii(before))
        return false;
    if (" \t\n()[]{},;"sv.find(before) != std::string_view::npos)
        return true;
    return isNameByte(code[at]) && !isDigit(code[at]) && before != '.' && before != '\'' &&
           before != '$';
}

std::size_t spelling(std::string_view text, std::string_view wanted, Case letterCase)
{
    const auto take = [letterCase](std::string_view from, std::size_t &at) {
        at += from[at] == '\r' && byteAt(from, at + 1) == '\n' ? 1 : 0;
        const UChar32 code = isAscii(from[at]) ? from[at++] : decode(from, at);
        return letterCase == Case::Ignored && code > 0 ? u_foldCase(code, U_FOLD_CASE_DEFAULT)
                                                       : code;
    };
    std::size_t length = 0;
    for (std::size_t at = 0; at < wanted.size();) {
        if (length == text.size() || take(text, length) != take(wanted, at))
            return none;
    }
    return length;
}

} // namespace bodkin::plugin::structure
