#include "app/occurrences.h"

#include "matches/visiblematches.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

constexpr Offset longestWord = 200;

/// The first match after `from` that will do, going on from the start if need be.
Result<Range> findNext(const Query &query, const Rope &text, Range from, const Progress &progress,
                       const std::function<bool(Range)> &isWanted)
{
    const auto searcher = Searcher::compile(query);
    if (!searcher)
        return searcher.error();
    const Subject subject(text);
    Scanner scanner(**searcher, subject, progress);
    std::optional<Range> found;
    for (const Range shifts : {Range{from.end, text.size()}, Range{0, from.begin}}) {
        for (const Block &block : divide(shifts, **searcher, text)) {
            const auto outcome =
                scanner.scan(block.shifts, block.shifts.begin, [&](std::span<const Match> matches) {
                    const auto first = std::ranges::find_if(matches, isWanted);
                    found = first != matches.end() ? std::optional<Range>(*first) : std::nullopt;
                    return !found;
                });
            if (found || !outcome)
                return found ? Result(*found) : outcome.error();
        }
    }
    return Error::failed(
        QCoreApplication::translate("Occurrences", "There is no other occurrence."));
}

} // namespace

OccurrenceHighlighter::OccurrenceHighlighter(TextView &view, const MatcherRegistry &registry)
    : m_view(view), m_registry(registry)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &OccurrenceHighlighter::refresh);
    const auto schedule = [this] {
        m_job.abandon();
        m_timer.start();
    };
    connect(&view, &TextView::viewChanged, this, schedule);
    connect(&view.caret(), &Caret::moved, this, schedule);
}

void OccurrenceHighlighter::addNext()
{
    Caret &caret = m_view.caret();
    caret.finishWork();
    const Rope text = caret.text();
    const Range selected = caret.selection().range();
    const MatcherPtr matcher = m_registry.preferred(Matcher::Kind::Literal);
    if (selected.isEmpty())
        caret.select(Selection::of(motion::wordAt(text, selected.begin)));
    if (selected.isEmpty() || !matcher || selected.size() > Searcher::maxPatternSize)
        return;
    m_adding.start(
        [query = Query{matcher, text.toString(selected)}, text, selected, cursors = caret.cursors(),
         lines = caret.shownLines()](Progress &progress) {
            return findNext(query, text, selected, progress,
                            [&, reader = RopeReader(text)](Range match) mutable {
                                const auto overlaps = [&](Selection one) {
                                    return one.range().begin < match.end &&
                                           match.begin < one.range().end;
                                };
                                return !overlaps(Selection::of(selected)) &&
                                       std::ranges::none_of(cursorsIn(cursors, match), overlaps) &&
                                       (!lines || lines->covers(match, reader));
                            });
        },
        [this, &caret, text](const Result<Range> &found) {
            if (!found) {
                emit caret.refused(found.error().message);
            } else if (caret.text().isSharedWith(text)) {
                caret.toggleCursor(Selection::of(*found));
                m_view.reveal(found->end);
            }
        });
    m_adding.finishWithin(std::chrono::milliseconds(30));
}

void OccurrenceHighlighter::refresh()
{
    const Rope text = m_view.document().text();
    const Range selected = m_view.caret().selection().range();
    const MatcherPtr matcher = m_registry.preferred(Matcher::Kind::Literal);
    const bool isUnit = matcher && !selected.isEmpty() && selected.size() <= longestWord &&
                        motion::wordAt(text, selected.begin) == selected;
    const std::string word = isUnit ? text.toString(selected) : std::string();
    // The find bar's own highlights say enough.
    if (word.empty() || !unicode::isWordCharacter(utf8::decode(word, 0).code) ||
        std::any_of(m_view.decorations().matches.begin(), m_view.decorations().matches.end(),
                    [&](const Highlight &h) { return h.range == selected; })) {
        m_view.setOccurrences({});
        return;
    }
    m_job.start(
        [query = Query{.matcher = matcher, .pattern = word, .wholeWord = true}, text,
         ranges = m_view.visibleRanges()](Progress &progress) {
            const auto searcher = Searcher::compile(query);
            return searcher ? nearbyMatches(**searcher, Subject(text), ranges, progress)
                            : searcher.error();
        },
        [this, selected](const Result<std::vector<Highlight>> &found) {
            auto others = found ? *found : std::vector<Highlight>();
            std::erase_if(others, [&](const Highlight &other) { return other.range == selected; });
            m_view.setOccurrences(std::move(others));
        });
}

} // namespace bodkin
