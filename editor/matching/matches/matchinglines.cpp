#include "matches/matchinglines.h"

#include "text/ropereader.h"

namespace bodkin {
namespace {

/// The whole lines, with their breaks, on which a range lies.
Range linesAround(RopeReader &reader, Range range)
{
    return {reader.startOfLine(range.begin),
            reader.afterLine(std::max(range.begin, range.end - 1))};
}

/// Calls `visit` with ascending ranges of whole lines that do not overlap, until it returns false.
Status forEachMatchingLine(const MatchIndex &index, Progress &progress,
                           FunctionRef<bool(Range)> visit)
{
    RopeReader reader(index.subject().text());
    Offset done = 0;
    progress.expect(index.subject().text().size());
    return index.visit(0, progress, [&](Offset, std::span<const Match> match) {
        if (match[0].begin < done && match[0].end <= done)
            return true;
        const Range lines{linesAround(reader, {std::max(match[0].begin, done), match[0].end})};
        const Range fresh{std::max(lines.begin, done), lines.end};
        progress.advance(fresh.end - done);
        done = fresh.end;
        return fresh.isEmpty() || visit(fresh);
    });
}

} // namespace

Result<Edit> keepLines(const MatchIndex &index, Lines kept, Progress &progress)
{
    const Rope &old = index.subject().text();
    RopeReader reader(old);
    const Range within = linesAround(reader, index.subject().scope());
    EditBuilder builder(old);
    Offset done = within.begin;
    const Status status = forEachMatchingLine(index, progress, [&](Range lines) {
        lines = lines.clampedTo(within);
        builder.replace(kept == Lines::Matching ? Range{done, lines.begin} : lines, {});
        done = lines.end;
        return true;
    });
    if (!status)
        return status.error();
    if (kept == Lines::Matching)
        builder.replace({done, within.end}, {});
    return builder.finish();
}

Result<std::string> collect(const MatchIndex &index, Excerpt what, Offset limit, Progress &progress)
{
    std::string result;
    std::string scratch;
    bool fits = true;
    const auto add = [&](Range range) {
        fits = std::ssize(result) + range.size() <= limit;
        if (!fits)
            return false;
        result += index.subject().text().view(range, scratch);
        if (what == Excerpt::Matches || (!result.ends_with('\n') && !result.ends_with('\r')))
            result += '\n';
        return true;
    };
    const Status status = what == Excerpt::Lines
                              ? forEachMatchingLine(index, progress, add)
                              : index.visit(0, progress, [&](Offset, std::span<const Match> match) {
                                    return add(match[0]);
                                });
    if (!status)
        return status.error();
    if (!fits)
        return Error::failed(
            QCoreApplication::translate("Lines", "That is more than the limit of %1 MiB.")
                .arg(limit / MiB));
    return result;
}

} // namespace bodkin
