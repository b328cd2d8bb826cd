#include "regex/nfa.h"

#include "regex/code.h"

#include <utility>

namespace bodkin::plugin {
namespace {

using Op = Nfa::Op;
using Group = Token::Group;
using Type = Token::Type;
using Index = std::uint32_t;

bool mayBeEmpty(const Node &node)
{
    if (node.set || node.token->type == Type::Cluster)
        return false;
    if (node.token->type != Type::Open || node.token->group > Group::Atomic)
        return true;
    return std::any_of(node.branches.begin(), node.branches.end(), [](const Node::Branch &branch) {
        return std::all_of(branch.begin(), branch.end(),
                           [](const Node &part) { return part.least == 0 || mayBeEmpty(part); });
    });
}

/// Thompson's construction, from the end of the pattern to its start: each function is told where
/// to go on, and returns where to come in.
class Drafter {
public:
    Drafter(const Tree &tree, std::uint32_t flags, Fidelity fidelity)
        : m_tree(tree), m_flags(flags), m_isLoose(fidelity == Fidelity::Loose)
    {
    }

    Nfa run()
    {
        const bool isWhole = (m_flags & BODKIN_WHOLE_WORDS) != 0 && !m_isLoose;
        const Index accept = add({Op::Accept});
        const Index body = of(m_tree.root(), isWhole ? wordEdge(accept) : accept);
        m_nfa.entries.fill(isWhole ? wordEdge(body) : body);
        return std::move(m_nfa);
    }

private:
    Index add(const Nfa::Step &step)
    {
        if (m_nfa.steps.size() == Nfa::mostSteps)
            throw Obstacle{"the size of its counted repeats"};
        m_nfa.steps.push_back(step);
        return static_cast<Index>(m_nfa.steps.size() - 1);
    }

    Index fork(Index first, Index second) { return add({Op::Fork, false, first, second}); }

    Index indexOf(const sieve::SetPtr &set)
    {
        const auto [entry, isNew] = m_indices.try_emplace(set.get(), m_nfa.sets.size());
        if (isNew)
            m_nfa.sets.push_back(set);
        return entry->second;
    }

    Index take(const sieve::SetPtr &set, const Token &token, Index next)
    {
        return add({Op::Take, false, next, indexOf(set), static_cast<Index>(token.begin)});
    }

    Index is(Op side, const sieve::SetPtr &set, Index next)
    {
        return add({side, false, next, indexOf(set)});
    }

    Index isNot(Op side, const sieve::SetPtr &set, Index next)
    {
        return add({side, true, next, indexOf(set)});
    }

    sieve::SetPtr any() const { return m_tree.setOf(".", PCRE2_DOTALL); }
    sieve::SetPtr cr() const { return m_tree.setOf("\\r"); }
    sieve::SetPtr lf() const { return m_tree.setOf("\\n"); }

    Index wordEdge(Index next)
    {
        return fork(isNot(Op::Before, m_tree.word(), next), isNot(Op::After, m_tree.word(), next));
    }

    void refuse(const char *what, const Token &token, const char *rest = "") const
    {
        if (!m_isLoose)
            throw Obstacle{what + std::string(token.text(m_tree.source().text())) + rest};
    }

    /// As PCRE2 does it: x{2,4} is xx(?:xx?)?, and x{2,} is xx+.
    Index of(const Node &node, Index next)
    {
        const bool isPossessive = node.greed == Token::Greed::Possessive && !m_isLoose;
        const bool isAtomic = isPossessive && !node.set;
        const Index end = isAtomic ? leave(next) : next;
        // A possessive run of one set may stop only where the set does.
        const Index exit = isPossessive && node.set ? isNot(Op::After, node.set, end) : end;
        const auto either = [&](Index more) {
            return node.greed == Token::Greed::Lazy ? fork(exit, more) : fork(more, exit);
        };
        Index entry = end;
        std::uint32_t required = node.least;
        if (node.most == syntax::unbounded) {
            const Index again = add({});
            entry = mayBeEmpty(node) ? add({Op::BeginRound, false,
                                            ofOne(node, add({Op::EndRound, false, exit, again}))})
                                     : ofOne(node, again);
            const Index choice = either(entry);
            m_nfa.steps[again] = m_nfa.steps[choice];
            entry = required == 0 ? again : entry;
            required -= required == 0 ? 0 : 1;
        } else {
            for (std::uint32_t count = node.least; count < node.most; ++count)
                entry = either(ofOne(node, entry));
        }
        // An empty group adds no step, and nested counts of one would never come to the limit.
        for (Index after = ~entry; required > 0 && entry != after; --required) {
            after = entry;
            entry = ofOne(node, entry);
        }
        return isAtomic ? enter(entry) : entry;
    }

