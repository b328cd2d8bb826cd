#include "view/geometry.h"

#include "editing/motion.h"
#include "folding/unicode.h"
#include "text/utf8.h"

#include <QFontMetricsF>

#include <cmath>

namespace bodkin {
namespace {

constexpr Offset cacheBudget = 192 * KiB;
constexpr int lastPart = std::numeric_limits<int>::max();

} // namespace

void Geometry::setStyle(const TextStyle &style)
{
    m_style = style;
    const QFontMetricsF metrics(style.font);
    m_rowHeight = static_cast<int>(std::ceil(metrics.lineSpacing())) + 1;
    m_characterWidth = std::max(metrics.horizontalAdvance(u'0'), 1.0);
    m_cache.clear();
    m_olderCache.clear();
}

/// Near each multiple of the segment size: after a space if there is one, else between graphemes.
Offset Geometry::segmentStart(Range line, Offset index) const
{
    if (index <= 0 || index >= segmentCount(line))
        return index <= 0 ? line.begin : line.end;
    const Offset near = line.begin + index * segmentSize();
    const std::string text = m_text.toString({near, near + 64});
    for (auto at = text.find(' '); at < 60; at = text.find(' ', at + 1)) {
        if (!unicode::attaches(utf8::decode(text, at + 1).code))
            return near + static_cast<Offset>(at) + 1;
    }
    if (utf8::isAscii(text[0]) && utf8::isAscii(text[1]))
        return near + 1;
    return std::min(motion::next(m_text, m_text.boundaryAtOrBefore(near), motion::Unit::Grapheme),
                    m_text.boundaryAtOrBefore(near + 256));
}

Offset Geometry::segmentIndexAt(Range line, Offset offset) const
{
    const Offset index =
        std::clamp<Offset>((offset - line.begin) / segmentSize(), 0, segmentCount(line) - 1);
    return index > 0 && offset < segmentStart(line, index) ? index - 1 : index;
}

Piece Geometry::piece(Range line, Offset index) const
{
    const Range range{segmentStart(line, index), segmentStart(line, index + 1)};
    std::string key = m_text.toString(range);
    const std::size_t length = key.size();

    std::vector<Insert> inserts;
    bool isCacheable = true;
    auto insert = std::partition_point(m_inserts.begin(), m_inserts.end(),
                                       [&](const Insert &i) { return i.offset < range.begin; });
    for (; insert != m_inserts.end() &&
           (insert->offset < range.end || (insert->offset == range.end && range.end == line.end));
         ++insert) {
        inserts.push_back(*insert);
        inserts.back().offset -= range.begin;
        // No line holds a line break, so the key is unambiguous.
        key += '\n' + std::to_string(inserts.back().offset) + ' ' + insert->text.toStdString();
        isCacheable = isCacheable && insert->kind == Insert::Kind::Preview;
    }
    const auto layOut = [&] {
        return std::make_shared<Segment>(std::string_view(key).substr(0, length), inserts, m_style);
    };
    if (!isCacheable)
        return {layOut(), range};

    if (m_cacheCost > cacheBudget) {
        m_olderCache = std::exchange(m_cache, {});
        m_cacheCost = 0;
    }
    auto &cached = m_cache[key];
    if (!cached) {
        const auto older = m_olderCache.find(key);
        cached = older != m_olderCache.end() ? older->second : layOut();
        m_cacheCost += std::ssize(key) + 128;
    }
    return {cached, range};
}

Row Geometry::makeRow(Offset line, Range lineRange, Offset segment, int part) const
{
    if (!wraps())
        return {line, lineRange, lineRange};
    const Piece whole = piece(lineRange, segment);
    part = std::min(part, whole.segment->rowCount() - 1);
    const Range range = whole.segment->rangeOf(part);
    return {line,
            lineRange,
            {whole.range.begin + range.begin, whole.range.begin + range.end},
            segment,
            part,
            whole.range.end == lineRange.end && part == whole.segment->rowCount() - 1};
}

Offset Geometry::lineFrom(Offset line, Offset count) const
{
    if (!m_lines)
        return std::clamp<Offset>(line + count, 0, m_text.lineCount() - 1);
    if (m_lines->count() == 0)
        return line;
    return m_lines->nth(
        std::clamp<Offset>(m_lines->countBefore(line) + count, 0, m_lines->count() - 1));
}

Row Geometry::rowAt(Offset offset) const
{
    Offset line = m_text.lineAt(offset);
    line = m_lines ? m_lines->nearest(line) : line;
    const Range lineRange = m_text.lineRange(line);
    offset = std::clamp(offset, lineRange.begin, lineRange.end);
    if (!wraps())
        return makeRow(line, lineRange, 0, 0);
    const Offset index = segmentIndexAt(lineRange, offset);
    const Piece whole = piece(lineRange, index);
    return makeRow(line, lineRange, index, whole.segment->rowOf(offset - whole.range.begin));
}

std::optional<Row> Geometry::next(const Row &row) const
{
    if (row.endsLine) {
        const Offset line = lineFrom(row.line, 1);
        if (line == row.line)
            return std::nullopt;
        return makeRow(line, m_text.lineRange(line), 0, 0);
    }
    const Row below = makeRow(row.line, row.lineRange, row.segment, row.part + 1);
    return below.part > row.part ? below : makeRow(row.line, row.lineRange, row.segment + 1, 0);
}

std::optional<Row> Geometry::previous(const Row &row) const
{
    if (row.part > 0)
        return makeRow(row.line, row.lineRange, row.segment, row.part - 1);
    if (row.segment > 0)
        return makeRow(row.line, row.lineRange, row.segment - 1, lastPart);
    const Offset line = lineFrom(row.line, -1);
    if (line == row.line)
        return std::nullopt;
    const Range above = m_text.lineRange(line);
    return makeRow(line, above, segmentCount(above) - 1, lastPart);
}

Row Geometry::moved(Row row, Offset count) const
{
    if (!wraps()) {
        const Offset line = lineFrom(row.line, count);
        return makeRow(line, m_text.lineRange(line), 0, 0);
    }
    for (Offset step = 0; step < std::abs(count); ++step) {
        const auto neighbour = count > 0 ? next(row) : previous(row);
        if (!neighbour)
            break;
        row = *neighbour;
    }
    return row;
}

qreal Geometry::spanOf(const Piece &piece, Range line) const
{
    return piece.range.end == line.end ? piece.segment->widthOf(0)
                                       : static_cast<qreal>(piece.range.size()) * m_characterWidth;
}

std::vector<Piece> Geometry::pieces(const Row &row, qreal scrollX, qreal width) const
{
    const Range line = row.lineRange;
    if (wraps()) {
        Piece only = piece(line, row.segment);
        only.part = row.part;
        return {only};
    }
    Offset index =
        segmentIndexAt(line, line.begin + static_cast<Offset>(scrollX / m_characterWidth));
    std::vector<Piece> result{piece(line, index)};
    Piece &first = result.front();
    const qreal into =
        scrollX - static_cast<qreal>(first.range.begin - line.begin) * m_characterWidth;
    first.x = first.range.end == line.end ? -into
                                          : -into * first.segment->widthOf(0) / spanOf(first, line);
    while (result.back().range.end < line.end) {
        const qreal x = result.back().x + result.back().segment->widthOf(0);
        if (x > width)
            break;
        result.push_back(piece(line, ++index));
        result.back().x = x;
    }
    return result;
}

qreal Geometry::widthOf(const Row &row) const
{
    if (wraps())
        return m_style.wrapWidth;
    const Piece last = piece(row.lineRange, segmentCount(row.lineRange) - 1);
    return static_cast<qreal>(last.range.begin - row.lineRange.begin) * m_characterWidth +
           spanOf(last, row.lineRange);
}

qreal Geometry::xOf(const Row &row, Offset offset) const
{
    if (wraps())
        return pieces(row, 0, 0).front().xOf(offset);
    const Piece own = piece(row.lineRange, segmentIndexAt(row.lineRange, offset));
    const qreal scale = own.range.end == row.lineRange.end
                            ? 1
                            : spanOf(own, row.lineRange) / std::max(own.segment->widthOf(0), 1.0);
    return static_cast<qreal>(own.range.begin - row.lineRange.begin) * m_characterWidth +
           own.xOf(offset) * scale;
}

Offset Geometry::offsetAt(const Row &row, qreal scrollX, qreal x) const
{
    if (wraps() || x < 0) { // Pieces start at the view's left edge, and wrapped rows do not scroll.
        x += std::exchange(scrollX, 0);
        if (!wraps())
            scrollX = std::max(std::exchange(x, std::min(x, 0.0)), 0.0);
    }
    const Piece under = pieces(row, scrollX, x).back();
    const Offset offset = under.range.begin + under.segment->offsetAt(under.part, x - under.x);
    if (row.holds(offset))
        return offset;
    return std::max(row.range.begin,
                    motion::previous(m_text, row.range.end, motion::Unit::Grapheme));
}

} // namespace bodkin
