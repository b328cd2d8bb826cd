#include "batch/otherencoding.h"
#include "cli/commands.h"
#include "cli/matchprinter.h"

namespace bodkin::cli {
namespace {

using Segment = TextStream::Segment;

Result<Offset> scanSegment(const Segment &segment, const Searcher &searcher, Progress &progress,
                           Scanner::Take take)
{
    auto blocks = divide(segment.shifts, searcher, segment.subject.text(), segment.tuning);
    const Status status =
        scanBlocks(blocks, segment.entry, Scanner(searcher, segment.subject, progress), 1, progress,
                   [&](std::size_t block, Offset entry, Scanner &scanner, int) {
                       return scanner.scan(blocks[block].shifts, entry, take);
                   });
    return status ? Result(blocks.back().outcome.exit) : status.error();
}

Result<Offset> printFrom(TextStream &input, const Searcher &searcher, MatchPrinter &printer,
                         Output &output)
{
    Progress progress;
    Offset count = 0;
    const auto print = [&](const Segment &segment, std::span<const Match> matches) {
        for (const Match &match : matches)
            printer.print(segment, match);
        count += std::ssize(matches);
        if (output.hasFailed())
            progress.cancel();
        return true;
    };
    const auto inTurn = [&](const Segment &segment) {
        auto exit = scanSegment(segment, searcher, progress,
                                [&](auto matches) { return print(segment, matches); });
        printer.finish(segment);
        if (!input.reader().isSeekable())
            output.flush();
        return exit;
    };
    const Status status =
        input.forEachSegment(searcher, [&](const Segment &segment) -> TextStream::Visit {
            if (!segment.isAhead)
                return inTurn;
            std::vector<Match> found;
            auto exit = scanSegment(segment, searcher, progress, [&](auto matches) {
                found.insert(found.end(), matches.begin(), matches.end());
                return true;
            });
            return [&, matches = std::move(found), result = std::move(exit)](const Segment &same) {
                print(same, matches);
                printer.finish(same);
                return result;
            };
        });
    return status ? Result(count) : status.error();
}

void suggestEncoding(const std::string &name, const FileFacts &facts, const Searcher &searcher)
{
    if (const auto other =
            name == "-" ? std::nullopt : findInOtherEncodings(name, facts, searcher, {}))
        tell(tr("%1: There are matches with --encoding %2.")
                 .arg(nameForMessages(name), other->encoding.name()));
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

    warnBeforeSearching(**searcher);

    using Style = MatchPrinter::Style;
    Style style = arguments.has("offsets") ? Style::Offsets : Style::Lines;
    style = arguments.has("json") ? Style::Json : style;
    const auto files = arguments.files(1);
    bool foundAny = false;
    const bool allWell = forEachFile(files, output, [&](const std::string &name) -> Status {
        const bool counts = arguments.has("count");
        auto input =
            counts ? TextStream::open(name, *encoding) : openForPrinting(name, *encoding, output);
        if (!input)
            return input.error();
        MatchPrinter printer(output, style, name, files.size() > 1);
        const auto count =
            counts ? input->count(**searcher, {}) : printFrom(*input, **searcher, printer, output);
        foundAny = foundAny || (count && *count > 0);
        if (count && counts)
            output.text(files.size() > 1 ? name + ':' : "") << *count << '\n';
        if (output.isTerminal())
            output.flush();
        announce(name, input->reader().facts());
        if (count && *count == 0)
            suggestEncoding(name, input->reader().facts(), **searcher);
        return count ? Status() : count.error();
    });
    if (!allWell)
        return Trouble;
    return foundAny ? Success : NothingFound;
}

} // namespace bodkin::cli