    Index leave(Index next)
    {
        constexpr int deepest = 200; // The backward automaton counts them in a byte.
        if (++m_atomicDepth > deepest)
            throw Obstacle{"the depth of its atomic groups"};
        return add({Op::Leave, false, next});
    }

    Index enter(Index next)
    {
        --m_atomicDepth;
        return add({Op::Enter, false, next});
    }

    Index ofOne(const Node &node, Index next)
    {
        const Token &token = *node.token;
        if (node.set)
            return take(node.set, token, next);
        switch (token.type) {
        case Type::Anchor:
            return ofAnchor(token, next);
        case Type::Open:
            return token.looksAround() ? ofAssertion(node, next) : ofGroup(node, next);
        case Type::Verb:
            refuse("the verb ", token);
            return next;
        case Type::Cluster:
            if (token.code == 'R')
                return ofLineBreak(token, next);
            refuse("the grapheme cluster ", token);
            break;
        default:
            refuse(token.type == Type::Call ? "the recursion " : "the backreference ", token);
        }
        const Index again = add({});
        const Index one = take(m_tree.takenBy(node), token, again);
        m_nfa.steps[again] = {Op::Fork, false, one, next};
        return mayBeEmpty(node) ? again : one;
    }

    Index ofLineBreak(const Token &token, Index next)
    {
        const Index afterCr = fork(take(lf(), token, next), isNot(Op::After, lf(), next));
        const Index others = take(m_tree.setOf(R"([^\V\r])"), token, next);
        return fork(take(cr(), token, afterCr), others);
    }

    Index ofBranches(const Node &group, Index next)
    {
        std::optional<Index> later;
        for (auto branch = group.branches.rbegin(); branch != group.branches.rend(); ++branch) {
            Index entry = next;
            for (auto node = branch->rbegin(); node != branch->rend(); ++node)
                entry = of(*node, entry);
            later = later ? fork(entry, *later) : entry;
        }
        return later.value_or(next);
    }

    Index ofGroup(const Node &node, Index next)
    {
        const Token &token = *node.token;
        if (token.group >= Group::Condition) {
            refuse("the condition ", token);
            return fork(ofBranches(node, next), next);
        }
        if (token.group == Group::Atomic && token.isScriptRun(m_tree.source().text()))
            refuse("the script run ", token);
        if (m_isLoose || token.group == Group::Plain)
            return ofBranches(node, next);
        if (token.group == Group::Atomic)
            return enter(ofBranches(node, leave(next)));
        if (m_lookahead != nullptr)
            refuse("a group inside the lookahead ", *m_lookahead, "…)");
        const Index close = add({Op::Save, false, next, 2 * token.number + 1});
        return add({Op::Save, false, ofBranches(node, close), 2 * token.number});
    }

    Index ofAssertion(const Node &node, Index next)
    {
        const Token &token = *node.token;
        const bool isNegated = token.group == Group::NotAhead || token.group == Group::NotBehind;
        const Op side = node.looksBehind() ? Op::Before : Op::After;
        const auto isOneCharacter = [](const Node::Branch &branch) {
            return branch.size() == 1 && branch[0].set && branch[0].isOnce();
        };
        if (std::all_of(node.branches.begin(), node.branches.end(), isOneCharacter)) {
            Index entry = isNegated ? next : add({Op::Fail});
            for (const Node::Branch &branch : node.branches) {
                entry = isNegated ? isNot(side, branch[0].set, entry)
                                  : fork(is(side, branch[0].set, next), entry);
            }
            return entry;
        }
        if (node.looksBehind())
            refuse("more than one character in the lookbehind ", token, "…)");
        if (m_isLoose)
            return next;
        const Token *outer = std::exchange(m_lookahead, &token);
        const Index inside = ofBranches(node, add({Op::Done}));
        m_lookahead = outer;
        return add({Op::Ahead, isNegated, next, inside});
    }

