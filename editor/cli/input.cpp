#include "cli/input.h"

#include "cli/commands.h"

namespace bodkin::cli {
namespace {

/// With what the reader carries over, this fills one of the arena's pooled blocks.
constexpr Offset segmentSize = Arena::pooledSize - 64 * KiB;

} // namespace

Result<Input> Input::open(const std::string &name, const std::optional<Encoding> &encoding)
{
    auto reader = name == "-" ? TextReader::openStandardInput(encoding)
                              : TextReader::open(name, encoding, TextReader::Pipes::Accept);
    return reader ? Result(Input(std::move(*reader))) : reader.error();
}

Status Input::forEachSegment(const Searcher &searcher, Visit visit, Offset firstSize)
{
    Progress progress;
    Segment segment;
    Rope text;
    do {
        const auto more =
            searcher.reach() ? m_reader.read(segmentSize) : m_reader.readAll(progress);
        if (!more)
            return more.error();
        text = text + *more;
        segment.subject = Subject(text);
        segment.shifts.end =
            m_reader.atEnd()
                ? text.size() + 1
                : text.boundaryAtOrBefore(
                      Scanner(searcher, segment.subject, progress).settledEnd() - context);
        if (segment.shifts.size() <= 0 ||
            (!m_reader.atEnd() && segment.base + text.size() < firstSize))
            continue;

        const auto exit = visit(segment);
        if (!exit)
            return exit.error();
        const Offset dropped = std::max<Offset>(segment.shifts.end - context, 0);
        text = text.slice({dropped, text.size()});
        segment.base += dropped;
        segment.shifts.begin = segment.shifts.end - dropped;
        segment.entry = std::max(*exit - dropped, segment.shifts.begin);
    } while (!m_reader.atEnd());
    return {};
}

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
