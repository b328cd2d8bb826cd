#pragma once

#include "trace/trace.h"

#include <QWidget>

namespace bodkin {

/// A small automaton, drawn from its table of transitions. Edges to state 0 are left out.
class StateDiagram : public QWidget {
    Q_OBJECT

public:
    static constexpr std::size_t mostStates = 13;

    StateDiagram(Trace::Table table, QWidget *parent);

    /// Lights the edge in this cell of the table.
    void setLit(std::optional<std::pair<std::size_t, std::size_t>> cell);
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    QPointF centreOf(std::size_t state) const;
    qreal radius() const;
    void paintEdge(QPainter &painter, std::size_t from, std::size_t to, const QString &label) const;

    Trace::Table m_table;
    std::optional<std::pair<std::size_t, std::size_t>> m_lit;
};

} // namespace bodkin
