#pragma once

#include "base/result.h"
#include "text/range.h"

#include <QCoreApplication>

#include <string>
#include <vector>

namespace bodkin {

/// What stands between the braces of `\e{…}`, read just far enough to give it to Lua.
///
/// A group becomes a variable, so its text is never code.
struct Expression {
    Q_DECLARE_TR_FUNCTIONS(Expression)

public:
    /// `source` starts after the opening brace. The error says only what is wrong.
    static Result<Expression> read(std::string_view source);

    /// The variable for the group with this index.
    static std::string variable(std::size_t group) { return "__g" + std::to_string(group) + '_'; }

    std::size_t length = 0;          ///< In the source, with the closing brace.
    std::vector<std::string> tokens; ///< Lua's, with a variable for each group.
    std::vector<std::string> groups; ///< Their numbers or names, each once.
    bool usesCounter = false;
    bool usesLine = false;
    /// Whether it may give line breaks, or characters beyond ASCII, that no group has.
    bool makesText = false;
};

} // namespace bodkin
