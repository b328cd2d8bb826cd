#include "base/regexsyntax.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <optional>
#include <tuple>
#include <utility>

namespace bodkin::syntax {
namespace {

using Type = Token::Type;
using Group = Token::Group;

constexpr std::string_view digits = "0123456789";

bool isOneOf(char c, std::string_view choices)
{
    return choices.find(c) != std::string_view::npos;
}

/// The number that starts `text`, in up to `most` digits. One that overflows is the largest.
CodePoint readNumber(std::string_view text, int base, std::size_t most = SIZE_MAX)
{
    text = text.substr(0, most);
    std::uint32_t value = unbounded;
    const char *end = std::from_chars(text.data(), text.data() + text.size(), value, base).ptr;
    const auto length = static_cast<std::size_t>(end - text.data());
    return {length == 0 ? 0 : value, length};
}

/// Reads `opening`, a number and a closing brace.
CodePoint readBraced(std::string_view text, std::string_view opening, int base)
{
    if (!text.starts_with(opening))
        return {};
    const CodePoint number = readNumber(text.substr(opening.size()), base);
    const std::size_t length = opening.size() + number.length;
    return number.length > 0 && text.substr(length).starts_with('}')
               ? CodePoint{number.code, length + 1}
               : CodePoint{};
}

class Reader {
public:
    Reader(std::string_view pattern, Flags flags) : m_pattern(pattern), m_flags(flags) {}

    std::vector<Token> run()
    {
        while (!rest().empty()) {
            Token token = start();
            token.type = read(token);
            token.end = m_at;
            m_tokens.push_back(std::move(token));
        }
        return std::move(m_tokens);
    }

private:
    struct OpenGroup {
        Flags outside;
        Group group = Group::Plain;
        std::uint32_t number = 0;
        std::optional<std::uint32_t> resetTo; ///< In (?|…), the count of groups before it.
        std::uint32_t highest = 0;
    };

    std::string_view rest() const { return m_pattern.substr(m_at); }
    bool nextIs(std::string_view choices) const
    {
        return !rest().empty() && isOneOf(rest()[0], choices);
    }
    Token start() const { return {.begin = m_at, .flags = m_flags}; }

    bool take(std::string_view text)
    {
        const bool isThere = rest().starts_with(text);
        m_at += isThere ? text.size() : 0;
        return isThere;
    }

    /// Moves past the next `closing`, and returns `type` if there is one.
    Type takeThrough(char closing, Type type)
    {
        const std::size_t at = m_pattern.find(closing, m_at);
        m_at = at == std::string_view::npos ? m_pattern.size() : at + 1;
        return at == std::string_view::npos ? Type::Unknown : type;
    }

    char32_t takeCharacter()
    {
        const auto lead = static_cast<std::uint8_t>(m_pattern[m_at++]);
        const int length = lead < 0xC0 ? 1 : std::countl_one(lead);
        char32_t code = length == 1 ? lead : lead & (0x7FU >> length);
        for (int i = 1; i < length && !rest().empty() && (rest()[0] & 0xC0) == 0x80; ++i)
            code = code << 6U | (m_pattern[m_at++] & 0x3FU);
        return code;
    }

    static Type character(Token &token, char32_t code)
    {
        token.code = token.lastCode = code;
        return Type::Character;
    }

    Type takeCode(Token &token, CodePoint point)
    {
        m_at += point.length;
        return point.length > 0 ? character(token, point.code) : Type::Unknown;
    }

    bool takeQuoteMark()
    {
        if (take("\\E"))
            m_isQuoting = false;
        else if (!m_isQuoting && take("\\Q"))
            m_isQuoting = true;
        else
            return false;
        return true;
    }

    Type read(Token &token)
    {
        if (takeQuoteMark())
            return Type::Comment;
        const char32_t c = token.code = takeCharacter();
        if (m_isQuoting)
            return character(token, c);
        switch (c) {
        case '\\':
            return readEscape(token);
        case '[':
            return readClass(token);
        case '(':
            return readParenthesis(token);
        case ')':
            return close(token);
        case '|':
            return alternate();
        case '.':
            return Type::Set;
        case '^':
        case '$':
            return Type::Anchor;
        case '*':
        case '+':
        case '?':
            return quantify(token, c == '+' ? 1 : 0, c == '?' ? 1 : unbounded);
        case '{':
            return readBraces(token);
        default:
            return m_flags.extended ? readExtended(token, c) : character(token, c);
        }
    }

    Type readExtended(Token &token, char32_t c)
    {
        if (c == '#') {
            takeThrough('\n', Type::Comment);
            return Type::Comment;
        }
        constexpr std::u32string_view spaces = U" \t\n\v\f\r\x85\x200E\x200F\x2028\x2029";
        return spaces.find(c) != std::u32string_view::npos ? Type::Comment : character(token, c);
    }

