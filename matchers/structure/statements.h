#pragma once

#include "structure/tokens.h"

namespace bodkin::plugin::structure {

/// Tells where a line break ends a statement, which depends on the language.
class Statements {
public:
    enum class Rule : std::uint8_t {
        Never,         ///< As in C.
        UnlessJoined,  ///< As in Go, where an operator or a comma joins two lines.
        UnlessInside,  ///< As in Python, where any bracket does.
        UnlessChained, ///< As in the shell, where only a pipe and its like do.
    };

    Statements(Tokens &tokens, std::string_view language);

    bool endWithLines() const { return m_rule != Rule::Never; }
    /// Whether there can be statements directly within a bracket, or with 0, outside all.
    bool fitIn(char opener) const;
    /// Whether a line break before this token has ended a statement. One must come before it.
    bool endsBefore(std::size_t index);
    /// `last`, unless a statement ends between two of the units in [first, last); then `none`.
    std::size_t unlessDivided(std::size_t first, std::size_t last);

private:
    bool isJoined(std::size_t index);

    Tokens &m_tokens;
    Rule m_rule;
};

} // namespace bodkin::plugin::structure
