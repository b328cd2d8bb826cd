#include "editing/bulkedit.h"

#include "text/ropebuilder.h"

#include <QCoreApplication>

namespace bodkin::bulk {
namespace {

constexpr Offset mostWritten = 1024 * MiB;

/// Visits the parts of `range` that are shown, until `visit` returns false. It is told whether a
/// part ends where a hidden line starts.
void forEachShown(const State &state, RopeReader &reader, Range range,
                  FunctionRef<bool(Range, bool)> visit)
{
    if (!state.lines) {
        visit(range, false);
        return;
    }
    const Offset first = reader.lineAt(range.begin);
    const Offset last = reader.lineAt(range.end);
    state.lines->forEachRun({first, last + 1}, [&](Range run) {
        const Offset begin = run.begin == first ? range.begin : reader.lineStart(run.begin);
        return visit({begin, run.end > last ? range.end : reader.lineStart(run.end)},
                     run.end <= last);
    });
}

/// Gathers ascending replacements, and makes one edit of them.
class Rewriter {
public:
    explicit Rewriter(const State &state) : m_state(state), m_reader(state.text) {}

    std::string &buffer() { return m_buffer; }
    Offset end() const { return m_splices.empty() ? 0 : m_splices.back().range.end; }
    /// How far the text after the last replacement has moved.
    Offset shift() const { return m_shift; }

    /// Replaces `range` with the buffer from `start` on.
    void add(Range range, std::size_t start)
    {
        const Range text{static_cast<Offset>(start), std::ssize(m_buffer)};
        if (range.isEmpty() && text.isEmpty())
            return;
        m_splices.push_back({range, text});
        m_shift += text.size() - range.size();
        if (!m_state.lines)
            return;
        // The line on which it ends keeps its flag, and the new ones before that are shown.
        const Range lines{m_reader.lineAt(range.begin), m_reader.lineAt(range.end)};
        const std::string_view added = std::string_view(m_buffer).substr(start);
        const Offset breaks = added.find_first_of("\r\n") == std::string_view::npos
                                  ? 0
                                  : Rope(added).summary().lineBreaks();
        m_mostBreaks = std::max(m_mostBreaks, breaks);
        if (!lines.isEmpty() || breaks > 0)
            m_lineSplices.push_back({lines, {0, breaks}});
    }

