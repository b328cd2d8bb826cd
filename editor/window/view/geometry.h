#pragma once

#include "text/lineset.h"
#include "view/segment.h"

#include <unordered_map>

namespace bodkin {

/// One row on the screen: a whole line, or with wrapping a part of one.
struct Row {
    Offset line = 0;
    Range lineRange;
    Range range;
    Offset segment = 0; ///< With wrapping, which of the line's segments, and which row in that.
    int part = 0;
    bool endsLine = true;

    bool startsLine() const { return segment == 0 && part == 0; }
    /// The place where a line wraps belongs to the row after it.
    bool holds(Offset offset) const
    {
        return offset >= range.begin && (offset < range.end || (endsLine && offset == range.end));
    }
};

/// A segment's share of a row.
struct Piece {
    std::shared_ptr<const Segment> segment;
    Range range; ///< Of the whole segment.
    int part = 0;
    qreal x = 0; ///< From the left edge of the text area.

    qreal xOf(Offset offset, Segment::Side side = Segment::Side::Before) const
    {
        return x + segment->xOf(part, segment->positionOf(offset - range.begin, side));
    }
};

/// Says where text goes on the screen, laying out only what it is asked about.
///
/// A long line is cut into segments at places that follow from the text near them, so that any
/// part of it can be laid out without what comes before. Unwrapped, a segment's place along the
/// line is estimated from its offset. That is exact for ASCII in a fixed-pitch font; for other
/// text, scrolling through a segment is merely a little faster or slower than the scroll bar
/// suggests.
class Geometry {
public:
    void setText(const Rope &text) { m_text = text; }
    /// If set, the other lines have no rows. With none at all, any one stands in.
    void setLines(std::optional<LineSet> lines) { m_lines = std::move(lines); }
    void setStyle(const TextStyle &style);
    /// In order, at offsets in the text.
    void setInserts(std::vector<Insert> inserts) { m_inserts = std::move(inserts); }

    const Rope &text() const { return m_text; }
    const std::optional<LineSet> &lines() const { return m_lines; }
    const TextStyle &style() const { return m_style; }
    bool wraps() const { return m_style.wrapWidth > 0; }
    int rowHeight() const { return m_rowHeight; }
    qreal characterWidth() const { return m_characterWidth; }

    /// For a hidden place, the nearest row.
    Row rowAt(Offset offset) const;
    /// The row `count` below, or above if negative, as far as the text goes.
    Row moved(Row row, Offset count) const;
    std::optional<Row> next(const Row &row) const;
    std::optional<Row> previous(const Row &row) const;

    /// What shows of a row when the view is scrolled to `scrollX` and is `width` wide. Never empty.
    std::vector<Piece> pieces(const Row &row, qreal scrollX, qreal width) const;
    /// These three are in the units of scrollX.
    qreal widthOf(const Row &row) const;
    qreal xOf(const Row &row, Offset offset) const;
    Offset offsetAt(const Row &row, qreal x) const { return offsetAt(row, x, 0); }
    /// The place `x` from the left edge of a view that is scrolled to `scrollX`.
    Offset offsetAt(const Row &row, qreal scrollX, qreal x) const;

private:
    Offset segmentSize() const { return wraps() ? 4 * KiB : KiB; }
    Offset segmentCount(Range line) const
    {
        return std::max<Offset>(line.size() / segmentSize(), 1);
    }
    Offset segmentStart(Range line, Offset index) const;
    Offset segmentIndexAt(Range line, Offset offset) const;
    /// The line that is shown `count` below, or above if negative, as far as there are any.
    Offset lineFrom(Offset line, Offset count) const;
    Piece piece(Range line, Offset index) const;
    /// A `part` beyond the last means the last.
    Row makeRow(Offset line, Range lineRange, Offset segment, int part) const;
    /// How wide a piece of an unwrapped line counts as, in the units of scrollX.
    qreal spanOf(const Piece &piece, Range line) const;

    Rope m_text;
    std::optional<LineSet> m_lines;
    TextStyle m_style;
    int m_rowHeight = 1;
    qreal m_characterWidth = 1;
    std::vector<Insert> m_inserts;
    /// By content, so that an edit elsewhere costs nothing.
    mutable std::unordered_map<std::string, std::shared_ptr<const Segment>> m_cache;
    mutable std::unordered_map<std::string, std::shared_ptr<const Segment>> m_olderCache;
    mutable Offset m_cacheCost = 0;
};

} // namespace bodkin
