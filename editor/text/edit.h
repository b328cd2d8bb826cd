#pragma once

#include "text/rope.h"

namespace bodkin {

/// A new text made from an old one, ready to become one undo step.
struct Edit {
    Rope text;
    Change change;
    Offset written = 0; ///< How many bytes it does not share with the old text.

    static Edit replacing(const Rope &old, Range range, std::string_view with)
    {
        const auto size = static_cast<Offset>(with.size());
        return {old.replaced(range, Rope(with)), {range.begin, range.size(), size}, size};
    }
};

} // namespace bodkin
