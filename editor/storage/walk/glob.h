#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bodkin {

struct GlobOptions {
    bool ignoresCase = false; ///< Only ASCII has case.
    /// Whether `?` and a class stand for a character of UTF-8. To git they are a byte.
    bool takesCharacters = false;
};

/// A pattern for paths, as gitignore(5) defines it. It never backtracks further than to the last
/// star and the last `**`.
class Glob {
public:
    /// Nothing if it is malformed.
    static std::optional<Glob> parse(std::string_view pattern, GlobOptions options = {});

    bool matches(std::string_view path) const
    {
        return (path.empty() || m_lastBytes[static_cast<std::uint8_t>(path.back())]) &&
               matchesSlowly(path);
    }

private:
    using ByteSet = std::bitset<256>;

    struct Token {
        enum class Kind : std::uint8_t { Byte, Set, Star, Folders, Rest };

        Kind kind = Kind::Byte;
        std::uint32_t value = 0; ///< The byte, or an index in m_sets.
    };

    struct Class {
        ByteSet bytes;
        /// For what is beyond ASCII, if it takes characters.
        std::vector<std::pair<char32_t, char32_t>> ranges;
        bool isNegated = false;
    };

    /// The byte or character at `at`, which is moved past it.
    char32_t take(std::string_view text, std::size_t &at) const;
    bool isByte(char32_t code) const { return code < 0x80 || !m_options.takesCharacters; }
    std::optional<Class> parseSet(std::string_view pattern, std::size_t &at) const;
    void addSet(Class set);
    bool accepts(Token token, std::string_view path, std::size_t &at) const;
    bool matchesSlowly(std::string_view path) const;

    GlobOptions m_options;
    ByteSet m_lastBytes; ///< What a match can end in, which rules out most paths.
    std::vector<Token> m_tokens;
    std::vector<Class> m_sets;
};

/// The patterns that `{a,b}` stands for. Nothing if a brace is not closed, or they are too many.
std::optional<std::vector<std::string>> expandBraces(std::string_view pattern);

} // namespace bodkin
