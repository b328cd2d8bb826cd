#include "language/lexedtext.h"

#include "language/catalogue.h"
#include "language/lexer.h"
#include "text/ropereader.h"

namespace bodkin {

using language::Lexer;

struct LexedText::Chunk {
    language::LexerState entry;
    language::LexerState exit;
    std::vector<Lexer::Run> regions;

    mutable std::mutex mutex;
    /// Kept for a long line, which would otherwise be lexed again for each step of scrolling.
    mutable std::shared_ptr<const std::vector<Lexer::Run>> styles;
};

namespace {

/// Adds what the runs of a chunk at `base` say of a range, unless that is the default.
template <typename Span, typename Value>
void collect(const std::vector<Lexer::Run> &runs, Offset base, Range range,
             Value Lexer::Run::*ofRun, Value Span::*ofSpan, std::vector<Span> &spans)
{
    auto run = std::ranges::upper_bound(runs, range.begin - base, {}, &Lexer::Run::end);
    for (Offset begin = std::max(range.begin, base); run != runs.end() && begin < range.end;
         ++run) {
        const Offset end = std::min(base + run->end, range.end);
        const Value value = (*run).*ofRun;
        if (!spans.empty() && spans.back().end == begin && spans.back().*ofSpan == value)
            spans.back().end = end;
        else if (value != Value())
            spans.push_back({{begin, end}, value});
        begin = end;
    }
}

} // namespace

LexedText::LexedText(Rope text, Result<const Language *> language, Offset chunkSize)
    : m_text(std::move(text)), m_language(std::move(language)), m_chunkSize(chunkSize)
{
}

LexedTextPtr LexedText::of(const Rope &text, std::string_view path, const QString &id)
{
    const Catalogue &catalogue = Catalogue::installed();
    if (!id.isEmpty())
        return std::make_shared<LexedText>(text, catalogue.find(id));
    if (const Language *detected = catalogue.detect(path, text))
        return std::make_shared<LexedText>(text, detected);
    return std::make_shared<LexedText>(text, catalogue.whyUndetected());
}

Error LexedText::unknownLanguage()
{
    return {Error::Kind::Unsupported,
            Catalogue::tr("The language is not known. Choose one in the status bar.")};
}

LexedTextPtr LexedText::edited(Rope text, const ChangeSet &changes) const
{
    auto next = std::make_shared<LexedText>(std::move(text), m_language, m_chunkSize);
    const ChangeSet coarse = changes.coarse();
    const Offset growth = coarse.span().inserted - coarse.span().removed;
    ChangeSet::Reader splice(coarse);
    const auto carry = [&](const Placed &placed) {
        splice.skipTo(placed.range.begin);
        if (splice && splice->before.begin <= placed.range.end)
            return;
        const Offset shift = splice ? splice->after.begin - splice->before.begin : growth;
        next->m_spares.push_back(
            {{placed.range.begin + shift, placed.range.end + shift}, placed.chunk});
    };
    const std::scoped_lock lock(m_mutex);
    std::ranges::for_each(m_chunks, carry);
    std::ranges::for_each(m_spares, carry);
    return next;
}

/// Reading a definition takes milliseconds, so one that names comment marks is trusted until in().
Status LexedText::check() const
{
    if (!m_language)
        return m_language.error();
    const Language &own = **m_language;
    return own.lineComment.empty() && own.blockCommentStart.empty() ? own.checkComments()
                                                                    : Status();
}

const char *LexedText::languageId() const
{
    return m_language ? (*m_language)->plainId.c_str() : "";
}

Offset LexedText::extent() const
{
    const std::scoped_lock lock(m_mutex);
    return m_chunks.empty() ? 0 : m_chunks.back().range.end;
}

Offset LexedText::reach() const
{
    const Offset own = extent();
    const std::scoped_lock lock(m_mutex);
    return m_spares.empty() ? own : m_spares.back().range.end;
}

Result<std::vector<LexedText::Placed>> LexedText::chunksIn(Range range,
                                                           const Cancellation &cancellation) const
{
    if (!m_language)
        return m_language.error();
    range = range.clampedTo(m_text.all());
    while (extent() < range.end) {
        if (cancellation.isCancelled())
            return Error::cancelled();
        // Whoever is lexing may soon pass the range, and go on far beyond it.
        const std::unique_lock lock(m_lexing, std::chrono::milliseconds(1));
        if (const Status status = lock ? extend(range.end, cancellation) : Status(); !status)
            return status.error();
    }
    const std::scoped_lock lock(m_mutex);
    const auto first = std::ranges::partition_point(
        m_chunks, [&](const Placed &placed) { return placed.range.end <= range.begin; });
    return std::vector(first,
                       std::partition_point(first, m_chunks.end(), [&](const Placed &placed) {
                           return placed.range.begin < range.end;
                       }));
}

/// Takes over the spare chunks that fit, or else lexes one.
Status LexedText::extend(Offset wanted, const Cancellation &cancellation) const
{
    std::unique_lock lock(m_mutex);
    Placed last = m_chunks.empty() ? Placed() : m_chunks.back();
    while (!m_spares.empty() && m_spares.front().range.begin == last.range.end &&
           (last.chunk ? m_spares.front().chunk->entry == last.chunk->exit
                       : m_spares.front().chunk->entry.frames.empty())) {
        last = m_chunks.emplace_back(std::move(m_spares.front()));
        m_spares.pop_front();
    }
    const Offset begin = last.range.end;
    if (begin >= wanted)
        return {};
    // Ending where a spare one starts lets the lexer find that it agrees again.
    Offset least = std::clamp(wanted, begin + (m_chunkSize + 7) / 8, begin + m_chunkSize);
    const auto spare = std::ranges::find_if(
        m_spares, [&](const Placed &placed) { return placed.range.begin > begin; });
    if (spare != m_spares.end() && spare->range.begin <= begin + 2 * m_chunkSize)
        least = spare->range.begin;
    lock.unlock();

    auto placed = lex(last, std::min(least, m_text.size()), cancellation);
    if (!placed)
        return placed.error();
    lock.lock();
    while (!m_spares.empty() && m_spares.front().range.begin < placed->range.end)
        m_spares.pop_front();
    m_chunks.push_back(std::move(*placed));
    return {};
}

Result<LexedText::Placed> LexedText::lex(const Placed &last, Offset least,
                                         const Cancellation &cancellation) const
{
    const auto &grammar = (*m_language)->grammar();
    if (!grammar)
        return grammar.error();
    RopeReader reader(m_text);
    Range range{last.range.end, reader.afterLine(least - 1)};
    // A long line gets a chunk to itself, so that those before it do not pay for it.
    if (range.end - least > m_chunkSize && reader.startOfLine(least - 1) > range.begin)
        range.end = reader.startOfLine(least - 1);
    if (range.size() > longestLine)
        return refusal(
            least - 1,
            Catalogue::tr("it is longer than the limit of %1 MiB").arg(longestLine / MiB));

    const auto chunk = std::make_shared<Chunk>();
    chunk->entry = last.chunk ? last.chunk->exit : language::LexerState();
    Lexer lexer(**grammar, chunk->entry, Lexer::Detail::Regions, cancellation);
    std::string scratch;
    auto runs = lexer.run(m_text.view(range, scratch));
    if (!runs)
        return runs.error().kind == Error::Kind::GaveUp
                   ? refusal(range.begin + runs.error().position, runs.error().message)
                   : runs.error();
    chunk->regions = std::move(*runs);
    chunk->exit = lexer.state();
    return Placed{range, chunk};
}

Error LexedText::refusal(Offset offset, const QString &why) const
{
    return {Error::Kind::GaveUp,
            Catalogue::tr("Line %1 cannot be read as %2: %3.")
                .arg(QString::number(m_text.lineAt(offset) + 1), (*m_language)->name, why)};
}

Result<std::vector<RegionSpan>> LexedText::in(Range range, const Cancellation &cancellation) const
{
    const Status known = m_language ? (*m_language)->checkComments() : m_language.error();
    return known ? knownIn(range, cancellation) : known.error();
}

Result<std::vector<RegionSpan>> LexedText::knownIn(Range range,
                                                   const Cancellation &cancellation) const
{
    const auto chunks = chunksIn(range, cancellation);
    if (!chunks)
        return chunks.error();
    std::vector<RegionSpan> spans;
    for (const Placed &placed : *chunks)
        collect(placed.chunk->regions, placed.range.begin, range, &Lexer::Run::region,
                &RegionSpan::region, spans);
    return spans;
}

Result<std::vector<StyleSpan>> LexedText::styles(std::span<const Range> ranges,
                                                 const Cancellation &cancellation) const
{
    std::vector<StyleSpan> spans;
    const Chunk *current = nullptr;
    std::shared_ptr<const std::vector<Lexer::Run>> runs;
    for (const Range range : ranges) {
        const auto chunks = chunksIn(range, cancellation);
        if (!chunks)
            return chunks.error();
        for (const auto &[place, chunk] : *chunks) {
            if (std::exchange(current, chunk.get()) != chunk.get()) {
                const std::scoped_lock lock(chunk->mutex);
                runs = chunk->styles;
            }
            if (!runs) {
                std::string scratch;
                auto lexed = Lexer(**(*m_language)->grammar(), chunk->entry, Lexer::Detail::Styles,
                                   cancellation)
                                 .run(m_text.view(place, scratch));
                if (!lexed)
                    return lexed.error();
                runs = std::make_shared<std::vector<Lexer::Run>>(std::move(*lexed));
                const std::scoped_lock lock(chunk->mutex);
                chunk->styles = place.size() > 4 * m_chunkSize ? runs : nullptr;
            }
            collect(*runs, place.begin, range, &Lexer::Run::style, &StyleSpan::style, spans);
        }
    }
    return spans;
}

Result<std::vector<Range>> LexedText::differencesFrom(const Regions &earlier, Offset earlierEnd,
                                                      const Cancellation &cancellation) const
{
    const auto chunks = chunksIn({0, earlierEnd}, cancellation);
    if (!chunks)
        return chunks.error();
    std::vector<const Chunk *> known;
    if (const auto *other = dynamic_cast<const LexedText *>(&earlier)) {
        const std::scoped_lock lock(other->m_mutex);
        for (const Placed &placed : other->m_chunks)
            known.push_back(placed.chunk.get());
    }
    std::ranges::sort(known);
    std::vector<Range> ranges;
    for (const Placed &placed : *chunks) {
        if (std::ranges::binary_search(known, placed.chunk.get()))
            continue;
        if (ranges.empty() || ranges.back().end < placed.range.begin)
            ranges.push_back(placed.range);
        ranges.back().end = placed.range.end;
    }
    return ranges;
}

} // namespace bodkin
