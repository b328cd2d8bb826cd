#include "view/colourer.h"

#include "language/brackets.h"
#include "text/ropereader.h"
#include "view/rowpainter.h"

#include <QScopedValueRollback>

namespace bodkin {
namespace {

/// As long as the search waits for its highlights.
constexpr std::chrono::milliseconds patience{3};
/// About a page on either side, so that most steps of scrolling ask for nothing.
constexpr Offset margin = 2 * KiB;
/// How far the partner of a bracket is looked for to be marked. That takes a few milliseconds.
constexpr Offset partnerReach = 256 * KiB;
/// The lexer does not get further than this in the time, so it is no use to wait.
constexpr Offset furthestAwaited = 256 * KiB;

} // namespace

Colourer::Colourer(const Rope &text)
    : m_lexed(std::make_shared<LexedText>(text, LexedText::unknownLanguage()))
{
}

void Colourer::setLanguage(const Result<const Language *> &language)
{
    m_lexed = std::make_shared<LexedText>(m_lexed->text(), language);
    m_styles.clear();
    m_hasFailed = false;
    follow(m_lexed->text(), {});
}

void Colourer::follow(const Rope &text, const ChangeSet &changes)
{
    m_lexed = m_lexed->edited(text, changes);
    m_styling.abandon();
    m_pairing.abandon();
    m_asked.clear();
    m_places.reset();
    m_brackets.clear();
    ChangeSet::Reader splice(changes);
    for (StyleSpan &span : m_styles) {
        span.begin = splice.map(span.begin, ChangeSet::Side::After);
        span.end = splice.map(span.end, ChangeSet::Side::After);
    }
}

void Colourer::prepare(const std::vector<Range> &visible, const CursorsPtr &cursors)
{
    if (m_lexed->language() == nullptr || visible.empty())
        return;
    const QScopedValueRollback preparing(m_isPreparing, true);
    const bool isCovered = std::ranges::all_of(visible, [this](Range range) {
        return std::ranges::any_of(m_asked, [&](Range asked) { return asked.contains(range); });
    });
    const bool isNear = visible.back().end <= m_lexed->reach() + furthestAwaited;
    if (!isCovered)
        findStyles(visible);

    std::vector<Offset> places;
    RopeReader reader(m_lexed->text());
    for (const Range range : visible) {
        for (const Selection one : cursorsIn(cursors, range)) {
            if (one.isEmpty() &&
                (isBracket(reader.at(one.cursor)) || isBracket(reader.at(one.cursor - 1))))
                places.push_back(one.cursor);
        }
    }
    const bool hasMoved = std::exchange(m_places, places) != places;
    if (hasMoved)
        findBrackets(std::move(places));
    if (isNear && (isCovered || m_styling.finishWithin(patience)) && hasMoved)
        m_pairing.finishWithin(patience / 3);
}

void Colourer::findStyles(const std::vector<Range> &visible)
{
    m_asked = visible;
    m_asked.front().begin = std::max<Offset>(visible.front().begin - margin, 0);
    m_asked.back().end += margin;
    m_styling.start([lexed = m_lexed, ranges = m_asked](
                        Progress &progress) { return lexed->styles(ranges, progress); },
                    [this](Result<std::vector<StyleSpan>> found) {
                        m_styles = found ? std::move(*found) : std::vector<StyleSpan>();
                        // Not while painting, as whoever tells the user may change the layout.
                        if (!found && !std::exchange(m_hasFailed, true))
                            QMetaObject::invokeMethod(
                                this,
                                [this, reason = found.error().message] { emit failed(reason); },
                                Qt::QueuedConnection);
                        announce();
                    });
}

void Colourer::findBrackets(std::vector<Offset> places)
{
    m_brackets.clear();
    m_pairing.abandon();
    if (places.empty())
        return;
    m_pairing.start(
        [lexed = m_lexed, own = std::move(places)](Progress &progress) {
            return bracketsAt(*lexed, own, partnerReach, progress);
        },
        [this](const Result<std::vector<BracketPair>> &pairs) {
            for (const BracketPair pair : pairs ? *pairs : std::vector<BracketPair>()) {
                if (pair.isFound())
                    m_brackets.insert(m_brackets.end(), {pair.own, pair.partner});
            }
            std::ranges::sort(m_brackets);
            announce();
        });
}

void Colourer::announce()
{
    if (!m_isPreparing)
        emit arrived();
}

} // namespace bodkin
