#include "editing/lineedits.h"

#include "editing/motion.h"
#include "folding/casing.h"

namespace bodkin {
namespace {

/// Some lines, without the break after the last.
struct Lines {
    Offset first = 0;
    Offset last = 0;
    Range range;

    Lines(const Rope &text, Selection selection)
        : first(text.lineAt(selection.range().begin)),
          last(text.lineAt(std::max(selection.range().begin, selection.range().end - 1))),
          range{text.lineStart(first), text.lineEnd(last)}
    {
    }
};

LineEdit replacing(const Rope &text, Range range, const Rope &with, Selection selection,
                   Offset shift)
{
    return {{text.replaced(range, with), {range.begin, range.size(), with.size()}},
            {selection.anchor + shift, selection.cursor + shift}};
}

LineEdit swapping(const Rope &text, Range upper, Range lower, Selection selection, Offset shift)
{
    return replacing(text, {upper.begin, lower.end},
                     text.slice(lower) + text.slice({upper.end, lower.begin}) + text.slice(upper),
                     selection, shift);
}

std::optional<LineEdit> changeCase(const Rope &text, Selection selection, Casing casing)
{
    const Range range =
        selection.isEmpty() ? motion::wordAt(text, selection.cursor) : selection.range();
    if (range.size() > largestCaseChange)
        return std::nullopt;
    const std::string old = text.toString(range);
    std::string changed;
    appendCased(changed, old, casing);
    if (changed == old)
        return std::nullopt;
    const Edit edit = Edit::replacing(text, range, changed);
    return LineEdit{edit, selection.isEmpty() ? selection : Selection::of(edit.change.after())};
}

} // namespace

std::optional<LineEdit> duplicateLines(const Rope &text, Selection selection)
{
    const Range lines = Lines(text, selection).range;
    const Rope copy = text.slice(lines) + Rope(text.summary().usualLineBreak());
    return replacing(text, {lines.begin, lines.begin}, copy, selection, copy.size());
}

std::optional<LineEdit> deleteLines(const Rope &text, Selection selection)
{
    const Lines lines(text, selection);
    const bool isAtEnd = lines.last + 1 == text.lineCount() && lines.first > 0;
    const Range range{isAtEnd ? text.lineEnd(lines.first - 1) : lines.range.begin,
                      text.lineStart(lines.last + 1)};
    if (range.isEmpty())
        return std::nullopt;
    return replacing(text, range, {}, Selection::at(range.begin), 0);
}

std::optional<LineEdit> moveLinesUp(const Rope &text, Selection selection)
{
    const Lines lines(text, selection);
    if (lines.first == 0)
        return std::nullopt;
    const Range above = text.lineRange(lines.first - 1);
    return swapping(text, above, lines.range, selection, above.begin - lines.range.begin);
}

std::optional<LineEdit> moveLinesDown(const Rope &text, Selection selection)
{
    const Lines lines(text, selection);
    if (lines.last + 1 == text.lineCount())
        return std::nullopt;
    const Range below = text.lineRange(lines.last + 1);
    return swapping(text, lines.range, below, selection, below.end - lines.range.end);
}

std::optional<LineEdit> toUpperCase(const Rope &text, Selection selection)
{
    return changeCase(text, selection, Casing::Upper);
}

std::optional<LineEdit> toLowerCase(const Rope &text, Selection selection)
{
    return changeCase(text, selection, Casing::Lower);
}

} // namespace bodkin
