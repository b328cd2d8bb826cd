#include "scan/scanner.h"

#include "scan/cuts.h"
#include "scan/regionreader.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

static_assert(Scanner::streamContext >= std::max(Cuts::context + 4, foldingMargin));

std::span<const Match> startingIn(Range shifts, std::span<const Match> matches)
{
    const auto from = [&](Offset offset) {
        return std::partition_point(matches.begin(), matches.end(),
                                    [&](const Match &match) { return match.begin < offset; });
    };
    return {from(shifts.begin), from(shifts.end)};
}

} // namespace

Scanner::Scanner(const Searcher &searcher, const Subject &subject, const Cancellation &cancellation,
                 Mode mode)
    : m_searcher(searcher), m_subject(subject), m_cancellation(cancellation), m_mode(mode),
      m_disjoint(mode != Mode::AsQueried || searcher.isDisjoint()),
      m_withGroups((mode == Mode::Groups || searcher.query().row.value_or(TallyRow()).group > 0) &&
                   searcher.query().matcher->captures() != nullptr),
      m_usesWholeText(!searcher.isWindowed())
{
    if (subject.lines())
        m_shown.emplace(subject.text(), subject.lines());
    if (!searcher.query().lineRules.empty())
        m_gate.emplace(searcher, subject.text(), cancellation);
}

Result<Scanner::Outcome> Scanner::scan(Range shifts, Offset entry, Take take)
{
    if (m_cancellation.isCancelled())
        return Error::cancelled();
    if (const Status known = m_searcher.needsLanguage() ? m_subject.checkLanguage() : Status();
        !known)
        return known.error();
    Outcome outcome{entry, shifts.end};
    // A literal matcher reports the overlapping matches too, so that they can be counted.
    const bool isLiteral = m_searcher.kind() == Matcher::Kind::Literal;
    shifts.begin = isLiteral ? shifts.begin : std::max(shifts.begin, entry);
    if (m_searcher.isEmpty() || shifts.begin >= shifts.end)
        return outcome;

    const auto sought = load(shifts);
    if (!sought)
        return sought.error();
    outcome.looksTooFar = sought->isEmpty();
    const Window &text = window();
    outcome.seen = text.range().end;

    const auto isAllowed = [this](std::size_t offset, int edge) {
        return edgeAt(offset, edge) >= 0;
    };
    const FunctionRef<bool(std::size_t, int)> allows = isAllowed;
    auto request = outcome.looksTooFar ? std::nullopt : requestFor(*sought, allows);
    if (!request)
        return outcome;
    request->withGroups = m_withGroups;
    request->tracer = m_tracer;
    RegionReader regions(m_subject, text, m_cancellation);
    const auto readRegion = [&](std::size_t from, std::size_t to) {
        return regions.find(from, to);
    };
    const FindRegion findRegion = readRegion;
    if (m_subject.regions()) {
        request->regions = &findRegion;
        request->language = m_subject.regions()->languageId();
    }

    std::optional<Error> failure;
    const Status status =
        m_searcher.pattern(text.isFolded()).scan(*request, [&](std::span<const bodkin_match> raw) {
            std::span<const Match> matches = m_withGroups ? convertGroups(raw) : convert(raw);

            if (*sought != shifts && !matches.empty()) {
                const auto wanted = startingIn(shifts, m_withGroups ? matches.first(1) : matches);
                matches = m_withGroups && !wanted.empty() ? matches : wanted;
            }
            if (matches.empty())
                return true;
            // Any but a literal matcher goes on from a match, whether or not that counts.
            if (!isLiteral)
                outcome.exit = (m_withGroups ? matches.front() : matches.back()).end;
            if (m_shown || m_gate || m_searcher.query().row || !m_searcher.query().within.isAll()) {
                const auto kept = narrow(matches, outcome);
                if (!kept) {
                    failure = kept.error();
                    return false;
                }
                matches = *kept;
            }
            if (isLiteral && m_disjoint)
                matches = dropOverlaps(matches, outcome);
            if (isLiteral && !matches.empty())
                outcome.exit = matches.back().end;
            return matches.empty() || take(matches);
        });
    if (failure)
        return *failure;
    if (m_gate && !m_gate->status())
        return m_gate->status().error();
    return status ? Result<Outcome>(outcome) : status.error();
}

std::optional<ScanRequest>
Scanner::requestFor(Range shifts, const FunctionRef<bool(std::size_t, int)> &allows) const
{
    const Window &text = window();
    ScanRequest request{.text = text.seen(),
                        .begin = text.seenFrom(shifts.begin),
                        .end = text.seenFrom(m_subject.scope().end),
                        .cancellation = &m_cancellation,
                        .allows = m_searcher.checksEdges() ? &allows : nullptr,
                        .facts = text.facts()};
    if (shifts.end <= m_subject.scope().end) {
        const std::size_t stop = text.seenFrom(shifts.end);
        if (stop <= request.begin)
            return std::nullopt;
        request.lastShift = stop - 1;
    }
    return request;
}

