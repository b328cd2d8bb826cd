#pragma once

#include "text/rope.h"

namespace bodkin {

/// Where a text starts in a longer one, of which it is a part. Both count from 0.
struct Origin {
    Offset line = 0;
    Offset column = 0;

    /// The line and column in the longer text of a place in the part.
    Origin at(const Rope &part, Offset place) const
    {
        const Offset lines = part.lineAt(place);
        return {line + lines, part.columnAt(place) + (lines == 0 ? column : 0)};
    }
    /// The other way round: where the part starts, if this is at a place in it.
    Origin ofPart(const Rope &part, Offset place) const
    {
        const Offset lines = part.lineAt(place);
        return {line - lines, lines == 0 ? column - part.columnAt(place) : 0};
    }
};

} // namespace bodkin
