// The one reader of patterns that are code with holes. It knows brackets, quotes and holes, and no
// language. It takes any bytes, finished or not, in linear time.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bodkin::syntax {

struct CodePattern {
    /// A matcher can keep a set of holes in one word.
    static constexpr std::size_t mostHoles = 32;

    struct Part {
        enum class Type : std::uint8_t {
            Plain, ///< Code or, between quotes, text.
            Open,
            Close,
            OpenQuote,
            CloseQuote,
            Hole,
            Escape, ///< The first $ of $${, which stands for nothing.
            Comment,
        };

        Type type = Type::Plain;
        std::size_t begin = 0;
        std::size_t end = 0;
        std::size_t group = 0; ///< Of a hole. Names are numbered from 1, as they first appear.
        bool isLong = false;   ///< Whether a hole has three dots.
        std::optional<std::size_t> partner; ///< Of a bracket or a quote, as an index.
    };

    struct Fault {
        std::string message;
        std::size_t position = 0;
    };

    std::vector<Part> parts;        ///< They are not empty, and cover the pattern in order.
    std::vector<std::string> names; ///< One for each group from 0 on, empty if it has none.
    std::optional<Fault> fault;     ///< The first that was met.
};

CodePattern readCodePattern(std::string_view pattern);

/// The bracket that closes one of ( [ {, or 0.
constexpr char closerFor(char opener)
{
    return opener == '(' ? ')' : opener == '[' ? ']' : opener == '{' ? '}' : '\0';
}

constexpr bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

/// An ASCII letter, a digit or an underscore.
constexpr bool isNameByte(char c)
{
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// The quote that the text starts with, which is one character or three alike; or nothing.
std::string_view openingQuote(std::string_view text);

} // namespace bodkin::syntax
