#include "matches/occurrences.h"

#include "scan/matchloop.h"

namespace bodkin {

Result<Cursors> cursorsAtMatches(const MatchSet &matches, Progress &progress)
{
    const Offset place = matches.state.cursors->primary().range().begin;
    Cursors cursors;
    const auto add = [&](Offset, std::span<const Match> match) {
        if (cursors.all.empty() || cursors.all.back().cursor <= match[0].begin) {
            cursors.main += match[0].begin < place ? 1 : 0;
            cursors.all.push_back(Selection::of(match[0]));
        }
        return std::ssize(cursors.all) <= Cursors::most;
    };
    const auto index = matches.index(progress);
    if (const Status status = index ? (*index)->visit(0, progress, add) : index.error(); !status)
        return status.error();
    if (cursors.all.empty())
        return Error::failed(
            QCoreApplication::translate("Occurrences", "There are no matches to select."));
    cursors.main %= cursors.all.size();
    return cursors;
}

Result<Range> nextUnselected(const MatchSet &matches, const Cancellation &cancellation)
{
    const auto searcher = matches.searcher();
    if (!searcher)
        return searcher.error();
    const std::vector<Selection> &taken = matches.state.cursors->all;
    std::optional<Range> found;
    const auto take = [&](std::span<const Match> match) {
        const auto next = std::ranges::partition_point(
            taken, [&](Selection one) { return one.range().end <= match[0].begin; });
        if (next == taken.end() || next->range().begin >= match[0].end)
            found = match[0];
        return !found;
    };
    Scanner scanner(**searcher, matches.subject, cancellation);
    const Range from = matches.state.cursors->primary().range();
    for (const Range shifts : {Range{from.end, matches.state.text.size()}, Range{0, from.begin}}) {
        if (const auto outcome = forEachMatchInOrder(scanner, shifts, shifts.begin, take); !outcome)
            return outcome.error();
        if (found)
            return *found;
    }
    return Error::failed(
        QCoreApplication::translate("Occurrences", "There is no other occurrence."));
}

} // namespace bodkin
