#pragma once

// The commands that type, erase and move at each cursor.

#include "editing/command.h"
#include "editing/indentation.h"

namespace bodkin::commands {

enum class Typing : std::uint8_t { Insert, Overwrite };

/// It is undone a word at a time.
Command type(std::string typed, Typing mode = Typing::Insert);
/// For an input method: `range` is relative to the cursor.
Command retype(Range range, std::string typed);
Command breakLine(const Indentation &indentation);

/// What a line break comes after: nothing special, the start of a block, or that with its end next.
enum class Opening : std::uint8_t { None, Block, Pair };

/// The work of breakLine(), with a level more where `openingAt` a selection says so.
Result<Proposal> breakLines(const TextState &state, const Indentation &indentation,
                            FunctionRef<Opening(RopeReader &, Range)> openingAt,
                            const Cancellation &cancellation);

/// The Tab key where it types, and does not indent lines.
Command typeTab(const Indentation &indentation);

/// Where a key leads from a place.
using Destination = std::function<Offset(RopeReader &, Offset, const std::optional<LineSet> &)>;

/// Removes each selection, or else the text between the cursor and where `towards` leads.
Command erase(Destination towards);
Command eraseSelections();

enum class Moving : std::uint8_t {
    Selects,
    Leaves,        ///< Any selection is dropped.
    LeavesToStart, ///< A selection is only dropped, at one of its ends.
    LeavesToEnd,
};

Command move(Destination towards, Moving mode);

} // namespace bodkin::commands
