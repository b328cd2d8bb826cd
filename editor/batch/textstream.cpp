#include "batch/textstream.h"

namespace bodkin {
namespace {

/// With what the reader carries over, this fills one of the arena's pooled blocks.
constexpr Offset segmentSize = Arena::pooledSize - 64 * KiB;

} // namespace

Result<TextStream> TextStream::open(const std::string &name,
                                    const std::optional<Encoding> &encoding)
{
    auto reader = name == "-" ? TextReader::openStandardInput(encoding)
                              : TextReader::open(name, encoding, TextReader::Pipes::Accept);
    return reader ? Result(TextStream(std::move(*reader))) : reader.error();
}

Status TextStream::forEachSegment(const Searcher &searcher, Visit visit, Offset firstSize)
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

} // namespace bodkin
