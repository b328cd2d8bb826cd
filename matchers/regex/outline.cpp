#include "regex/outline.h"

#include "common/characters.h"
#include "regex/code.h"

namespace bodkin::plugin {
namespace {

using sieve::Shape;
using Kind = Shape::Kind;
using Group = Token::Group;
using Type = Token::Type;

/// A counted repeat is written out as far as this many steps go, and is then let run freely. A step
/// costs about as much in a chunk as two failed attempts of PCRE2.
constexpr std::size_t mostRequiredSteps = 128;
constexpr std::size_t mostOptionalSteps = 16;

Shape sequence(std::vector<Shape> parts)
{
    return parts.size() == 1 ? std::move(parts.front())
                             : Shape{Kind::Sequence, {}, std::move(parts)};
}

Shape choice(std::vector<Shape> parts)
{
    return parts.size() == 1 ? std::move(parts.front()) : Shape{Kind::Choice, {}, std::move(parts)};
}

std::size_t countOf(const Shape &shape, const auto &counts)
{
    std::size_t count = counts(shape) ? 1 : 0;
    for (const Shape &part : shape.parts)
        count += countOf(part, counts);
    return count;
}

bool has(const Shape &shape, Kind kind)
{
    return countOf(shape, [kind](const Shape &part) { return part.kind == kind; }) > 0;
}

class Outliner {
public:
    explicit Outliner(const Tree &tree) : m_tree(tree) {}

    Shape of(const Node &node) const
    {
        Shape once = ofOne(node);
        if (node.isOnce())
            return once;
        if (node.token->looksAround())
            return node.least == 0 ? Shape() : once;

        const std::size_t steps = std::max<std::size_t>(
            countOf(once, [](const Shape &s) { return s.set != nullptr; }), 1);
        const std::size_t required =
            std::min<std::size_t>(node.least, std::max<std::size_t>(mostRequiredSteps / steps, 1));
        const std::size_t optional = node.most - required;
        std::vector<Shape> parts(required, once);
        if (required == node.least && (node.most == 1 || optional <= mostOptionalSteps / steps))
            parts.insert(parts.end(), optional, choice({Shape(), once}));
        else
            parts.push_back(loop(node, std::move(once)));
        return sequence(std::move(parts));
    }

    /// Not between two characters of a word.
    Shape wordEdge() const
    {
        return choice({{Kind::NotPrevious, word()}, {Kind::NotNext, word()}});
    }

private:
    sieve::SetPtr word() const { return m_tree.word(); }

    /// A loop takes a round for each repeat in a chunk. So it is used only where a round can cover
    /// ground, and never inside another.
    Shape loop(const Node &node, Shape body) const
    {
        if (body.kind == Kind::One)
            return {Kind::Run, body.set};
        for (Shape &part : body.parts) {
            if (body.kind == Kind::Choice && part.kind == Kind::One)
                part.kind = Kind::Run;
        }
        if (!has(body, Kind::Run) || has(body, Kind::Loop))
            return {Kind::Run, node.set ? node.set : m_tree.takenBy(node)};
        return {Kind::Loop, {}, {std::move(body)}};
    }

    Shape ofOne(const Node &node) const
    {
        const Token &token = *node.token;
        if (token.type == Type::Character && token.code >= 0x80 && !token.flags.caseless)
            return Shape::literal(bytesOf(utf8Of(token.code)));
        if (node.set)
            return {Kind::One, node.set};
        switch (token.type) {
        case Type::Anchor:
            return ofAnchor(token);
        case Type::Open:
            return ofGroup(node);
        case Type::Verb:
            return {};
        case Type::Cluster:
            return sequence({{Kind::One, m_tree.takenBy(node)}, {Kind::Run, m_tree.takenBy(node)}});
        default:
            return {Kind::Run, m_tree.takenBy(node)};
        }
    }

    Shape ofAnchor(const Token &token) const
    {
        const auto any = [&] { return m_tree.setOf(".", PCRE2_DOTALL); };
        const auto between = [&](Kind before, Kind after) {
            return sequence({{before, word()}, {after, word()}});
        };
        switch (token.code) {
        case '^':
            return {Kind::NotPrevious, token.flags.multiline ? m_tree.inLine() : any()};
        case 'A':
            return {Kind::NotPrevious, any()};
        case '$':
        case 'Z':
            return {Kind::NotNext, m_tree.inLine()};
        case 'z':
            return {Kind::NotNext, any()};
        case '<':
            return between(Kind::NotPrevious, Kind::Next);
        case '>':
            return between(Kind::Previous, Kind::NotNext);
        case 'b':
            return choice(
                {between(Kind::NotPrevious, Kind::Next), between(Kind::Previous, Kind::NotNext)});
        case 'B':
            return choice(
                {between(Kind::Previous, Kind::Next), between(Kind::NotPrevious, Kind::NotNext)});
        default:
            return {};
        }
    }

    Shape ofBranch(std::span<const Node> branch) const
    {
        std::vector<Shape> parts;
        for (const Node &node : branch) {
            if (Shape part = of(node); part.kind != Kind::Sequence || !part.parts.empty())
                parts.push_back(std::move(part));
        }
        return sequence(std::move(parts));
    }

    Shape ofGroup(const Node &node) const
    {
        const Group group = node.token->group;
        std::vector<Shape> parts;
        for (const Node::Branch &branch : node.branches) {
            const bool isOneCharacter = branch.size() == 1 && branch[0].set && branch[0].isOnce();
            if (group == Group::NotAhead || group == Group::NotBehind) {
                if (isOneCharacter)
                    parts.push_back({group == Group::NotAhead ? Kind::NotNext : Kind::NotPrevious,
                                     branch[0].set});
            } else if (group == Group::Behind) { // Only its last character is tested.
                const bool endsInSet =
                    !branch.empty() && branch.back().set && branch.back().least > 0;
                parts.push_back(endsInSet ? Shape{Kind::Previous, branch.back().set} : Shape());
            } else if (group == Group::Ahead && isOneCharacter) {
                parts.push_back({Kind::Next, branch[0].set});
            } else if (group == Group::Ahead) {
                parts.push_back({Kind::Ahead, {}, {ofBranch(branch)}});
            } else {
                parts.push_back(ofBranch(branch));
            }
        }
        if (group == Group::NotAhead || group == Group::NotBehind)
            return sequence(std::move(parts));
        if (group >= Group::Condition && parts.size() == 1)
            parts.emplace_back();
        return choice(std::move(parts));
    }

    const Tree &m_tree;
};

} // namespace

Shape outlineOf(const Tree &tree, bool wholeWords)
{
    const Outliner outliner(tree);
    Shape outline = outliner.of(tree.root());
    if (!wholeWords)
        return outline;
    // After \K, the match does not start where its attempt did.
    return sequence({tree.source().hasAnchor('K') ? Shape() : outliner.wordEdge(),
                     std::move(outline), outliner.wordEdge()});
}

sieve::SetPtr leadingRunOf(const Tree &tree)
{
    const std::vector<Token> &tokens = tree.source().tokens();
    const bool refers = std::any_of(tokens.begin(), tokens.end(), [](const Token &token) {
        return token.type == Type::Reference;
    });
    const Node *node = &tree.root();
    while (
        node->isOnce() && node->branches.size() == 1 && !node->branches[0].empty() &&
        (node->token->group == Group::Plain || (node->token->group == Group::Capture && !refers)))
        node = &node->branches[0].front();
    return node->most == syntax::unbounded ? node->set : nullptr;
}

} // namespace bodkin::plugin
