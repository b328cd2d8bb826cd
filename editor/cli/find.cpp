#include "cli/commands.h"
#include "cli/matchprinter.h"
#include "search/blocks.h"

namespace bodkin::cli {
namespace {

Status countIn(TextStream &input, const Searcher &searcher, Offset &count)
{
    Progress progress;
    return input.forEachSegment(
        searcher, [&](const TextStream::Segment &segment) -> Result<Offset> {
            const auto counted =
                countMatches(searcher, segment.subject, segment.shifts, segment.entry, progress);
            if (!counted)
                return counted.error();
            count += counted->matches;
            return counted->exit;
        });
}

Status printFrom(TextStream &input, const Searcher &searcher, MatchPrinter &printer,
                 const Output &output, Offset &count)
{
    Progress progress;
    return input.forEachSegment(
        searcher, [&](const TextStream::Segment &segment) -> Result<Offset> {
            auto blocks = divide(segment.shifts, searcher, segment.subject.text());
            const Status status =
                scanBlocks(blocks, segment.entry, Scanner(searcher, segment.subject, progress), 1,
                           progress, [&](std::size_t block, Offset entry, Scanner &scanner, int) {
                               return scanner.scan(blocks[block].shifts, entry,
                                                   [&](std::span<const Match> matches) {
                                                       for (const Match &match : matches)
                                                           printer.print(segment, match);
                                                       count += std::ssize(matches);
                                                       if (output.hasFailed())
                                                           progress.cancel();
                                                       return true;
                                                   });
                           });
            printer.finish(segment);
            return status ? Result(blocks.back().outcome.exit) : status.error();
        });
}

} // namespace

ExitStatus runFind(const Arguments &arguments, Output &output)
{
    const std::array styles{arguments.has("count"), arguments.has("offsets"),
                            arguments.has("json")};
    if (std::count(styles.begin(), styles.end(), true) > 1)
        return fail(Error::failed(tr("Give only one of --count, --offsets and --json.")));
    const auto encoding = arguments.encoding();
    if (!encoding)
        return fail(encoding.error());
    const auto searcher = arguments.searcher(!arguments.has("no-overlap"));
    if (!searcher)
        return fail(searcher.error());

    using Style = MatchPrinter::Style;
    Style style = arguments.has("offsets") ? Style::Offsets : Style::Lines;
    style = arguments.has("json") ? Style::Json : style;
    const auto files = arguments.files(1);
    bool foundAny = false;
    const bool allWell = forEachFile(files, output, [&](const std::string &name) -> Status {
        auto input = TextStream::open(name, *encoding);
        if (!input)
            return input.error();
        Offset count = 0;
        MatchPrinter printer(output, style, name, files.size() > 1);
        Status status = arguments.has("count")
                            ? countIn(*input, **searcher, count)
                            : printFrom(*input, **searcher, printer, output, count);
        foundAny = foundAny || count > 0;
        if (status && arguments.has("count"))
            output.text(files.size() > 1 ? name + ':' : "") << count << '\n';
        if (output.isTerminal())
            output.flush();
        announce(name, input->reader().facts());
        return status;
    });
    if (!allWell)
        return Trouble;
    return foundAny ? Success : NothingFound;
}

} // namespace bodkin::cli
