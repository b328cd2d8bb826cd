#include "filesearch/segmenter.h"

#include "files/memorylimit.h"

namespace bodkin {

static_assert(Segmenter::context >= Scanner::streamContext);

Segmenter::Segment Segmenter::Segment::whole(const Rope &text, RegionsPtr regions, int threads)
{
    Segment segment{.subject = Subject(text), .isLast = true, .tuning = {.threads = threads}};
    segment.subject.setRegions(std::move(regions));
    segment.shifts = segment.subject.shifts();
    return segment;
}

Status Segmenter::feed(const Rope &part, Flow flow, Prepare prepare)
{
    hold(part);
    m_next.isLast = flow == Flow::Ended;
    if (m_next.isLast)
        return visitUpTo(m_text.size() + 1, m_text, prepare);
    if (m_next.base + m_text.size() < m_options.firstSize)
        return {};
    // A finished line needs nothing after it, and the next may be a long time coming. One that ends
    // in CR may yet get an LF.
    const Offset finished =
        flow == Flow::Quiet
            ? m_text.lineStart(m_text.lineCount() - (m_text.summary().endsWithCr ? 2 : 1))
            : 0;
    return visitSettled(m_text, std::max(m_text.size() - context, finished), flow, prepare);
}

Status Segmenter::feed(const Rope &part, const Rope &after, Prepare prepare)
{
    hold(part);
    const Rope text = m_text + after;
    return visitSettled(text, std::min(m_text.size(), text.size() - context), Flow::Steady,
                        prepare);
}

bool Segmenter::fits(const Segment &ahead, Range part) const
{
    const Offset shift = m_text.size() - part.begin; // from its offsets to ours
    return m_next.shifts.begin == ahead.shifts.begin + shift && m_next.entry == ahead.entry + shift;
}

Status Segmenter::adopt(Segment &ahead, Range part, const Visit &visit)
{
    ahead.base = m_next.base += m_text.size() - part.begin;
    ahead.isAhead = false;
    const auto exit = visit(ahead);
    if (!exit)
        return exit.error();
    // A copy of the little that is still needed frees the buffer while it is in the core's cache.
    const Offset dropped = std::max<Offset>(ahead.shifts.end - context, 0);
    std::string scratch;
    m_text = Rope(ahead.subject.text().view({dropped, part.end}, scratch));
    moveOn(dropped, ahead.shifts.end, *exit);
    return {};
}

Status Segmenter::visitSettled(const Rope &text, Offset limit, Flow flow, Prepare prepare)
{
    // What is gathered has to fit once more, when it is put in one piece.
    constexpr Offset step = 64 * MiB;
    if (text.size() > m_checkMemoryAt + step) {
        m_checkMemoryAt = text.size();
        if (availableMemory() < text.size() + 2 * step)
            return Error::outOfMemory();
    }
    if (text.size() < m_retryAt && flow != Flow::Quiet)
        return {};
    const Offset end = Scanner(m_searcher, Subject(text), Cancellation(m_cancellation))
                           .settledEnd(limit, m_next.entry);
    // To find a horizon, the plugin goes through all that is waiting.
    const Offset waiting = text.size() - end;
    Status status = visitUpTo(end, text, prepare);
    m_retryAt = m_searcher.hasHorizon() && waiting > m_options.longWait
                    ? waiting * (waiting < 16 * MiB ? 3 : 8)
                    : 0;
    return status;
}

Status Segmenter::visitUpTo(Offset end, const Rope &text, Prepare prepare)
{
    if (end <= m_next.shifts.begin)
        return {};
    m_next.subject = Subject(text);
    m_next.shifts.end = end;
    // What has been gathered for one attempt would be read again by each block that it starts in.
    m_next.tuning = {.blockSize = isGathering() ? text.size() : 0, .threads = m_options.threads};
    const auto exit = prepare(m_next)(m_next);
    if (!exit)
        return exit.error();
    m_next.subject = {};
    const Offset dropped = std::max<Offset>(end - context, 0);
    m_text = m_text.slice({dropped, m_text.size()});
    moveOn(dropped, end, *exit);
    return {};
}

void Segmenter::moveOn(Offset dropped, Offset end, Offset exit)
{
    m_next.base += dropped;
    m_next.shifts.begin = end - dropped;
    m_next.entry = std::max(exit, end) - dropped;
}

} // namespace bodkin
