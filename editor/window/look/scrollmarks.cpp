#include "look/scrollmarks.h"

#include "look/theme.h"

#include <QPainter>
#include <QScrollBar>
#include <QStyleOptionSlider>

namespace bodkin {

void paintScrollMarks(QScrollBar &bar, std::span<const qreal> marks, int colour)
{
    QStyleOptionSlider option;
    option.initFrom(&bar);
    option.orientation = Qt::Vertical;
    option.minimum = bar.minimum();
    option.maximum = bar.maximum();
    option.pageStep = bar.pageStep();
    option.sliderPosition = option.sliderValue = bar.sliderPosition();
    const QRect groove = bar.style()->subControlRect(QStyle::CC_ScrollBar, &option,
                                                     QStyle::SC_ScrollBarGroove, &bar);
    const Theme theme(bar.palette());
    const QColor usual = theme.isDark ? 0xE0B030 : 0xD08A00;
    QPainter painter(&bar);
    // Half the width, so that the handle still shows when the whole bar is marked.
    const int tick = colour > 0 ? 2 : groove.width() / 2 - 1;
    for (const qreal mark : marks)
        painter.fillRect(colour > 0 ? groove.left() + 1 + (colour - 1) % 3 * tick
                                    : groove.right() - tick,
                         groove.top() + qRound(mark * (groove.height() - 2)), tick, 2,
                         colour > 0 ? theme.group(colour).edge : usual);
    // The styles draw a handle too faintly for it to be seen among many marks.
    if (!marks.empty() && bar.maximum() > bar.minimum()) {
        const QRect handle = bar.style()->subControlRect(QStyle::CC_ScrollBar, &option,
                                                         QStyle::SC_ScrollBarSlider, &bar);
        painter.setPen(theme.text);
        painter.drawRect(handle.adjusted(0, 0, -1, -1));
    }
}

} // namespace bodkin