Result<Range> Scanner::load(Range shifts)
{
    if (!m_usesWholeText && m_searcher.hasHorizon())
        return loadToHorizon(shifts);
    if (!m_usesWholeText && m_searcher.cuts() != nullptr)
        return loadBetweenCuts(shifts);
    if (!m_usesWholeText) {
        loadByReach(shifts);
    } else if (!m_whole) {
        auto whole = m_subject.whole(m_searcher, m_cancellation);
        if (!whole)
            return whole.error();
        m_whole = *whole;
    }
    return shifts;
}

Range Scanner::loadBetweenCuts(Range shifts)
{
    const Rope &text = m_subject.text();
    const Cuts &cuts = *m_searcher.cuts();
    const Offset first = std::min(m_subject.scope().begin, shifts.begin);
    const Range sought{cuts.lastIn(text, {first, shifts.begin}).value_or(first),
                       cuts.firstIn(text, {shifts.end, text.size()}).value_or(text.size() + 1)};
    loadAround(sought);
    return sought;
}

/// The window grows until the plugin says that it is enough, unless a cut says so first.
Result<Range> Scanner::loadToHorizon(Range shifts)
{
    const Rope &text = m_subject.text();
    const Cuts *cuts = m_searcher.cuts();
    const Offset near = std::min(shifts.size(), Cuts::nearby);
    if (const auto cut =
            cuts != nullptr ? cuts->firstIn(text, {shifts.end, shifts.end + near}) : std::nullopt) {
        loadAround({shifts.begin, *cut});
        return shifts;
    }
    // It starts beyond the margin of a part of a file, whose end is known to be settled.
    Range open = shifts;
    for (Offset ahead = std::min(4 * near, m_mostAhead);; ahead *= 4) {
        loadAround({shifts.begin, shifts.end + ahead - Cuts::context});
        const auto undecided =
            m_window.range().end == text.size() ? open.end : firstUndecided(open);
        if (!undecided)
            return undecided.error();
        if (*undecided == open.end)
            return shifts;
        if (ahead >= m_mostAhead)
            return Range();
        open.begin = *undecided;
    }
}

Result<Offset> Scanner::firstUndecided(Range shifts) const
{
    const auto isAllowed = [this](std::size_t offset, int edge) {
        return edgeAt(offset, edge) >= 0;
    };
    const FunctionRef<bool(std::size_t, int)> allows = isAllowed;
    const auto request = requestFor(shifts, allows);
    const auto found = request ? m_searcher.pattern(m_window.isFolded()).firstUndecided(*request)
                               : std::optional<std::size_t>();
    if (!found)
        return found.error();
    const std::optional<std::size_t> offset = *found;
    if (!offset)
        return shifts.end;
    const auto real = m_window.realEdge(*offset, BODKIN_EDGE_START);
    return std::clamp(m_window.range().begin + static_cast<Offset>(real.value_or(0)), shifts.begin,
                      shifts.end - 1);
}

void Scanner::loadAround(Range range)
{
    const Rope &text = m_subject.text();
    // A character that was cut short would make the window invalid, and so force a folded copy.
    const auto boundaryNear = [&](Offset offset) {
        return offset <= 0 || offset >= text.size() ? std::clamp<Offset>(offset, 0, text.size())
                                                    : text.boundaryAtOrBefore(offset);
    };
    m_window.load(
        m_subject,
        {boundaryNear(range.begin - Cuts::context), boundaryNear(range.end + Cuts::context + 4)},
        m_searcher, m_tracer != nullptr);
}

/// Folding may drop any amount of text, so the window grows until enough is left after the shifts.
void Scanner::loadByReach(Range shifts)
{
    const Rope &text = m_subject.text();
    for (Offset ahead = m_searcher.reach().value_or(0) + 16;; ahead *= 2) {
        const Range range =
            Range{shifts.begin, shifts.end + ahead}.grown(foldingMargin).clampedTo(text.all());
        m_window.load(m_subject, range, m_searcher, m_tracer != nullptr);
        if (range.end == text.size() || hasEnoughAfter(shifts.end) ||
            m_cancellation.isCancelled() ||
            m_window.seenFrom(shifts.begin) == m_window.seenFrom(shifts.end))
            return;
    }
}

bool Scanner::hasEnoughAfter(Offset offset) const
{
    const auto trusted =
        static_cast<Offset>(m_window.seenFrom(m_window.range().end - foldingMargin));
    return trusted - static_cast<Offset>(m_window.seenFrom(offset)) >
           m_searcher.reach().value_or(0);
}