    /// These say what Source::spellAnchor() does.
    Index ofAnchor(const Token &token, Index next)
    {
        const auto between = [&](bool wordBefore, bool wordAfter) {
            const Index after = add({Op::After, !wordAfter, next, indexOf(m_tree.word())});
            return add({Op::Before, !wordBefore, after, indexOf(m_tree.word())});
        };
        switch (token.code) {
        case '^':
            return token.flags.multiline ? ofLineStart(next) : isNot(Op::Before, any(), next);
        case 'A':
            return isNot(Op::Before, any(), next);
        case '$':
        case 'Z':
            return ofLineEnd(token, next);
        case 'z':
            return isNot(Op::After, any(), next);
        case '<':
            return between(false, true);
        case '>':
            return between(true, false);
        case 'b':
        case 'B': {
            const Index afterWord = between(true, token.code == 'B');
            return fork(afterWord, between(false, token.code == 'b'));
        }
        case 'G':
            return m_isLoose ? next : add({Op::IfOrigin, false, next});
        default:
            if ((m_flags & BODKIN_CHECK_EDGES) != 0)
                refuse("with whole words or in a selection, ", token);
            return add({Op::Save, false, next, 0});
        }
    }

    /// No line starts at the very end of the text.
    Index ofLineStart(Index next)
    {
        Index entry = is(Op::Before, lf(), is(Op::After, any(), next));
        if (m_tree.source().crEndsLines())
            entry = fork(is(Op::Before, cr(), is(Op::After, m_tree.setOf("."), next)), entry);
        return fork(isNot(Op::Before, any(), next), entry);
    }

    Index ofLineEnd(const Token &token, Index next)
    {
        const Source &source = m_tree.source();
        if (source.crEndsLines() && !source.mayStartInsideCrLf() && !m_isLoose) {
            const Index taken = add({Op::IfTaken, false, next});
            const Index beforeOther = fork(isNot(Op::After, lf(), next), taken);
            next = fork(isNot(Op::Before, cr(), next), beforeOther);
        }
        if (m_isLoose || (token.code == '$' && token.flags.multiline))
            return isNot(Op::After, m_tree.inLine(), next);
        Index rest = isNot(Op::After, any(), add({Op::Done}));
        rest = fork(take(lf(), token, rest), rest);
        if (source.crEndsLines())
            rest = fork(take(cr(), token, rest), rest);
        return add({Op::Ahead, false, next, rest});
    }

    const Tree &m_tree;
    std::uint32_t m_flags;
    bool m_isLoose;
    Nfa m_nfa;
    std::map<const sieve::CharacterSet *, Index> m_indices;
    const Token *m_lookahead = nullptr; ///< The one that is being drafted.
    int m_atomicDepth = 0;
};

} // namespace

Nfa nfaOf(const Tree &tree, std::uint32_t flags, Fidelity fidelity)
{
    return unfolded(Drafter(tree, flags, fidelity).run());
}

std::optional<std::size_t> mostTakenBy(const Nfa &nfa)
{
    // A step is settled once all that lead to it are, which those in a loop never are.
    const auto successorsOf = [](const Nfa::Step &step, const auto &visit) {
        if (step.op < Nfa::Op::Accept)
            visit(step.next);
        if (step.op == Nfa::Op::Fork || step.op == Nfa::Op::Ahead)
            visit(step.other);
    };
    std::vector<std::uint32_t> awaited(nfa.steps.size());
    for (const Nfa::Step &step : nfa.steps)
        successorsOf(step, [&](std::uint32_t next) { ++awaited[next]; });
    std::vector<std::uint32_t> settled;
    for (std::uint32_t index = 0; index < awaited.size(); ++index) {
        if (awaited[index] == 0)
            settled.push_back(index);
    }
    std::vector<std::size_t> taken(nfa.steps.size()); // on the longest way to each
    for (std::size_t done = 0; done < settled.size(); ++done) {
        const Nfa::Step &step = nfa.steps[settled[done]];
        const std::size_t after = taken[settled[done]] + (step.op == Nfa::Op::Take ? 1 : 0);
        successorsOf(step, [&](std::uint32_t next) {
            taken[next] = std::max(taken[next], after);
            if (--awaited[next] == 0)
                settled.push_back(next);
        });
    }
    return settled.size() == nfa.steps.size() ? std::optional(std::ranges::max(taken))
                                              : std::nullopt;
}

} // namespace bodkin::plugin
