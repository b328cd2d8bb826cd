#include "rewrite/rewrite.h"

namespace bodkin {

Status Rewrite::run(TextStream &input, Write write)
{
    if (m_passes.size() == 1)
        return runOne(input, write);
    return runSteps(input, {}, m_progress,
                    [&](const Chain::Piece &piece, const Format &format, TextWriter::Part place) {
                        return write(piece.after, format, place);
                    });
}

Status Rewrite::tell(TextStream &input, const Choice &choice, ByteEdits &edits,
                     const Cancellation &cancellation)
{
    return m_passes.size() == 1 ? tellOne(input, choice, edits, cancellation)
                                : tellSteps(input, edits, cancellation);
}

Status Rewrite::tellOne(TextStream &input, const Choice &choice, ByteEdits &edits,
                        const Cancellation &cancellation)
{
    const TextReader &reader = input.reader();
    input.stopWith(cancellation);
    Status status = compileFor({});
    if (status && !m_replacer.addsOnlyPlainText())
        status = compileAfterSurvey(reader, cancellation);
    if (!status)
        return status;

    ChoiceReplacer chosen(m_searcher, m_replacer, choice, cancellation);
    EditEncoder encoder(edits);
    const auto inTurn = [&](const TextStream::Segment &segment) -> Result<Offset> {
        const Format &format = m_format ? *m_format : reader.facts().format;
        if (const Status savable = reader.facts().checkSavable(format.encoding); !savable)
            return savable.error();
        const Rope &text = segment.subject.text();
        encoder.beginPart(text, segment.entry, format);
        enter(segment);
        leave(segment);
        const auto exit =
            chosen.run(segment.subject, segment.shifts, segment.entry,
                       [&](Range range, std::string_view with) { encoder.replace(range, with); });
        if (!exit)
            return exit.error();
        const Status done =
            encoder.endPart(std::max(*exit, std::min(segment.shifts.end, text.size())),
                            segment.isLast ? TextWriter::Part::Last : TextWriter::Part::NotLast);
        return done ? exit : done.error();
    };
    status =
        input.forEachSegment(m_searcher, [&](const auto &) { return TextStream::Visit(inTurn); });
    m_count = chosen.replaced();
    m_skipped = chosen.skipped();
    m_facts = reader.facts();
    return status;
}

QString Rewrite::doubt() const
{
    if (m_count == 0 || !m_facts.isInDoubt() || std::ranges::all_of(m_passes, &Pass::addsOnlyAscii))
        return {};
    return tr("The new characters beyond ASCII are in %1, which is only a guess; check them.")
        .arg(m_facts.format.encoding.name());
}

/// How the replacement is written depends on the text's usual line break and on its encoding,
/// and both are known only at its end. So a file is read once beforehand.
Result<Summary> Rewrite::survey(const TextReader &input, const Cancellation &cancellation)
{
    auto reader = input.again();
    Summary summary;
    while (reader && !reader->atEnd()) {
        const auto part = cancellation.isCancelled() ? Error::cancelled() : reader->read(2 * MiB);
        if (!part)
            return part.error();
        summary = summary + part->summary();
    }
    if (!reader)
        return reader.error();
    m_format = reader->facts().format;
    return summary;
}

Status Rewrite::compileAfterSurvey(const TextReader &input, const Cancellation &cancellation)
{
    const auto summary = survey(input, cancellation);
    return summary ? compileFor(*summary) : summary.error();
}

Status Rewrite::compileFor(const Summary &text)
{
    auto compiled = Replacer::compile(m_searcher, m_replacement, text.usualLineBreak());
    if (!compiled)
        return compiled.error();
    m_replacer = std::move(*compiled);
    return {};
}

/// Tells the replacer where the segment is, which only a calculation asks.
void Rewrite::enter(const TextStream::Segment &segment)
{
    if (m_replacer.calculates())
        m_replacer.setOrigin(m_place.ofPart(segment.subject.text(), segment.shifts.begin));
}

void Rewrite::leave(const TextStream::Segment &segment)
{
    const Rope &text = segment.subject.text();
    if (m_replacer.calculates() && !segment.isLast)
        m_place = m_place.ofPart(text, segment.shifts.begin).at(text, segment.shifts.end);
}

Result<Replaced> Rewrite::replaceIn(const TextStream::Segment &segment, const Replacer &replacer)
{
    return replaceMatches(m_searcher, replacer, segment.subject, segment.shifts, segment.entry,
                          m_progress, segment.tuning);
}

Status Rewrite::runOne(TextStream &input, Write write)
{
    TextReader &reader = input.reader();
    Status status = compileFor({});
    bool awaitsFirst = status && !m_replacer.addsOnlyPlainText();
    if (awaitsFirst && reader.isSeekable()) {
        status = compileAfterSurvey(reader, m_progress);
        awaitsFirst = false;
    }
    if (!status)
        return status;

    using Segment = TextStream::Segment;
    const auto finish = [&](const Segment &segment,
                            const Result<Replaced> &replaced) -> Result<Offset> {
        const Format &format = m_format ? *m_format : reader.facts().format;
        Status done = replaced ? reader.facts().checkSavable(format.encoding) : replaced.error();
        if (done)
            done = write(replaced->text, format,
                         segment.isLast ? TextWriter::Part::Last : TextWriter::Part::NotLast);
        if (!done)
            return done.error();
        m_count += replaced->count;
        m_skipped += replaced->skipped;
        return replaced->covered.end;
    };
    const auto inTurn = [&](const Segment &segment) {
        if (std::exchange(awaitsFirst, false)) {
            reader.settleEncoding();
            if (const Status compiled = compileFor(segment.subject.text().summary()); !compiled)
                return finish(segment, compiled.error());
        }
        m_replacer.setReplacedBefore(m_count);
        enter(segment);
        leave(segment);
        return finish(segment, replaceIn(segment, m_replacer));
    };
    const bool needsOrder =
        m_replacer.usesCounter() || m_replacer.usesLine() || m_searcher.query().hasMaxCount();
    const Replacer ahead = m_replacer; // Other threads read it while a turn changes the other.
    status = input.forEachSegment(
        m_searcher,
        [&](const Segment &segment) -> TextStream::Visit {
            if (!segment.isAhead || needsOrder)
                return inTurn;
            return [&, replaced = replaceIn(segment, ahead)](const Segment &same) {
                // Only now can an error say where it is.
                if (!replaced)
                    return inTurn(same);
                leave(same);
                return finish(same, replaced);
            };
        },
        awaitsFirst ? pipeLookahead : 0);
    m_facts = reader.facts();
    return status;
}

} // namespace bodkin
