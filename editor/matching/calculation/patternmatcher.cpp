#include "calculation/patternmatcher.h"

#include "calculation/budget.h"

#include <cctype>
#include <utility>

namespace bodkin::calculation {
namespace {

/// These take about as long as a step of a loop.
constexpr double comparisonsPerStep = 32;
/// Enough to make paying cheap, and far less than any budget.
constexpr std::size_t mostUnpaid = 4096;
/// As in Lua.
constexpr int deepestMatch = 200;

[[noreturn]] void refusePattern(lua_State *lua, const QString &why)
{
    refuse(lua, Expression::tr("a pattern in it is malformed: %1").arg(why));
}

/// Whether `%name` matches the byte. A calculation runs in the C locale.
bool isInClass(unsigned char byte, unsigned char name)
{
    const auto unlessCapital = [&](int has) { return (has != 0) != (std::isupper(name) != 0); };
    switch (std::tolower(name)) {
    case 'a':
        return unlessCapital(std::isalpha(byte));
    case 'c':
        return unlessCapital(std::iscntrl(byte));
    case 'd':
        return unlessCapital(std::isdigit(byte));
    case 'g':
        return unlessCapital(std::isgraph(byte));
    case 'l':
        return unlessCapital(std::islower(byte));
    case 'p':
        return unlessCapital(std::ispunct(byte));
    case 's':
        return unlessCapital(std::isspace(byte));
    case 'u':
        return unlessCapital(std::isupper(byte));
    case 'w':
        return unlessCapital(std::isalnum(byte));
    case 'x':
        return unlessCapital(std::isxdigit(byte));
    case 'z':
        return unlessCapital(byte == 0 ? 1 : 0);
    default:
        return byte == name;
    }
}

/// `set` has its brackets.
bool isInSet(unsigned char byte, std::string_view set)
{
    const auto at = [&](std::size_t index) { return static_cast<unsigned char>(set[index]); };
    const bool isNegated = set[1] == '^';
    const std::size_t end = set.size() - 1;
    for (std::size_t i = isNegated ? 2 : 1; i < end; ++i) {
        bool isMember = at(i) == byte;
        if (set[i] == '%') {
            isMember = isInClass(byte, at(++i));
        } else if (set[i + 1] == '-' && i + 2 < end) {
            isMember = at(i) <= byte && byte <= at(i + 2);
            i += 2;
        }
        if (isMember)
            return !isNegated;
    }
    return isNegated;
}

std::size_t commonLength(std::string_view a, std::string_view b)
{
    return static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
}

/// Whether it starts with `%b`, `%f` or a capture's number, which cannot be repeated.
bool startsWithSpecialEscape(std::string_view pattern)
{
    return pattern.size() > 1 && pattern[0] == '%' &&
           (pattern[1] == 'b' || pattern[1] == 'f' || (pattern[1] >= '0' && pattern[1] <= '9'));
}

} // namespace

PatternMatcher::PatternMatcher(lua_State *lua, std::string_view text, std::string_view pattern,
                               Syntax syntax)
    : m_lua(lua), m_text(text), m_pattern(pattern), m_isPlain(syntax == Syntax::Plain),
      m_isAnchored(syntax == Syntax::Pattern && pattern.starts_with('^'))
{
    m_pattern.remove_prefix(m_isAnchored ? 1 : 0);
}

std::optional<PatternMatcher::Span> PatternMatcher::find(std::size_t from,
                                                         std::optional<std::size_t> lastEnd)
{
    std::optional<Span> found;
    for (std::size_t at = from; !found && at <= m_text.size() && (at == from || !m_isAnchored);
         ++at) {
        m_count = 0;
        if (const End end = m_isPlain ? matchPlain(at) : match(at, m_pattern, 0);
            end && end != lastEnd)
            found = m_match = {at, *end};
    }
    pay();
    return found;
}

void PatternMatcher::pushCapture(std::size_t index) const
{
    if (index >= std::max<std::size_t>(m_count, 1))
        refusePattern(m_lua, Expression::tr("it has no capture %1").arg(index + 1));
    const Capture capture =
        m_count == 0 ? Capture{m_match, Capture::State::Closed} : m_captures[index];
    if (capture.state == Capture::State::Open)
        refusePattern(m_lua, Expression::tr("a “(” is never closed"));
    luaL_checkstack(m_lua, 1, nullptr);
    if (capture.state == Capture::State::Position)
        lua_pushinteger(m_lua, static_cast<lua_Integer>(capture.span.begin) + 1);
    else
        lua_pushlstring(m_lua, textOf(capture.span).data(), textOf(capture.span).size());
}

PatternMatcher::End PatternMatcher::matchPlain(std::size_t at)
{
    const std::size_t length = commonLength(m_pattern, m_text.substr(at));
    work(length + 1);
    return length == m_pattern.size() ? End(at + length) : End();
}

PatternMatcher::End PatternMatcher::match(std::size_t at, std::string_view pattern, int depth)
{
    if (depth >= deepestMatch)
        refusePattern(m_lua, Expression::tr("it has too many parts that repeat"));
    for (work(1); !pattern.empty(); work(1)) {
        if (pattern[0] == '(')
            return openCapture(at, pattern.substr(1), depth + 1);
        if (pattern[0] == ')')
            return closeCapture(at, pattern.substr(1), depth + 1);
        if (pattern == "$")
            return at == m_text.size() ? End(at) : End();
        if (startsWithSpecialEscape(pattern)) {
            const End end = matchEscape(at, pattern);
            if (!end)
                return end;
            at = *end;
            continue;
        }
        const std::string_view item = takeItem(pattern);
        const char suffix = pattern.empty() ? ' ' : pattern[0];
        const bool isOptional = suffix == '*' || suffix == '-' || suffix == '?';
        if (!hasItemAt(at, item)) {
            if (!isOptional)
                return {};
            pattern.remove_prefix(1);
        } else if (isOptional || suffix == '+') {
            return matchRepeated(at, item, pattern, depth + 1);
        } else {
            ++at;
        }
    }
    return at;
}

PatternMatcher::End PatternMatcher::openCapture(std::size_t at, std::string_view pattern, int depth)
{
    if (m_count == m_captures.size())
        refusePattern(m_lua, Expression::tr("it has more than %1 captures").arg(m_count));
    const bool isPosition = pattern.starts_with(')');
    m_captures[m_count++] = {{at, at},
                             isPosition ? Capture::State::Position : Capture::State::Open};
    const End end = match(at, pattern.substr(isPosition ? 1 : 0), depth);
    m_count -= end ? 0 : 1;
    return end;
}

PatternMatcher::End PatternMatcher::closeCapture(std::size_t at, std::string_view pattern,
                                                 int depth)
{
    std::size_t open = m_count;
    while (open > 0 && m_captures[open - 1].state != Capture::State::Open)
        --open;
    if (open == 0)
        refusePattern(m_lua, Expression::tr("a “)” closes nothing"));
    Capture &capture = m_captures[open - 1];
    capture = {{capture.span.begin, at}, Capture::State::Closed};
    const End end = match(at, pattern, depth);
    if (!end)
        capture.state = Capture::State::Open;
    return end;
}

/// Takes the escape off `pattern`.
PatternMatcher::End PatternMatcher::matchEscape(std::size_t at, std::string_view &pattern)
{
    const char name = pattern[1];
    pattern.remove_prefix(2);
    if (name == 'b') {
        if (pattern.size() < 2)
            refusePattern(m_lua, Expression::tr("%b needs two characters"));
        const End end = matchBalanced(at, pattern[0], pattern[1]);
        pattern.remove_prefix(2);
        return end;
    }
    if (name == 'f') {
        if (!pattern.starts_with('['))
            refusePattern(m_lua, Expression::tr("%f needs a set in square brackets"));
        const std::string_view set = takeItem(pattern);
        const auto isMember = [&](bool exists, std::size_t place) {
            return isInSet(exists ? static_cast<unsigned char>(m_text[place]) : 0, set);
        };
        return !isMember(at > 0, at - 1) && isMember(at < m_text.size(), at) ? End(at) : End();
    }
    const auto number = static_cast<std::size_t>(name - '0');
    if (number == 0 || number > m_count || m_captures[number - 1].state == Capture::State::Open)
        refusePattern(m_lua, Expression::tr("it has no capture %1").arg(number));
    const Capture &capture = m_captures[number - 1];
    const std::string_view wanted = textOf(capture.span);
    const std::size_t length = commonLength(wanted, m_text.substr(at));
    work(length);
    return capture.state == Capture::State::Closed && length == wanted.size() ? End(at + length)
                                                                              : End();
}

PatternMatcher::End PatternMatcher::matchBalanced(std::size_t at, char opener, char closer)
{
    if (!m_text.substr(at).starts_with(opener))
        return {};
    for (std::size_t open = 1; ++at < m_text.size(); work(1)) {
        if (m_text[at] == closer)
            --open;
        else if (m_text[at] == opener)
            ++open;
        if (open == 0)
            return at + 1;
    }
    return {};
}

/// `item` matches at `at`, and `pattern` starts with its suffix.
PatternMatcher::End PatternMatcher::matchRepeated(std::size_t at, std::string_view item,
                                                  std::string_view pattern, int depth)
{
    const char suffix = pattern[0];
    pattern.remove_prefix(1);
    if (suffix == '-') {
        End end = match(at, pattern, depth);
        while (!end && hasItemAt(at, item))
            end = match(++at, pattern, depth);
        return end;
    }
    std::size_t last = at + 1;
    while (suffix != '?' && hasItemAt(last, item))
        ++last;
    End end = match(last, pattern, depth);
    while (!end && last > at + (suffix == '+' ? 1 : 0))
        end = match(--last, pattern, depth);
    return end;
}

/// A character, a class or a set.
std::string_view PatternMatcher::takeItem(std::string_view &pattern)
{
    std::size_t length = pattern[0] == '%' ? 2 : 1;
    if (length > pattern.size())
        refusePattern(m_lua, Expression::tr("it ends with “%”"));
    if (pattern[0] == '[') {
        length = pattern.starts_with("[^") ? 2 : 1;
        do
            length += length < pattern.size() && pattern[length] == '%' ? 2 : 1;
        while (length < pattern.size() && pattern[length] != ']');
        if (++length > pattern.size())
            refusePattern(m_lua, Expression::tr("a “[” is never closed"));
        work(length);
    }
    const std::string_view item = pattern.substr(0, length);
    pattern.remove_prefix(length);
    return item;
}

bool PatternMatcher::hasItemAt(std::size_t at, std::string_view item)
{
    work(item.size());
    if (at >= m_text.size())
        return false;
    const auto byte = static_cast<unsigned char>(m_text[at]);
    if (item[0] == '[')
        return isInSet(byte, item);
    if (item[0] == '%')
        return isInClass(byte, static_cast<unsigned char>(item[1]));
    return item[0] == '.' || item[0] == m_text[at];
}

std::string_view PatternMatcher::textOf(Span span) const
{
    return m_text.substr(span.begin, span.end - span.begin);
}

void PatternMatcher::work(std::size_t comparisons)
{
    m_unpaid += comparisons;
    if (m_unpaid > mostUnpaid)
        pay();
}

void PatternMatcher::pay()
{
    spend(m_lua, 1 + static_cast<double>(std::exchange(m_unpaid, 0)) / comparisonsPerStep);
}

} // namespace bodkin::calculation
