#include "filesearch/textstream.h"

#include "language/catalogue.h"
#include "language/lexedtext.h"
#include "scan/cuts.h"

#include <condition_variable>
#include <deque>

namespace bodkin {
namespace {

/// With what the reader carries over, this fills one of the arena's pooled blocks.
constexpr Offset segmentSize = Arena::pooledSize - 64 * KiB;

/// Where the match ends that reaches across `seam`, if the text just before is enough to tell. That
/// makes the guess right for a pattern such as `(?s)/\*.*?\*/`, whose matches cover much of a text.
Offset guessEntry(const Searcher &searcher, const Subject &subject, Offset seam,
                  const Cancellation &cancellation)
{
    const Cuts *cuts = searcher.cuts();
    if (!searcher.hasHorizon() || seam <= Scanner::streamContext ||
        (cuts != nullptr && cuts->lastIn(subject.text(), {seam, seam})))
        return seam;
    const auto outcome =
        Scanner(searcher, subject, cancellation).scan({Scanner::streamContext, seam}, 0, [](auto) {
            return true;
        });
    return outcome ? std::max(outcome->exit, seam) : seam;
}

/// Makes items on several threads and takes them in order, until `take` returns false. Whichever
/// thread finishes the next item takes it, so none waits unless it is far ahead.
template <typename Item>
void pipeline(Offset count, int threads, FunctionRef<Item(Offset, int)> make,
              FunctionRef<bool(Item &)> take)
{
    std::mutex mutex;
    std::condition_variable moved;
    std::deque<std::optional<Item>> waiting; // From the item numbered `taken` on.
    Offset taken = 0;
    bool isTaking = false;
    bool isStopped = false;
    const auto work = [&](int worker) {
        std::unique_lock lock(mutex);
        while (true) {
            moved.wait(lock,
                       [&] { return isStopped || std::ssize(waiting) < Offset{4} * threads; });
            const Offset index = taken + std::ssize(waiting);
            if (isStopped || index == count)
                return;
            std::optional<Item> &slot = waiting.emplace_back();
            lock.unlock();
            Item item = make(index, worker);
            lock.lock();
            slot = std::move(item);
            if (std::exchange(isTaking, true))
                continue;
            while (!isStopped && !waiting.empty() && waiting.front()) {
                std::optional<Item> next = std::exchange(waiting.front(), std::nullopt);
                lock.unlock();
                const bool goesOn = next && take(*next);
                next.reset();
                lock.lock();
                isStopped = isStopped || !goesOn;
                waiting.pop_front();
                ++taken;
                moved.notify_all();
            }
            isTaking = false;
        }
    };
    parallelFor(static_cast<std::size_t>(std::min<Offset>(threads, count)), threads,
                [&](std::size_t, int worker) {
                    try {
                        work(worker);
                    } catch (...) {
                        const std::scoped_lock lock(mutex);
                        isStopped = true;
                        moved.notify_all();
                        throw;
                    }
                });
}

} // namespace

/// A part of the file, searched on the guess that it starts where its neighbour will end.
struct TextStream::Prepared {
    Result<PartReader::Part> part;
    Segment segment;
    Visit visit; ///< Empty if the part has no place to start or to end at.
};

/// What the thread that takes the parts tells those that prepare them.
struct TextStream::Situation {
    std::atomic<bool> isEncodingSettled;
    std::atomic<bool> isGathering = false; ///< An attempt is waiting for much more text.
};

Result<TextStream> TextStream::open(const std::string &name,
                                    const std::optional<Encoding> &encoding)
{
    auto reader = name == "-" ? TextReader::openStandardInput(encoding)
                              : TextReader::open(name, encoding, TextReader::Pipes::Accept);
    return reader ? Result(TextStream(std::move(*reader), name)) : reader.error();
}

void TextStream::setThreads(int threads)
{
    m_threads = threads;
    m_reader.setThreads(threads);
}

Status TextStream::forEachSegment(const Searcher &searcher, Prepare prepare, Offset firstSize)
{
    if (searcher.needsLanguage())
        return visitWithLanguage(searcher, prepare);
    Segmenter segments(searcher, {m_threads, firstSize, m_partSize / 2}, m_stop);
    if (searcher.isWindowed() && m_reader.isSeekable() && firstSize == 0 &&
        m_reader.facts().stamp.size - m_reader.position() > m_partSize) {
        if (Status status = readInParts(segments, prepare); !status)
            return status;
    }
    Progress progress(m_stop);
    do {
        if (isCancelled())
            return Error::cancelled();
        const auto more = m_reader.atEnd()        ? Rope()
                          : searcher.isWindowed() ? m_reader.read(segmentSize)
                                                  : m_reader.readAll(progress);
        if (Status status = more ? segments.feed(*more, flow(), prepare) : more.error(); !status)
            return status;
        reportPosition();
    } while (!m_reader.atEnd());
    return {};
}

Segmenter::Flow TextStream::flow() const
{
    using enum Segmenter::Flow;
    return m_reader.atEnd() ? Ended : (m_reader.isQuiet() ? Quiet : Steady);
}

/// Of a text in no known language, no more is read than it takes to tell.
Status TextStream::visitWithLanguage(const Searcher &searcher, Prepare prepare)
{
    Rope text;
    while (!m_reader.atEnd() && text.size() <= Catalogue::longestWithTail) {
        const auto more = isCancelled() ? Error::cancelled() : m_reader.read(segmentSize);
        if (!more)
            return more.error();
        text = text + *more;
    }
    const QString &id = searcher.query().language;
    LexedTextPtr lexed = LexedText::of(text, m_name, id);
    if (Status known = lexed->check(); !known) {
        m_lacksLanguage = id.isEmpty() && !Catalogue::installed().isEmpty();
        return known;
    }
    if (!m_reader.atEnd()) {
        Progress progress(m_stop);
        const auto rest = m_reader.readAll(progress);
        if (!rest)
            return rest.error();
        text = text + *rest;
        lexed = std::make_shared<LexedText>(text, lexed->language());
    }
    const Segment segment = Segment::whole(text, lexed, m_threads);
    const auto exit = prepare(segment)(segment);
    return exit ? Status() : exit.error();
}

void TextStream::reportPosition()
{
    if (m_report != nullptr)
        m_report->advance(m_reader.position() - std::exchange(m_reported, m_reader.position()));
}

/// Each thread reads, decodes and searches a part while it is in the core's cache. It leaves the
/// reader after the last part that it could deal with.
Status TextStream::readInParts(Segmenter &segments, Prepare prepare)
{
    const Searcher &searcher = segments.searcher();
    Status status = m_reader.examine();
    // It starts again if the encoding turns out to be other than UTF-8.
    for (bool isThrough = false;
         status && !isThrough && !m_reader.atEnd() && PartReader::suits(m_reader);) {
        std::vector<PartReader> readers;
        readers.reserve(static_cast<std::size_t>(m_threads));
        while (std::ssize(readers) < m_threads)
            readers.emplace_back(m_reader, m_partSize);
        Situation situation{m_reader.isSettled()};
        isThrough = true;
        pipeline<Prepared>(
            readers.front().partCount(), m_threads,
            [&](Offset index, int worker) {
                return preparePart(readers[static_cast<std::size_t>(worker)], index, situation,
                                   searcher, prepare);
            },
            [&](Prepared &prepared) {
                const auto isTaken = takePart(prepared, segments, prepare);
                reportPosition();
                status = isTaken ? Status() : isTaken.error();
                isThrough = isTaken && *isTaken;
                situation.isEncodingSettled = m_reader.isSettled();
                situation.isGathering = segments.isGathering();
                return isThrough && !prepared.part->isLast;
            });
    }
    return status;
}

TextStream::Prepared TextStream::preparePart(PartReader &parts, Offset index,
                                             const Situation &situation, const Searcher &searcher,
                                             Prepare prepare) const
{
    Prepared prepared{parts.read(index, situation.isEncodingSettled)};
    if (!prepared.part || situation.isGathering)
        return prepared;
    const PartReader::Part &part = *prepared.part;
    Segment &segment = prepared.segment;
    const Rope text = part.before + part.own + part.after;
    segment.subject = Subject(text);
    segment.subject.setKnownValid(part.isValid);
    const Offset seam = part.before.size();
    const Cancellation cancellation(m_stop);
    const auto settledEnd = [&](Offset limit, Offset entry) {
        return Scanner(searcher, segment.subject, cancellation).settledEnd(limit, entry);
    };
    segment.shifts.begin = seam == 0 ? 0 : settledEnd(seam, seam);
    segment.entry = guessEntry(searcher, segment.subject, segment.shifts.begin, cancellation);
    segment.shifts.end =
        settledEnd(text.size() - std::max(part.after.size(), context), segment.entry);
    segment.isAhead = true;
    segment.tuning = {.blockSize = text.size(), .threads = 1};
    if (segment.shifts.size() > 0 && (part.before.isEmpty() || segment.shifts.begin >= context))
        prepared.visit = prepare(segment);
    return prepared;
}

/// Returns false if the part was read in the wrong encoding.
Result<bool> TextStream::takePart(Prepared &prepared, Segmenter &segments, Prepare prepare)
{
    if (!prepared.part || isCancelled())
        return prepared.part ? Error::cancelled() : prepared.part.error();
    const PartReader::Part &part = *prepared.part;
    if (part.evidence && !m_reader.isSettled()) {
        if (const Status status = m_reader.settleAt(*part.evidence); !status)
            return status.error();
        if (m_reader.facts().format.encoding != Encoding())
            return false;
    }
    m_reader.skipTo(part.end, part.invalidBytes);

    const Range own{part.before.size(), part.before.size() + part.own.size()};
    const Searcher &searcher = segments.searcher();
    Status status;
    if (prepared.visit && segments.fits(prepared.segment, own))
        status = segments.adopt(prepared.segment, own, prepared.visit);
    else if (searcher.cuts() == nullptr || searcher.hasHorizon() || prepared.segment.shifts.end > 0)
        status = segments.feed(part.own, part.after, prepare);
    else // With no place to end at in this part, looking further back would find none either.
        segments.hold(part.own);
    return status ? Result(true) : status.error();
}

Result<Offset> TextStream::count(const Searcher &searcher, const Cancellation &cancellation)
{
    stopWith(cancellation);
    Offset total = 0;
    const Status status = forEachSegment(searcher, [&](const Segment &segment) -> Visit {
        auto counted = countMatches(searcher, segment.subject, segment.shifts, segment.entry,
                                    cancellation, segment.tuning);
        return [&total, result = std::move(counted)](const Segment &) -> Result<Offset> {
            if (!result)
                return result.error();
            total += result->matches;
            return result->exit;
        };
    });
    return status ? Result(total) : status.error();
}

Result<bool> TextStream::hasMatch(const Searcher &searcher, const Cancellation &cancellation)
{
    stopWith(cancellation);
    bool found = false;
    const Status status = forEachSegment(searcher, [&](const Segment &segment) -> Visit {
        bool hasOne = false;
        auto outcome = Scanner(searcher, segment.subject, cancellation)
                           .scan(segment.shifts, segment.entry, [&](auto) {
                               hasOne = true;
                               return false;
                           });
        return [&found, hasOne, result = std::move(outcome)](const Segment &) -> Result<Offset> {
            found = hasOne;
            if (found || !result)
                return found ? Error::cancelled() : result.error();
            return result->exit;
        };
    });
    return found || status ? Result(found) : status.error();
}

} // namespace bodkin
