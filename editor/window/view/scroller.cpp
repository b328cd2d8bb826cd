#include "view/scroller.h"

#include <QScopedValueRollback>
#include <QtMath>

#include <cmath>

namespace bodkin {
namespace {

constexpr qreal largestValue = 1e9;

} // namespace

Scroller::Scroller(const Geometry &geometry, MarkedScrollBar &vertical, QScrollBar &horizontal)
    : m_geometry(geometry), m_vertical(vertical), m_horizontal(horizontal)
{
    connect(&vertical, &QScrollBar::actionTriggered, this, &Scroller::followVertical);
    connect(&vertical, &QScrollBar::valueChanged, this, [this](int value) {
        if (m_isUpdatingBars)
            return;
        const Rope &text = m_geometry.text();
        const qreal units = value * m_rowsPerValue;
        if (const auto &lines = m_geometry.lines(); lines && value < m_vertical.maximum()) {
            scrollTo(text.lineStart(lines->nth(static_cast<Offset>(units))), m_x);
            return;
        }
        const auto found =
            text.seek([&](const Summary &before) { return unitsBefore(before) >= units; });
        const Offset top = m_geometry.wraps() ? found.value_or(text.size())
                                              : text.lineStart(static_cast<Offset>(units));
        scrollTo(value == m_vertical.maximum() ? text.size() : top, m_x);
    });
    connect(&horizontal, &QScrollBar::valueChanged, this, [this](int value) {
        if (!m_isUpdatingBars)
            scrollTo(m_top, value * m_pixelsPerValue);
    });
}

/// Steps go by real rows, whatever the bar's estimate.
void Scroller::followVertical(int action)
{
    const bool isPage =
        action == QScrollBar::SliderPageStepAdd || action == QScrollBar::SliderPageStepSub;
    const bool isDown =
        action == QScrollBar::SliderPageStepAdd || action == QScrollBar::SliderSingleStepAdd;
    if (isPage || isDown || action == QScrollBar::SliderSingleStepSub)
        scrollRows(Offset{isPage ? pageRows() : 1} * (isDown ? 1 : -1));
}

std::vector<Row> Scroller::visibleRows() const
{
    std::vector<Row> rows{m_geometry.rowAt(m_top)};
    while (std::ssize(rows) * m_geometry.rowHeight() < m_size.height()) {
        const auto below = m_geometry.next(rows.back());
        if (!below)
            break;
        rows.push_back(*below);
    }
    return rows;
}

void Scroller::scrollTo(Offset top, qreal x)
{
    const Offset size = m_geometry.text().size();
    m_lastTop = m_geometry.moved(m_geometry.rowAt(size), 1 - pageRows()).range.begin;
    m_top = top >= m_lastTop ? m_lastTop : m_geometry.rowAt(top).range.begin;
    if (m_geometry.wraps()) {
        m_widest = 0;
    } else {
        for (const Row &row : visibleRows())
            m_widest =
                std::max(m_widest, m_geometry.widthOf(row) + 2 * m_geometry.characterWidth());
    }
    m_x = std::round(std::clamp(x, 0.0, std::max(m_widest - m_size.width(), 0.0)));
    updateBars();
    emit scrolled();
}

void Scroller::scrollRows(Offset count)
{
    Row row = m_geometry.moved(m_geometry.rowAt(m_top), count);
    // A row that starts within a preview has no offset of its own to be the top.
    for (int tries = 0;
         tries < 8 && count > 0 && m_geometry.rowAt(row.range.begin).range.begin == m_top; ++tries)
        row = m_geometry.moved(row, 1);
    scrollTo(row.range.begin, m_x);
}

void Scroller::reveal(Offset offset, bool centres)
{
    const Row row = m_geometry.rowAt(offset);
    const bool isAbove = row.range.begin < m_top;
    const Offset lowestTop = m_geometry.moved(row, 1 - pageRows()).range.begin;
    const Offset top = centres && (isAbove || lowestTop > m_top)
                           ? m_geometry.moved(row, -pageRows() / 2).range.begin
                           : std::clamp(m_top, lowestTop, row.range.begin);
    const qreal x = m_geometry.wraps() ? 0 : xToShow(row, offset, centres);
    if (top != m_top || x != m_x)
        scrollTo(top, x);
}

qreal Scroller::xToShow(const Row &row, Offset offset, bool centres) const
{
    const qreal width = m_size.width();
    const qreal margin = std::min(2 * m_geometry.characterWidth(), width / 4);
    const auto shows = [&](qreal scrollX) {
        const auto pieces = m_geometry.pieces(row, scrollX, width);
        return std::any_of(pieces.begin(), pieces.end(), [&](const Piece &piece) {
            const qreal x = piece.xOf(offset);
            return piece.range.contains({offset, offset}) && x >= 0 && x <= width - margin + 1;
        });
    };
    if (centres && shows(0))
        return 0;
    if (shows(m_x))
        return m_x;
    const qreal place = m_geometry.xOf(row, offset);
    qreal lead = place < m_x ? 4 * margin : width - margin;
    lead = centres ? width / 2 : lead;
    // Along a long line, distances are estimates; less is tried until it works.
    while (lead > 2 && !shows(std::max(place - lead, 0.0)))
        lead = lead * 2 / 3;
    return std::max(place - lead, 0.0);
}

qreal Scroller::columns() const
{
    return std::max(m_geometry.style().wrapWidth / m_geometry.characterWidth(), 1.0);
}

qreal Scroller::unitsBefore(const Summary &summary) const
{
    if (const auto &lines = m_geometry.lines())
        return static_cast<qreal>(lines->countBefore(summary.lineBreaks()));
    return static_cast<qreal>(summary.lineBreaks()) +
           (m_geometry.wraps() ? static_cast<qreal>(summary.bytes) / columns() : 0);
}

qreal Scroller::unitsBefore(Offset offset) const
{
    return unitsBefore(m_geometry.text().summaryBefore(offset));
}

void Scroller::updateBars()
{
    const QScopedValueRollback updating(m_isUpdatingBars, true);
    const qreal all = unitsBefore(m_geometry.text().size()) + 1;
    const qreal last = unitsBefore(m_lastTop);
    m_rowsPerValue = std::ceil(all / largestValue);
    m_vertical.setRange(0, static_cast<int>(std::ceil(last / m_rowsPerValue)));
    m_vertical.setPageStep(std::max(qRound((all - last) / m_rowsPerValue), 1));
    if (!m_vertical.isSliderDown()) {
        const int value =
            m_top == m_lastTop ? m_vertical.maximum() : qRound(unitsBefore(m_top) / m_rowsPerValue);
        m_vertical.setValue(value);
        m_vertical.setSliderPosition(value);
    }

    m_pixelsPerValue = std::max(std::ceil(m_widest / largestValue), 1.0);
    m_horizontal.setRange(
        0, static_cast<int>(std::max(m_widest - m_size.width(), 0.0) / m_pixelsPerValue));
    m_horizontal.setPageStep(qCeil(m_size.width() / m_pixelsPerValue));
    m_horizontal.setSingleStep(qCeil(3 * m_geometry.characterWidth() / m_pixelsPerValue));
    m_horizontal.setValue(static_cast<int>(m_x / m_pixelsPerValue));
}

void Scroller::setMarks(const std::vector<Offset> &offsets)
{
    m_marks = offsets;
    m_vertical.setMarks(placesOf(offsets));
}

void Scroller::setPinnedMarks(const ByColour<Offset> &offsets)
{
    m_pinnedMarks = offsets;
    ByColour<qreal> marks;
    for (const auto &[colour, own] : offsets)
        marks[colour] = placesOf(own);
    m_vertical.setPinnedMarks(std::move(marks));
}

void Scroller::moveMarks()
{
    setMarks(std::vector(m_marks));
    setPinnedMarks(ByColour<Offset>(m_pinnedMarks));
}

std::vector<qreal> Scroller::placesOf(const std::vector<Offset> &offsets) const
{
    // In a text that does not fill the view, a mark is level with its row.
    const qreal all = std::max<qreal>(unitsBefore(m_geometry.text().size()) + 1, pageRows());
    std::vector<qreal> marks;
    marks.reserve(offsets.size());
    // In a large text a whole leaf is less than a pixel, and counting within one is not worth it.
    const Rope &text = m_geometry.text();
    for (const Offset offset : offsets) {
        const Summary before =
            text.size() > 32 * MiB ? text.summaryAround({0, offset}) : text.summaryBefore(offset);
        marks.push_back((unitsBefore(before) + 0.5) / all);
    }
    return marks;
}

} // namespace bodkin
