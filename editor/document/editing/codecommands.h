#pragma once

// The commands that know the text's language. Each takes the lexed text as it is in their turn.

#include "editing/command.h"
#include "editing/indentation.h"
#include "language/lexedtext.h"

namespace bodkin::commands {

/// Beyond this, a key does not wait for the lexer, and Enter only keeps the indentation.
constexpr Offset furthestIndented = 32 * MiB;

/// Adds a level after an opening bracket or Python's colon, and puts a closing bracket that comes
/// next on a line of its own. Without a language it is breakLine().
Command breakCodeLine(const LexedTextPtr &lexed, const Cursors &cursors,
                      const Indentation &indentation);
/// Backspace, which in an indentation of spaces goes back to the level before.
Command eraseLevel(const Indentation &indentation);
/// Moves each cursor that is at a bracket to the same side of its partner.
Command goToPartner(const LexedTextPtr &lexed);
/// Comments out the cursors' lines, or if they all are, takes the marks away again.
Command toggleComment(const LexedTextPtr &lexed);

} // namespace bodkin::commands