    Type quantify(Token &token, std::uint32_t least, std::uint32_t most)
    {
        token.least = least;
        token.most = most;
        if (take("+"))
            token.greed = Token::Greed::Possessive;
        else if (take("?") != m_flags.ungreedy)
            token.greed = Token::Greed::Lazy;
        return Type::Quantifier;
    }

    Type readBraces(Token &token)
    {
        const std::string_view inside =
            rest().substr(0, rest().find_first_not_of("0123456789, \t"));
        if (!rest().substr(inside.size()).starts_with('}') ||
            inside.find_first_of(digits) == std::string_view::npos)
            return character(token, '{');
        m_at += inside.size() + 1;
        const CodePoint least = readNumber(inside, 10);
        const std::string_view after = inside.substr(least.length);
        const CodePoint most = after.starts_with(',') ? readNumber(after.substr(1), 10) : least;
        if (least.length == 0 ||
            (!after.empty() && (after[0] != ',' || most.length + 1 < after.size())))
            return Type::Unknown; // {,3} and {1, 3} are text up to PCRE2 10.42, and quantifiers
                                  // after.
        return quantify(token, least.code, most.length > 0 ? most.code : unbounded);
    }

    /// Reads an escape that means the same in a class and outside, after its backslash.
    Type readCommonEscape(Token &token)
    {
        token.isEscape = true;
        if (rest().empty())
            return Type::Unknown;
        if (nextIs("01234567"))
            return takeCode(token, readNumber(rest(), 8, 3));
        const char32_t c = token.code = takeCharacter();
        if (c >= 0x80 || (c | 0x20U) - 'a' >= 26)
            return character(token, c);
        if (const auto at = std::u32string_view(U"aefnrt").find(c); at != std::u32string_view::npos)
            return character(token, U"\a\x1B\f\n\r\t"[at]);
        switch (c) {
        case 'c': {
            const char32_t key = rest().empty() ? U'@' : takeCharacter();
            return character(token, (key - 'a' < 26 ? key - 0x20 : key) ^ 0x40U);
        }
        case 'o':
            return takeCode(token, readBraced(rest(), "{", 8));
        case 'u':
            return takeCode(token, readUnicodeEscape(rest()));
        case 'x':
            return takeCode(token,
                            nextIs("{") ? readBracedCode(rest()) : readNumber(rest(), 16, 2));
        case 'N':
            return rest().starts_with("{U+") ? takeCode(token, readBraced(rest(), "{U+", 16))
                                             : Type::Set;
        case 'p':
        case 'P':
            if (take("{"))
                return takeThrough('}', Type::Set);
            m_at += rest().empty() ? 0 : 1;
            return Type::Set;
        default:
            return isOneOf(static_cast<char>(c), "dDhHsSvVwW") ? Type::Set : Type::Unknown;
        }
    }

    Type readEscape(Token &token)
    {
        token.isEscape = true;
        if (nextIs("123456789")) {
            // A larger number than there are groups so far is a character, in octal.
            const CodePoint number = readNumber(rest(), 10);
            if (number.code < 10 || number.code <= m_groupCount || nextIs("89")) {
                m_at += number.length;
                return Type::Reference;
            }
        }
        if (nextIs("AZzGKbBRX")) {
            token.code = takeCharacter();
            return token.code == 'R' || token.code == 'X' ? Type::Cluster : Type::Anchor;
        }
        if (!nextIs("gk"))
            return readCommonEscape(token);
        const Type named = takeCharacter() == 'g' ? Type::Call : Type::Reference;
        if (take("<"))
            return takeThrough('>', named);
        if (take("'"))
            return takeThrough('\'', named);
        if (take("{"))
            return takeThrough('}', Type::Reference);
        m_at += nextIs("+-") ? 1 : 0;
        m_at += readNumber(rest(), 10).length;
        return Type::Reference;
    }

    void skipBlanksInClass()
    {
        while (takeQuoteMark() ||
               (!m_isQuoting && m_flags.extendedMore && (take(" ") || take("\t")))) {
        }
    }

    bool takePosixClass(Token &member)
    {
        if (!rest().starts_with("[:"))
            return false;
        const std::size_t end = rest().find_first_not_of("^abcdefghijklmnopqrstuvwxyz", 2);
        if (end == std::string_view::npos || !rest().substr(end).starts_with(":]"))
            return false;
        const std::string_view name = rest().substr(2, end - 2);
        member.code = name == "word" ? 'w' : (name == "^word" ? 'W' : ':');
        m_at += end + 2;
        return true;
    }

