#include "editing/clip.h"

#include "editing/linecommands.h"
#include "editing/typing.h"
#include "text/ropebuilder.h"

namespace bodkin::commands {
namespace {

using Piece = CursorWriter::Piece;

/// The line of each cursor that is shown, once, with its break.
std::vector<Range> cursorLines(const TextState &state)
{
    RopeReader reader(state.text);
    ShownReader shown(state.text, state.lines);
    std::vector<Range> lines;
    Offset lastEnd = -1;
    for (const Selection one : state.cursors->all) {
        if (one.cursor > lastEnd && shown.has(one.cursor)) {
            lastEnd = reader.endOfLine(one.cursor);
            lines.push_back({reader.startOfLine(one.cursor), reader.afterLine(lastEnd)});
        }
    }
    return lines;
}

Result<Clip> copied(const TextState &state, const Cancellation &cancellation)
{
    Clip clip{.areLines = state.cursors->selectNothing(), .cursors = state.cursors->all.size()};
    RopeBuilder builder;
    if (clip.areLines) {
        for (const Range line : cursorLines(state))
            builder.append(state.text, line);
        clip.text = builder.take();
        return clip;
    }
    ShownReader shown(state.text, state.lines);
    const std::string_view lineBreak = state.text.summary().usualLineBreak();
    Offset size = 0;
    for (const Selection one : state.cursors->all) {
        const std::size_t before = clip.parts.size();
        if (before > 0) {
            builder.append(lineBreak);
            size += std::ssize(lineBreak);
        }
        shown.forEachPart(one.range(), [&](Range part) {
            builder.append(state.text, part);
            clip.parts.push_back({size, size + part.size()});
            size += part.size();
        });
        if (clip.parts.size() == before)
            clip.parts.push_back({size, size});
        if (cancellation.isCancelled())
            return Error::cancelled();
    }
    clip.text = builder.take();
    return clip;
}

std::optional<Clip::Gap> gapOf(const TextState &state, const Proposal &cut,
                               const Cancellation &cancellation)
{
    const auto vetted = VettedEdit::of(state, cut, cancellation);
    if (!vetted)
        return std::nullopt;
    RopeBuilder removed;
    for (ChangeSet::Reader splice(cut.edit.changes); splice; ++splice)
        removed.append(state.text, splice->before);
    return Clip::Gap{cut.edit.text.summary(), vetted->after().cursors, cut.edit.changes.inverted(),
                     removed.take()};
}

Proposal filled(const TextState &state, const Clip::Gap &gap)
{
    EditBuilder builder(state.text);
    Range part;
    for (ChangeSet::Reader splice(gap.back); splice;) {
        // Pieces of one line go back as one: half a line may not stand before a hidden one.
        Range place = splice->before;
        part = {part.end, part.end + splice->after.size()};
        for (++splice; splice && splice->before.begin == place.end; ++splice) {
            place.end = splice->before.end;
            part.end += splice->after.size();
        }
        builder.replace(place, gap.removed, part);
    }
    const Edit edit = builder.finish();
    return {edit, Cursors::tidied(mapped(*state.cursors, edit.changes, ChangeSet::Side::After))};
}

Command copyAnd(std::function<void(Clip)> take, decltype(Command::run) change)
{
    const auto taken = std::make_shared<Clip>();
    return {.run = [taken, next = std::move(change)](const TextState &state,
                                                     Progress &progress) -> Result<Proposal> {
                auto clip = copied(state, progress);
                if (!clip)
                    return clip.error();
                *taken = std::move(*clip);
                auto proposal = next(state, progress);
                if (proposal && !proposal->edit.changes.isEmpty())
                    taken->gap = gapOf(state, *proposal, progress);
                return proposal;
            },
            .then =
                [taken, give = std::move(take)] {
                    if (!taken->text.isEmpty())
                        give(std::move(*taken));
                }};
}

/// Whether a text has this many lines, not counting an empty one after its last break.
bool hasLines(const Rope &text, Offset count)
{
    return text.lineCount() == count ||
           (text.lineCount() == count + 1 && text.lineStart(count) == text.size());
}

std::size_t countShownParts(const TextState &state)
{
    ShownReader shown(state.text, state.lines);
    std::size_t count = 0;
    for (const Selection one : state.cursors->all) {
        const std::size_t before = count;
        shown.forEachPart(one.range(), [&](Range) { ++count; });
        count = std::max(count, before + 1);
    }
    return count;
}

Result<Proposal> pasteAbove(const TextState &state, const std::vector<Range> &targets, Rope lines)
{
    if (lines.lineStart(lines.lineCount() - 1) < lines.size())
        lines =
            lines + Rope((lines.lineCount() > 1 ? lines : state.text).summary().usualLineBreak());
    const bool isShared = lines.lineCount() != std::ssize(targets) + 1;
    RopeReader source(lines);
    EditBuilder builder(state.text);
    Range part;
    for (const Range line : targets) {
        part = isShared ? lines.all() : Range{part.end, source.afterLine(part.end)};
        builder.replace({line.begin, line.begin}, lines, part);
        if (const Status status = VettedEdit::checkGrowth(state, builder.shift()); !status)
            return status.error();
    }
    const Edit edit = builder.finish();
    return Proposal{edit,
                    Cursors::tidied(mapped(*state.cursors, edit.changes, ChangeSet::Side::After))};
}

Result<Proposal> pasteAtEach(const TextState &state, const Clip &clip,
                             const Cancellation &cancellation)
{
    const std::size_t count = state.cursors->all.size();
    const bool byParts = clip.cursors == count && clip.parts.size() > 1 &&
                         clip.parts.size() == countShownParts(state);
    const bool byLines = !byParts && count > 1 && hasLines(clip.text, static_cast<Offset>(count));
    RopeReader source(clip.text);
    std::size_t parts = 0;
    Offset lineStart = 0;
    const auto next = [&](bool isFirst) {
        if (byParts)
            return Piece{.source = &clip.text, .part = clip.parts.at(parts++)};
        if (!isFirst)
            return Piece();
        Range part = clip.text.all();
        if (byLines) {
            part = {lineStart, source.endOfLine(lineStart)};
            lineStart = source.afterLine(part.end);
        }
        return Piece{.source = &clip.text, .part = part};
    };
    CursorWriter writer(state, cancellation);
    for (const Selection one : state.cursors->all) {
        if (const Status status = writer.write(one.range(), next); !status)
            return status.error();
    }
    return writer.finish();
}

} // namespace

Command copy(std::function<void(Clip)> take)
{
    return copyAnd(std::move(take), [](const TextState &state, Progress &) {
        return Result(Proposal::selecting(state, state.cursors));
    });
}

Command cut(std::function<void(Clip)> take)
{
    return copyAnd(std::move(take), [](const TextState &state, Progress &progress) {
        auto proposal = (state.cursors->selectNothing() ? deleteLines() : eraseSelections())
                            .run(state, progress);
        if (proposal)
            proposal->group = Proposal::Group::None;
        return proposal;
    });
}

Command paste(Clip clip)
{
    const Offset size = clip.text.size();
    return {[own = std::make_shared<const Clip>(std::move(clip))](const TextState &state,
                                                                  Progress &progress) {
                if (const std::optional<Clip::Gap> &gap = own->gap;
                    gap && gap->text == state.text.summary() &&
                    gap->cursors->all == state.cursors->all)
                    return Result(filled(state, *gap));
                const auto lines = own->areLines && state.cursors->selectNothing()
                                       ? cursorLines(state)
                                       : std::vector<Range>();
                return lines.empty() ? pasteAtEach(state, *own, progress)
                                     : pasteAbove(state, lines, own->text);
            },
            size};
}

Command drop(Rope dropped, Offset target, bool moves)
{
    return {[text = std::move(dropped), target, moves](const TextState &state,
                                                       Progress &) -> Result<Proposal> {
        const Range source = state.cursors->primary().range();
        const Offset place = state.text.boundaryAtOrBefore(target);
        if (moves && source.contains({place, place}))
            return Proposal::selecting(state, state.cursors);
        EditBuilder builder(state.text);
        if (moves && source.begin < place)
            builder.replace(source, {});
        const Offset start = place + builder.shift();
        builder.replace({place, place}, text, text.all());
        if (moves && source.begin > place)
            builder.replace(source, {});
        return Proposal{builder.finish(), Cursors::one({start, start + text.size()})};
    }};
}

} // namespace bodkin::commands