/// A line rule needs all of a match's line, so the parts then meet at the start of one.
Offset Scanner::settledEnd(Offset limit, Offset entry)
{
    const Rope &text = m_subject.text();
    Offset end = settledForMatches(limit, entry);
    // For nearly any pattern the first try does; with none that does, the text is kept whole.
    for (int tries = 16; m_gate && tries > 0 && end > 0; --tries) {
        const Offset start = text.lineStart(text.lineAt(end));
        if (start == end)
            return end;
        end = settledForMatches(start, std::min(entry, start));
    }
    return m_gate ? 0 : end;
}

Offset Scanner::settledForMatches(Offset limit, Offset entry)
{
    const Rope &text = m_subject.text();
    if (!m_searcher.isWindowed())
        return 0;
    if (m_searcher.hasHorizon())
        return settledByHorizon(std::clamp<Offset>(limit, 0, text.size()), entry);
    // Looking further back each time would take quadratic time in a text with no cuts.
    if (const Cuts *cuts = m_searcher.cuts()) {
        limit = std::min(limit, text.size());
        return cuts->lastSettledIn(text, {limit - 8 * MiB, limit}).value_or(0);
    }
    Offset settled = m_searcher.isEmpty() ? text.size() : settledByReach();
    if (settled < limit)
        settled = std::max(settled, settledByLines());
    return text.boundaryAtOrBefore(std::clamp<Offset>(limit, 0, settled));
}

/// If the plugin fails, nothing more is settled, and the scan that follows will say why.
Offset Scanner::settledByHorizon(Offset limit, Offset entry)
{
    const Rope &text = m_subject.text();
    const Cuts *cuts = m_searcher.cuts();
    const auto cut =
        cuts != nullptr ? cuts->lastSettledIn(text, {limit - Cuts::nearby, limit}) : std::nullopt;
    // At the end of what has come so far, an earlier cut would keep matches waiting.
    if (cut && (*cut == limit || limit + Cuts::context <= text.size()))
        return *cut;
    // A final CR may be half of a line break.
    const Offset end =
        text.boundaryAtOrBefore(std::min(limit, text.size() - (text.summary().endsWithCr ? 1 : 0)));
    if (end <= entry)
        return end;
    loadAround({entry, text.size()});
    const auto undecided = firstUndecided({entry, end});
    return undecided ? *undecided : entry;
}

/// A match that can hold no line break is decided once its line has ended.
Offset Scanner::settledByLines() const
{
    const Rope &text = m_subject.text();
    const bool staysInLine = m_searcher.kind() == Matcher::Kind::TermList ||
                             (m_searcher.kind() == Matcher::Kind::Literal &&
                              m_searcher.foldedSource().find_first_of("\r\n") == std::string::npos);
    if (!staysInLine || m_searcher.folding().space)
        return 0;
    // A final CR may be half of a line break.
    return text.lineStart(text.lineAt(text.size() - (text.summary().endsWithCr ? 1 : 0)));
}

Offset Scanner::settledByReach()
{
    const Rope &text = m_subject.text();
    for (Offset tail = m_searcher.reach().value_or(0) + 2 * foldingMargin; tail < text.size();
         tail *= 2) {
        const Offset end = text.size() - tail;
        m_window.load(m_subject, {std::max<Offset>(end - foldingMargin, 0), text.size()},
                      m_searcher);
        if (hasEnoughAfter(end))
            return end;
    }
    return 0;
}

Offset Scanner::edgeAt(std::size_t offset, int edge) const
{
    const Window &text = window();
    const auto mapped = text.realEdge(offset, edge);
    if (!mapped)
        return -1;
    std::size_t at = *mapped;
    if (edge == BODKIN_EDGE_END && m_searcher.folding().accents) {
        while (at < text.real().size() && unicode::isAccent(utf8::decode(text.real(), at).code))
            at += utf8::decode(text.real(), at).length;
    }
    const Offset real = text.range().begin + static_cast<Offset>(at);
    // A selection of whole lines ends where the next line starts, and has no part of that one.
    if (edge == BODKIN_EDGE_START && real == m_subject.scope().end && m_searcher.isScoped() &&
        real > m_subject.scope().begin && at > 0 &&
        (text.real()[at - 1] == '\n' || text.real()[at - 1] == '\r'))
        return -1;
    return m_subject.scope().contains({real, real}) && mayPart(at) ? real : -1;
}

/// Whether a match may have an edge between the characters on either side of `at`.
bool Scanner::mayPart(std::size_t at) const
{
    const std::string_view text = window().real();
    if (at == 0 || at == text.size())
        return true;
    const char32_t after = utf8::decode(text, at).code;
    const bool wholeWord = m_searcher.query().wholeWord;
    if (after < 0x300 && !wholeWord)
        return true;
    const char32_t before = utf8::decodeBefore(text, at).code;
    if (wholeWord && unicode::isWordCharacter(after) && unicode::isWordCharacter(before))
        return false;
    if (m_searcher.query().matcher->hasSyntax() || after < 0x300)
        return true;
    if (unicode::isGeneralAccent(after))
        return unicode::isSpace(before);
    return !unicode::compose(before, after) &&
           !(m_searcher.folding().composition && unicode::areStackedMarks(before, after));
}

