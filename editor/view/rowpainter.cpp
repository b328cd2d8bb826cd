#include "view/rowpainter.h"

#include <cmath>

namespace bodkin {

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
    for (const auto &[colour, pinned] : m_decorations.pinned) {
        const Theme::Mark mark = m_theme.group(colour);
        for (const Highlight &match : inRow(pinned))
            forEachBox(match.range, [&](const QRectF &box) { paintBox(box, mark, 1); });
    }
    const Range shown{m_pieces.front().range.begin, m_pieces.back().range.end};
    for (const Selection one : m_decorations.cursors ? cursorsIn(m_decorations.cursors, shown)
                                                     : std::span(&m_selection, 1)) {
        if (!one.isEmpty())
            forEachBox(one.range(), fillWith(m_theme.selection));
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
        m_painter.setPen(m_theme.text);
        piece.segment->textLine(piece.part).draw(&m_painter, {piece.x, m_y});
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
