#pragma once

#include "language/style.h"
#include "matches/highlight.h"
#include "text/cursors.h"
#include "view/geometry.h"

#include <QPainter>

namespace bodkin {

/// What is drawn with the text. The lists are in order of their starts.
struct Decorations {
    std::vector<Highlight> matches;
    std::vector<Highlight> occurrences;
    ByColour<Highlight> pinned;
    std::vector<StyleSpan> styles;
    std::vector<Offset> brackets; ///< Those at the cursors, and their partners.
    CursorsPtr cursors;
    std::optional<Range> scope;
    bool showsSpace = false;
};

/// Those that touch a range.
std::span<const Selection> cursorsIn(const CursorsPtr &cursors, Range range);

/// Draws rows of text with all that goes under and over them. No mark relies on colour alone: a
/// match has an outline, the current one a heavy outline, and an occurrence a dotted underline.
/// On a match, a pin, a preview or a selection, the language gives the text no colour.
class RowPainter {
public:
    /// The painter's origin is the top left corner of the text area.
    RowPainter(QPainter &painter, const Geometry &geometry, const Decorations &decorations,
               Selection selection, qreal scrollX, qreal width);

    void paint(const Row &row, int y);

private:
    using Side = Segment::Side;
    using Draw = std::function<void(const QRectF &)>;

    void forEachBox(Range range, const Draw &draw) const;
    void forEachBox(const Piece &piece, int from, int to, const Draw &draw) const;
    std::span<const Highlight> inRow(const std::vector<Highlight> &highlights) const;
    void paintMatch(const Highlight &match);
    void paintPreview(const Highlight &match);
    void paintBox(const QRectF &box, const Theme::Mark &mark, int edgeWidth);
    void paintInvisibles(const Piece &piece);
    void chooseInks();
    void setInk(const QRectF &box, const QColor &colour);
    void paintText(const Piece &piece);

    QPainter &m_painter;
    const Geometry &m_geometry;
    const Decorations &m_decorations;
    Theme m_theme;
    Selection m_selection;
    qreal m_scrollX;
    qreal m_width;
    qreal m_height;

    Row m_row;
    std::vector<Piece> m_pieces;
    qreal m_y = 0;
    std::vector<QRgb> m_inks; ///< For each pixel across the row; empty if all its text is plain.
};

} // namespace bodkin
