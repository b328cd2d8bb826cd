// Edits at many cursors, and among hidden lines. They touch no widget, and run on a worker.
#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "editing/lineedits.h"
#include "text/cursors.h"
#include "text/lineset.h"
#include "text/ropereader.h"

#include <functional>

namespace bodkin::bulk {

/// What there is to work on, or what has come of it.
struct State {
    Rope text;
    CursorsPtr cursors;
    std::optional<LineSet> lines; ///< If set, no other line is changed.
};

struct Outcome {
    State state;
    std::optional<Edit> edit;
};

/// For the cursor with this index: returns what to replace, and appends the new text to `out`.
using Typist = std::function<Range(RopeReader &, Selection, std::size_t index, std::string &out)>;
using Mover = std::function<Selection(RopeReader &, Selection)>;
using Command = std::function<std::optional<LineEdit>(const Rope &, Selection)>;

Result<Outcome> type(const State &state, const Typist &typist, const Progress &progress);
Result<Outcome> move(const State &state, const Mover &mover, const Progress &progress);
/// With `byLines`, cursors on the same or on neighbouring lines count as one selection.
Result<Outcome> perform(const State &state, const Command &command, bool byLines,
                        const Progress &progress);
/// What is selected and shown, with a line break between one cursor's and the next.
Result<Rope> copy(const State &state, const Progress &progress);

/// The nearest place on one of the lines, looking first in the direction given.
Offset ontoLines(const Rope &text, const LineSet &lines, Offset offset, bool forwards);

} // namespace bodkin::bulk
