#pragma once

#include "editing/command.h"

namespace bodkin::commands {

/// Lines that are shown and lie together, without the break after the last.
struct Lines {
    Range range;
    Range cursors; ///< The numbers of those that start here.
};

/// Edits of lines, in order.
struct LineEditor {
    enum class Join : std::uint8_t { Shared, Neighbours };

    explicit LineEditor(const TextState &from)
        : state(from), reader(from.text), shown(from.text, from.lines), builder(from.text)
    {
    }

    /// Visits the lines on which the cursors lie. A selection has no part of the line at whose
    /// start it ends.
    Status forEach(Join join, const Cancellation &cancellation,
                   FunctionRef<void(const Lines &)> visit)
    {
        std::optional<Lines> lines;
        ShownReader parts(state.text, state.lines);
        for (Offset number = 0; const Selection one : state.cursors->all) {
            parts.forEachPart(one.range(), [&](Range part) {
                const Offset last = std::max(part.begin, part.end - 1);
                if (lines && last <= lines->range.end) {
                    lines->cursors.end = number + 1;
                    return;
                }
                const Range own{reader.startOfLine(part.begin), reader.endOfLine(last)};
                if (lines &&
                    own.begin <= (join == Join::Shared ? lines->range.end
                                                       : reader.afterLine(lines->range.end))) {
                    lines = {{lines->range.begin, own.end}, {lines->cursors.begin, number + 1}};
                    return;
                }
                if (lines)
                    visit(*lines);
                lines = {own, {std::max(number, lines ? lines->cursors.end : 0), number + 1}};
            });
            if (cancellation.isCancelled())
                return Error::cancelled();
            if (Status status = VettedEdit::checkGrowth(state, builder.shift()); !status)
                return status;
            ++number;
        }
        if (lines)
            visit(*lines);
        return {};
    }

    void insert(Offset place, Range part) { builder.replace({place, place}, state.text, part); }

    Proposal finish(ChangeSet::Side side)
    {
        const Edit edit = builder.finish();
        return {edit, Cursors::tidied(mapped(*state.cursors, edit.changes, side))};
    }

    const TextState &state;
    RopeReader reader;
    ShownReader shown;
    EditBuilder builder;
};

} // namespace bodkin::commands
