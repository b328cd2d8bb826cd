#pragma once

// The commands on the lines, or the words, where the cursors are.

#include "editing/command.h"
#include "editing/indentation.h"

namespace bodkin::commands {

Command duplicateLines();
Command deleteLines();
/// Each line keeps its own break. If the last has none, the one between them stays where it is.
Command moveLinesUp();
Command moveLinesDown();

/// Tab indents the lines of a selection that holds a line break or all of a line's text, and types
/// at any other cursor. Empty lines stay empty.
Command indent(const Indentation &indentation);
Command unindent(const Indentation &indentation);

Command toUpperCase();
Command toLowerCase();

/// In all of a text of about this size.
Command convertLineBreaks(std::string lineBreak, Offset size);

} // namespace bodkin::commands
