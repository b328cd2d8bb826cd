#include "regex/literals.h"

#include "regex/code.h"

#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <cmath>
#include <set>

namespace bodkin::plugin {
namespace {

using lookout::Landmark;
using lookout::Literal;
using Group = Token::Group;
using Type = Token::Type;

/// Each is tried on a sample of the text, and later ones seldom win.
constexpr std::size_t mostLandmarks = 4;
static_assert(BackwardAutomaton::firstFreeId + mostLandmarks <= BackwardAutomaton::mostHorizons);
/// Enough for hexadecimal digits, which are rare in most texts. Letters are not.
constexpr std::size_t largestSet = 22;

/// All the texts that a part of the pattern can take, but for those with a stray in them.
struct Texts {
    std::set<Literal> literals{Literal()};
    std::set<char32_t> strays; ///< Other cases of its characters that have another length.

    bool isEmptyText() const { return literals.size() == 1 && literals.begin()->empty(); }
    void include(const Texts &other)
    {
        literals.insert(other.literals.begin(), other.literals.end());
        strays.insert(other.strays.begin(), other.strays.end());
    }
    bool fits() const { return literals.size() + strays.size() <= lookout::mostLiterals; }
};

std::optional<Texts> joined(const Texts &first, const Texts &second)
{
    if (first.literals.size() * second.literals.size() > lookout::mostLiterals)
        return std::nullopt;
    Texts both{{}, first.strays};
    both.strays.insert(second.strays.begin(), second.strays.end());
    for (const Literal &head : first.literals) {
        for (const Literal &tail : second.literals) {
            Literal literal = head;
            literal.insert(literal.end(), tail.begin(), tail.end());
            if (literal.size() > 2 * lookout::longestLiteral)
                return std::nullopt;
            both.literals.insert(std::move(literal));
        }
    }
    return both.fits() ? std::optional(std::move(both)) : std::nullopt;
}

/// PCRE2 cannot list a character's cases, so ICU does. It must know no fewer.
bool icuKnowsAllCases()
{
    std::array<char, 32> text{};
    pcre2_config(PCRE2_CONFIG_UNICODE_VERSION, text.data());
    std::array<std::uint8_t, U_MAX_VERSION_LENGTH> theirs{};
    std::array<std::uint8_t, U_MAX_VERSION_LENGTH> ours{};
    u_versionFromString(theirs.data(), text.data());
    u_getUnicodeVersion(ours.data());
    return ours >= theirs;
}

std::vector<char32_t> casesOf(char32_t code)
{
    const Owned<USet, uset_close> set(
        allocated(uset_open(static_cast<UChar32>(code), static_cast<UChar32>(code))));
    uset_closeOver(set.get(), USET_CASE_INSENSITIVE);
    std::vector<char32_t> cases;
    for (UChar32 other = 0; (other = uset_charAt(set.get(), std::ssize(cases))) >= 0;)
        cases.push_back(static_cast<char32_t>(other));
    return cases;
}

std::optional<Texts> textsOfCharacter(const Token &token)
{
    if (token.flags.caseless && !icuKnowsAllCases())
        return std::nullopt;
    Texts texts{{}};
    Literal literal(utf8Of(token.code).size());
    for (const char32_t code :
         token.flags.caseless ? casesOf(token.code) : std::vector{token.code}) {
        const std::string bytes = utf8Of(code);
        if (bytes.size() != literal.size())
            texts.strays.insert(code);
        for (std::size_t i = 0; bytes.size() == literal.size() && i < bytes.size(); ++i) {
            if (literal[i].find(bytes[i]) == std::string::npos)
                literal[i] += bytes[i];
        }
    }
    texts.literals.insert(literal);
    return texts;
}

/// Each alternative of a class such as [её] or (?i)[sz].
std::optional<Texts> textsOfMembers(const Token &token)
{
    constexpr std::size_t most = 4;
    Texts all{{}};
    for (const Token &member : token.members) {
        const auto one = member.type == Type::Character && member.members.empty()
                             ? textsOfCharacter(member)
                             : std::nullopt;
        if (!one || token.isNegated || token.members.size() > most)
            return std::nullopt;
        all.include(*one);
    }
    return all.literals.empty() ? std::nullopt : std::optional(all);
}

std::optional<Texts> textsOf(const Node &node);

std::optional<Texts> textsOfOne(const Node &node)
{
    const Token &token = *node.token;
    if (token.type == Type::Anchor || (token.type == Type::Open && token.looksAround()))
        return Texts();
    if (token.type == Type::Character)
        return textsOfCharacter(token);
    if (node.set && node.set->isWide())
        return textsOfMembers(token);
    if (node.set) {
        std::string bytes;
        for (std::size_t byte = 0; byte < 128; ++byte)
            bytes.append(node.set->bytes()[byte] ? 1 : 0, static_cast<char>(byte));
        const bool isSmall = !bytes.empty() && bytes.size() <= largestSet;
        return isSmall ? std::optional(Texts{{Literal{bytes}}}) : std::nullopt;
    }
    if (token.type != Type::Open || token.group > Group::Atomic)
        return std::nullopt;
    Texts all{{}};
    for (const Node::Branch &branch : node.branches) {
        std::optional<Texts> whole = Texts();
        for (auto part = branch.begin(); whole && part != branch.end(); ++part) {
            const auto next = textsOf(*part);
            whole = next ? joined(*whole, *next) : std::nullopt;
        }
        if (whole)
            all.include(*whole);
        if (!whole || !all.fits())
            return std::nullopt;
    }
    return all;
}

std::optional<Texts> textsOf(const Node &node)
{
    if (node.most > lookout::longestLiteral)
        return std::nullopt;
    auto once = textsOfOne(node);
    if (!once || node.isOnce())
        return once;
    Texts all{{}};
    std::optional<Texts> power = Texts();
    for (std::uint32_t count = 0; power; power = joined(*power, *once), ++count) {
        if (count >= node.least)
            all.include(*power);
        if (count == node.most)
            return all.fits() ? std::optional(all) : std::nullopt;
    }
    return std::nullopt;
}

struct Found {
    Texts texts;
    Literals::Setting setting;

