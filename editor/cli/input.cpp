#include "cli/input.h"

#include "cli/commands.h"
#include "files/safecopy.h"
#include "search/fieldsyntax.h"

namespace bodkin::cli {

QString nameForMessages(const std::string &name)
{
    return name == "-" ? tr("standard input") : displayName(name);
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
        return Error::failed(tr("It is also the output, so it was not read."));
    if (input)
        input->reader().setPatience(std::chrono::milliseconds(50));
    return input;
}

void warnBeforeSearching(const Searcher &searcher, std::string_view replacement)
{
    for (const SafeCopy::Leftover &leftover : SafeCopy::leftovers())
        tell(leftover.description());
    if (searcher.kind() == Matcher::Kind::Regex) {
        for (const Habit &habit : findHabits(searcher.query().pattern, replacement))
            tell(habit.message);
    }
}

void announce(const std::string &name, const FileFacts &facts)
{
    if (const QString message = facts.announcement(); !message.isEmpty())
        tell(nameForMessages(name) + ": " + message +
             (facts.isGuess ? tr(" Use --encoding to choose another.") : QString()));
}

} // namespace bodkin::cli
