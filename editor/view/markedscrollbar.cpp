#include "view/markedscrollbar.h"

#include "look/scrollmarks.h"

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
    paintScrollMarks(*this, m_marks);
}

} // namespace bodkin
