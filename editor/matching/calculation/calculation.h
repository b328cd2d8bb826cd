#pragma once

#include "base/functionref.h"
#include "calculation/expression.h"

namespace bodkin {

/// What `n` and `line` are for a match. Both count from 1.
struct MatchNumbers {
    Offset counter = 0;
    Offset line = 0;
};

/// The `\e{…}` of a template, ready to be worked out on any thread.
///
/// It runs in a Lua that has no files, clock or chance, and in which nothing outlasts a match. Each
/// match has a budget of steps and of memory.
class Calculation {
public:
    /// The error says only what is wrong with it.
    static Result<Calculation> compile(Expression expression);

    const Expression &expression() const { return m_expression; }

    /// Gives the text of the expression's group with this index. It need only last until the next.
    using GroupText = FunctionRef<std::string_view(std::size_t)>;

    /// The result lasts until the thread's next calculation.
    Result<std::string_view> evaluate(GroupText group, MatchNumbers numbers) const;

private:
    Expression m_expression;
    std::uint64_t m_id = 0; ///< By which each thread finds what it has compiled.
};

} // namespace bodkin
