#pragma once

#include "regex/source.h"
#include "sieve/shape.h"

#include <map>
#include <optional>

namespace bodkin::plugin {

/// An item of a pattern, with its quantifier.
struct Node {
    using Branch = std::vector<Node>;

    const Token *token = nullptr;
    sieve::SetPtr set;            ///< If it takes exactly one character.
    std::vector<Branch> branches; ///< If it is a group.
    std::uint32_t least = 1;
    std::uint32_t most = 1;
    Token::Greed greed = Token::Greed::Greedy;
    std::size_t end = 0; ///< In the pattern, with all that it holds.

    bool isOnce() const { return least == 1 && most == 1; }
    bool looksBehind() const
    {
        return token->group == Token::Group::Behind || token->group == Token::Group::NotBehind;
    }
};

/// A valid pattern taken apart, for the analyses. Which characters a class holds is not worked out
/// but found by trying them with PCRE2, so the two cannot disagree.
class Tree {
public:
    /// Nothing if any of the syntax is in doubt. `source` must outlive the tree.
    static std::optional<Tree> of(const Source &source);

    const Source &source() const { return *m_source; }
    /// A group that holds the whole pattern.
    const Node &root() const { return m_root; }
    /// At least all that a part of the node can take; for the root, that covers references too.
    sieve::SetPtr takenBy(const Node &node) const;
    /// The set that PCRE2 spells so.
    sieve::SetPtr setOf(const std::string &spelling, std::uint32_t options = 0) const;
    sieve::SetPtr word() const { return setOf("[" + std::string(wordMembers) + "]"); }
    /// All but what ends a line.
    sieve::SetPtr inLine() const { return setOf(m_source->crEndsLines() ? R"([^\r\n])" : "."); }

private:
    explicit Tree(const Source &source) : m_source(&source) {}

    bool readBranches(Node &group, std::size_t &next);
    sieve::SetPtr setOf(const Token &token) const;

    const Source *m_source;
    Node m_root;
    mutable std::map<std::pair<std::string, std::uint32_t>, sieve::SetPtr> m_sets;
};

} // namespace bodkin::plugin
