#include "structure/statements.h"

namespace bodkin::plugin::structure {
namespace {

Statements::Rule ruleOf(std::string_view language)
{
    using enum Statements::Rule;
    if (isOneOf(language, {"python3", "python", "boo", "cmake", "gdscript", "genie", "meson",
                           "toml", "yaml"}))
        return UnlessInside;
    if (isOneOf(language, {"sh", "automake", "desktop", "docker", "dosbatch", "fish", "ini",
                           "makefile", "nsis", "pkgconfig", "rpmspec", "tcl"}))
        return UnlessChained;
    if (isOneOf(language, {"js",        "jsx",    "typescript", "typescript-jsx", "actionscript",
                           "asp",       "awk",    "fortran",    "fsharp",         "go",
                           "gradle",    "groovy", "haskell",    "julia",          "kotlin",
                           "lua",       "matlab", "octave",     "powershell",     "puppet",
                           "r",         "ruby",   "scala",      "scilab",         "swift",
                           "terraform", "vbnet"}))
        return UnlessJoined;
    return Never;
}

} // namespace

Statements::Statements(Tokens &tokens, std::string_view language)
    : m_tokens(tokens), m_rule(ruleOf(language))
{
}

bool Statements::fitIn(char opener) const
{
    return endWithLines() && (opener == '\0' || m_rule == Rule::UnlessChained ||
                              (m_rule == Rule::UnlessJoined && opener == '{'));
}

bool Statements::endsBefore(std::size_t index)
{
    if (!endWithLines() || !m_tokens[index].startsLine)
        return false;
    if (m_rule == Rule::UnlessInside)
        return !m_tokens[index].isInBrackets;
    if (m_rule == Rule::UnlessChained)
        return !isOneOf(m_tokens.textOf(m_tokens[index - 1]), {"|", "||", "&&"});
    return !isJoined(index);
}

/// Many operators can also end an operand or begin one, as in List<T> and *p. Then they touch it.
/// Those that touch each other count as one, as in |> and ?:.
bool Statements::isJoined(std::size_t index)
{
    constexpr std::size_t longest = 4;
    const auto isOperator = [&](std::size_t at) { return m_tokens[at].kind == Kind::Operator; };
    const auto isAmong = [&](std::size_t at, std::initializer_list<std::string_view> texts) {
        const std::string_view text = m_tokens.textOf(m_tokens[at]);
        return isOneOf(text, {",", ".", "&&", "||", "and", "or", "instanceof"}) ||
               isOneOf(text, texts);
    };
    // Ruby's :+ is a symbol.
    const auto earlier = m_tokens.before(index - 1);
    if (earlier && m_tokens.textOf(*earlier) == ":" && isOperator(index - 1) &&
        m_tokens.touches(index - 1))
        return false;
    if (m_tokens[index - 1].endsCondition || isAmong(index - 1, {"=", "=>", "+"}) ||
        isAmong(index, {"?.", "{"}) || (m_tokens.is(index, "&") && m_tokens.is(index + 1, ".")))
        return true;
    for (std::size_t at = index - 1; index - at <= longest && isOperator(at) && m_tokens.before(at);
         --at) {
        if (!m_tokens.touches(at))
            return true;
    }
    for (std::size_t at = index; at - index < longest && isOperator(at); ++at) {
        if (!m_tokens.touches(at + 1))
            return true;
    }
    return false;
}

std::size_t Statements::unlessDivided(std::size_t first, std::size_t last)
{
    if (!endWithLines() || last == none)
        return last;
    for (std::size_t next = m_tokens.afterUnit(first); next < last;
         next = m_tokens.afterUnit(next)) {
        if (endsBefore(next))
            return none;
    }
    return last;
}

} // namespace bodkin::plugin::structure
