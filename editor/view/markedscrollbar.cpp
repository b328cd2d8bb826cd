#include "view/markedscrollbar.h"

#include "look/theme.h"

#include <QPainter>
#include <QStyleOptionSlider>

namespace bodkin {

void MarkedScrollBar::setMarks(std::vector<qreal> marks)
{
    if (marks != m_marks) {
        m_marks = std::move(marks);
        update();
    }
}

void MarkedScrollBar::paintEvent(QPaintEvent *event)
{
    QScrollBar::paintEvent(event);
    QStyleOptionSlider option;
    initStyleOption(&option);
    const QRect groove =
        style()->subControlRect(QStyle::CC_ScrollBar, &option, QStyle::SC_ScrollBarGroove, this);
    const QColor colour = Theme(palette()).isDark ? 0xE0B030 : 0xD08A00;
    QPainter painter(this);
    // Half the width, so that the handle still shows when the whole bar is marked.
    const int tick = groove.width() / 2 - 1;
    for (const qreal mark : m_marks)
        painter.fillRect(groove.right() - tick, groove.top() + qRound(mark * (groove.height() - 2)),
                         tick, 2, colour);
}

} // namespace bodkin
