#include "cli/commands.h"
#include "cli/inorder.h"
#include "cli/matchprinter.h"
#include "cli/paths.h"
#include "cli/progressline.h"
#include "matches/tally.h"

#include <unistd.h>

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

Result<Offset> tallyFrom(TextStream &input, const Searcher &searcher, Tally &tally,
                         std::mutex &mutex)
{
    Progress progress;
    Offset count = 0;
    const Status status =
        input.forEachSegment(searcher, [&](const Segment &segment) -> TextStream::Visit {
            Tally part;
            Offset found = 0;
            std::string scratch;
            auto exit =
                scanSegment(segment, searcher, progress, [&](std::span<const Match> matches) {
                    for (const Match &match : matches)
                        part.add(segment.subject.text().view(match, scratch));
                    found += std::ssize(matches);
                    return true;
                });
            return [&, found, own = std::move(part), result = std::move(exit)](const Segment &) {
                const std::scoped_lock lock(mutex);
                count += found;
                return tally.add(own) ? result : tally.status().error();
            };
        });
    return status ? Result(count) : status.error();
}

void suggestEncoding(const std::string &name, const FileFacts &facts, const Searcher &searcher)
{
    if (const auto other =
            name == "-" ? std::nullopt : findInOtherEncodings(name, facts, searcher, {}))
        announce(*other);
}

class Find {
public:
    Find(const Arguments &arguments, Output &output, const Searcher &searcher, FolderQuery query,
         Context context, std::optional<Replacer> format)
        : m_output(output), m_searcher(searcher), m_query(std::move(query)), m_context(context),
          m_format(std::move(format)), m_paths(m_query.paths), m_counts(arguments.has("count")),
          m_listsOthers(arguments.has("files-without-match")),
          m_lists(m_listsOthers || arguments.has("files-with-matches")),
          m_tallies(arguments.has("tally"))
    {
        m_style = arguments.has("offsets") ? MatchPrinter::Style::Offsets : m_style;
        m_style = arguments.has("json") ? MatchPrinter::Style::Json : m_style;
        m_withNames = m_paths.size() != 1 || isFolder(m_paths.front()) ||
                      arguments.has("files-from") || (arguments.operands().size() > 2);
        m_end = arguments.has("null") ? '\0' : '\n';
    }

    ExitStatus run()
    {
        const bool allWell = forEachFile(m_paths, m_output, [this](const std::string &path) {
            return isFolder(path) ? searchFolder(path) : searchNamed(path);
        });
        for (const Tally::Row &row : m_tally.status() ? m_tally.rows() : std::vector<Tally::Row>())
            (m_output << row.count << '\t').text(row.onOneLine()) << '\n';
        if (!m_hasFound || m_skipped.withoutLanguage > 0 ||
            (m_output.isTerminal() && isatty(STDERR_FILENO) == 1))
            announce(m_skipped, m_query);
        if (!allWell || m_hasFailed)
            return Trouble;
        return m_hasFound ? Success : NothingFound;
    }

private:
    /// Prints the matches, unless only their number or the file's name is wanted.
    Result<Offset> search(TextStream &input, const std::string &name, Output &output, bool follows)
    {
        const Query &query = m_searcher.query();
        if (m_format)
            return printExpanded(input, m_searcher, *m_format, m_end, output);
        if (m_lists) {
            const auto has = input.hasMatch(m_searcher, m_progress);
            return has ? Result<Offset>((*has && query.maxCount > 0) != m_listsOthers ? 1 : 0)
                       : has.error();
        }
        if (m_tallies && !query.hasMaxCount())
            return tallyFrom(input, m_searcher, m_tally, m_tallyMutex);
        if (m_counts && !query.hasMaxCount())
            return input.count(m_searcher, m_progress);
        MatchPrinter printer(output, m_style, name, m_withNames);
        printer.setContext(m_context, follows);
        return query.hasMaxCount() ? searchFirst(input, printer, output)
                                   : printFrom(input, m_searcher, printer, output);
    }

