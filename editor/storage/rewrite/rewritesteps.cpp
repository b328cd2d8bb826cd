// What Rewrite does for several passes.

#include "rewrite/rewrite.h"

#include <numeric>

namespace bodkin {
namespace {

/// Two threads gain little on less, and more would leave the cache between one pass and the next.
constexpr Offset partSize = 2 * MiB - 64 * KiB;

Status feed(TextReader &reader, Chain &chain, const Cancellation &cancellation,
            FunctionRef<Status(const Chain::Piece &)> take)
{
    do {
        const auto part = cancellation.isCancelled() ? Error::cancelled() : reader.read(partSize);
        const auto piece = part ? chain.feed(*part, reader.atEnd()) : part.error();
        if (Status status = piece ? take(*piece) : piece.error(); !status)
            return status;
    } while (!reader.atEnd());
    return {};
}

} // namespace

/// A pass writes the line break that is usual in its own input, which an earlier one may have
/// changed. Unless none can have, it takes running those beforehand.
Result<std::vector<std::string_view>> Rewrite::surveyLineBreaks(TextStream &stream,
                                                                const Cancellation &cancellation)
{
    const TextReader &input = stream.reader();
    std::vector<std::string_view> lineBreaks;
    bool mayHaveCr = false;
    std::optional<Summary> original;
    for (const Pass &pass : m_passes) {
        const auto replacer = Replacer::compile(*pass.searcher, pass.replacement, "\n");
        if (!replacer)
            return pass.blame(replacer.error());
        if (!original && !replacer->addsOnlyPlainText()) {
            const auto surveyed = survey(input, cancellation);
            if (!surveyed)
                return surveyed.error();
            original = *surveyed;
            mayHaveCr = mayHaveCr || original->cr > 0;
        }
        Summary summary = original.value_or(Summary());
        if (mayHaveCr && !lineBreaks.empty() && replacer->mayAddLineBreaks()) {
            summary = {};
            auto reader = input.again();
            Chain earlier(m_passes.first(lineBreaks.size()),
                          {.lineBreaks = lineBreaks, .name = stream.name()}, cancellation);
            const auto add = [&](const Chain::Piece &piece) {
                summary = summary + piece.after.summary();
                return Status();
            };
            if (const Status status =
                    reader ? feed(*reader, earlier, cancellation, add) : reader.error();
                !status)
                return status.error();
        }
        lineBreaks.push_back(summary.usualLineBreak());
        mayHaveCr = mayHaveCr || replacer->mayAddCr();
    }
    return lineBreaks;
}

Status Rewrite::runSteps(TextStream &input, Chain::Options options, const Cancellation &stop,
                         TakePiece take)
{
    TextReader &reader = input.reader();
    const auto lineBreaks =
        reader.isSeekable() ? surveyLineBreaks(input, stop) : std::vector<std::string_view>();
    if (!lineBreaks)
        return lineBreaks.error();
    options.lineBreaks = *lineBreaks;
    options.name = input.name();
    options.lookahead = pipeLookahead;
    options.tuning.threads = input.threads();
    Chain chain(m_passes, options, stop);
    Status status = feed(reader, chain, stop, [&](const Chain::Piece &piece) -> Status {
        input.reportPosition();
        if (piece.before.isEmpty() && piece.after.isEmpty() && !reader.atEnd())
            return {};
        // In a pipe, the encoding can stay open only while all that is written is ASCII.
        if (!m_format && !piece.after.summary().isAscii)
            reader.settleEncoding();
        const Format &format = m_format ? *m_format : reader.facts().format;
        const Status savable = reader.facts().checkSavable(format.encoding);
        return savable ? take(piece, format,
                              reader.atEnd() ? TextWriter::Part::Last : TextWriter::Part::NotLast)
                       : savable;
    });
    m_counts = chain.counts();
    m_count = std::reduce(m_counts.begin(), m_counts.end());
    m_skipped = chain.skipped();
    m_facts = reader.facts();
    return status;
}

Status Rewrite::tellSteps(TextStream &input, ByteEdits &edits, const Cancellation &cancellation)
{
    EditEncoder encoder(edits);
    std::string scratch;
    return runSteps(input, {.givesSplices = true}, cancellation,
                    [&](const Chain::Piece &piece, const Format &format, TextWriter::Part place) {
                        encoder.beginPart(piece.before, 0, format);
                        const std::string_view fresh = piece.after.view(piece.after.all(), scratch);
                        for (const auto &[before, after] : piece.splices)
                            encoder.replace(before,
                                            {fresh.data() + after.begin, fresh.data() + after.end});
                        return encoder.endPart(piece.before.size(), place);
                    });
}

/// The first pass that has a match sees the text as it is, so none has to be run.
Result<bool> hasAnyMatch(std::span<const Pass> passes, TextStream &input, const Source &source,
                         const Cancellation &cancellation)
{
    // Lacking a language rules the file out only if every pass needs one.
    const auto plain = std::ranges::find_if(passes, [](const Pass &pass) {
        return !pass.searcher->needsLanguage() || !pass.searcher->query().language.isEmpty();
    });
    const Pass &first = plain != passes.end() ? *plain : passes.front();
    auto has = input.hasMatch(*first.searcher, cancellation);
    if (input.reader().isSkipped())
        return has;
    for (const Pass &pass : passes) {
        if (!has || *has)
            break;
        if (&pass == &first)
            continue;
        auto again = source.open(input.threads());
        has = again ? again->hasMatch(*pass.searcher, cancellation) : again.error();
        if (again && again->lacksLanguage())
            has = false;
    }
    return has;
}

} // namespace bodkin
