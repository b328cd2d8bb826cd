#include "cli/input.h"

#include "base/numbers.h"
#include "cli/commands.h"
#include "cli/progressline.h"
#include "hints/fieldsyntax.h"
#include "transaction/undorecord.h"

namespace bodkin::cli {

QString nameForMessages(const std::string &name)
{
    return name == "-" ? Text::tr("standard input") : displayName(name);
}

bool forEachFile(const std::vector<std::string> &names, Output &output,
                 FunctionRef<Status(const std::string &)> process)
{
    bool allWell = true;
    for (const std::string &name : names) {
        Status status;
        try {
            status = process(name);
        } catch (const std::bad_alloc &) {
            status = Error::outOfMemory();
        }
        if (!status)
            output.flush(); // so that the message comes in its place
        if (output.hasFailed())
            return false;
        if (!status) {
            fail(status.error(), nameForMessages(name));
            allWell = false;
        }
    }
    return allWell;
}

Result<TextStream> openForPrinting(const std::string &name, const std::optional<Encoding> &encoding,
                                   const Output &output)
{
    auto input = TextStream::open(name, encoding);
    if (input && output.goesTo(input->reader().facts().stamp))
        return Error::failed(Text::tr("It is also the output, so it was not read."));
    if (input)
        input->reader().setPatience(std::chrono::milliseconds(50));
    return input;
}

void warnOfUnfinished()
{
    for (const UnfinishedReplace &unfinished : unfinishedReplaces())
        tell(
            unfinished.message +
            (unfinished.needsDecision
                 ? Text::tr(
                       " `bodkin-cli undo` restores them; `bodkin-cli undo --keep` leaves them so.")
                 : QString()));
    for (const SafeCopy::Leftover &leftover : SafeCopy::leftovers())
        tell(leftover.description());
}

void warnBeforeSearching(const Searcher &searcher, std::string_view replacement)
{
    for (const Habit &habit : findHabits(searcher.kind(), searcher.query().pattern, replacement))
        tell(habit.message);
    if (const Query &query = searcher.query();
        query.matcher->regions() != nullptr && !query.within.isAll())
        tell(Text::tr("%1 tells code from comments and strings by itself. --in also leaves out "
                      "each match with a part that lies elsewhere.")
                 .arg(query.matcher->id()));
}

void warnOfNamedFiles(const FileFilter &filter, const std::vector<std::string> &paths)
{
    const auto taken = std::ranges::find_if(paths, [&](const std::string &path) {
        return !filter.globs.empty() && path != "-" && !isFolder(path) && !filter.globsAdmit(path);
    });
    if (taken != paths.end())
        tell(Text::tr("%1: A glob does not apply to a file that is named or listed, only within a "
                      "folder. Name one, and put the glob in quotes if it is not.")
                 .arg(displayName(*taken)));
}

Result<SearchTotals> searchWithProgress(const FolderQuery &query, const Searcher &searcher,
                                        const Cancellation &cancellation,
                                        FunctionRef<void(FileMatches &)> take, SearchFile search)
{
    std::atomic<qlonglong> searched = 0;
    const ProgressLine line(
        [&] { return Text::tr("Searching… %1 files").arg(grouped(searched.load())); });
    return searchFolders(
        query, searcher, cancellation,
        [&](std::span<FileMatches> files, const SearchTotals &totals) {
            searched = totals.searched;
            for (FileMatches &file : files)
                take(file);
        },
        search);
}

void announce(const Skipped &skipped, const FolderQuery &query)
{
    QStringList options;
    for (const auto &[count, option] :
         {std::pair(skipped.ignored, "--no-ignore"), std::pair(skipped.hidden, "--hidden"),
          std::pair(skipped.binary, "--binary"),
          std::pair(query.unpacks ? 0 : skipped.compressed, "find -z")}) {
        if (count > 0)
            options << option;
    }
    if (skipped.withoutLanguage > 0)
        options << "--language ID";
    if (const QString message = skipped.description(); !message.isEmpty())
        tell(options.isEmpty()
                 ? message
                 : Text::tr("%1 To include them: %2").arg(message, options.join(u' ')));
}

void announce(const OtherEncoding &other)
{
    tell(Text::tr("%1: There are matches with --encoding %2.")
             .arg(displayName(other.path), other.encoding.name()));
}

QString describe(const FileFacts &facts)
{
    if (facts.isPacked())
        return facts.announcement() +
               (canUnpack(facts.compression) && !facts.hasPrefix
                    ? Text::tr(" `find -z` searches what it holds.")
                    : Text::tr(" Bodkin cannot read that; unpack it first."));
    return facts.announcement() +
           (facts.isGuess ? Text::tr(" Use --encoding to choose another.") : QString());
}

void announce(const std::string &name, const FileFacts &facts)
{
    if (const QString message = describe(facts); !message.isEmpty())
        tell(nameForMessages(name) + ": " + message);
}

} // namespace bodkin::cli
