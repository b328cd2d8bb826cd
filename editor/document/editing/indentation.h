#pragma once

#include "text/ropereader.h"

namespace bodkin {

struct Indentation {
    int tabWidth = 4;
    bool usesSpaces = false;
    bool isAutomatic = true; ///< Whether a new line starts like the one before.
    int spaces = 0;          ///< In a level of spaces, if that is not the width of a tab.

    int levelWidth() const { return usesSpaces && spaces > 0 ? spaces : tabWidth; }
    std::string level() const
    {
        return usesSpaces ? std::string(static_cast<std::size_t>(levelWidth()), ' ') : "\t";
    }
    bool operator==(const Indentation &) const = default;
};

/// The spaces and tabs at the start of the line, as far as they lie before `offset`.
std::string leadingSpace(RopeReader &reader, Offset offset);
/// What the Tab key types at `offset`.
std::string tabAt(const Rope &text, Offset offset, const Indentation &indentation);

} // namespace bodkin
