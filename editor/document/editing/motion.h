// Where the cursor stops. Qt decides, from a little text around the place.
#pragma once

#include "text/lineset.h"

namespace bodkin::motion {

enum class Unit : std::uint8_t { Grapheme, Word };

/// A line break, CRLF too, is one step of either unit.
Offset next(const Rope &text, Offset offset, Unit unit);
Offset previous(const Rope &text, Offset offset, Unit unit);
/// The same, and far quicker where both neighbours are plain characters.
Offset step(RopeReader &reader, Offset offset, Unit unit, bool forwards);
/// To the same column, in characters, of the next line above or below that is shown.
Offset vertically(RopeReader &reader, Offset offset, bool down,
                  const std::optional<LineSet> &lines);

/// The run of word characters at or just before `offset`; else the run of spaces, or the one
/// grapheme, that is there.
Range wordAt(const Rope &text, Offset offset);
/// A line with its break.
Range lineAt(const Rope &text, Offset offset);
/// Whether the text around `offset` starts with a right-to-left letter, which swaps the arrow keys.
bool isRightToLeftAt(const Rope &text, Offset offset);

/// To the start of a row; or from that of a line, to the end of its indentation.
Offset home(RopeReader &reader, Offset offset, Range row);

} // namespace bodkin::motion
