#pragma once

// Copying, cutting, pasting and dropping, without the clipboard itself.

#include "editing/command.h"

namespace bodkin {

/// Copied text, and what pasting needs to know to put each part of it back where it was.
struct Clip {
    Rope text; ///< A line break parts one cursor's text from the next.
    /// It was copied with nothing selected, and is pasted above the cursors' lines.
    bool areLines = false;
    /// How many cursors it came from, and in `text` each stretch that was shown at one of them.
    std::size_t cursors = 1;
    std::vector<Range> parts;

    /// How to put it back as it was, if it is pasted in the very text and place that a cut left.
    struct Gap {
        Summary text;
        CursorsPtr cursors;
        ChangeSet back;
        Rope removed;
    };
    std::optional<Gap> gap;
};

namespace commands {

/// `take` gets what is selected and shown; or with no selection, the cursors' lines.
Command copy(std::function<void(Clip)> take);
Command cut(std::function<void(Clip)> take);
/// Each cursor gets its own part, or else its own line, if there are as many of those.
Command paste(Clip clip);
/// Puts text at `target` and selects it. With `moves`, the main selection goes in the same step.
Command drop(Rope dropped, Offset target, bool moves);

} // namespace commands
} // namespace bodkin
