#include "view/rowpainter.h"

#include <QGlyphRun>

#include <cmath>
#include <map>

namespace bodkin {
namespace {

/// For light and for dark, in the order of Style after Plain. They are quieter than any mark, and
/// have a contrast of at least 4.5 with the current line.
constexpr std::array<std::array<QRgb, 2>, 12> inks{{
    {0x626D77, 0x8F9AA3}, // Comment
    {0x256F3B, 0x9CC98F}, // String
    {0x9C4A00, 0xE3B27D}, // Escape
    {0x9A4A1C, 0xDFA583}, // Constant
    {0x7335A8, 0xC6A0E8}, // Keyword
    {0x0B6B78, 0x7CC7CF}, // Type
    {0x1F5AB5, 0x8DB8F0}, // Function
    {0x8F3A6B, 0xD99BBF}, // Preprocessor
    {0x1F5AB5, 0x8DB8F0}, // Heading
    {0x1F5AB5, 0x8DB8F0}, // Link
    {0x14692E, 0x8FD6A5}, // Inserted
    {0xB3261E, 0xF29A9A}, // Wrong
}};
static_assert(inks.size() == static_cast<std::size_t>(Style::Wrong));

} // namespace

std::span<const Selection> cursorsIn(const CursorsPtr &cursors, Range range)
{
    if (!cursors)
        return {};
    const auto first = std::ranges::partition_point(
        cursors->all, [&](Selection one) { return one.range().end < range.begin; });
    return {first, std::partition_point(first, cursors->all.end(), [&](Selection one) {
                return one.range().begin <= range.end;
            })};
}

RowPainter::RowPainter(QPainter &painter, const Geometry &geometry, const Decorations &decorations,
                       Selection selection, qreal scrollX, qreal width)
    : m_painter(painter), m_geometry(geometry), m_decorations(decorations),
      m_theme(geometry.style().palette), m_selection(selection), m_scrollX(scrollX), m_width(width),
      m_height(geometry.rowHeight())
{
}

void RowPainter::paint(const Row &row, int y)
{
    m_row = row;
    m_y = y;
    m_pieces = m_geometry.pieces(row, m_scrollX, m_width);
    chooseInks();
    const auto fillWith = [this](const QColor &colour) {
        return [this, colour](const QRectF &box) { m_painter.fillRect(box, colour); };
    };

    if (m_selection.isEmpty() && row.holds(m_selection.cursor))
        m_painter.fillRect(QRectF(-m_width, y, 3 * m_width, m_height), m_theme.currentLine);
    if (m_decorations.scope)
        forEachBox(*m_decorations.scope, fillWith(m_theme.scope));
    for (const Highlight &occurrence : inRow(m_decorations.occurrences)) {
        forEachBox(occurrence.range, [this](const QRectF &box) {
            m_painter.fillRect(box, m_theme.occurrence.fill);
            m_painter.setPen(QPen(m_theme.occurrence.edge, 1, Qt::DotLine));
            m_painter.drawLine(QLineF(box.left(), box.bottom() - 1, box.right(), box.bottom() - 1));
        });
    }
    for (auto bracket = std::ranges::lower_bound(m_decorations.brackets, row.range.begin);
         bracket != m_decorations.brackets.end() && *bracket < row.range.end; ++bracket)
        forEachBox({*bracket, *bracket + 1},
                   [this](const QRectF &box) { paintBox(box, m_theme.occurrence, 1); });
    for (const auto &[colour, pinned] : m_decorations.pinned) {
        const Theme::Mark mark = m_theme.group(colour);
        for (const Highlight &match : inRow(pinned))
            forEachBox(match.range, [&](const QRectF &box) { paintBox(box, mark, 1); });
    }
    const Range shown{m_pieces.front().range.begin, m_pieces.back().range.end};
    for (const Selection one : m_decorations.cursors ? cursorsIn(m_decorations.cursors, shown)
                                                     : std::span(&m_selection, 1)) {
        if (!one.isEmpty())
            forEachBox(one.range(), [this](const QRectF &box) {
                paintBox(box, {m_theme.selection, m_theme.selection}, 0);
            });
    }
    const auto matches = inRow(m_decorations.matches);
    for (const Highlight &match : matches)
        paintMatch(match);
    // Again, so that no overlapping match covers it.
    const auto current = std::find_if(matches.begin(), matches.end(), [&](const Highlight &m) {
        return m.range == m_selection.range();
    });
    if (current != matches.end())
        paintMatch(*current);
    for (const Highlight &match : matches)
        paintPreview(match);

    for (const Piece &piece : m_pieces) {
        paintInvisibles(piece);
        paintText(piece);
    }
    for (const Selection one : cursorsIn(m_decorations.cursors, shown)) {
        if (one != m_selection) // That one blinks.
            forEachBox({one.cursor, one.cursor}, [this](const QRectF &box) {
                m_painter.fillRect(box.adjusted(0, 0, -1, 0), m_theme.text);
            });
    }
    for (const Highlight &match : matches) {
        if (match.preview && !match.range.isEmpty()) {
            forEachBox(match.range, [this](const QRectF &box) {
                m_painter.fillRect(QRectF(box.left(), qRound(box.center().y()), box.width(), 1),
                                   m_theme.bad.edge);
            });
        }
    }
}

void RowPainter::chooseInks()
{
    m_inks.clear();
    const auto &styles = m_decorations.styles;
    const Range shown =
        Range{m_pieces.front().range.begin, m_pieces.back().range.end}.clampedTo(m_row.range);
    for (auto span = std::ranges::upper_bound(styles, shown.begin, {}, &StyleSpan::end);
         span != styles.end() && span->begin < shown.end; ++span) {
        m_inks.resize(static_cast<std::size_t>(m_width) + 1, m_theme.text.rgb());
        const QColor ink(
            inks.at(static_cast<std::size_t>(span->style) - 1).at(m_theme.isDark ? 1 : 0));
        if (!span->isEmpty())
            forEachBox(*span, [&](const QRectF &box) { setInk(box, ink); });
    }
}

void RowPainter::setInk(const QRectF &box, const QColor &colour)
{
    const Range columns =
        Range{qRound(box.left()), qRound(box.right())}.clampedTo({0, std::ssize(m_inks)});
    std::fill(m_inks.begin() + columns.begin, m_inks.begin() + columns.end, colour.rgb());
}

/// Each glyph takes the ink of the place where it stands. So colours have no part in the layout,
/// and nothing is shaped again or moves when they come.
void RowPainter::paintText(const Piece &piece)
{
    const QTextLine line = piece.segment->textLine(piece.part);
    bool isComposing = false;
    for (const QTextLayout::FormatRange &range : piece.segment->formats()) {
        isComposing = isComposing || range.format.propertyCount() > 1 ||
                      !range.format.hasProperty(QTextFormat::ForegroundBrush);
        forEachBox(piece, range.start, range.start + range.length,
                   [&](const QRectF &box) { setInk(box, range.format.foreground().color()); });
    }
    if (m_inks.empty() || isComposing) {
        m_painter.setPen(m_theme.text);
        line.draw(&m_painter, {piece.x, m_y});
        return;
    }
    for (QGlyphRun run : line.glyphRuns()) {
        const QList<quint32> glyphs = run.glyphIndexes();
        const QList<QPointF> places = run.positions();
        std::map<QRgb, std::pair<QList<quint32>, QList<QPointF>>> byInk;
        for (qsizetype i = 0; i < glyphs.size(); ++i) {
            const qreal x = piece.x + places[i].x() + 1;
            if (x < -2 * m_height || x > m_width + m_height)
                continue;
            auto &[own, ownPlaces] =
                byInk[m_inks[static_cast<std::size_t>(std::clamp(x, 0.0, m_width))]];
            own.append(glyphs[i]);
            ownPlaces.append(places[i]);
        }
        for (const auto &[ink, part] : byInk) {
            run.setGlyphIndexes(part.first);
            run.setPositions(part.second);
            m_painter.setPen(QColor(ink));
            m_painter.drawGlyphRun({piece.x, m_y}, run);
        }
    }
}

/// Ends ascend with starts, even where matches overlap.
std::span<const Highlight> RowPainter::inRow(const std::vector<Highlight> &highlights) const
{
    const auto first =
        std::partition_point(highlights.begin(), highlights.end(),
                             [&](const Highlight &h) { return h.range.end < m_row.range.begin; });
    return {first, std::partition_point(first, highlights.end(), [&](const Highlight &h) {
                return h.range.begin <= m_row.range.end;
            })};
}

void RowPainter::forEachBox(const Piece &piece, int from, int to, const Draw &draw) const
{
    piece.segment->forEachExtent(piece.part, from, to, [&](qreal left, qreal right) {
        left = std::round(std::max(piece.x + left, -8.0));
        right = std::round(std::min(piece.x + right, m_width + 8));
        if (left < right)
            draw(QRectF(left, m_y, right - left, m_height));
    });
}

/// An empty range is a sliver, and a line break a short box after the row.
void RowPainter::forEachBox(Range range, const Draw &draw) const
{
    for (const Piece &piece : m_pieces) {
        if (!range.touches(piece.range))
            continue;
        const Range own = range.clampedTo(piece.range);
        if (range.isEmpty() && m_row.holds(range.begin)) {
            draw(QRectF(std::round(piece.xOf(range.begin)) - 1, m_y, 3, m_height));
            return;
        }
        forEachBox(piece, piece.segment->positionOf(own.begin - piece.range.begin, Side::After),
                   piece.segment->positionOf(own.end - piece.range.begin, Side::Before), draw);
    }
    const Piece &last = m_pieces.back();
    const Offset end = m_row.lineRange.end;
    if (m_row.endsLine && last.range.end == end && range.begin <= end && range.end > end) {
        const qreal x = last.x + last.segment->textLine(last.part).naturalTextRect().right();
        draw(QRectF(std::round(x), m_y, std::round(m_geometry.characterWidth() * 0.7), m_height));
    }
}

void RowPainter::paintBox(const QRectF &box, const Theme::Mark &mark, int edgeWidth)
{
    setInk(box, m_theme.text);
    if (edgeWidth > 0)
        m_painter.fillRect(box, mark.edge);
    m_painter.fillRect(box.adjusted(edgeWidth, edgeWidth, -edgeWidth, -edgeWidth), mark.fill);
}

void RowPainter::paintMatch(const Highlight &match)
{
    const bool isCurrent = match.range == m_selection.range();
    Theme::Mark mark = isCurrent ? m_theme.current : m_theme.match(match.term);
    if (!isCurrent && !m_selection.isEmpty() && m_selection.range().contains(match.range))
        mark.fill = m_theme.selection;
    forEachBox(match.range, [&](const QRectF &box) {
        paintBox(isCurrent ? box.adjusted(-1, -1, 1, 0) : box, mark, isCurrent ? 2 : 1);
    });
    for (std::size_t i = 0; i < match.groups.size(); ++i) {
        if (!match.groups[i].isEmpty()) {
            forEachBox(match.groups[i], [&](const QRectF &box) {
                m_painter.fillRect(box.adjusted(1, 1, -1, -2),
                                   m_theme.group(static_cast<int>(i) + 1).fill);
            });
        }
    }
}

/// Its line is on top, since one below would hide `_`.
void RowPainter::paintPreview(const Highlight &match)
{
    if (!match.preview)
        return;
    for (const Piece &piece : m_pieces) {
        const Offset at = match.range.end - piece.range.begin;
        if (at >= 0 && at <= piece.range.size()) {
            forEachBox(piece, piece.segment->positionOf(at, Side::Before),
                       piece.segment->positionOf(at, Side::After), [this](const QRectF &box) {
                           setInk(box, m_theme.text);
                           m_painter.fillRect(box, m_theme.good.edge);
                           m_painter.fillRect(box.adjusted(0, 1, 0, 0), m_theme.good.fill);
                       });
        }
    }
}

/// Frames round stand-ins, and signs for white space. A no-break space always has one.
void RowPainter::paintInvisibles(const Piece &piece)
{
    const Segment &segment = *piece.segment;
    const QTextLine line = segment.textLine(piece.part);
    m_painter.setPen(m_theme.faint);
    for (const auto &[from, to] : segment.standIns())
        forEachBox(piece, from, to,
                   [this](const QRectF &box) { m_painter.drawRect(box.adjusted(0, 1, -1, -2)); });

    for (int at = line.textStart(); at < line.textStart() + line.textLength(); ++at) {
        const char16_t c = segment.shown()[at].unicode();
        const bool isNoBreak = c == 0xA0 || c == 0x202F || c == 0x2007;
        if (!isNoBreak && !(m_decorations.showsSpace && QChar::isSpace(c)))
            continue;
        forEachBox(piece, at, at + 1, [&](const QRectF &box) {
            const QPointF middle(std::round(box.center().x()), std::round(box.center().y()));
            const qreal low = box.bottom() - 4;
            if (isNoBreak) {
                m_painter.drawPolyline(QPolygonF({{box.left() + 1, low - 2},
                                                  {box.left() + 1, low},
                                                  {box.right() - 2, low},
                                                  {box.right() - 2, low - 2}}));
            } else if (c == '\t') {
                const QPointF tip(box.right() - 2, middle.y());
                m_painter.drawLine(QPointF(box.left() + 1, middle.y()), tip);
                m_painter.drawPolyline(QPolygonF({tip - QPointF(2, 2), tip, tip - QPointF(2, -2)}));
            } else {
                m_painter.fillRect(QRectF(middle - QPointF(1, 1), QSizeF(2, 2)), m_theme.faint);
            }
        });
    }
}

} // namespace bodkin
