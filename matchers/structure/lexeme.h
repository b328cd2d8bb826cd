// How code falls into tokens, by one rule for the pattern and the text, and for every language.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace bodkin::plugin::structure {

constexpr std::size_t none = SIZE_MAX;

enum class Kind : std::uint8_t {
    Space,
    Word, ///< A name or a number.
    Operator,
    Separator, ///< A comma or a semicolon.
    Open,
    Close,
    // These only come from Tokens.
    Prefix, ///< The r of r"a". A String follows, and nothing may part them.
    String,
    End,
};

struct Lexeme {
    Kind kind = Kind::Space;
    std::size_t end = 0;
};

/// The token or white space that starts at `at`, which is inside `code`.
Lexeme lexemeAt(std::string_view code, std::size_t at);

/// Whether a lexeme of code surely starts at `at`, which is neither 0 nor the end.
bool isSeam(std::string_view code, std::size_t at);

inline bool isOneOf(std::string_view text, std::initializer_list<std::string_view> choices)
{
    return std::ranges::find(choices, text) != choices.end();
}

enum class Case : std::uint8_t { Matched, Ignored };

/// How many bytes at the start of `text` spell `wanted`, or `none`. CRLF is the same as LF.
std::size_t spelling(std::string_view text, std::string_view wanted, Case letterCase);

inline bool spells(std::string_view text, std::string_view wanted, Case letterCase)
{
    return spelling(text, wanted, letterCase) == text.size();
}

} // namespace bodkin::plugin::structure
