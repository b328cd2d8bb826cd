#include "rewrite/stage.h"

namespace bodkin {

Result<Stage> Stage::of(const Pass &pass, std::optional<std::string_view> lineBreak,
                        const Cancellation &cancellation, Choice ticks, Yield yield)
{
    Stage stage(pass, cancellation, std::move(ticks), yield);
    if (const Status status = stage.compile(lineBreak.value_or("\n")); !status)
        return status.error();
    const Replacer &replacer = stage.m_replacer;
    stage.m_awaitsLineBreak = !lineBreak && !replacer.addsOnlyPlainText();
    if (!stage.m_awaitsLineBreak && !replacer.usesCounter() && !replacer.usesLine() &&
        stage.m_ticks.hasAll() && !pass.searcher->query().hasMaxCount())
        stage.m_ahead = replacer;
    return stage;
}

Status Stage::compile(std::string_view lineBreak)
{
    auto compiled = Replacer::compile(*m_pass.searcher, m_pass.replacement, lineBreak);
    if (!compiled)
        return compiled.error();
    m_replacer = std::move(*compiled);
    return {};
}

Segmenter::Visit Stage::prepare(const Segment &segment, const Sink &sink)
{
    if (!segment.isAhead || !m_ahead)
        return [this, &sink](const Segment &same) { return replaceInTurn(same, sink); };
    return [this, &sink, replaced = replace(segment, *m_ahead, 0)](const Segment &same) {
        // Only in its turn can an error say where it is.
        return replaced ? handOn(same, *replaced, sink) : replaceInTurn(same, sink);
    };
}

Result<Replaced> Stage::replace(const Segment &segment, const Replacer &replacer, Offset seen) const
{
    Progress ofSegment(&m_cancellation);
    return replaceMatches(*m_pass.searcher, replacer, segment.subject, segment.shifts,
                          segment.entry, ofSegment, segment.tuning, m_ticks, seen, m_yield);
}

Result<Offset> Stage::replaceInTurn(const Segment &segment, const Sink &sink)
{
    const Rope &text = segment.subject.text();
    if (std::exchange(m_awaitsLineBreak, false)) {
        if (const Status status = compile(text.summary().usualLineBreak()); !status)
            return status.error();
    }
    m_replacer.setNumbering({m_count});
    if (m_replacer.calculates())
        m_replacer.setOrigin(m_place.ofPart(text, segment.shifts.begin));
    const auto replaced = replace(segment, m_replacer, m_seen);
    return replaced ? handOn(segment, *replaced, sink) : replaced.error();
}

Result<Offset> Stage::handOn(const Segment &segment, const Replaced &replaced, const Sink &sink)
{
    const Rope &text = segment.subject.text();
    if (const Status status =
            sink(segment, {text, replaced.covered, replaced.text, replaced.changes, m_yield});
        !status)
        return status.error();
    if (m_replacer.calculates() && !segment.isLast)
        m_place = m_place.ofPart(text, segment.shifts.begin).at(text, segment.shifts.end);
    m_seen += replaced.seen;
    m_count += replaced.count;
    m_skipped += replaced.skipped;
    return replaced.covered.end;
}

} // namespace bodkin
