// Commands on the lines, or the word, where the selection is. Each gives nothing if it has nothing
// to do.
#pragma once

#include "text/edit.h"

namespace bodkin {

struct LineEdit {
    Edit edit;
    Selection selection;
};

std::optional<LineEdit> duplicateLines(const Rope &text, Selection selection);
std::optional<LineEdit> deleteLines(const Rope &text, Selection selection);
/// The break between the two that change places stays where it is, so a last line without one
/// works.
std::optional<LineEdit> moveLinesUp(const Rope &text, Selection selection);
std::optional<LineEdit> moveLinesDown(const Rope &text, Selection selection);

/// These work on the UI thread, and so on a limited selection.
constexpr Offset largestCaseChange = 16 * MiB;
std::optional<LineEdit> toUpperCase(const Rope &text, Selection selection);
std::optional<LineEdit> toLowerCase(const Rope &text, Selection selection);

} // namespace bodkin
