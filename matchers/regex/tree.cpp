#include "regex/tree.h"

#include "common/characters.h"
#include "regex/code.h"

#include <numeric>

namespace bodkin::plugin {
namespace {

using sieve::ByteSet;
using sieve::CharacterSet;
using sieve::Seconds;
using Type = Token::Type;

/// Tells Tree::setOf() that a set has no member beyond ASCII. No option of PCRE2's that is passed
/// there has this bit.
constexpr std::uint32_t asciiOnly = PCRE2_LITERAL;

/// Calls `visit(begin, end)` for each run of members in the text.
void forEachRun(const Code &run, std::string_view text, const auto &visit)
{
    const MatchData data(allocated(pcre2_match_data_create(1, nullptr)));
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data.get());
    for (std::size_t from = 0;; from = offsets[1]) {
        const int result = pcre2_match(run.get(), reinterpret_cast<PCRE2_SPTR>(text.data()),
                                       text.size(), from, PCRE2_NO_UTF_CHECK, data.get(), nullptr);
        if (result == PCRE2_ERROR_NOMATCH)
            return;
        if (result < 0)
            throw Failure{BODKIN_GAVE_UP, errorText(result)};
        visit(offsets[0], offsets[1]);
    }
}

ByteSet asciiMembers(const Code &run)
{
    std::string all(128, '\0');
    std::iota(all.begin(), all.end(), '\0');
    ByteSet members;
    forEachRun(run, all, [&](std::size_t begin, std::size_t end) {
        while (begin < end)
            members.set(begin++);
    });
    return members;
}

Seconds secondsAfter(const Code &run, std::uint8_t lead)
{
    if (lead < 0xC2 || lead >= 0xF0) // too many to try
        return {~0ULL, 0};
    // The others would spell overlong forms and surrogates.
    const unsigned first = lead == 0xE0 ? 32 : 0;
    const unsigned end = lead == 0xED ? 32 : 64;
    const unsigned thirds = lead < 0xE0 ? 1 : 64;
    std::string all;
    for (unsigned i = first * thirds; i < end * thirds; ++i) {
        all += {static_cast<char>(lead), static_cast<char>(0x80 + i / thirds)};
        if (thirds > 1)
            all += static_cast<char>(0x80 + i % thirds);
    }
    const std::size_t each = all.size() / (end - first);
    Seconds seconds;
    forEachRun(run, all, [&](std::size_t begin, std::size_t stop) {
        for (std::size_t i = begin / each; i * each < stop; ++i) {
            seconds.some |= 1ULL << (first + i);
            if (i * each >= begin && (i + 1) * each <= stop)
                seconds.all |= 1ULL << (first + i);
        }
    });
    return seconds;
}

std::uint64_t membersFrom(const Code &run, char32_t first)
{
    std::string all;
    for (char32_t code = first; code < first + 64; ++code)
        all += utf8Of(code);
    const std::size_t each = all.size() / 64;
    std::uint64_t members = 0;
    forEachRun(run, all, [&](std::size_t begin, std::size_t end) {
        for (; begin < end; begin += each)
            members |= 1ULL << (begin / each);
    });
    return members;
}

/// PCRE2 need not be asked about a character whose case counts.
sieve::SetPtr setOfOnly(char32_t code)
{
    if (code < 0x80)
        return std::make_shared<CharacterSet>(ByteSet().set(code));
    return std::make_shared<CharacterSet>(
        ByteSet(),
        [bytes = utf8Of(code)](std::uint8_t lead) {
            const std::uint64_t second = lead == bytesOf(bytes)[0] ? 1ULL << (bytes[1] & 63) : 0;
            return Seconds{second, bytes.size() == 2 ? second : 0};
        },
        [code](char32_t first) { return code - first < 64 ? 1ULL << (code - first) : 0; });
}

/// Of ASCII, only k and s have another case beyond it: the Kelvin sign and the long s.
bool isAsciiOnly(const Token &token)
{
    if (token.type == Type::Class)
        return !token.isNegated &&
               std::all_of(token.members.begin(), token.members.end(), isAsciiOnly);
    const auto holds = [&](char32_t c) { return token.code <= c && c <= token.lastCode; };
    return token.type == Type::Character && token.lastCode < 0x80 &&
           !(token.flags.caseless && (holds('k') || holds('K') || holds('s') || holds('S')));
}

bool isInDoubt(const Token &token)
{
    return token.type == Type::Unknown ||
           std::any_of(token.members.begin(), token.members.end(), isInDoubt);
}

} // namespace

