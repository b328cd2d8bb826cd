#include "regex/cuts.h"

namespace bodkin::plugin {
namespace {

using Type = Token::Type;

constexpr std::uint64_t tooFar = BODKIN_CUT_CONTEXT;

/// A bound on how many characters a node takes in a lookbehind.
std::uint64_t lengthOf(const Node &node)
{
    std::uint64_t length = node.set ? 1 : 0;
    for (const Node::Branch &branch : node.branches) {
        std::uint64_t sum = 0;
        for (const Node &part : branch)
            sum += lengthOf(part);
        length = std::max(length, sum);
    }
    const bool isOpaque = node.token->type == Type::Reference || node.token->type == Type::Call ||
                          node.token->type == Type::Cluster ||
                          (node.token->looksAround() && !node.looksBehind());
    return isOpaque ? tooFar : std::min(length * std::max(node.most, 1U), tooFar);
}

std::uint64_t reachBehind(const Node &node)
{
    if (node.looksBehind())
        return lengthOf(node);
    std::uint64_t reach = 0;
    for (const Node::Branch &branch : node.branches) {
        for (const Node &part : branch)
            reach = std::max(reach, reachBehind(part));
    }
    return reach;
}

} // namespace

std::optional<Cuts> Cuts::of(const Tree &tree)
{
    const Source &source = tree.source();
    // An anchor in a lookbehind looks at one character more.
    if (source.hasAnchor('G') || source.has("COMMIT") || source.has("NOTEMPTY_ATSTART") ||
        reachBehind(tree.root()) + 1 >= tooFar)
        return std::nullopt;
    Cuts cuts;
    cuts.follow(tree, tree.root());
    // These let an attempt from before a cut have its say about the place that it has come to.
    cuts.m_onlyAfterUntaken = source.hasAnchor('K') || source.hasVerbs();
    return cuts;
}

int Cuts::between(unsigned before, unsigned after) const
{
    if (!m_taken[before])
        return m_looksForEnd ? BODKIN_CUT : BODKIN_CUT_SEALED;
    return m_onlyAfterUntaken || m_followers[before][after] ? BODKIN_NO_CUT : BODKIN_CUT;
}

std::size_t Cuts::distanceIn(Bytes text) const
{
    const auto isCut = [this](unsigned before, unsigned after) {
        constexpr unsigned beyond = BODKIN_BEYOND_ASCII;
        return between(std::min(before, beyond), std::min(after, beyond)) != BODKIN_NO_CUT;
    };
    return static_cast<std::size_t>(std::adjacent_find(text.begin(), text.end(), isCut) -
                                    text.begin());
}

void Cuts::join(const Characters &before, const Characters &after)
{
    for (std::size_t c = 0; c < before.size() && after.any(); ++c) {
        if (before[c])
            m_followers[c] |= after;
    }
}

Cuts::Ends Cuts::follow(const Tree &tree, const Node &node)
{
    const Token &token = *node.token;
    if (token.type == Type::Anchor &&
        (token.code == 'Z' || (token.code == '$' && !token.flags.multiline)))
        m_looksForEnd = true;
    if (token.type == Type::Anchor || token.type == Type::Verb)
        return {};

    Ends ends;
    if (token.type == Type::Open) {
        ends = followGroup(tree, node);
    } else {
        const sieve::SetPtr set = node.set ? node.set : tree.takenBy(node);
        for (std::size_t c = 0; c < BODKIN_BEYOND_ASCII; ++c)
            ends.first[c] = set->bytes()[c];
        ends.first[BODKIN_BEYOND_ASCII] = set->isWide();
        m_taken |= ends.last = ends.first;
        ends.mayBeEmpty = !node.set;
    }
    if (node.most > 1 || (token.type != Type::Open && !node.set))
        join(ends.last, ends.first);
    ends.mayBeEmpty = ends.mayBeEmpty || node.least == 0;
    return ends;
}

Cuts::Ends Cuts::followGroup(const Tree &tree, const Node &group)
{
    // A condition may skip all that its group holds, and its first item may be the condition.
    Ends ends{.mayBeEmpty = group.token->group > Token::Group::Atomic};
    for (const Node::Branch &branch : group.branches) {
        Ends sequence;
        for (const Node &node : branch) {
            const Ends next = follow(tree, node);
            join(sequence.last, next.first);
            sequence.first |= sequence.mayBeEmpty ? next.first : Characters();
            sequence.last = next.mayBeEmpty ? sequence.last | next.last : next.last;
            sequence.mayBeEmpty = sequence.mayBeEmpty && next.mayBeEmpty;
        }
        ends = {ends.first | sequence.first, ends.last | sequence.last,
                ends.mayBeEmpty || sequence.mayBeEmpty};
    }
    if (group.token->looksAround())
        return {.first = group.looksBehind() ? Characters() : ends.first};
    return ends;
}

} // namespace bodkin::plugin
