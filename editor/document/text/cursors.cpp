#include "text/cursors.h"

#include "text/ropereader.h"

namespace bodkin {
namespace {

Offset carry(Offset place, ChangeSet::Reader &splice, const Rope &before, const Rope &after,
             bool keepsLine)
{
    const Offset mapped = splice.map(place, ChangeSet::Side::Before);
    if (!splice || place < splice->before.begin)
        return mapped;
    if (!keepsLine || place == splice->before.begin || place >= splice->before.end)
        return after.boundaryAtOrBefore(mapped);
    const Offset down = before.lineAt(place) - before.lineAt(splice->before.begin);
    const Range line =
        after.lineRange(std::min(after.lineAt(splice->after.begin) + down, after.lineCount() - 1));
    const Offset same = down == 0 ? splice->after.begin + place - splice->before.begin
                                  : line.begin + place - before.lineStart(before.lineAt(place));
    return after.boundaryAtOrBefore(
        std::clamp(std::min(same, line.end), splice->after.begin, splice->after.end));
}

} // namespace

CursorsPtr Cursors::tidied(Cursors cursors)
{
    std::vector<Selection> &all = cursors.all;
    const Offset kept = cursors.primary().range().begin;
    const auto start = [](const Selection &one) { return one.range().begin; };
    if (!std::ranges::is_sorted(all, {}, start))
        std::ranges::stable_sort(all, {}, start);
    std::size_t last = 0;
    cursors.main = 0;
    for (std::size_t i = 1; i < all.size(); ++i) {
        const Range a = all[last].range();
        const Range b = all[i].range();
        if (b.begin > a.end || (b.begin == a.end && !a.isEmpty() && !b.isEmpty()))
            all[++last] = all[i];
        else if (b.end > a.end)
            all[last] = all[i].cursor < all[i].anchor ? Selection{b.end, a.begin}
                                                      : Selection{a.begin, b.end};
        cursors.main = start(all[last]) <= kept ? last : cursors.main;
    }
    all.resize(last + 1);
    return std::make_shared<Cursors>(std::move(cursors));
}

std::vector<Offset> Cursors::linesIn(const Rope &text) const
{
    RopeReader reader(text);
    std::vector<Offset> lines;
    for (const Selection one : all) {
        for (const Offset place : {one.range().begin, one.range().end}) {
            if (const Offset line = reader.lineAt(place); lines.empty() || lines.back() < line)
                lines.push_back(line);
        }
    }
    return lines;
}

Offset carriedOver(Offset place, const ChangeSet &changes, const Rope &before, const Rope &after)
{
    ChangeSet::Reader splice(changes);
    return carry(place, splice, before, after, true);
}

CursorsPtr carriedOver(const CursorsPtr &cursors, const ChangeSet &changes, const Rope &before,
                       const Rope &after)
{
    if (changes.isEmpty() || cursors->all.back().range().end < changes.span().offset)
        return cursors;
    // Finding a line takes ten microseconds, and this may be the UI thread.
    const bool keepsLines = cursors->all.size() <= 500;
    Cursors moved = *cursors;
    ChangeSet::Reader splice(changes);
    for (Selection &one : moved.all) {
        const Offset begin = carry(one.range().begin, splice, before, after, keepsLines);
        const Offset end =
            one.isEmpty() ? begin : carry(one.range().end, splice, before, after, keepsLines);
        one = one.cursor < one.anchor ? Selection{end, begin} : Selection{begin, end};
    }
    return Cursors::tidied(std::move(moved));
}

} // namespace bodkin
