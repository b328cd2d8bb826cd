#include "rewrite/rewrite.h"

namespace bodkin {
namespace {

/// Two threads gain little on less, and more would leave the cache between one pass and the next.
constexpr Offset partSize = 2 * MiB - 64 * KiB;

Status feed(TextStream &input, Chain &chain, const Cancellation &cancellation,
            FunctionRef<Status(const Piece &, bool isLast)> take)
{
    TextReader &reader = input.reader();
    do {
        const auto part = cancellation.isCancelled() ? Error::cancelled() : reader.read(partSize);
        const auto piece = part ? chain.feed(*part, input.flow()) : part.error();
        if (!piece)
            return piece.error();
        input.reportPosition();
        if (piece->covered.isEmpty() && piece->after.isEmpty() && !reader.atEnd())
            continue;
        if (Status status = take(*piece, reader.atEnd()); !status)
            return status;
    } while (!reader.atEnd());
    return {};
}

} // namespace

Status Rewrite::run(TextStream &input, Write write)
{
    static const Cancellation never;
    return stream(input, {}, {}, never,
                  [&](const Piece &piece, const Format &format, TextWriter::Part place) {
                      return write(piece.after, format, place);
                  });
}

Status Rewrite::tell(TextStream &input, const Choice &ticks, ByteEdits &edits,
                     const Cancellation &cancellation)
{
    EditEncoder encoder(edits);
    std::string scratch;
    const auto encode = [&](const Piece &piece, const Format &format, TextWriter::Part place) {
        encoder.beginPart(piece.around, piece.covered.begin, format);
        // Asking the rope for each splice would take longer than the rest together.
        std::string_view fresh;
        Range viewed;
        Offset end = 0;
        for (ChangeSet::Reader splice(piece.changes); splice; ++splice) {
            const Offset begin =
                piece.yield == Yield::Text ? splice->after.begin - piece.covered.begin : end;
            end = begin + splice->after.size();
            if (end > viewed.end) {
                viewed = Range{begin, std::max(end, begin + 4 * KiB)}.clampedTo(piece.after.all());
                fresh = piece.after.view(viewed, scratch);
            }
            encoder.replace(splice->before,
                            fresh.substr(static_cast<std::size_t>(begin - viewed.begin),
                                         static_cast<std::size_t>(end - begin)));
        }
        return encoder.endPart(piece.covered.end, place);
    };
    return stream(input, {.givesChanges = true}, ticks, cancellation, encode);
}

QString Rewrite::doubt() const
{
    if (count() == 0 || !m_facts.isInDoubt() || std::ranges::all_of(m_passes, &Pass::addsOnlyAscii))
        return {};
    return tr("The new characters beyond ASCII are in %1, which is only a guess; check them.")
        .arg(m_facts.format.encoding.name());
}

Status Rewrite::stream(TextStream &input, Chain::Options options, const Choice &ticks,
                       const Cancellation &cancellation, Sink sink)
{
    TextReader &reader = input.reader();
    input.stopWith(cancellation);
    const auto lineBreaks = reader.isSeekable() ? surveyLineBreaks(input, cancellation)
                                                : std::vector<std::string_view>();
    if (!lineBreaks)
        return lineBreaks.error();
    options.lineBreaks = *lineBreaks;
    options.name = input.name();
    options.threads = input.threads();
    const auto take = [&](const Piece &piece, bool isLast) {
        // In a pipe, the encoding can stay open only while all that is written is ASCII.
        if (!reader.isSeekable() && !piece.after.summary().isAscii)
            reader.settleEncoding();
        const Format &format = m_format ? *m_format : reader.facts().format;
        const Status savable = reader.facts().checkSavable(format.encoding);
        return savable ? sink(piece, format,
                              isLast ? TextWriter::Part::Last : TextWriter::Part::NotLast)
                       : savable;
    };
    Status status = m_passes.size() == 1 ? streamOne(input, options, ticks, cancellation, take)
                                         : streamSeveral(input, options, cancellation, take);
    m_facts = reader.facts();
    return status;
}

/// A lone stage can work on the parts of a file in any order, each while it is in a core's cache.
Status Rewrite::streamOne(TextStream &input, const Chain::Options &options, const Choice &ticks,
                          const Cancellation &cancellation, Take take)
{
    const Pass &pass = m_passes.front();
    auto stage = Stage::of(
        pass, options.lineBreaks.empty() ? std::nullopt : std::optional(options.lineBreaks.front()),
        cancellation, ticks, options.givesChanges ? Yield::Insertions : Yield::Text);
    if (!stage)
        return stage.error();
    const auto takePiece = [&](const Stage::Segment &segment, const Piece &piece) {
        return take(piece, segment.isLast);
    };
    const Stage::Sink sink = takePiece;
    Status status = input.forEachSegment(
        *pass.searcher, [&](const auto &segment) { return stage->prepare(segment, sink); },
        stage->firstSize());
    m_counts = {stage->count()};
    m_skipped = stage->skipped();
    return status;
}

Status Rewrite::streamSeveral(TextStream &input, const Chain::Options &options,
                              const Cancellation &cancellation, Take take)
{
    auto chain = Chain::of(m_passes, options, cancellation);
    if (!chain)
        return chain.error();
    Status status = feed(input, *chain, cancellation, take);
    m_counts = chain->counts();
    m_skipped = chain->skipped();
    return status;
}

/// A pass writes the line break that is usual in its own input, which an earlier one may have
/// changed. Unless none can have, it takes running those beforehand.
Result<std::vector<std::string_view>> Rewrite::surveyLineBreaks(TextStream &input,
                                                                const Cancellation &cancellation)
{
    std::vector<std::string_view> lineBreaks;
    bool mayHaveCr = false;
    std::optional<Summary> original;
    for (const Pass &pass : m_passes) {
        const auto replacer = Replacer::compile(*pass.searcher, pass.replacement, "\n");
        if (!replacer)
            return pass.blame(replacer.error());
        if (!original && !replacer->addsOnlyPlainText()) {
            const auto surveyed = survey(input, {}, cancellation);
            if (!surveyed)
                return surveyed.error();
            original = *surveyed;
            mayHaveCr = mayHaveCr || original->cr > 0;
        }
        const auto summary = mayHaveCr && !lineBreaks.empty() && replacer->mayAddLineBreaks()
                                 ? survey(input, lineBreaks, cancellation)
                                 : original.value_or(Summary());
        if (!summary)
            return summary.error();
        lineBreaks.push_back(summary->usualLineBreak());
        mayHaveCr = mayHaveCr || replacer->mayAddCr();
    }
    return lineBreaks;
}

/// How a replacement is written depends on the text's usual line break and on its encoding, and
/// both are known only at its end. So this reads a file beforehand, through as many of the passes
/// as there are `lineBreaks`.
Result<Summary> Rewrite::survey(TextStream &input, const std::vector<std::string_view> &lineBreaks,
                                const Cancellation &cancellation)
{
    auto reader = input.reader().again();
    auto chain = reader ? Chain::of(m_passes.first(lineBreaks.size()),
                                    {.lineBreaks = lineBreaks, .name = input.name()}, cancellation)
                        : reader.error();
    if (!chain)
        return chain.error();
    TextStream again(std::move(*reader));
    Summary summary;
    const Status status = feed(again, *chain, cancellation, [&](const Piece &piece, bool) {
        summary = summary + piece.after.summary();
        return Status();
    });
    m_format = again.reader().facts().format;
    return status ? Result(summary) : status.error();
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
