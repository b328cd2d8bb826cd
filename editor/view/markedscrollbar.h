#pragma once

#include <QScrollBar>

#include <vector>

namespace bodkin {

/// A vertical scroll bar with a tick wherever there are matches.
class MarkedScrollBar : public QScrollBar {
public:
    using QScrollBar::QScrollBar;

    /// From 0 at the top of the text to 1 at its bottom, ascending.
    void setMarks(std::vector<qreal> marks);
    const std::vector<qreal> &marks() const { return m_marks; }

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    std::vector<qreal> m_marks;
};

} // namespace bodkin
