#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bodkin {

/// A pattern for paths, as gitignore(5) defines it. It compares bytes, and never backtracks further
/// than to the last star and the last `**`.
class Glob {
public:
    /// Nothing if it is malformed. Only ASCII has case.
    static std::optional<Glob> parse(std::string_view pattern, bool ignoresCase = false);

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

    static std::optional<ByteSet> parseSet(std::string_view pattern, std::size_t &at,
                                           bool ignoresCase);
    void addSet(const ByteSet &set);
    bool accepts(Token token, char byte) const;
    bool matchesSlowly(std::string_view path) const;

    ByteSet m_lastBytes; ///< What a match can end in, which rules out most paths.
    std::vector<Token> m_tokens;
    std::vector<ByteSet> m_sets;
};

/// The patterns that `{a,b}` stands for. Nothing if a brace is not closed, or they are too many.
std::optional<std::vector<std::string>> expandBraces(std::string_view pattern);

} // namespace bodkin
