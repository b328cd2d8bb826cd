#include "matches/linetests.h"

#include "text/ropereader.h"

namespace bodkin {
namespace {

constexpr Offset linesInAPart = 32 * KiB;

/// A flag for each of the lines.
Result<std::string> markMatches(const MatchIndex &index, Range lines,
                                const Cancellation &cancellation)
{
    std::string flags(static_cast<std::size_t>(lines.size()), LineSet::hidden);
    RopeReader reader(index.subject().text());
    const Offset begin = reader.text().lineStart(lines.begin);
    const auto before = index.countBefore({begin, begin}, cancellation);
    if (!before)
        return before.error();
    const Offset end = reader.text().lineStart(lines.end);
    Offset done = begin; // The lines before this have their flags.
    const auto mark = [&](Offset, std::span<const Match> match) {
        const Offset last = std::max(match[0].begin, match[0].end - 1);
        if (last < done)
            return true;
        if (match[0].begin >= end)
            return false;
        const Offset first = reader.lineAt(std::max(match[0].begin, done));
        const Offset stop = std::min(reader.lineAt(last) + 1, lines.end);
        std::fill(flags.begin() + (first - lines.begin), flags.begin() + (stop - lines.begin),
                  LineSet::passing);
        done = reader.lineStart(stop);
        return done < end;
    };
    // Of the matches that start earlier, the last reaches furthest.
    const Status status = index.visit(std::max<Offset>(*before - 1, 0), cancellation, mark);
    return status ? Result(flags) : status.error();
}

Status applyTest(const LineTest &test, Range lines, Range all, std::string &passing,
                 const Cancellation &cancellation)
{
    const Range wide = lines.grown(test.context).clampedTo(all);
    const auto flags = markMatches(*test.index, wide, cancellation);
    if (!flags)
        return flags.error();
    const char wanted = test.isInverted ? LineSet::hidden : LineSet::passing;
    const auto drop = [&](Range range) {
        range = Range{range.begin, std::max(range.begin, range.end)}.clampedTo(lines);
        std::fill(passing.begin() + (range.begin - lines.begin),
                  passing.begin() + (range.end - lines.begin), LineSet::hidden);
    };
    Offset covered = lines.begin;
    for (auto at = flags->find(wanted); at != std::string::npos; at = flags->find(wanted, at + 1)) {
        const Offset line = wide.begin + static_cast<Offset>(at);
        drop({covered, line - test.context});
        covered = line + test.context + 1;
    }
    drop({covered, lines.end});
    return {};
}

} // namespace

Result<LineSet> linesPassing(const Rope &text, std::span<const LineTest> tests, Range lines,
                             const Cancellation &cancellation)
{
    const Range all{0, text.lineCount() -
                           (text.lineStart(text.lineCount() - 1) == text.size() ? 1 : 0)};
    const Range real = lines.clampedTo(all);
    std::vector<Result<Rope>> parts(
        static_cast<std::size_t>((real.size() + linesInAPart - 1) / linesInAPart));
    parallelFor(parts.size(), coreCount(), [&](std::size_t item, int) {
        const Offset first = real.begin + static_cast<Offset>(item) * linesInAPart;
        const Range part{first, std::min(first + linesInAPart, real.end)};
        std::string passing(static_cast<std::size_t>(part.size()), LineSet::passing);
        Status status = cancellation.isCancelled() ? Error::cancelled() : Status();
        for (const LineTest &test : tests)
            status = status ? applyTest(test, part, all, passing, cancellation) : status;
        if (!status)
            parts[item] = status.error();
        else
            parts[item] = passing.find(LineSet::passing) == std::string::npos
                              ? LineSet::filled(part.size(), LineSet::hidden).flags()
                              : Rope(passing);
    });
    Rope flags;
    for (const Result<Rope> &part : parts) {
        if (!part)
            return part.error();
        flags = flags + *part;
    }
    return LineSet(flags + LineSet::filled(lines.size() - real.size(), LineSet::hidden).flags());
}

} // namespace bodkin