    /// A rough guess at the share of offsets that are hits, with a little for each literal.
    double commonness() const
    {
        double sum = 0;
        for (const Literal &literal : texts.literals) {
            double chance = 1;
            for (const std::string &bytes : literal) {
                const bool isUsual = bytes[0] == ' ' || (bytes[0] >= 'a' && bytes[0] <= 'z');
                const bool isWide = (bytes[0] & 0x80) != 0;
                chance *= std::min(
                    (isWide ? 0.3 : (isUsual ? 0.12 : 0.04)) * std::sqrt(bytes.size()), 1.0);
            }
            sum += chance + 1e-5;
        }
        return sum;
    }
    bool operator<(const Found &other) const { return commonness() < other.commonness(); }
};

/// Drops each literal that another one starts, and cuts the rest to length.
Texts pruned(const Texts &texts)
{
    Texts kept{{}, texts.strays};
    Literal last;
    for (Literal literal : texts.literals) {
        literal.resize(std::min(literal.size(), lookout::longestLiteral));
        if (last.empty() || last.size() > literal.size() ||
            !std::equal(last.begin(), last.end(), literal.begin()))
            kept.literals.insert(last = literal);
    }
    return kept;
}

std::vector<Found> landmarksOfGroup(const Node &group);

/// Goes through the items with a run of texts, which is a landmark each time before it fans out or
/// ends.
std::vector<Found> landmarksOf(const Node::Branch &branch)
{
    std::vector<Found> found;
    const std::size_t begin = branch.empty() ? 0 : branch.front().token->begin;
    bool hasTaken = false; // Whether an item before this one may have.
    struct Run {
        Texts texts;
        bool leads = true;
    };
    // The second begins after the last fan, which it spares.
    std::vector<Run> runs(1);
    const auto offer = [&](std::size_t end) {
        for (const Run &run : runs) {
            if (!run.texts.literals.contains({}))
                found.push_back({pruned(run.texts), {{{begin, end}}, run.leads}});
        }
    };
    for (const Node &node : branch) {
        const auto whole = textsOf(node);
        const auto once = whole || node.least == 0 ? whole : textsOfOne(node);
        if (!once || once->literals.size() > 1)
            offer(node.token->begin);
        runs.resize(once ? runs.size() : 0);
        for (Run &run : runs) {
            auto longer = joined(run.texts, *once);
            if (!longer)
                offer(node.token->begin);
            run = longer ? Run{std::move(*longer), run.leads} : Run{*once, !hasTaken};
        }
        if (once && !whole) { // Its first round ends one run, and its last begins another.
            offer(node.end);
            runs = {{*once, false}};
        } else if (!once && node.least > 0 && node.token->type == Type::Open &&
                   node.token->group <= Group::Atomic) {
            for (Found &inner : landmarksOfGroup(node)) {
                inner.setting.approach.push_back({begin, node.token->begin});
                inner.setting.leads = inner.setting.leads && !hasTaken;
                found.push_back(std::move(inner));
            }
        }
        if (!once || once->literals.size() > 1) {
            runs.resize(once ? 1 : 0);
            runs.push_back({Texts(), false});
        }
        hasTaken = hasTaken || !once || !once->isEmptyText();
    }
    offer(branch.empty() ? 0 : branch.back().end);
    return found;
}

/// With several branches there are two: the rarest of each branch, and the first of each.
std::vector<Found> landmarksOfGroup(const Node &group)
{
    if (group.branches.size() == 1)
        return landmarksOf(group.branches[0]);
    std::vector<Found> both(2, {{{}}, {{}, true}});
    for (const Node::Branch &branch : group.branches) {
        const std::vector<Found> own = landmarksOf(branch);
        if (own.empty() || both.empty())
            return {};
        for (std::size_t i = 0; i < both.size(); ++i) {
            const Found &one = i == 0 ? *std::min_element(own.begin(), own.end()) : own.front();
            Literals::Setting &setting = both[i].setting;
            both[i].texts.include(one.texts);
            setting.leads = setting.leads && one.setting.leads;
            setting.approach.insert(setting.approach.end(), one.setting.approach.begin(),
                                    one.setting.approach.end());
        }
        std::erase_if(both, [](const Found &one) { return !one.texts.fits(); });
    }
    return both;
}

} // namespace

Literals Literals::of(const Tree &tree)
{
    std::vector<Found> found = landmarksOfGroup(tree.root());
    if (found.empty())
        return {};
    const Found first = found.front();
    std::vector<std::pair<double, std::size_t>> order;
    order.reserve(found.size());
    for (const Found &one : found)
        order.emplace_back(one.commonness(), order.size());
    std::sort(order.begin(), order.end());

    Literals literals;
    const auto add = [&](const Found &one) -> std::size_t {
        Landmark landmark(one.texts.literals.begin(), one.texts.literals.end());
        for (std::size_t i = 0; i < literals.inAscii.size(); ++i) {
            if (literals.inAscii[i] == landmark)
                return i;
        }
        literals.inAscii.push_back(landmark);
        for (const char32_t stray : one.texts.strays)
            landmark.push_back(lookout::literalOf(bytesOf(utf8Of(stray))));
        literals.inUtf8.push_back(std::move(landmark));
        literals.settings.push_back(one.setting);
        return literals.settings.size() - 1;
    };
    for (std::size_t i = 0; i < order.size() && literals.settings.size() + 1 < mostLandmarks; ++i)
        add(found[order[i].second]);
    literals.earliest = add(first);
    return literals;
}

} // namespace bodkin::plugin