std::optional<Tree> Tree::of(const Source &source)
{
    static const Token whole{.type = Type::Open};
    Tree tree(source);
    tree.m_root.token = &whole;
    std::size_t next = 0;
    if (source.setsNewline() || !tree.readBranches(tree.m_root, next))
        return std::nullopt;
    return tree;
}

bool Tree::readBranches(Node &group, std::size_t &next)
{
    const std::vector<Token> &tokens = m_source->tokens();
    group.branches.emplace_back();
    for (bool mayRepeat = false; next < tokens.size();) {
        const Token &token = tokens[next++];
        Node::Branch &branch = group.branches.back();
        if (isInDoubt(token) || (token.type == Type::Quantifier && !mayRepeat))
            return false;
        switch (token.type) {
        case Type::Comment:
            continue;
        case Type::Close:
            return true;
        case Type::Bar:
            group.branches.emplace_back();
            break;
        case Type::Quantifier:
            branch.back().least = token.least;
            branch.back().most = token.most;
            branch.back().greed = token.greed;
            break;
        case Type::Setting:
        case Type::Options:
        case Type::Callout:
            break;
        default:
            branch.push_back({&token, setOf(token)});
            if (token.type == Type::Open && !readBranches(branch.back(), next))
                return false;
            branch.back().end = tokens[next - 1].end;
            mayRepeat = token.type != Type::Anchor;
            continue;
        }
        mayRepeat = false;
    }
    return true;
}

sieve::SetPtr Tree::setOf(const Token &token) const
{
    if (token.type != Type::Character && token.type != Type::Set && token.type != Type::Class)
        return nullptr;
    if (token.type == Type::Character && !token.flags.caseless) {
        sieve::SetPtr &set = m_sets[{hexEscape(token.code), 0}];
        return set ? set : set = setOfOnly(token.code);
    }
    return setOf(token.type == Type::Character ? hexEscape(token.code) : m_source->spell(token, {}),
                 (token.flags.caseless ? PCRE2_CASELESS : 0) |
                     (token.flags.dotAll ? PCRE2_DOTALL : 0) |
                     (token.flags.extendedMore ? PCRE2_EXTENDED_MORE : 0) |
                     (isAsciiOnly(token) ? asciiOnly : 0));
}

sieve::SetPtr Tree::setOf(const std::string &spelling, std::uint32_t options) const
{
    sieve::SetPtr &set = m_sets[{spelling, options}];
    if (set)
        return set;
    const auto run =
        std::make_shared<Code>(spelling + "+", (options & ~asciiOnly) | PCRE2_UTF | PCRE2_UCP);
    CharacterSet::FindSeconds findSeconds;
    CharacterSet::FindMembers findMembers;
    if (spelling == "." || spelling == R"([^\r\n])") {
        findSeconds = [](std::uint8_t) { return Seconds{~0ULL, ~0ULL}; };
    } else if ((options & asciiOnly) == 0) {
        findSeconds = [run](std::uint8_t lead) { return secondsAfter(*run, lead); };
        findMembers = [run](char32_t first) { return membersFrom(*run, first); };
    }
    return set = std::make_shared<CharacterSet>(asciiMembers(*run), std::move(findSeconds),
                                                std::move(findMembers));
}

sieve::SetPtr Tree::takenBy(const Node &node) const
{
    ByteSet bytes;
    bool isWide = false;
    bool refers = false;
    for (std::vector<const Node *> left{&node}; !left.empty();) {
        const Node &part = *left.back();
        left.pop_back();
        const auto set = part.token->type == Type::Cluster
                             ? setOf(part.token->code == 'R' ? "\\v" : ".", PCRE2_DOTALL)
                             : part.set;
        bytes |= set ? set->bytes() : ByteSet();
        isWide = isWide || (set && set->isWide());
        refers = refers || part.token->type == Type::Reference || part.token->type == Type::Call;
        for (const Node::Branch &branch : part.branches) {
            for (const Node &inner : branch)
                left.push_back(&inner);
        }
    }
    if (refers && &node != &m_root)
        return takenBy(m_root);
    // A reference may ignore case where its group did not.
    for (char c = 'a'; refers && c <= 'z'; ++c) {
        if (bytes[c] || bytes[c - 0x20] || (isWide && (c == 'k' || c == 's')))
            bytes.set(c).set(c - 0x20);
    }
    const CharacterSet::FindSeconds anyOfThem = [](std::uint8_t) { return Seconds{~0ULL, 0}; };
    return std::make_shared<CharacterSet>(bytes, isWide || refers ? anyOfThem : nullptr);
}

} // namespace bodkin::plugin
