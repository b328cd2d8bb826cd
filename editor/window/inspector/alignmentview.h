#pragma once

#include "look/theme.h"
#include "trace/trace.h"

#include <QWidget>

namespace bodkin {

/// The pattern under the text at one step of a trace, with a cell for each byte. A character of
/// several bytes stands above its cells, which show their values.
class AlignmentView : public QWidget {
    Q_OBJECT

public:
    explicit AlignmentView(QWidget *parent);

    /// Without a step, shows the pattern at the start.
    void showStep(std::shared_ptr<const Trace> trace, std::optional<std::size_t> step);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    int cellSize() const;
    int labelHeight() const;
    void scrollToStep(const Trace::Step &step, std::size_t cells);
    void paintBytes(QPainter &painter, std::string_view bytes, std::size_t shift, int y,
                    bool labelsAbove, const Trace::Step &step) const;
    void paintPastShifts(QPainter &painter) const;
    QRect cellAt(std::size_t offset, int y) const;

    std::shared_ptr<const Trace> m_trace;
    std::optional<std::size_t> m_step;
    std::size_t m_first = 0; ///< The leftmost byte in view.
};

} // namespace bodkin
