#include "rewrite/chain.h"

#include "language/catalogue.h"
#include "language/lexedtext.h"

namespace bodkin {
namespace {

using Segment = Segmenter::Segment;

Range moved(Range range, Offset distance)
{
    return {range.begin + distance, range.end + distance};
}

} // namespace

Result<Chain> Chain::of(std::span<const Pass> passes, Options options,
                        const Cancellation &cancellation)
{
    Chain chain;
    for (std::size_t i = 0; i < passes.size(); ++i) {
        const Pass &pass = passes[i];
        auto stage = Stage::of(pass,
                               i < options.lineBreaks.size() ? std::optional(options.lineBreaks[i])
                                                             : std::nullopt,
                               cancellation);
        if (!stage)
            return pass.blame(stage.error());
        const Segmenter segments(*pass.searcher, {options.threads, stage->firstSize(), MiB},
                                 &cancellation);
        chain.m_links.push_back({pass, std::move(*stage), segments});
    }
    chain.m_options = std::move(options);
    return chain;
}

Result<Piece> Chain::feed(const Rope &part, Segmenter::Flow flow)
{
    if (m_head.size() <= Catalogue::longestWithTail)
        m_head = m_head + part;
    Rope flowing = part;
    SpliceJoiner::Batch all;
    for (Link &link : m_links) {
        SpliceJoiner::Batch own;
        const auto output = advance(link, flowing, flow, own);
        if (!output)
            return link.pass.blame(output.error());
        flowing = *output;
        if (m_options.givesChanges)
            all = &link == m_links.data() ? std::move(own) : link.joiner.join(all, own);
    }
    if (!m_options.givesChanges)
        return Piece{.after = flowing};
    m_old = m_old + part;
    m_new = m_new + flowing;
    return cut(all);
}

Result<Rope> Chain::advance(Link &link, const Rope &part, Segmenter::Flow flow,
                            SpliceJoiner::Batch &own)
{
    Rope output;
    const auto collect = [&](const Segment &segment, const Piece &piece) {
        for (ChangeSet::Reader splice(piece.changes); m_options.givesChanges && splice; ++splice)
            own.splices.push_back({moved(splice->before, segment.base),
                                   moved(splice->after, link.written - piece.covered.begin)});
        link.read += piece.covered.size();
        link.written += piece.after.size();
        output = output + piece.after;
        return Status();
    };
    const Stage::Sink sink = collect;
    const auto prepare = [&](const Segment &segment) { return link.stage.prepare(segment, sink); };
    Status status;
    if (link.pass.searcher->needsLanguage()) {
        link.gathered = link.gathered + part;
        if (flow == Segmenter::Flow::Ended)
            status = visitWithLanguage(link, sink, prepare);
        link.gathered = flow == Segmenter::Flow::Ended ? Rope() : link.gathered;
    } else {
        status = link.segments.feed(part, flow, prepare);
    }
    own.oldEnd = link.read;
    own.newEnd = link.written;
    return status ? Result(output) : status.error();
}

/// The language is that of the file, whatever the steps before have made of its shebang.
Status Chain::visitWithLanguage(const Link &link, const Stage::Sink &sink,
                                Segmenter::Prepare prepare) const
{
    const Rope &text = link.gathered;
    LexedTextPtr lexed =
        LexedText::of(m_head, m_options.name, link.pass.searcher->query().language);
    if (lexed->language() != nullptr)
        lexed = std::make_shared<LexedText>(text, lexed->language());
    const Segment segment = Segment::whole(text, lexed, m_options.threads);
    if (m_options.name != "-" && link.pass.passesOver(segment.subject))
        return sink(segment, {text, text.all(), text});
    if (Status known = lexed->check(); !known)
        return known;
    const auto exit = prepare(segment)(segment);
    return exit ? Status() : exit.error();
}

Piece Chain::cut(const SpliceJoiner::Batch &all)
{
    ChangeSet::Builder changes;
    for (const ChangeSet::Entry &splice : all.splices)
        changes.add(moved(splice.before, -m_oldBase), splice.after.size());
    const auto takeUpTo = [](Offset end, Rope &text, Offset &base) {
        const Offset size = end - std::exchange(base, end);
        return std::exchange(text, text.slice({size, text.size()})).slice({0, size});
    };
    const Rope before = takeUpTo(all.oldEnd, m_old, m_oldBase);
    return {before, before.all(), takeUpTo(all.newEnd, m_new, m_newBase), changes.take()};
}

std::vector<Offset> Chain::counts() const
{
    std::vector<Offset> counts;
    counts.reserve(m_links.size());
    for (const Link &link : m_links)
        counts.push_back(link.stage.count());
    return counts;
}

Offset Chain::skipped() const
{
    Offset skipped = 0;
    for (const Link &link : m_links)
        skipped += link.stage.skipped();
    return skipped;
}

} // namespace bodkin