    Token readMember()
    {
        Token member = start();
        if (!m_isQuoting && takePosixClass(member))
            member.type = Type::Set;
        else if (!m_isQuoting && take("\\b"))
            member.type = character(member, '\b');
        else if (!m_isQuoting && take("\\"))
            member.type = readCommonEscape(member);
        else
            member.type = character(member, takeCharacter());
        member.end = m_at;
        return member;
    }

    /// If a hyphen and another character follow `member`, makes it a range.
    void extendToRange(Token &member)
    {
        skipBlanksInClass();
        const auto before = std::pair(m_at, m_isQuoting);
        if (member.type == Type::Character && !m_isQuoting && take("-")) {
            skipBlanksInClass();
            if (!rest().empty() && (m_isQuoting || !nextIs("]"))) {
                member.members = {member, readMember()};
                member.type =
                    member.members[1].type == Type::Character ? Type::Character : Type::Unknown;
                member.lastCode = member.members[1].code;
                member.end = m_at;
                return;
            }
        }
        std::tie(m_at, m_isQuoting) = before;
    }

    Type readClass(Token &token)
    {
        if (take("[:<:]]") || take("[:>:]]")) {
            token.code = static_cast<char32_t>(m_pattern[token.begin + 3]);
            return Type::Anchor;
        }
        skipBlanksInClass();
        token.isNegated = !m_isQuoting && take("^");
        for (skipBlanksInClass(); !rest().empty(); skipBlanksInClass()) {
            if (!m_isQuoting && !token.members.empty() && take("]"))
                return Type::Class;
            Token member = readMember();
            extendToRange(member);
            token.members.push_back(std::move(member));
        }
        return Type::Unknown;
    }

    Type open(Token &token, Group group)
    {
        token.group = group;
        token.number = group == Group::Capture ? ++m_groupCount : 0;
        m_open.push_back({m_flags, group, token.number});
        return Type::Open;
    }

    Type close(Token &token)
    {
        if (m_open.empty())
            return Type::Unknown;
        const OpenGroup &closed = m_open.back();
        m_flags = closed.outside;
        m_groupCount = std::max(m_groupCount, closed.highest);
        token.group = closed.group;
        token.number = closed.number;
        m_open.pop_back();
        return Type::Close;
    }

    Type alternate()
    {
        if (!m_open.empty()) {
            OpenGroup &group = m_open.back();
            group.highest = std::max(group.highest, m_groupCount);
            m_groupCount = group.resetTo.value_or(m_groupCount);
        }
        return Type::Bar;
    }

    Type readParenthesis(Token &token)
    {
        using enum Group;
        static constexpr auto openings = std::to_array<std::pair<std::string_view, Group>>({
            {"?>", Atomic},
            {"*atomic:", Atomic},
            {"*sr:", Atomic},
            {"*asr:", Atomic},
            {"*script_run:", Atomic},
            {"*atomic_script_run:", Atomic},
            {"?=", Ahead},
            {"?*", Ahead},
            {"*pla:", Ahead},
            {"*napla:", Ahead},
            {"*positive_lookahead:", Ahead},
            {"*non_atomic_positive_lookahead:", Ahead},
            {"?!", NotAhead},
            {"*nla:", NotAhead},
            {"*negative_lookahead:", NotAhead},
            {"?<=", Behind},
            {"?<*", Behind},
            {"*plb:", Behind},
            {"*naplb:", Behind},
            {"*positive_lookbehind:", Behind},
            {"*non_atomic_positive_lookbehind:", Behind},
            {"?<!", NotBehind},
            {"*nlb:", NotBehind},
            {"*negative_lookbehind:", NotBehind},
        });
        for (const auto &[opening, group] : openings) {
            if (take(opening))
                return open(token, group);
        }
        if (take("*"))
            return readVerb(token);
        if (take("?"))
            return readQuestion(token);
        return open(token, m_flags.noAutoCapture ? Plain : Capture);
    }

    Type readVerb(Token &token)
    {
        if (takeThrough(')', Type::Verb) != Type::Verb)
            return Type::Unknown;
        token.end = m_at;
        const std::string_view name = token.name(m_pattern);
        const auto isAmong = [&](std::initializer_list<std::string_view> names) {
            return std::find(names.begin(), names.end(), name) != names.end();
        };
        if (isAmong({"", "MARK", "F", "FAIL", "ACCEPT", "COMMIT", "PRUNE", "SKIP", "THEN"}))
            return Type::Verb;
        const bool isAtStart = m_tokens.empty() || m_tokens.back().type == Type::Setting;
        return isAtStart && name[0] <= 'Z' ? Type::Setting : Type::Unknown;
    }

