#include "rewrite/chain.h"

#include "language/lexedtext.h"

namespace bodkin {
namespace {

constexpr Offset context = 2 * Scanner::streamContext;

Range moved(Range range, Offset distance)
{
    return {range.begin + distance, range.end + distance};
}

} // namespace

Chain::Chain(std::span<const Pass> passes, Options options, const Cancellation &cancellation)
    : m_options(std::move(options)), m_cancellation(cancellation), m_stages(passes.size())
{
    for (std::size_t i = 0; i < passes.size(); ++i) {
        m_stages[i].pass = &passes[i];
        if (i < m_options.lineBreaks.size())
            m_stages[i].lineBreak = m_options.lineBreaks[i];
    }
}

Result<Chain::Piece> Chain::feed(const Rope &part, bool isLast)
{
    Rope flowing = part;
    SpliceJoiner::Batch all;
    for (Stage &stage : m_stages) {
        stage.text = stage.text + flowing;
        SpliceJoiner::Batch own{.oldEnd = stage.base + stage.entry, .newEnd = stage.written};
        const auto output = advance(stage, isLast, own);
        if (!output)
            return stage.pass->blame(output.error());
        flowing = *output;
        if (m_options.givesSplices)
            all = &stage == m_stages.data() ? std::move(own) : stage.joiner.join(all, own);
    }
    if (!m_options.givesSplices)
        return Piece{.after = flowing};
    m_old = m_old + part;
    m_new = m_new + flowing;
    return cut(std::move(all));
}

Status Chain::prepare(Stage &stage, bool isLast) const
{
    auto replacer =
        Replacer::compile(*stage.pass->searcher, stage.pass->replacement,
                          stage.lineBreak.value_or(stage.text.summary().usualLineBreak()));
    if (!replacer)
        return replacer.error();
    if (stage.lineBreak || isLast || stage.text.size() >= m_options.lookahead ||
        replacer->addsOnlyPlainText())
        stage.replacer = std::move(*replacer);
    else
        stage.retryAt = m_options.lookahead;
    return {};
}

Result<Rope> Chain::advance(Stage &stage, bool isLast, SpliceJoiner::Batch &own)
{
    const Rope text = stage.text;
    const Searcher &searcher = *stage.pass->searcher;
    if (!isLast && (text.size() < stage.retryAt || searcher.needsLanguage()))
        return Rope();
    if (const Status status = stage.replacer ? Status() : prepare(stage, isLast); !status)
        return status.error();
    if (!stage.replacer)
        return Rope();
    Subject subject(text);
    if (searcher.needsLanguage())
        subject.setRegions(LexedText::of(text, m_options.name, searcher.query().language));
    if (m_options.name != "-" && stage.pass->passesOver(subject)) {
        own.oldEnd = own.newEnd = text.size();
        return text;
    }
    const Offset end = isLast ? text.size() + 1
                              : Scanner(searcher, subject, m_cancellation)
                                    .settledEnd(text.size() - context, stage.entry);
    // Going through all that waits for each part would take quadratic time.
    stage.retryAt = searcher.hasHorizon() && text.size() - end > MiB ? 2 * (text.size() - end) : 0;
    if (end <= stage.entry)
        return Rope();

    stage.replacer->setReplacedBefore(stage.count);
    stage.replacer->setOrigin(stage.origin);
    Progress ofPart(&m_cancellation);
    const auto replaced = replaceMatches(searcher, *stage.replacer, subject, {stage.begin, end},
                                         stage.entry, ofPart, m_options.tuning);
    if (!replaced)
        return replaced.error();
    for (ChangeSet::Reader splice(replaced->changes); m_options.givesSplices && splice; ++splice)
        own.splices.push_back(
            {moved(splice->before, stage.base), moved(splice->after, stage.written - stage.entry)});
    stage.count += replaced->count;
    m_skipped += replaced->skipped;
    own.oldEnd = stage.base + replaced->covered.end;
    own.newEnd = stage.written += replaced->text.size();

    if (const Offset dropped = std::max<Offset>(end - context, 0); !isLast) {
        stage.text = text.slice({dropped, text.size()});
        if (stage.replacer->calculates())
            stage.origin = stage.origin.at(text, end).ofPart(stage.text, end - dropped);
        stage.base += dropped;
        stage.begin = end - dropped;
        stage.entry = replaced->covered.end - dropped;
    }
    return replaced->text;
}

Chain::Piece Chain::cut(SpliceJoiner::Batch all)
{
    for (ChangeSet::Entry &splice : all.splices)
        splice = {moved(splice.before, -m_oldBase), moved(splice.after, -m_newBase)};
    const auto takeUpTo = [](Offset end, Rope &text, Offset &base) {
        const Offset size = end - std::exchange(base, end);
        return std::exchange(text, text.slice({size, text.size()})).slice({0, size});
    };
    return {takeUpTo(all.oldEnd, m_old, m_oldBase), takeUpTo(all.newEnd, m_new, m_newBase),
            std::move(all.splices)};
}

std::vector<Offset> Chain::counts() const
{
    std::vector<Offset> counts;
    counts.reserve(m_stages.size());
    for (const Stage &stage : m_stages)
        counts.push_back(stage.count);
    return counts;
}

} // namespace bodkin
