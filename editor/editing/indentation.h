#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "text/edit.h"
#include "text/ropereader.h"

namespace bodkin {

struct Indentation {
    int tabWidth = 4;
    bool usesSpaces = false;
    bool isAutomatic = true; ///< Whether a new line starts like the one before.
    int spaces = 0;          ///< In a level of spaces, if that is not the width of a tab.

    int levelWidth() const { return usesSpaces && spaces > 0 ? spaces : tabWidth; }
    bool operator==(const Indentation &) const = default;
};

/// The spaces and tabs at the start of the line, as far as they lie before `offset`.
std::string leadingSpace(RopeReader &reader, Offset offset);
/// What the Tab key types at `offset`.
std::string tabAt(const Rope &text, Offset offset, const Indentation &indentation);
/// Indents the lines on which `range` lies by one level, or unindents them. Empty ones stay empty.
Result<Edit> shiftLines(const Rope &text, Range range, bool inwards, const Indentation &indentation,
                        const Progress &progress);

} // namespace bodkin
