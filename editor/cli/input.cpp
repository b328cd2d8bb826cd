#include "cli/input.h"

#include "cli/commands.h"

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

void announce(const std::string &name, const FileFacts &facts)
{
    if (const QString message = facts.announcement(); !message.isEmpty())
        tell(nameForMessages(name) + ": " + message +
             (facts.isGuess ? tr(" Use --encoding to choose another.") : QString()));
}

} // namespace bodkin::cli
