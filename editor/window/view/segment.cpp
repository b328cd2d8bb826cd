#include "view/segment.h"

#include "text/utf8.h"

#include <QFontMetricsF>
#include <QGlyphRun>

#include <cmath>

namespace bodkin {
namespace {

/// Controls; and the format characters that hide, break lines, or reorder what the eye reads.
bool needsStandIn(char32_t c)
{
    if (c < 0xA0)
        return (c < ' ' && c != '\t') || c >= 0x7F;
    return c == 0xAD || c == 0x200B || (c >= 0x2028 && c <= 0x202E) || c == 0x2060 ||
           (c >= 0x2066 && c <= 0x2069) || c == 0xFEFF || c == 0xFFFC;
}

bool isRightToLeft(char32_t c)
{
    const QChar::Direction direction = c < 0x590 ? QChar::DirL : QChar::direction(c);
    return direction == QChar::DirR || direction == QChar::DirAL || direction == QChar::DirAN;
}

} // namespace

Segment::Segment(std::string_view bytes, std::span<const Insert> inserts, const TextStyle &style)
{
    compose(bytes, inserts, Theme(style.palette));
    const QFontMetricsF metrics(style.font);
    QTextOption option(Qt::AlignLeft | Qt::AlignAbsolute);
    option.setTextDirection(m_shown.isRightToLeft() ? Qt::RightToLeft : Qt::LeftToRight);
    option.setWrapMode(style.wrapWidth > 0 ? QTextOption::WrapAtWordBoundaryOrAnywhere
                                           : QTextOption::NoWrap);
    option.setTabStopDistance(style.tabWidth * metrics.horizontalAdvance(u' '));
    if (style.wrapWidth == 0)
        option.setFlags(QTextOption::IncludeTrailingSpaces);
    else if (m_shown.isRightToLeft())
        option.setAlignment(Qt::AlignRight | Qt::AlignAbsolute);
    m_layout.setFont(style.font);
    m_layout.setTextOption(option);
    m_layout.setText(m_shown);
    m_layout.setFormats(m_formats);
    m_layout.setCacheEnabled(true);
    m_layout.beginLayout();
    for (QTextLine line = m_layout.createLine(); line.isValid(); line = m_layout.createLine()) {
        line.setLineWidth(style.wrapWidth > 0 ? style.wrapWidth : 1e6);
        // Rows are equally high; one with a fallback font still keeps the baseline.
        line.setPosition({0, std::round(metrics.ascent()) - line.ascent()});
    }
    m_layout.endLayout();

    // QTextLine::cursorToX walks the row each time, which adds up when every letter is a match.
    const bool isPlain =
        std::all_of(m_shown.begin(), m_shown.end(), [](QChar c) { return c >= u' ' && c <= u'~'; });
    if (isPlain && !m_shown.isEmpty() &&
        metrics.horizontalAdvance(u'i') == metrics.horizontalAdvance(u'W'))
        m_pitch = textLine(0).cursorToX(1) - textLine(0).cursorToX(0);
}

void Segment::compose(std::string_view bytes, std::span<const Insert> inserts, const Theme &theme)
{
    m_shown.reserve(std::ssize(bytes));
    m_offsets.reserve(bytes.size() + 1);
    const auto position = [this] { return static_cast<int>(m_shown.size()); };
    const auto colourFrom = [&](int start, const QColor &colour) {
        m_formats.append({start, position() - start, {}});
        m_formats.back().format.setForeground(colour);
    };
    auto insert = inserts.begin();
    for (std::size_t at = 0;;) {
        const auto offset = static_cast<Offset>(at);
        for (; insert != inserts.end() && insert->offset <= offset; ++insert) {
            const int start = position();
            show(insert->text, offset);
            m_inserts.emplace_back(start, position());
            m_hasRightToLeft =
                m_hasRightToLeft || std::any_of(insert->text.begin(), insert->text.end(),
                                                [](QChar c) { return isRightToLeft(c.unicode()); });
            for (const QTextLayout::FormatRange &range : insert->formats)
                m_formats.append({start + range.start, range.length, range.format});
        }
        if (at == bytes.size())
            break;
        const utf8::Unit unit = utf8::decode(bytes, at);
        at += unit.length;
        if (!unit.isValid() || needsStandIn(unit.code)) {
            const int start = position();
            show(QString::asprintf("%02X", unit.isValid() ? static_cast<unsigned>(unit.code)
                                                          : unit.invalidByte()),
                 offset);
            m_standIns.emplace_back(start, position());
            colourFrom(start, unit.isValid() ? theme.faint : theme.bad.edge);
            continue;
        }
        m_hasRightToLeft = m_hasRightToLeft || isRightToLeft(unit.code);
        for (const char16_t half : QChar::fromUcs4(unit.code)) {
            m_shown += QChar(half);
            m_offsets.push_back(static_cast<int>(offset));
        }
    }
    m_offsets.push_back(static_cast<int>(bytes.size()));
}

void Segment::show(const QString &text, Offset offset)
{
    m_shown += text;
    m_offsets.resize(static_cast<std::size_t>(m_shown.size()), static_cast<int>(offset));
}

int Segment::positionOf(Offset offset, Side side) const
{
    auto position = static_cast<int>(
        std::lower_bound(m_offsets.begin(), m_offsets.end() - 1, offset) - m_offsets.begin());
    if (side == Side::After) {
        auto insert = std::lower_bound(m_inserts.begin(), m_inserts.end(), std::pair(position, 0));
        for (; insert != m_inserts.end() && insert->first == position; ++insert)
            position = insert->second;
    }
    return position;
}

int Segment::rowOf(Offset offset) const
{
    const QTextLine line = m_layout.lineForTextPosition(positionOf(offset, Side::Before));
    return line.isValid() ? line.lineNumber() : rowCount() - 1;
}

Range Segment::rangeOf(int row) const
{
    const QTextLine line = textLine(row);
    const auto start = static_cast<std::size_t>(line.textStart());
    return {m_offsets[start], m_offsets[start + static_cast<std::size_t>(line.textLength())]};
}

qreal Segment::widthOf(int row) const
{
    return textLine(row).naturalTextWidth();
}

qreal Segment::xOf(int row, int position) const
{
    const QTextLine line = textLine(row);
    position = std::clamp(position, line.textStart(), line.textStart() + line.textLength());
    return m_pitch > 0 ? (position - line.textStart()) * m_pitch : line.cursorToX(position);
}

Offset Segment::offsetAt(int row, qreal x) const
{
    return m_offsets[static_cast<std::size_t>(textLine(row).xToCursor(x))];
}

void Segment::forEachExtent(int row, int from, int to,
                            const std::function<void(qreal, qreal)> &visit) const
{
    const QTextLine line = textLine(row);
    from = std::max(from, line.textStart());
    to = std::min(to, line.textStart() + line.textLength());
    if (from >= to)
        return;
    if (!m_hasRightToLeft) {
        visit(xOf(row, from), xOf(row, to));
        return;
    }
    std::vector<std::pair<qreal, qreal>> extents;
    for (const QGlyphRun &run : line.glyphRuns(from, to - from))
        extents.emplace_back(run.boundingRect().left(), run.boundingRect().right());
    if (extents.empty()) // A tab has no glyph.
        extents.emplace_back(std::minmax({xOf(row, from), xOf(row, to)}));
    std::sort(extents.begin(), extents.end());
    for (auto extent = extents.begin(); extent != extents.end();) {
        auto [left, right] = *extent;
        for (; extent != extents.end() && extent->first <= right + 1; ++extent)
            right = std::max(right, extent->second);
        visit(left, right);
    }
}

} // namespace bodkin
