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

void MarkedScrollBar::setPinnedMarks(ByColour<qreal> marks)
{
    m_pinned = std::move(marks);
    update();
}

void MarkedScrollBar::paintEvent(QPaintEvent *event)
{
    QScrollBar::paintEvent(event);
    paintScrollMarks(*this, m_marks);
    for (const auto &[colour, marks] : m_pinned)
        paintScrollMarks(*this, marks, colour);
}

} // namespace bodkin
