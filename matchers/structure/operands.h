// What one operand is, for a hole at either end of the pattern. It has three parts:
//
//     -(int)     p      ->next(1).q
//     prefixes   core   suffixes
//
// The host tells nothing of a language but its comments and strings, so this goes by what the
// common languages share. Indices are those of Tokens, and `none` says that there is no such part.
#pragma once

#include "structure/tokens.h"

namespace bodkin::plugin::structure {

/// Whether a leading hole takes prefixes. In ${x}.size() it must not: the ! of !v.size() applies
/// to all of that.
enum class Prefixes : std::uint8_t { Taken, Left };

/// Whether an operand that is followed by this token could go on with it.
bool startsSuffix(std::string_view token);

class Operands {
public:
    /// No answer depends on text that is further than this before the token asked about.
    static constexpr std::size_t context = 4 * Tokens::memory;

    explicit Operands(Tokens &tokens) : m_tokens(tokens) {}

    /// Whether an operand may start here, rather than further left.
    bool mayStartAt(std::size_t index, Prefixes prefixes);
    std::size_t afterCore(std::size_t index, Prefixes prefixes);
    /// After one more suffix, for an operand that has come this far.
    std::size_t afterSuffix(std::size_t index);
    /// Whether it is a word such as Python's `not`, which takes in more than one operand.
    bool leadsExpression(std::size_t index);

private:
    bool followsOperand(std::size_t index);
    bool followsMemberOperator(std::size_t index);
    bool isUnary(std::size_t index);
    bool isKeyword(std::size_t index);
    bool isCoreOnSameLine(std::size_t index);
    bool isApplied(std::size_t index);
    std::size_t afterCast(std::size_t index);
    std::size_t afterTypeArguments(std::size_t index);

    Tokens &m_tokens;
};

} // namespace bodkin::plugin::structure