    /// Reads on after "(?".
    Type readQuestion(Token &token)
    {
        if (take("#"))
            return takeThrough(')', Type::Comment);
        if (take("P="))
            return takeThrough(')', Type::Reference);
        if (take("C"))
            return readCallout();
        if (take("P>") || nextIs("R&+0123456789") ||
            (nextIs("-") && readNumber(rest().substr(1), 10).length > 0))
            return takeThrough(')', Type::Call);
        if (take("<") || take("P<") || take("'")) {
            const char closing = m_pattern[m_at - 1] == '<' ? '>' : '\'';
            return takeThrough(closing, open(token, Group::Capture));
        }
        if (take("|")) {
            open(token, Group::Plain);
            m_open.back().resetTo = m_groupCount;
            return Type::Open;
        }
        if (rest().starts_with("(?") || rest().starts_with("(*"))
            return open(token, Group::IfAssertion);
        if (nextIs("("))
            return takeThrough(')', open(token, Group::Condition));
        return readOptions(token);
    }

    Type readCallout()
    {
        if (nextIs("`'\"^%#${")) {
            const char closing = rest()[0] == '{' ? '}' : rest()[0];
            do // A delimiter that is doubled stands for itself.
                ++m_at;
            while (takeThrough(closing, Type::Callout) == Type::Callout && nextIs({&closing, 1}));
        }
        return takeThrough(')', Type::Callout);
    }

    Type readOptions(Token &token)
    {
        Flags flags = take("^") ? Flags{.multiline = false, .ungreedy = m_flags.ungreedy} : m_flags;
        bool hasSeenXx = false;
        for (bool value = true; nextIs("-imnsxJU"); ++m_at) {
            switch (rest()[0]) {
            case '-':
                value = false;
                break;
            case 'i':
                flags.caseless = value;
                break;
            case 'm':
                flags.multiline = value;
                break;
            case 'n':
                flags.noAutoCapture = value;
                break;
            case 's':
                flags.dotAll = value;
                break;
            case 'U':
                flags.ungreedy = value;
                break;
            case 'x':
                hasSeenXx = hasSeenXx || rest().starts_with("xx");
                flags.extended = value;
                flags.extendedMore = value && hasSeenXx;
                break;
            default:
                break;
            }
        }
        const Type type = take(")") ? Type::Options : open(token, Group::Plain);
        m_flags = flags;
        return type == Type::Options || take(":") ? type : Type::Unknown;
    }

    std::string_view m_pattern;
    Flags m_flags;
    std::size_t m_at = 0;
    bool m_isQuoting = false;
    std::uint32_t m_groupCount = 0;
    std::vector<OpenGroup> m_open;
    std::vector<Token> m_tokens;
};

} // namespace

std::string_view Token::name(std::string_view pattern) const
{
    const std::string_view inside = text(pattern).substr(2);
    return inside.substr(0, inside.find_first_of(":=)"));
}

bool Token::namesCr() const
{
    if (type == Type::Character)
        return code == '\r' || lastCode == '\r';
    const auto holdsLf = [](const Token &member) {
        if (member.type == Type::Set)
            return std::u32string_view(U"svDHW").find(member.code) != std::u32string_view::npos;
        return member.code <= '\n' && member.lastCode >= '\n';
    };
    return std::any_of(members.begin(), members.end(),
                       [](const Token &m) { return m.namesCr(); }) &&
           !(isNegated && std::any_of(members.begin(), members.end(), holdsLf));
}

std::vector<Token> readRegex(std::string_view pattern, Flags flags)
{
    return Reader(pattern, flags).run();
}

bool namesCr(std::string_view pattern, const std::vector<Token> &tokens)
{
    return std::any_of(tokens.begin(), tokens.end(), [&](const Token &token) {
        return token.type == Type::Setting ? token.name(pattern).starts_with("CR")
                                           : token.namesCr();
    });
}

CodePoint readBracedCode(std::string_view text)
{
    return readBraced(text, "{", 16);
}

CodePoint readUnicodeEscape(std::string_view text)
{
    const CodePoint first = readNumber(text, 16, 4);
    if (first.length < 4)
        return readBracedCode(text);
    const CodePoint second =
        text.substr(4).starts_with("\\u") ? readNumber(text.substr(6), 16, 4) : CodePoint{};
    if (first.code >> 10U == 0xD800U >> 10U && second.code >> 10U == 0xDC00U >> 10U)
        return {0x10000 + ((first.code & 0x3FFU) << 10U | (second.code & 0x3FFU)), 10};
    return first;
}

} // namespace bodkin::syntax