    Result<Offset> searchFirst(TextStream &input, MatchPrinter &printer, Output &output)
    {
        const bool prints = !m_counts && !m_tallies;
        Tally own;
        std::string scratch;
        const auto take = [&](const Segment &segment, std::span<const Match> match) {
            if (m_tallies)
                own.add(segment.subject.text().view(match.front(), scratch));
            if (prints)
                printer.print(segment, match.front());
            return output.status();
        };
        const auto finish = [&](const Segment &segment) {
            if (prints)
                printer.finish(segment);
            if (!input.reader().isSeekable())
                output.flush();
        };
        const auto count = visitInOrder(
            input, m_searcher, m_searcher.query().maxCount,
            {.take = take, .finish = finish, .readsOn = prints && m_context.after > 0});
        const std::scoped_lock lock(m_tallyMutex);
        return m_tally.add(own) ? count : m_tally.status().error();
    }

    void conclude(const std::string &name, Offset count)
    {
        m_hasFound = m_hasFound || count > 0;
        if (m_counts)
            m_output.text(m_withNames ? name + ':' : "") << count << '\n';
        else if (m_lists && count > 0)
            m_output.text(name) << m_end;
        if (m_output.isTerminal())
            m_output.flush();
    }

    Status searchNamed(const std::string &name)
    {
        auto input = m_counts || m_lists ? TextStream::open(name, m_query.encoding)
                                         : openForPrinting(name, m_query.encoding, m_output);
        if (!input)
            return input.error();
        if (Status status = m_query.unpacks ? input->reader().unpack() : Status(); !status)
            return status;
        input->reader().skipIfPacked();
        std::optional<ProgressLine> line;
        if (const Offset size = input->reader().facts().stamp.size;
            size > MiB && input->reader().isSeekable()) {
            m_progress.expect(size);
            input->reportTo(m_progress);
            line.emplace([this] { return Text::tr("Searching… %1%").arg(m_progress.percent()); });
        }
        const auto count = search(*input, name, m_output, m_hasFound);
        const FileFacts &facts = input->reader().facts();
        if (facts.isPacked())
            return Error::failed(describe(facts)); // Its text may well have matches.
        if (count)
            conclude(name, *count);
        announce(name, facts);
        if (count && *count == (m_listsOthers ? 1 : 0))
            suggestEncoding(name, facts, m_searcher);
        if (!count)
            return count.error();
        return facts.damage.isEmpty() ? Status() : Error::failed(facts.damage);
    }

    Status searchFolder(const std::string &folder)
    {
        m_query.paths = {folder};
        const auto totals = searchWithProgress(
            m_query, m_searcher, m_progress, [this](FileMatches &file) { take(file); },
            [this](TextStream &input, FileMatches &file) { return searchAhead(input, file); });
        if (!totals)
            return totals.error();
        m_skipped += totals->skipped;
        for (const OtherEncoding &other : totals->otherEncodings) {
            if (!m_listsOthers)
                announce(other);
        }
        return {};
    }

    /// What a file prints waits in memory for its turn. If there is no room, it is searched again.
    Result<Offset> searchAhead(TextStream &input, FileMatches &file)
    {
        constexpr Offset room = 16 * MiB;
        if (m_output.goesTo(input.reader().facts().stamp))
            return Offset{0};
        Output collected(m_output,
                         static_cast<std::size_t>(std::max((room - m_waiting) / 8, Offset{256})));
        auto count = search(input, file.source.path, collected, false);
        if (collected.hasFailed())
            return Offset{1};
        if (const QString &damage = input.reader().facts().damage;
            count && *count == 0 && !damage.isEmpty())
            count = Error::failed(damage);
        file.output = collected.takeCollected();
        m_waiting += input.reader().facts().isBinary ? 0 : std::ssize(*file.output);
        return count;
    }

