#include "editing/linecommands.h"

#include "editing/lineeditor.h"
#include "editing/motion.h"
#include "editing/typing.h"
#include "folding/casing.h"
#include "text/linebreaks.h"

namespace bodkin::commands {
namespace {

using Side = ChangeSet::Side;
using Join = LineEditor::Join;

/// It is the neighbour that is taken out and put in again, so that whatever points into the lines
/// that move stays with them.
Result<Proposal> moveLines(const TextState &state, const Cancellation &cancellation, bool down)
{
    LineEditor editor(state);
    RopeReader &reader = editor.reader;
    Cursors cursors = *state.cursors;
    const Status status = editor.forEach(Join::Neighbours, cancellation, [&](const Lines &lines) {
        const auto [begin, end] = lines.range;
        if (down ? end == state.text.size() : begin == 0)
            return;
        Offset shift = 0;
        const Range own{begin, reader.afterLine(end)};
        const Range other = down ? Range{own.end, reader.afterLine(own.end)}
                                 : Range{reader.startOfLine(begin - 1), begin};
        if (const Offset last = down ? other.begin : end;
            reader.endOfLine(last) < reader.afterLine(last)) {
            if (down)
                editor.insert(own.begin, other);
            editor.builder.replace(other, {});
            if (!down)
                editor.insert(own.end, other);
            shift = down ? other.size() : -other.size();
        } else if (down) {
            const Range below{reader.afterLine(end), reader.endOfLine(reader.afterLine(end))};
            editor.insert(begin, below);
            editor.insert(begin, {end, below.begin});
            editor.builder.replace({end, below.end}, {});
            shift = below.end - end;
        } else {
            const Range above{reader.startOfLine(begin - 1), reader.endOfLine(begin - 1)};
            editor.builder.replace({above.begin, begin}, {});
            editor.insert(end, {above.end, begin});
            editor.insert(end, above);
            shift = above.begin - begin;
        }
        for (Selection &one :
             std::span(cursors.all).subspan(lines.cursors.begin, lines.cursors.size()))
            one = {one.anchor + shift, one.cursor + shift};
    });
    return status ? Result(Proposal{editor.builder.finish(), Cursors::tidied(std::move(cursors))})
                  : status.error();
}

/// Calls `change` with the start of each line that is shown in a range and has not had its turn.
void forEachLineStart(LineEditor &editor, Range range, Offset &done,
                      const Cancellation &cancellation, FunctionRef<void(Offset)> change)
{
    editor.shown.forEachPart(range, [&](Range part) {
        const Offset last = std::max(part.begin, part.end - 1);
        Offset at = part.begin < done ? done : editor.reader.startOfLine(part.begin);
        for (; at <= last && at < editor.state.text.size() && !cancellation.isCancelled();
             at = done) {
            done = editor.reader.afterLine(at);
            if (at >= editor.builder.end())
                change(at);
        }
    });
}

bool indentsLines(RopeReader &reader, Range range)
{
    if (range.isEmpty())
        return false;
    const Offset end = reader.endOfLine(range.begin);
    return end < range.end ||
           (end == range.end &&
            reader.startOfLine(range.begin) + std::ssize(leadingSpace(reader, range.begin)) ==
                range.begin);
}

Result<Proposal> changeCase(const TextState &state, const Cancellation &cancellation, Casing casing)
{
    LineEditor editor(state);
    Cursors cursors = *state.cursors;
    std::string scratch;
    std::string changed;
    // A few lines at a time. A letter's neighbours can bear on its case, but not across a line end.
    const auto change = [&](Range part) {
        for (Range some{part.begin, part.begin};
             some.end < part.end && !cancellation.isCancelled();) {
            some = {some.end, part.end};
            if (some.size() > MiB)
                some.end = std::min({editor.reader.afterLine(some.begin + MiB), part.end,
                                     state.text.boundaryAtOrBefore(some.begin + 16 * MiB)});
            const std::string_view old = state.text.view(some, scratch);
            changed.clear();
            appendCased(changed, old, casing);
            if (changed != old)
                editor.builder.replace(some, changed);
        }
    };
    for (Selection &one : cursors.all) {
        const Offset begin = one.range().begin + editor.builder.shift();
        const Range range = one.isEmpty() ? motion::wordAt(state.text, one.cursor) : one.range();
        editor.shown.forEachPart(range.clampedTo({editor.builder.end(), state.text.size()}),
                                 change);
        const Offset end = one.isEmpty() ? begin : range.end + editor.builder.shift();
        one = one.cursor < one.anchor ? Selection{end, begin} : Selection{begin, end};
        if (cancellation.isCancelled())
            return Error::cancelled();
    }
    return Proposal{editor.builder.finish(), Cursors::tidied(std::move(cursors))};
}

} // namespace

Command duplicateLines()
{
    return {[](const TextState &state, Progress &progress) {
        LineEditor editor(state);
        const Status status = editor.forEach(Join::Shared, progress, [&](const Lines &lines) {
            const Offset begin = lines.range.begin;
            editor.insert(begin, {begin, editor.reader.afterLine(lines.range.end)});
            if (lines.range.end == state.text.size())
                editor.builder.replace({begin, begin}, state.text.summary().usualLineBreak());
        });
        return status ? Result(editor.finish(Side::After)) : status.error();
    }};
}

Command deleteLines()
{
    return {[](const TextState &state, Progress &progress) -> Result<Proposal> {
        LineEditor editor(state);
        const Status status = editor.forEach(Join::Neighbours, progress, [&](const Lines &lines) {
            Range range{lines.range.begin, editor.reader.afterLine(lines.range.end)};
            // A last line without a break takes the one before it.
            if (lines.range.end == state.text.size() && range.begin > 0 &&
                editor.shown.has(range.begin - 1))
                range.begin = editor.reader.endOfLine(range.begin - 1);
            editor.builder.replace(range, {});
        });
        if (!status)
            return status.error();
        const Edit edit = editor.builder.finish();
        Cursors cursors = mapped(*state.cursors, edit.changes, Side::Before);
        for (Selection &one : cursors.all)
            one = Selection::at(one.range().begin);
        return Proposal{edit, Cursors::tidied(std::move(cursors))};
    }};
}

Command moveLinesUp()
{
    return {[](const TextState &state, Progress &progress) {
        return moveLines(state, progress, false);
    }};
}

Command moveLinesDown()
{
    return {[](const TextState &state, Progress &progress) {
        return moveLines(state, progress, true);
    }};
}

Command indent(const Indentation &indentation)
{
    return {[indentation](const TextState &state, Progress &progress) -> Result<Proposal> {
        LineEditor editor(state);
        const auto indents = [&](Selection one) {
            return indentsLines(editor.reader, one.range());
        };
        if (std::ranges::none_of(state.cursors->all, indents))
            return typeTab(indentation).run(state, progress);
        const std::string level = indentation.level();
        Offset done = 0;
        for (const Selection one : state.cursors->all) {
            if (indents(one)) {
                forEachLineStart(editor, one.range(), done, progress, [&](Offset at) {
                    if (editor.reader.endOfLine(at) > at)
                        editor.builder.replace({at, at}, level);
                });
            } else if (editor.shown.covers(one.range())) {
                editor.builder.replace(one.range(),
                                       tabAt(state.text, one.range().begin, indentation));
            }
        }
        if (progress.isCancelled())
            return Error::cancelled();
        const Edit edit = editor.builder.finish();
        Cursors cursors = mapped(*state.cursors, edit.changes, Side::Before);
        ChangeSet::Reader splice(edit.changes);
        for (std::size_t i = 0; const Selection one : state.cursors->all) {
            if (!indents(one))
                cursors.all[i] = Selection::at(splice.map(one.range().end, Side::After));
            ++i;
        }
        return Proposal{edit, Cursors::tidied(std::move(cursors))};
    }};
}

Command unindent(const Indentation &indentation)
{
    return {[width = indentation.levelWidth()](const TextState &state, Progress &progress) {
        LineEditor editor(state);
        Offset done = 0;
        for (const Selection one : state.cursors->all) {
            forEachLineStart(editor, one.range(), done, progress, [&](Offset at) {
                Offset end = at;
                while (end - at < width && editor.reader.at(end) == ' ')
                    ++end;
                end += end - at < width && editor.reader.at(end) == '\t' ? 1 : 0;
                editor.builder.replace({at, end}, {});
            });
        }
        return progress.isCancelled() ? Error::cancelled() : Result(editor.finish(Side::Before));
    }};
}

Command toUpperCase()
{
    return {[](const TextState &state, Progress &progress) {
        return changeCase(state, progress, Casing::Upper);
    }};
}

Command toLowerCase()
{
    return {[](const TextState &state, Progress &progress) {
        return changeCase(state, progress, Casing::Lower);
    }};
}

Command convertLineBreaks(std::string lineBreak, Offset size)
{
    return {[wanted = std::move(lineBreak)](const TextState &state,
                                            Progress &progress) -> Result<Proposal> {
                const auto edit = bodkin::convertLineBreaks(state.text, wanted, progress);
                if (!edit)
                    return edit.error();
                return Proposal{edit->text.summary() == state.text.summary() ? Edit{state.text}
                                                                             : *edit};
            },
            size};
}

} // namespace bodkin::commands
