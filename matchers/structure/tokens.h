#pragma once

#include "structure/lexeme.h"

#include <bodkin/matcher.hpp>

#include <optional>

namespace bodkin::plugin::structure {

struct Token {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::uint32_t toCloser = 0; ///< Of an opening bracket, in tokens, once that has been read.
    std::uint32_t deadEnds = 0; ///< A bit for each hole; see Search.
    Kind kind = Kind::End;
    bool isBroken = false; ///< An opening bracket that will never have a closer.
    bool startsLine = false;
    bool hasPrefix = false;
    bool isInBrackets = false;  ///< Of which the opening one is within Tokens::memory.
    bool endsCondition = false; ///< The last bracket of `if (a)`, within Tokens::memory.
};

/// The tokens of a scan's text, without its comments. They are read when first asked for, and only
/// then is the host asked for comments and strings.
///
/// A bracket has a closer if all between them is balanced. That depends on nothing before it, so
/// reading may start anywhere, and a stray bracket spoils only those that enclose it.
///
/// It also meters the search, and throws a Failure if that is cancelled or too much work.
class Tokens {
public:
    /// How many bytes one step back from a token can span. With a bound, a scan that begins in the
    /// middle of a text can know all that one from its start would. It is about a dozen lines.
    static constexpr std::size_t memory = 1024;
    /// These take 512 MiB, and are some 60 MB of C.
    static constexpr std::size_t mostHeld = std::size_t{1} << 24U;

    /// The search may take `allowance` steps for each byte that is read.
    Tokens(Scan &scan, bodkin_find_region findRegion, std::size_t allowance);

    /// The index of the first token from `first` on that ends after `offset`. It may skip the text
    /// up to `context` bytes before that, and forgets the tokens that lie far behind.
    std::size_t seek(std::size_t first, std::size_t offset, std::size_t context);

    /// Past the last one, all are of the kind End.
    Token operator[](std::size_t index)
    {
        spend(1);
        return index - m_base < m_held.size() ? m_held[index - m_base] : readUpTo(index);
    }
    /// The token before, unless there is none within `memory`.
    std::optional<Token> before(std::size_t index);
    std::string_view textOf(const Token &token) const { return text(token.begin, token.end); }
    std::string_view text(std::size_t begin, std::size_t end) const
    {
        return {m_text.data() + begin, end - begin};
    }
    bool is(std::size_t index, std::string_view wanted)
    {
        const Token token = (*this)[index];
        return token.kind != Kind::String && textOf(token) == wanted;
    }
    /// Whether nothing lies between a token and the one before it.
    bool touches(std::size_t index) { return (*this)[index].begin == (*this)[index - 1].end; }

    /// The index after the balanced unit that starts here: a token, a whole string, or brackets
    /// with all that is in them. It is `none` if no unit does.
    std::size_t afterUnit(std::size_t index);
    /// The same for a quote that the language's definition leaves as code, as most do with a
    /// backquote. Without a partner, it is a plain token.
    std::size_t afterQuotes(std::size_t index);

    void markDeadEnd(std::size_t index, std::uint32_t holes)
    {
        if (index - m_base < m_held.size())
            m_held[index - m_base].deadEnds |= holes;
    }

    void spend(std::size_t steps)
    {
        m_steps += steps;
        if (m_steps >= m_nextAudit)
            audit();
    }

private:
    struct Opener {
        std::size_t index = 0;
        std::size_t keyword = none; ///< The offset of an `if` or the like before it.
        char closer = 0;
    };

    void audit();
    void skipTo(std::size_t offset);
    void forgetBefore(std::size_t index);
    void askFor(std::size_t from, std::size_t to);
    /// Whether m_region, the next one, starts before `offset`.
    bool hasRegionBefore(std::size_t offset);
    Token readUpTo(std::size_t index);
    bool readToken();
    void addString(Token token);
    void addCode(Token token);
    void breakOpeners();
    std::size_t afterGroup(std::size_t index);
    std::size_t afterString(std::size_t index);

    Scan &m_scan;
    std::string_view m_text;
    bodkin_find_region m_findRegion;
    bodkin_region m_region{};
    std::size_t m_asked = 0; ///< Up to here, the host has told of every region.

    std::size_t m_at = 0;   ///< Where reading goes on.
    std::size_t m_base = 0; ///< The index of the first that is held.
    std::vector<Token> m_held;
    std::vector<Opener> m_open;

    std::size_t m_allowance;
    std::size_t m_bytesRead = 0;
    std::size_t m_steps = 0;
    std::size_t m_nextAudit;
};

} // namespace bodkin::plugin::structure