    /// With `areRough`, the cursors may lie beyond the new text, or inside a character.
    Outcome finish(Cursors cursors, bool areRough = false) const
    {
        Outcome outcome{m_state};
        State &after = outcome.state;
        if (!m_splices.empty()) {
            after.text = m_state.text.spliced(m_splices, m_buffer);
            const Range span{m_splices.front().range.begin, end()};
            // Each cursor has the leaf round it copied, or nodes made that weigh about as much.
            outcome.edit = {after.text,
                            {span.begin, span.size(), span.size() + m_shift},
                            std::ssize(m_buffer) +
                                std::min(span.size(), std::ssize(m_splices) * KiB)};
        }
        if (after.lines && outcome.edit) {
            const LineSet exact(after.lines->flags().spliced(
                m_lineSplices, std::string(static_cast<std::size_t>(m_mostBreaks), LineSet::in)));
            // A CR and an LF that have come together are one break.
            after.lines =
                exact.lineCount() == after.text.lineCount()
                    ? exact
                    : after.lines->carriedOver(outcome.edit->change, m_state.text, after.text);
        }
        for (Selection &one : areRough ? std::span(cursors.all) : std::span<Selection>())
            one = {after.text.boundaryAtOrBefore(one.anchor),
                   after.text.boundaryAtOrBefore(one.cursor)};
        cursors.tidy();
        after.cursors = std::make_shared<Cursors>(std::move(cursors));
        return outcome;
    }

private:
    const State &m_state;
    RopeReader m_reader;
    std::string m_buffer;
    std::vector<Splice> m_splices;
    std::vector<Splice> m_lineSplices;
    Offset m_mostBreaks = 0;
    Offset m_shift = 0;
};

std::optional<Error> obstacle(const std::string &written, const Progress &progress)
{
    if (std::ssize(written) > mostWritten)
        return Error::failed(
            QCoreApplication::translate(
                "Cursors",
                "That would add more than the limit of %1 MiB at once. Nothing was changed.")
                .arg(mostWritten / MiB));
    return progress.isCancelled() ? std::optional(Error::cancelled()) : std::nullopt;
}

/// The selections without their hidden parts.
std::vector<Selection> shownSelections(const State &state)
{
    RopeReader reader(state.text);
    std::vector<Selection> shown;
    for (const Selection one : state.cursors->all) {
        forEachShown(state, reader, one.range(), [&](Range part, bool) {
            if (!part.isEmpty() || one.isEmpty())
                shown.push_back(part == one.range() ? one : Selection::of(part));
            return true;
        });
    }
    return shown;
}

} // namespace

Result<Outcome> type(const State &state, const Typist &typist, const Progress &progress)
{
    RopeReader reader(state.text);
    Rewriter rewriter(state);
    std::string &buffer = rewriter.buffer();
    Cursors cursors = *state.cursors;
    for (std::size_t i = 0; i < cursors.all.size(); ++i) {
        if (const auto error = obstacle(buffer, progress))
            return *error;
        std::size_t start = buffer.size();
        const Range range = typist(reader, cursors.all[i], i, buffer)
                                .clampedTo({rewriter.end(), state.text.size()});
        std::optional<Offset> place;
        forEachShown(state, reader, range, [&](Range part, bool beforeHidden) {
            // What is left of a line keeps its break, or it would run into the hidden one.
            if (beforeHidden &&
                (start < buffer.size() || reader.startOfLine(part.begin) < part.begin))
                part.end = std::max(part.begin, reader.endOfLine(part.end - 1));
            rewriter.add(part, std::exchange(start, buffer.size()));
            place = place.value_or(part.end + rewriter.shift());
            return !progress.isCancelled();
        });
        cursors.all[i] = Selection::at(place.value_or(range.begin + rewriter.shift()));
    }
    if (const auto error = obstacle(buffer, progress))
        return *error;
    return rewriter.finish(std::move(cursors));
}

Result<Outcome> move(const State &state, const Mover &mover, const Progress &progress)
{
    RopeReader reader(state.text);
    Cursors cursors = *state.cursors;
    for (Selection &one : cursors.all) {
        if (progress.isCancelled())
            return Error::cancelled();
        Selection moved = mover(reader, one);
        if (state.lines && !state.lines->has(reader.lineAt(moved.cursor))) {
            const Offset place =
                ontoLines(state.text, *state.lines, moved.cursor, moved.cursor > one.cursor);
            moved = {moved.isEmpty() ? place : moved.anchor, place};
        }
        one = moved;
    }
    return Rewriter(state).finish(std::move(cursors));
}

Result<Outcome> perform(const State &state, const Command &command, bool byLines,
                        const Progress &progress)
{
    const std::vector<Selection> shown = shownSelections(state);
    RopeReader reader(state.text);
    const auto lastLineOf = [&](Range range) {
        return reader.lineAt(std::max(range.begin, range.end - 1));
    };
    Rewriter rewriter(state);
    Cursors cursors;
    for (auto first = shown.begin(), end = first; first != shown.end(); first = end) {
        if (const auto error = obstacle(rewriter.buffer(), progress))
            return *error;
        for (++end; byLines && end != shown.end(); ++end) {
            if (const Offset above = lastLineOf(end[-1].range());
                reader.lineAt(end->range().begin) > above + 1)
                break;
        }
        // A cursor at the start of a line stands for that line, which the end of a selection does
        // not.
        const Range last = end[-1].range();
        const Selection whole =
            end - first == 1 ? *first
                             : Selection{first->range().begin,
                                         last.isEmpty() ? reader.afterLine(last.end) : last.end};
        auto made = command(state.text, whole);
        const Range old = made ? made->edit.change.before() : Range();
        if (old.begin < rewriter.end() ||
            (made && state.lines && !state.lines->covers(old, reader)))
            made.reset();
        const Offset moved = rewriter.shift() + (made ? made->selection.anchor - whole.anchor : 0);
        if (made && (end - first == 1 || made->selection.isEmpty()))
            cursors.all.push_back({made->selection.anchor + rewriter.shift(),
                                   made->selection.cursor + rewriter.shift()});
        else
            std::for_each(first, end, [&](Selection one) {
                cursors.all.push_back({one.anchor + moved, one.cursor + moved});
            });
        if (made) {
            const std::size_t start = rewriter.buffer().size();
            rewriter.buffer() += made->edit.text.toString(made->edit.change.after());
            rewriter.add(old, start);
        }
    }
    if (cursors.all.empty() || cursors.all.size() > Cursors::most)
        cursors.all.resize(1, state.cursors->all.front());
    cursors.main = std::min(state.cursors->main, cursors.all.size() - 1);
    return rewriter.finish(std::move(cursors), true);
}

Result<Rope> copy(const State &state, const Progress &progress)
{
    RopeReader reader(state.text);
    RopeBuilder builder;
    const std::string_view lineBreak = state.text.summary().usualLineBreak();
    const bool takesLines = std::ranges::all_of(state.cursors->all, &Selection::isEmpty);
    for (Offset done = -1; const Selection one : state.cursors->all) {
        Range range = one.range();
        if (takesLines)
            range = {std::max(reader.startOfLine(range.begin), done), reader.afterLine(range.end)};
        else if (done >= 0)
            builder.append(lineBreak);
        done = range.end;
        forEachShown(state, reader, range, [&](Range part, bool) {
            builder.append(state.text, part);
            return !progress.isCancelled();
        });
        if (progress.isCancelled())
            return Error::cancelled();
    }
    return builder.take();
}

Offset ontoLines(const Rope &text, const LineSet &lines, Offset offset, bool forwards)
{
    const Offset line = text.lineAt(offset);
    if (lines.count() == 0 || lines.has(line))
        return offset;
    const Offset before = lines.countBefore(line);
    const Offset shown =
        lines.nth(std::clamp<Offset>(forwards ? before : before - 1, 0, lines.count() - 1));
    return shown > line ? text.lineStart(shown) : text.lineEnd(shown);
}

} // namespace bodkin::bulk
