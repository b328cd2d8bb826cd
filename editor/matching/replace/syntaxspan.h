#pragma once

#include "text/range.h"

#include <optional>

namespace bodkin {

/// A stretch of a regex or a template that is not plain text.
struct SyntaxSpan {
    enum class Role : std::uint8_t {
        Group,    ///< The opening or closing of one, or a reference to one.
        Class,    ///< Brackets and what is in them, `.`, `\d` and the like.
        Escape,   ///< One character, spelt with a backslash.
        Operator, ///< Quantifiers, `|`, anchors, options and verbs; `\U` and `\#` in a template.
        Comment,
    };

    Range range;
    Role role = Role::Operator;
    int group = 0;                ///< The number of the capture group, if it has one.
    std::optional<Range> partner; ///< The other end of a group.
};

} // namespace bodkin
