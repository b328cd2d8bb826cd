#pragma once

#include "view/geometry.h"
#include "view/markedscrollbar.h"

namespace bodkin {

/// Which part of the text is in view, and the scroll bars that show it.
///
/// The top of the view is an offset, so it stays put when text above it is edited or wrapped
/// anew. With wrapping, the number of rows above it is not known; the bar shows an estimate.
class Scroller : public QObject {
    Q_OBJECT

public:
    Scroller(const Geometry &geometry, MarkedScrollBar &vertical, QScrollBar &horizontal);

    Offset top() const { return m_top; }
    qreal x() const { return m_x; }
    bool isAtBottom() const { return m_top == m_lastTop; }
    QSize size() const { return m_size; }
    /// How many rows fit whole.
    int pageRows() const { return std::max(m_size.height() / m_geometry.rowHeight(), 1); }
    std::vector<Row> visibleRows() const;

    /// Of the area for text.
    void setSize(QSize size) { m_size = size; }
    /// Also to be called when the text, its layout or the size has changed.
    void scrollTo(Offset top, qreal x);
    void scrollRows(Offset count);
    /// Scrolls as little as will show `offset`; with `centres`, a row out of view goes to the
    /// middle.
    void reveal(Offset offset, bool centres);
    void setMarks(const std::vector<Offset> &offsets);
    void setPinnedMarks(const ByColour<Offset> &offsets);
    /// Places the marks anew, when other lines are shown.
    void moveMarks();
    /// Lets the horizontal bar shrink to the rows in view.
    void forgetWidth() { m_widest = 0; }

signals:
    void scrolled();

private:
    qreal columns() const;
    qreal unitsBefore(const Summary &summary) const;
    qreal unitsBefore(Offset offset) const;
    qreal xToShow(const Row &row, Offset offset, bool centres) const;
    std::vector<qreal> placesOf(const std::vector<Offset> &offsets) const;
    void updateBars();
    void followVertical(int action);

    const Geometry &m_geometry;
    MarkedScrollBar &m_vertical;
    QScrollBar &m_horizontal;
    std::vector<Offset> m_marks;
    ByColour<Offset> m_pinnedMarks;
    QSize m_size;
    Offset m_top = 0;
    Offset m_lastTop = 0;
    qreal m_x = 0;
    qreal m_widest = 0;
    // A bar's values are ints, so in a huge text one of them stands for several rows or pixels.
    qreal m_rowsPerValue = 1;
    qreal m_pixelsPerValue = 1;
    bool m_isUpdatingBars = false;
};

} // namespace bodkin
