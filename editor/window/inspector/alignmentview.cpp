#include "inspector/alignmentview.h"

#include "text/utf8.h"

#include <QFontDatabase>
#include <QPainter>

namespace bodkin {
namespace {

constexpr int margin = 4;

QString glyphOf(char byte)
{
    if (byte == '\n')
        return "↵";
    if (byte >= ' ' && byte < 0x7F)
        return QChar::fromLatin1(byte);
    return QString::asprintf("%02X", static_cast<std::uint8_t>(byte));
}

QFont scaled(QFont font, qreal factor)
{
    font.setPointSizeF(font.pointSizeF() * factor);
    return font;
}

} // namespace

AlignmentView::AlignmentView(QWidget *parent) : QWidget(parent)
{
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font().pointSizeF() * 1.15);
    setFont(fixed);
    setAccessibleName(tr("Pattern under the text"));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void AlignmentView::showStep(std::shared_ptr<const Trace> trace, std::optional<std::size_t> step)
{
    m_trace = std::move(trace);
    m_step = step;
    update();
}

int AlignmentView::cellSize() const
{
    return fontMetrics().height() + 6;
}

int AlignmentView::labelHeight() const
{
    return fontMetrics().height();
}

QSize AlignmentView::sizeHint() const
{
    return {12 * cellSize(), 2 * cellSize() + 4 * labelHeight() + margin};
}

QRect AlignmentView::cellAt(std::size_t offset, int y) const
{
    const auto column = static_cast<std::ptrdiff_t>(offset) - static_cast<std::ptrdiff_t>(m_first);
    return {margin + static_cast<int>(column) * cellSize(), y, cellSize(), cellSize()};
}

/// The text stays still for as long as it can, so that the pattern is seen to move.
void AlignmentView::scrollToStep(const Trace::Step &step, std::size_t cells)
{
    const std::size_t focus = step.textOffset.value_or(step.shift);
    const std::size_t end = std::min(step.shift + m_trace->extentOf(step), m_trace->text.size());
    if (step.shift < m_first || end > m_first + cells)
        m_first = step.shift - std::min<std::size_t>(step.shift, 1);
    if (focus >= m_first + cells)
        m_first = focus + 1 - cells;
    m_first = std::min(m_first, m_trace->text.size() - std::min(m_trace->text.size(), cells));
}

void AlignmentView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const Theme theme(palette());
    painter.fillRect(rect(), theme.background);
    if (!m_trace)
        return;
    const Trace::Step step = m_step ? m_trace->steps[*m_step] : Trace::Step{BODKIN_EVENT_FILTER};
    scrollToStep(step, static_cast<std::size_t>(std::max((width() - 2 * margin) / cellSize(), 1)));

    const int textY = 2 * labelHeight();
    const int patternY = textY + cellSize() + labelHeight();
    paintPastShifts(painter);
    paintBytes(painter, m_trace->text, 0, textY, true, step);
    paintBytes(painter, m_trace->pattern, step.shift, patternY, false, step);

    const auto drawSign = [&](std::size_t offset, const QString &sign, const QColor &colour) {
        painter.setPen(colour);
        painter.drawText(
            QRect(cellAt(offset, textY + cellSize()).topLeft(), QSize(cellSize(), labelHeight())),
            Qt::AlignCenter, sign);
    };
    for (std::size_t j = step.knownBegin; j < std::min(step.knownEnd, m_trace->extentOf(step)); ++j)
        drawSign(step.shift + j, "=", theme.good.edge);
    if (step.event == BODKIN_EVENT_MISMATCH && step.textOffset)
        drawSign(*step.textOffset, "≠", theme.bad.edge);

    if (step.event == BODKIN_EVENT_VALID || step.event == BODKIN_EVENT_SPURIOUS) {
        const bool isValid = step.event == BODKIN_EVENT_VALID;
        painter.setPen(QPen(isValid ? theme.good.edge : theme.current.edge, 2,
                            isValid ? Qt::SolidLine : Qt::DashLine));
        painter.drawRect(cellAt(step.shift, textY) |
                         cellAt(step.shift + std::max<std::size_t>(m_trace->extentOf(step), 1) - 1,
                                m_trace->pattern.empty() ? textY : patternY));
    }
}

