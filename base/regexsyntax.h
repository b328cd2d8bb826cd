// The one reader of PCRE2's syntax. The host asks it whether a pattern names CR and how to colour
// it, and the regex matcher rewrites and analyses a pattern from its tokens.
//
// It reads any bytes, and judges nothing: whether a pattern is valid is for PCRE2 to say.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace bodkin::syntax {

/// The options that (?i) and its like set.
struct Flags {
    bool caseless = false;
    bool multiline = true;
    bool dotAll = false;
    bool extended = false;
    bool extendedMore = false;
    bool noAutoCapture = false;
    bool ungreedy = false;
};

constexpr std::uint32_t unbounded = UINT32_MAX;

struct Token {
    enum class Type : std::uint8_t {
        Character,  ///< One, however it is spelt: `code`.
        Set,        ///< One of many: `.`, or an escape or POSIX class whose letter is `code`.
        Class,      ///< Brackets, with `members`.
        Cluster,    ///< \R or \X, which may take several characters; `code` is the letter.
        Anchor,     ///< `code` is one of ^ $ A Z z G K b B, or < > for the ends of a word.
        Open,       ///< See `group`.
        Close,      ///< With the `group` and `number` of its partner.
        Bar,        ///< Between alternatives.
        Quantifier, ///< From `least` to `most` times.
        Reference,  ///< To the text of a group.
        Call,       ///< Of a group, or of the whole pattern.
        Verb,       ///< Such as (*SKIP); see name().
        Setting,    ///< Such as (*CRLF), at the very start; see name().
        Options,    ///< Such as (?i).
        Callout,
        Comment, ///< Also \Q, \E, and the white space that (?x) ignores.
        Unknown, ///< A mistake, or what versions of PCRE2 read differently.
    };

    enum class Group : std::uint8_t {
        Plain,
        Capture,
        Atomic, ///< Or a script run: it matches no more than a plain group would.
        Ahead,
        NotAhead,
        Behind,
        NotBehind,
        Condition,   ///< The token includes the condition.
        IfAssertion, ///< The condition is the assertion that follows.
    };

    enum class Greed : std::uint8_t { Greedy, Lazy, Possessive };

    Type type = Type::Unknown;
    std::size_t begin = 0;
    std::size_t end = 0;
    Flags flags; ///< Those in force.
    char32_t code = 0;
    char32_t lastCode = 0; ///< A range in a class is one Character, from `code` to this.
    bool isEscape = false;
    bool isNegated = false; ///< A class that starts with ^.
    Group group = Group::Plain;
    std::uint32_t number = 0; ///< Of a capture group.
    std::uint32_t least = 0;
    std::uint32_t most = 0;
    Greed greed = Greed::Greedy; ///< Of a quantifier, with (?U) taken into account.
    std::vector<Token> members;  ///< Of a class; of a range, its two ends.

    std::string_view text(std::string_view pattern) const
    {
        return pattern.substr(begin, end - begin);
    }
    /// The capitals of a verb or a setting.
    std::string_view name(std::string_view pattern) const;
    /// For an atomic group.
    bool isScriptRun(std::string_view pattern) const
    {
        return text(pattern) != "(?>" && text(pattern) != "(*atomic:";
    }
    bool looksAround() const { return group >= Group::Ahead && group <= Group::NotBehind; }
    /// Whether it is CR, or a class that tells CR from LF by spelling it out. One that only
    /// excludes both, such as [^\r\n], means the same whichever way lines end.
    bool namesCr() const;
};

/// The tokens cover the pattern. Beyond PCRE2's syntax, \uXXXX and \u{X…} are characters.
std::vector<Token> readRegex(std::string_view pattern, Flags flags = {});

/// Whether the pattern asks to see line ends as stored.
bool namesCr(std::string_view pattern, const std::vector<Token> &tokens);

/// A character that is spelt by its number.
struct CodePoint {
    char32_t code = 0;
    std::size_t length = 0; ///< Of its spelling; 0 if there is none.
};

/// Reads what follows a \u: four digits, two such escapes for a pair of surrogates, or braces.
CodePoint readUnicodeEscape(std::string_view text);
/// Reads hexadecimal digits in braces.
CodePoint readBracedCode(std::string_view text);

} // namespace bodkin::syntax
