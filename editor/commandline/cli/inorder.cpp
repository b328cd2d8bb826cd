#include "cli/inorder.h"

#include "replace/expander.h"
#include "scan/matchloop.h"

namespace bodkin::cli {

using Segment = TextStream::Segment;

Result<Offset> visitInOrder(TextStream &input, const Searcher &searcher, Offset most,
                            const MatchVisitor &visitor)
{
    const Cancellation never;
    Offset count = 0;
    bool isDone = false;
    const auto inTurn = [&](const Segment &segment) -> Result<Offset> {
        Status taken;
        Scanner scanner(searcher, segment.subject, never, visitor.mode);
        const auto outcome = forEachMatchInOrder(scanner, segment.shifts, segment.entry,
                                                 [&](std::span<const Match> groups) {
                                                     if (count < most) {
                                                         taken = visitor.take(segment, groups);
                                                         ++count;
                                                     }
                                                     return taken && count < most;
                                                 });
        if (!outcome || !taken)
            return outcome ? taken.error() : outcome.error();
        visitor.finish(segment);
        isDone = count == most && !visitor.readsOn;
        return isDone ? Error::cancelled() : Result(outcome->exit);
    };
    const Status status =
        input.forEachSegment(searcher, [&](const Segment &) { return TextStream::Visit(inTurn); });
    return status || isDone ? Result(count) : status.error();
}

Result<Offset> printExpanded(TextStream &input, const Searcher &searcher, Replacer replacer,
                             char end, Output &output)
{
    Expander expander(replacer);
    Offset counter = 0;
    Origin place; // Of the segment's first shift.
    bool hasOrigin = false;
    const auto take = [&](const Segment &segment, std::span<const Match> groups) -> Status {
        const Rope &text = segment.subject.text();
        if (!std::exchange(hasOrigin, true))
            replacer.setOrigin(place.ofPart(text, segment.shifts.begin));
        const auto made = expander.expand(groups, text, ++counter);
        return made ? (output.text(*made) << end).status() : made.error();
    };
    const auto finish = [&](const Segment &segment) {
        const Rope &text = segment.subject.text();
        hasOrigin = false;
        if (replacer.calculates() && !segment.isLast)
            place = place.ofPart(text, segment.shifts.begin).at(text, segment.shifts.end);
        if (!input.reader().isSeekable())
            output.flush();
    };
    return visitInOrder(
        input, searcher, searcher.query().maxCount,
        {take, finish, replacer.usesGroups() ? Scanner::Mode::Groups : Scanner::Mode::AsQueried});
}

} // namespace bodkin::cli
