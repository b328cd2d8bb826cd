#include "walk/glob.h"

#include "text/utf8.h"

#include <algorithm>
#include <array>

namespace bodkin {
namespace {

constexpr std::size_t none = std::string_view::npos;

std::uint8_t byteOf(char c)
{
    return static_cast<std::uint8_t>(c);
}

bool isLetter(unsigned byte)
{
    return (byte | 0x20U) >= 'a' && (byte | 0x20U) <= 'z';
}

/// The first and last byte of each of the class's ranges; empty if there is no such class.
std::string_view rangesOfClass(std::string_view name)
{
    using namespace std::string_view_literals;
    constexpr std::array<std::pair<std::string_view, std::string_view>, 12> classes{{
        {"alnum", "09AZaz"},
        {"alpha", "AZaz"},
        {"blank", "\t\t  "},
        {"cntrl", "\0\x1F\x7F\x7F"sv},
        {"digit", "09"},
        {"graph", "!~"},
        {"lower", "az"},
        {"print", " ~"},
        {"punct", "!/:@[`{~"},
        {"space", "\t\n\r\r  "},
        {"upper", "AZ"},
        {"xdigit", "09AFaf"},
    }};
    const auto *found = std::find_if(classes.begin(), classes.end(),
                                     [&](const auto &entry) { return entry.first == name; });
    return found == classes.end() ? std::string_view() : found->second;
}

/// Where the next of `wanted` is that is not escaped, in brackets or in braces.
std::size_t findBare(std::string_view pattern, std::size_t at, std::string_view wanted)
{
    for (int depth = 0; at < pattern.size(); ++at) {
        const char c = pattern[at];
        if (depth == 0 && wanted.find(c) != none)
            return at;
        if (c == '\\')
            ++at;
        else if (const std::size_t end = c == '[' ? pattern.find(']', at + 2) : none; end != none)
            at = end;
        else if (c == '{' || (c == '}' && depth > 0))
            depth += c == '{' ? 1 : -1;
    }
    return none;
}

} // namespace

char32_t Glob::take(std::string_view text, std::size_t &at) const
{
    if (!m_options.takesCharacters)
        return byteOf(text[at++]);
    const utf8::Unit unit = utf8::decode(text, at);
    at += unit.length;
    return unit.code;
}

/// `at` is after the opening bracket, and is left after the closing one.
std::optional<Glob::Class> Glob::parseSet(std::string_view pattern, std::size_t &at) const
{
    Class set;
    const auto add = [&](char32_t first, char32_t last) {
        for (unsigned byte = first; byte <= last && isByte(byte); ++byte)
            set.bytes.set(byte).set(m_options.ignoresCase && isLetter(byte) ? byte ^ 0x20U : byte);
        if (!isByte(last))
            set.ranges.emplace_back(first, last);
    };
    set.isNegated = at < pattern.size() && (pattern[at] == '!' || pattern[at] == '^');
    at += set.isNegated ? 1 : 0;
    char32_t previous = 0;
    bool mayStartRange = false; // with `previous`
    for (const std::size_t first = at; at < pattern.size();) {
        const std::string_view rest = pattern.substr(at);
        if (rest[0] == ']' && at > first) {
            ++at;
            set.bytes = (set.isNegated ? ~set.bytes : set.bytes).reset('/');
            return set;
        }
        if (const std::size_t end = rest.starts_with("[:") ? rest.find(']') : none;
            end != none && end > 2 && rest[end - 1] == ':') {
            const std::string_view ranges = rangesOfClass(rest.substr(2, end - 3));
            if (ranges.empty())
                break;
            for (std::size_t i = 0; i < ranges.size(); i += 2)
                add(byteOf(ranges[i]), byteOf(ranges[i + 1]));
            at += end + 1;
            mayStartRange = false;
            continue;
        }
        const bool isRange = rest[0] == '-' && mayStartRange && !rest.starts_with("-]");
        at += isRange ? 1 : 0;
        at += at < pattern.size() && pattern[at] == '\\' ? 1 : 0;
        if (at >= pattern.size())
            break;
        const char32_t code = take(pattern, at);
        add(isRange ? previous : code, code);
        previous = code;
        mayStartRange = !isRange;
    }
    return std::nullopt;
}

void Glob::addSet(Class set)
{
    m_tokens.push_back({Token::Kind::Set, static_cast<std::uint32_t>(m_sets.size())});
    m_sets.push_back(std::move(set));
}

std::optional<Glob> Glob::parse(std::string_view pattern, GlobOptions options)
{
    using enum Token::Kind;
    Glob glob;
    glob.m_options = options;
    std::vector<Token> &tokens = glob.m_tokens;
    for (std::size_t at = 0; at < pattern.size();) {
        const std::size_t start = at;
        const char c = pattern[at++];
        if (c == '*') {
            at = std::min(pattern.find_first_not_of('*', at), pattern.size());
            const bool isDouble = at - start > 1 && (start == 0 || pattern[start - 1] == '/');
            const std::string_view rest = pattern.substr(at);
            if (isDouble && rest.starts_with('/')) {
                tokens.push_back({Folders});
                at += 1;
            } else if (isDouble && rest.starts_with("\\/")) {
                tokens.insert(tokens.end(), {{Star}, {Byte, '/'}, {Folders}});
                at += 2;
            } else {
                tokens.push_back({isDouble && rest.empty() ? Rest : Star});
            }
        } else if (c == '?') {
            glob.addSet({.bytes = ByteSet().set().reset('/'), .isNegated = true});
        } else if (c == '[') {
            const auto set = glob.parseSet(pattern, at);
            if (!set)
                return std::nullopt;
            glob.addSet(*set);
        } else if (c == '\\' && at == pattern.size()) {
            return std::nullopt;
        } else if (const unsigned byte = byteOf(c == '\\' ? pattern[at++] : c);
                   options.ignoresCase && isLetter(byte)) {
            glob.addSet({ByteSet().set(byte).set(byte ^ 0x20U)});
        } else {
            tokens.push_back({Byte, byte});
        }
    }
    const Token last = tokens.empty() ? Token{Rest} : tokens.back();
    if (last.kind == Byte)
        glob.m_lastBytes.set(last.value);
    else
        glob.m_lastBytes = last.kind == Set && !options.takesCharacters
                               ? glob.m_sets[last.value].bytes
                               : ByteSet().set();
    return glob;
}

bool Glob::accepts(Token token, std::string_view path, std::size_t &at) const
{
    if (token.kind == Token::Kind::Byte)
        return token.value == byteOf(path[at++]);
    const Class &set = m_sets[token.value];
    const char32_t code = take(path, at);
    if (isByte(code))
        return set.bytes[code];
    return set.isNegated != std::ranges::any_of(set.ranges, [code](const auto &range) {
               return code >= range.first && code <= range.second;
           });
}

bool Glob::matchesSlowly(std::string_view path) const
{
    struct Place {
        std::size_t token = 0;
        std::size_t byte = none;
    };
    Place here{0, 0};
    Place afterStar;
    Place afterFolders;
    while (here.token < m_tokens.size() || here.byte < path.size()) {
        if (here.token < m_tokens.size()) {
            const Token token = m_tokens[here.token++];
            if (token.kind == Token::Kind::Rest)
                return true;
            if (token.kind == Token::Kind::Star) {
                afterStar = here;
                continue;
            }
            if (token.kind == Token::Kind::Folders) {
                afterFolders = here;
                afterStar = {};
                continue;
            }
            if (here.byte < path.size() && accepts(token, path, here.byte))
                continue;
        }
        if (afterStar.byte < path.size() && path[afterStar.byte] != '/') {
            take(path, afterStar.byte);
            here = afterStar;
        } else if (const std::size_t slash = path.find('/', afterFolders.byte); slash != none) {
            afterFolders.byte = slash + 1;
            afterStar = {};
            here = afterFolders;
        } else {
            return false;
        }
    }
    return true;
}

std::optional<std::vector<std::string>> expandBraces(std::string_view pattern)
{
    constexpr std::size_t most = 4096;
    std::vector<std::string> patterns{std::string(pattern)};
    for (std::size_t i = 0; i < patterns.size();) {
        const std::string whole = patterns[i];
        const std::size_t open = findBare(whole, 0, "{");
        if (open == none) {
            ++i;
            continue;
        }
        const std::size_t close = findBare(whole, open + 1, "}");
        if (close == none)
            return std::nullopt;
        for (std::size_t from = open + 1, to = 0; from <= close; from = to + 1) {
            to = findBare(whole, from, ",}");
            std::string &one = from == open + 1 ? patterns[i] : patterns.emplace_back();
            one = whole.substr(0, open) + whole.substr(from, to - from) + whole.substr(close + 1);
            if (patterns.size() > most)
                return std::nullopt;
        }
    }
    return patterns;
}

} // namespace bodkin
