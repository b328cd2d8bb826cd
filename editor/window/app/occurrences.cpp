#include "app/occurrences.h"

#include "matches/occurrences.h"
#include "matches/visiblematches.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

constexpr Offset longestWord = 200;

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
    if (selected.isEmpty()) {
        caret.select(Selection::of(motion::wordAt(text, selected.begin)));
        m_wordCursors = caret.cursors();
    }
    if (selected.isEmpty() || !matcher || selected.size() > Searcher::maxPatternSize)
        return;
    const bool isByWords = m_wordCursors.lock() == caret.cursors();
    MatchSet matches{
        {.matcher = matcher, .pattern = text.toString(selected), .wholeWord = isByWords},
        Subject(text),
        m_view.document().state()};
    matches.subject.setLines(matches.state.lines);
    m_adding.start([matches](Progress &progress) { return nextUnselected(matches, progress); },
                   [this, &caret, text, isByWords](const Result<Range> &found) {
                       if (!found) {
                           emit caret.refused(found.error().message);
                       } else if (caret.text().isSharedWith(text)) {
                           caret.toggleCursor(Selection::of(*found));
                           m_wordCursors = isByWords ? caret.cursors() : nullptr;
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