std::span<const Match> Scanner::convert(std::span<const bodkin_match> raw)
{
    if (m_batch.size() < raw.size())
        m_batch.resize(raw.size());
    const Window &text = window();
    const std::string_view real = text.real();
    const Offset base = text.range().begin;
    const bool hasTerms = m_searcher.kind() == Matcher::Kind::TermList;
    // In the usual search no rule has anything to say about a match that starts with a plain
    // character and is followed by one. The scope's end is left to the full check.
    const bool isUsual = text.isVerbatim() && !m_searcher.query().wholeWord;
    const auto plainBefore =
        isUsual ? static_cast<std::size_t>(std::min(m_subject.scope().end - base, std::ssize(real)))
                : 0;
    // By their first bytes: ASCII, Latin, Greek, most of Cyrillic, ideographs and Hangul syllables.
    const auto isPlain = [](char c) {
        const auto byte = static_cast<std::uint8_t>(c);
        return byte < 0x80 || (byte >= 0xC0 && byte < 0xCC) || (byte >= 0xCE && byte < 0xD2) ||
               (byte >= 0xE4 && byte < 0xEE && byte != 0xEA);
    };

    Match *out = m_batch.data();
    for (const bodkin_match &match : raw) {
        out->term = hasTerms ? static_cast<Offset>(match.term) : 0;
        if (match.end < plainBefore && isPlain(real[match.end]) && isPlain(real[match.start]))
            [[likely]] {
            out->begin = base + static_cast<Offset>(match.start);
            out->end = base + static_cast<Offset>(match.end);
            ++out;
        } else {
            out->begin = edgeAt(match.start, BODKIN_EDGE_START);
            out->end = out->begin < 0 ? -1 : edgeAt(match.end, BODKIN_EDGE_END);
            out += out->end < 0 ? 0 : 1;
        }
    }
    return {m_batch.data(), out};
}

std::span<const Match> Scanner::convertGroups(std::span<const bodkin_match> raw)
{
    if (convert(raw.first(1)).empty())
        return {};
    m_batch.resize(raw.size());
    const Window &text = window();
    const Offset base = text.range().begin;
    for (std::size_t g = 1; g < raw.size(); ++g) {
        const bool isSet = raw[g].start != BODKIN_NO_OFFSET;
        const auto begin = isSet ? text.realEdge(raw[g].start, BODKIN_EDGE_START) : std::nullopt;
        const auto end = isSet ? text.realEdge(raw[g].end, BODKIN_EDGE_END) : std::nullopt;
        m_batch[g] =
            begin && end && *begin <= *end
                ? Match{{base + static_cast<Offset>(*begin), base + static_cast<Offset>(*end)}}
                : Match{{-1, -1}};
    }
    return m_batch;
}

Result<std::span<const Match>> Scanner::narrow(std::span<const Match> matches, Outcome &outcome)
{
    const std::optional<TallyRow> &row = m_searcher.query().row;
    const RegionSet within = m_searcher.query().within;
    if (!within.isAll()) {
        if (const Status loaded = m_regions.load(
                *m_subject.regions(), m_withGroups ? matches.first(1) : matches, m_cancellation);
            !loaded)
            return loaded.error();
    }
    const auto counts = [&](std::span<const Match> groups) {
        if (!within.isAll() && !m_regions.isWithin(groups.front(), within))
            return false;
        if (m_gate && !m_gate->admits(groups.front().begin, window()))
            return false;
        if (row && (row->group >= groups.size() || groups[row->group].begin < 0 ||
                    window().real(groups[row->group]) != row->text))
            return false;
        const bool isShown = !m_shown || m_shown->covers(groups.front());
        outcome.hidden += isShown ? 0 : 1;
        return isShown;
    };
    if (m_withGroups)
        return matches.first(counts(matches) ? (givesGroups() ? matches.size() : 1) : 0);
    std::size_t kept = 0;
    for (const Match &match : matches) {
        if (counts({&match, 1}))
            m_batch[kept++] = match;
    }
    return std::span<const Match>(m_batch.data(), kept);
}

std::span<const Match> Scanner::dropOverlaps(std::span<const Match> matches, Outcome &outcome)
{
    Offset floor = outcome.exit;
    std::size_t kept = 0;
    for (const Match &match : matches) {
        if (match.begin >= floor) {
            floor = match.end;
            m_batch[kept++] = match;
        }
    }
    outcome.skipped += static_cast<Offset>(matches.size() - kept);
    return {m_batch.data(), kept};
}

} // namespace bodkin
