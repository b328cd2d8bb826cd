#include "filesearch/source.h"

#include "base/numbers.h"
#include "encodings/detection.h"
#include "language/lexedtext.h"

namespace bodkin {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Source)
};

} // namespace

Result<TextStream> Source::open(int threads) const
{
    auto reader = TextReader::open(path, encoding);
    if (!reader)
        return reader.error();
    if (stamp && reader->facts().stamp != *stamp)
        return Error{Error::Kind::ChangedOnDisk,
                     Text::tr("The file has changed since it was searched.")};
    if (const Status status = unpacks ? reader->unpack() : Status(); !status)
        return status.error();
    TextStream stream(std::move(*reader), path);
    stream.setThreads(threads);
    return stream;
}

bool Source::speaksForItself(const Cancellation &cancellation) const
{
    auto input = Source{.path = path, .encoding = Encoding(), .unpacks = unpacks}.open(1);
    if (!input)
        return false;
    TextReader &reader = input->reader();
    reader.skipIfPacked();
    std::string sample; // from the first part that is not ASCII
    for (bool isFirst = true; !reader.atEnd() && std::ssize(sample) < MiB; isFirst = false) {
        const auto part = cancellation.isCancelled() ? Error::cancelled() : reader.read(256 * KiB);
        if (!part)
            return false;
        if (!sample.empty() || !part->summary().isAscii)
            sample += part->toString();
        if (isFirst && (reader.facts().format.hasMark || encodingOfMark(sample)))
            return true;
    }
    // With NULs, a few valid bytes are chance in UTF-16.
    const bool mayBeWide =
        encoding && !encoding->keepsAscii() && sample.find('\0') != std::string::npos;
    return !mayBeWide && isEvidentlyUtf8(sample);
}

Result<Rope> Source::read(Progress &progress) const
{
    if (text)
        return *text;
    auto input = open(coreCount());
    return input ? input->reader().readAll(progress) : input.error();
}

Result<Subject> Source::subject(const Searcher &searcher, Progress &progress) const
{
    const auto whole = read(progress);
    if (!whole)
        return whole.error();
    Subject subject(*whole);
    subject.setLines(lines);
    if (searcher.needsLanguage())
        subject.setRegions(regions ? regions
                                   : LexedText::of(*whole, path, searcher.query().language));
    return subject;
}

QString describeMatches(Offset matches, Offset files)
{
    return Text::tr("%1 in %2")
        .arg((matches == 1 ? Text::tr("%1 match") : Text::tr("%1 matches")).arg(grouped(matches)),
             (files == 1 ? Text::tr("%1 file") : Text::tr("%1 files")).arg(grouped(files)));
}

} // namespace bodkin
