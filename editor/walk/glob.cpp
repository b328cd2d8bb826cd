#include "walk/glob.h"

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

/// `at` is after the opening bracket, and is left after the closing one.
std::optional<Glob::ByteSet> Glob::parseSet(std::string_view pattern, std::size_t &at,
                                            bool ignoresCase)
{
    ByteSet set;
    const auto add = [&](char first, char last) {
        for (unsigned byte = byteOf(first); byte <= byteOf(last); ++byte)
            set.set(byte).set(ignoresCase && isLetter(byte) ? byte ^ 0x20U : byte);
    };
    const bool isNegated = at < pattern.size() && (pattern[at] == '!' || pattern[at] == '^');
    at += isNegated ? 1 : 0;
    std::size_t previous = none; // Where the byte is that could start a range.
    for (const std::size_t first = at; at < pattern.size(); ++at) {
        const std::string_view rest = pattern.substr(at);
        if (rest[0] == ']' && at > first) {
            ++at;
            return (isNegated ? ~set : set).reset('/');
        }
        if (const std::size_t end = rest.starts_with("[:") ? rest.find(']') : none;
            end != none && end > 2 && rest[end - 1] == ':') {
            const std::string_view ranges = rangesOfClass(rest.substr(2, end - 3));
            if (ranges.empty())
                break;
            for (std::size_t i = 0; i < ranges.size(); i += 2)
                add(ranges[i], ranges[i + 1]);
            at += end;
            previous = none;
            continue;
        }
        const bool isRange = rest[0] == '-' && previous != none && !rest.starts_with("-]");
        at += isRange ? 1 : 0;
        at += at < pattern.size() && pattern[at] == '\\' ? 1 : 0;
        if (at >= pattern.size())
            break;
        add(pattern[isRange ? previous : at], pattern[at]);
        previous = isRange ? none : at;
    }
    return std::nullopt;
}

void Glob::addSet(const ByteSet &set)
{
    m_tokens.push_back({Token::Kind::Set, static_cast<std::uint32_t>(m_sets.size())});
    m_sets.push_back(set);
}

std::optional<Glob> Glob::parse(std::string_view pattern, bool ignoresCase)
{
    using enum Token::Kind;
    Glob glob;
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
            glob.addSet(ByteSet().set().reset('/'));
        } else if (c == '[') {
            const auto set = parseSet(pattern, at, ignoresCase);
            if (!set)
                return std::nullopt;
            glob.addSet(*set);
        } else if (c == '\\' && at == pattern.size()) {
            return std::nullopt;
        } else if (const unsigned byte = byteOf(c == '\\' ? pattern[at++] : c);
                   ignoresCase && isLetter(byte)) {
            glob.addSet(ByteSet().set(byte).set(byte ^ 0x20U));
        } else {
            tokens.push_back({Byte, byte});
        }
    }
    const Token last = tokens.empty() ? Token{Rest} : tokens.back();
    if (last.kind == Byte)
        glob.m_lastBytes.set(last.value);
    else
        glob.m_lastBytes = last.kind == Set ? glob.m_sets[last.value] : ByteSet().set();
    return glob;
}

bool Glob::accepts(Token token, char byte) const
{
    return token.kind == Token::Kind::Byte ? token.value == byteOf(byte)
                                           : m_sets[token.value][byteOf(byte)];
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
            if (here.byte < path.size() && accepts(token, path[here.byte++]))
                continue;
        }
        if (afterStar.byte < path.size() && path[afterStar.byte] != '/') {
            ++afterStar.byte;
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
