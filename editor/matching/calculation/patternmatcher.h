#pragma once

#include "calculation/luaheaders.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace bodkin::calculation {

/// Matches the patterns of Lua's `string` library, and pays from the budget as it goes. Lua's own
/// matcher backtracks and cannot be interrupted, so it could only be charged for its worst case.
/// Mistakes in the pattern raise Lua errors.
class PatternMatcher {
public:
    enum class Syntax : std::uint8_t {
        Plain,
        Pattern,
        Unanchored, ///< A `^` at the start is a character like any other.
    };
    struct Span {
        std::size_t begin = 0;
        std::size_t end = 0;
    };

    /// Both texts must outlive it.
    PatternMatcher(lua_State *lua, std::string_view text, std::string_view pattern, Syntax syntax);

    bool isAnchored() const { return m_isAnchored; }
    /// The first match from `from` on, other than an empty one where the last match ended.
    std::optional<Span> find(std::size_t from, std::optional<std::size_t> lastEnd = {});

    /// Of the last match.
    std::size_t captureCount() const { return m_count; }
    /// The index counts from 0. A pattern without captures has the whole match as its first.
    void pushCapture(std::size_t index) const;

private:
    struct Capture {
        enum class State : std::uint8_t { Open, Closed, Position };

        Span span;
        State state = State::Open;
    };
    /// Where a match ends, if there is one.
    using End = std::optional<std::size_t>;

    End matchPlain(std::size_t at);
    End match(std::size_t at, std::string_view pattern, int depth);
    End openCapture(std::size_t at, std::string_view pattern, int depth);
    End closeCapture(std::size_t at, std::string_view pattern, int depth);
    End matchEscape(std::size_t at, std::string_view &pattern);
    End matchBalanced(std::size_t at, char opener, char closer);
    End matchRepeated(std::size_t at, std::string_view item, std::string_view pattern, int depth);
    std::string_view takeItem(std::string_view &pattern);
    bool hasItemAt(std::size_t at, std::string_view item);
    std::string_view textOf(Span span) const;
    void work(std::size_t comparisons);
    void pay();

    lua_State *m_lua;
    std::string_view m_text;
    std::string_view m_pattern;
    bool m_isPlain;
    bool m_isAnchored;
    Span m_match;
    std::array<Capture, 32> m_captures; ///< As many as Lua allows.
    std::size_t m_count = 0;
    std::size_t m_unpaid = 0;
};

} // namespace bodkin::calculation