    void take(FileMatches &file)
    {
        const std::string &name = file.source.path;
        if (file.output) {
            m_waiting -= file.facts.isBinary ? 0 : std::ssize(*file.output);
            if (m_context.isWanted() && m_hasFound && !file.output->empty())
                m_output << "--\n";
            m_output << *file.output;
        } else if (!file.error) {
            file.source.stamp.reset(); // A log may have grown meanwhile.
            auto input = file.source.open(1);
            const auto count = input ? search(*input, name, m_output, m_hasFound) : input.error();
            file.facts = input ? input->reader().facts() : file.facts;
            file.error = count ? std::nullopt : std::optional(count.error());
        }
        if (!file.error) {
            conclude(name, file.count);
            announce(name, file.facts);
            if (!file.facts.damage.isEmpty())
                file.error = Error::failed(file.facts.damage);
        }
        if (file.error)
            m_output.flush();
        if (m_output.hasFailed()) {
            m_progress.cancel();
        } else if (file.error) {
            fail(*file.error, displayName(name));
            m_hasFailed = true;
        }
    }

    Output &m_output;
    const Searcher &m_searcher;
    FolderQuery m_query;
    Context m_context;
    std::optional<Replacer> m_format;
    std::vector<std::string> m_paths;
    bool m_counts;
    bool m_listsOthers; ///< A file then counts as having one match if it has none.
    bool m_lists;
    bool m_tallies;
    Tally m_tally;
    std::mutex m_tallyMutex;
    MatchPrinter::Style m_style = MatchPrinter::Style::Lines;
    bool m_withNames = false;
    char m_end = '\n';
    Progress m_progress;
    std::atomic<Offset> m_waiting = 0; ///< Bytes of output.
    Skipped m_skipped;
    bool m_hasFound = false;
    bool m_hasFailed = false;
};

Result<Context> contextOf(const Arguments &arguments)
{
    const auto around = arguments.number("C", 0);
    const auto before = around ? arguments.number("B", *around) : around;
    const auto after = before ? arguments.number("A", *around) : before;
    if (!after)
        return after.error();
    const Context context{*before, *after};
    if (context.isWanted() &&
        (arguments.has("offsets") || arguments.has("json") || arguments.has("format")))
        return Error::failed(
            Text::tr("-A, -B and -C do not go with --offsets, --json or --format."));
    return context;
}

} // namespace

ExitStatus runFind(const Arguments &arguments, Output &output)
{
    const std::array styles{arguments.has("count"), arguments.has("offsets"),
                            arguments.has("json"),  arguments.has("files-with-matches"),
                            arguments.has("tally"), arguments.has("files-without-match"),
                            arguments.has("format")};
    if (std::count(styles.begin(), styles.end(), true) > 1)
        return fail(Error::failed(Text::tr("Give only one of --count, --offsets, --json, --tally, "
                                           "--format, --files-without-match and -l.")));
    if (arguments.has("null") && !arguments.has("files-with-matches") &&
        !arguments.has("files-without-match") && !arguments.has("format") &&
        !arguments.has("files-from"))
        return fail(Error::failed(
            Text::tr("-0 goes with -l, --files-without-match, --format or --files-from.")));
    const auto context = contextOf(arguments);
    if (!context)
        return fail(context.error());
    auto query = filesFor(arguments, 1);
    if (!query)
        return fail(query.error());
    const auto searcher = arguments.searcher();
    if (!searcher)
        return fail(searcher.error());

    std::optional<Replacer> format;
    for (const std::string &text : arguments.bytesOf("format")) {
        const auto compiled =
            Replacer::compile(**searcher, {.text = text, .isTemplate = true}, "\n");
        if (!compiled)
            return fail(compiled.error(), "--format");
        format = *compiled;
    }
    query->unpacks = arguments.has("search-zip");
    warnBeforeSearching(**searcher);
    warnOfNamedFiles(query->filter, query->paths);
    return Find(arguments, output, **searcher, std::move(*query), *context, format).run();
}

} // namespace bodkin::cli