/// The top row: offsets, with a disc on each valid shift so far and a ring on each spurious hit.
void AlignmentView::paintPastShifts(QPainter &painter) const
{
    const Theme theme(palette());
    std::map<std::size_t, std::uint32_t> verdicts;
    for (const Trace::Step &past : std::span(m_trace->steps).first(m_step ? *m_step + 1 : 0)) {
        if (past.shift >= m_first &&
            (past.event == BODKIN_EVENT_VALID || past.event == BODKIN_EVENT_SPURIOUS))
            verdicts[past.shift] = past.event;
    }
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(scaled(font(), 0.65));
    for (std::size_t at = m_first; at < m_trace->text.size() && cellAt(at, 0).left() < width();
         ++at) {
        const QRect box(cellAt(at, 2).topLeft(), QSize(cellSize(), labelHeight() - 2));
        const auto verdict = verdicts.find(at);
        const bool isValid = verdict != verdicts.end() && verdict->second == BODKIN_EVENT_VALID;
        if (verdict != verdicts.end()) {
            painter.setPen(QPen(isValid ? theme.good.edge : theme.current.edge, 1.2,
                                isValid ? Qt::SolidLine : Qt::DotLine));
            painter.setBrush(isValid ? QBrush(theme.good.edge) : QBrush());
            painter.drawRoundedRect(box.adjusted(1, 0, -1, 0), 6, 6);
        }
        painter.setPen(isValid ? theme.background : theme.faint);
        painter.drawText(box, Qt::AlignCenter, QString::number(at));
    }
    painter.restore();
}

void AlignmentView::paintBytes(QPainter &painter, std::string_view bytes, std::size_t shift, int y,
                               bool labelsAbove, const Trace::Step &step) const
{
    const Theme theme(palette());
    for (std::size_t i = utf8::unitStart(bytes, m_first - std::min(m_first, shift));
         i < bytes.size() && cellAt(shift + i, y).left() < width();) {
        const utf8::Unit unit = utf8::decode(bytes, i);
        if (unit.isValid() && unit.length > 1) {
            const QRect cells = cellAt(shift + i, y) | cellAt(shift + i + unit.length - 1, y);
            const QRect label(cells.left(), labelsAbove ? y - labelHeight() : cells.bottom() + 2,
                              cells.width(), labelHeight());
            painter.fillRect(label.adjusted(1, 0, -1, 0), theme.occurrence.fill);
            painter.setPen(theme.text);
            painter.drawText(label, Qt::AlignCenter,
                             (QChar::isMark(unit.code) ? "◌" : "") +
                                 utf8::toQString(bytes.substr(i, unit.length)));
        }
        for (const std::size_t end = i + unit.length; i < end; ++i) {
            const std::size_t at = shift + i;
            const bool isInHand = step.textOffset == at;
            Theme::Mark mark{labelsAbove ? theme.background : theme.gutter, theme.rule};
            if (at >= step.shift + step.knownBegin && at < step.shift + step.knownEnd)
                mark = theme.good;
            else if (isInHand && step.event == BODKIN_EVENT_MISMATCH)
                mark = theme.bad;
            const QRect cell = cellAt(at, y);
            const int edge = isInHand ? 2 : 1;
            painter.fillRect(cell, isInHand && mark.edge == theme.rule ? theme.text : mark.edge);
            painter.fillRect(cell.adjusted(edge, edge, -edge, -edge), mark.fill);
            const QString glyph = glyphOf(bytes[i]);
            painter.setPen(theme.text);
            painter.setFont(glyph.size() > 1 ? scaled(font(), 0.75) : font());
            painter.drawText(cell, Qt::AlignCenter, glyph);
            painter.setFont(font());
        }
    }
}

} // namespace bodkin
