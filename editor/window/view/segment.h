#pragma once

#include "look/theme.h"
#include "text/range.h"

#include <QFont>
#include <QTextLayout>

#include <functional>
#include <span>
#include <vector>

namespace bodkin {

/// What decides how text is laid out.
struct TextStyle {
    QFont font;
    QPalette palette;
    int tabWidth = 4;
    qreal wrapWidth = 0; ///< 0 for no wrapping.

    bool operator==(const TextStyle &) const = default;
};

/// Text that is shown within a line without being part of the document.
struct Insert {
    enum class Kind : std::uint8_t { Preview, Preedit };

    Offset offset = 0;
    QString text;
    Kind kind = Kind::Preview;
    QList<QTextLayout::FormatRange> formats;

    bool operator==(const Insert &) const = default;
};

/// A line, or a part of a long one, shaped and broken into rows. Offsets are from its own start.
///
/// A character that would be invisible, or that is not one, is shown as its code in hexadecimal.
class Segment {
public:
    /// On which side of the inserts at an offset.
    enum class Side : std::uint8_t { Before, After };

    /// `inserts` are in order.
    Segment(std::string_view bytes, std::span<const Insert> inserts, const TextStyle &style);

    int rowCount() const { return m_layout.lineCount(); }
    int rowOf(Offset offset) const;
    Range rangeOf(int row) const;
    qreal widthOf(int row) const;

    /// Positions count UTF-16 units of what is shown.
    int positionOf(Offset offset, Side side) const;
    qreal xOf(int row, int position) const;
    Offset offsetAt(int row, qreal x) const;
    /// The horizontal extents of the positions [from, to) in a row. There may be several where
    /// the direction of writing changes.
    void forEachExtent(int row, int from, int to,
                       const std::function<void(qreal, qreal)> &visit) const;

    const QString &shown() const { return m_shown; }
    QTextLine textLine(int row) const { return m_layout.lineAt(row); }
    /// Where codes stand in for characters, as first and last-plus-one positions.
    const std::vector<std::pair<int, int>> &standIns() const { return m_standIns; }
    const QList<QTextLayout::FormatRange> &formats() const { return m_formats; }
    bool hasRightToLeft() const { return m_hasRightToLeft; }

private:
    void compose(std::string_view bytes, std::span<const Insert> inserts, const Theme &theme);
    void show(const QString &text, Offset offset);

    QString m_shown;
    std::vector<int> m_offsets; ///< For each position, and one for the end.
    std::vector<std::pair<int, int>> m_standIns;
    std::vector<std::pair<int, int>> m_inserts;
    QList<QTextLayout::FormatRange> m_formats;
    bool m_hasRightToLeft = false;
    qreal m_pitch = 0; ///< Every character's width, if they all have the same.
    QTextLayout m_layout;
};

} // namespace bodkin
