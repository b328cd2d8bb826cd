#pragma once

#include "matches/highlight.h"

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
    void setPinnedMarks(ByColour<qreal> marks);
    const ByColour<qreal> &pinnedMarks() const { return m_pinned; }

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    std::vector<qreal> m_marks;
    ByColour<qreal> m_pinned;
};

} // namespace bodkin
