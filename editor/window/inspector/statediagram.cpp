#include "inspector/statediagram.h"

#include "look/theme.h"

#include <QPainter>
#include <QPainterPath>

namespace bodkin {
namespace {

/// Names an edge by its columns, or by the others if those are fewer.
QString labelFor(const QStringList &labels, QStringList others)
{
    others.removeIf([&](const QString &label) { return labels.contains(label); });
    if (labels.size() == 1 || labels.size() <= others.size())
        return labels.join(u' ');
    return others.isEmpty() ? StateDiagram::tr("any")
                            : StateDiagram::tr("not %1").arg(others.join(u' '));
}

/// Long labels would cover each other; the table has them in full.
QString shortened(const QString &label)
{
    constexpr qsizetype longest = 6;
    return label.size() <= longest ? label : QString("…");
}

} // namespace

StateDiagram::StateDiagram(Trace::Table table, QWidget *parent)
    : QWidget(parent), m_table(std::move(table))
{
    setAccessibleName(tr("State diagram"));
    setToolTip(tr("Edges that lead to state 0 are left out."));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void StateDiagram::setLit(std::optional<std::pair<std::size_t, std::size_t>> cell)
{
    m_lit = cell;
    update();
}

QSize StateDiagram::sizeHint() const
{
    return {300, 10 * fontMetrics().height()};
}

QPointF StateDiagram::centreOf(std::size_t state) const
{
    return {(static_cast<qreal>(state) + 0.5) * width() / static_cast<qreal>(m_table.rows.size()),
            height() / 2.0};
}

qreal StateDiagram::radius() const
{
    return std::min(fontMetrics().height() * 0.8, centreOf(0).x() * 0.6);
}

void StateDiagram::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const Theme theme(palette());
    painter.fillRect(rect(), theme.background);
    painter.setRenderHint(QPainter::Antialiasing);
    std::optional<std::size_t> reached;
    for (std::size_t from = 0; from < m_table.rows.size(); ++from) {
        // Columns that lead to one state share an edge.
        const std::vector<std::int64_t> &row = m_table.rows[from];
        if (m_lit && m_lit->first == from && m_lit->second < row.size())
            reached = static_cast<std::size_t>(row[m_lit->second]);
        for (std::size_t to = 1; to < m_table.rows.size(); ++to) {
            QStringList labels;
            for (std::size_t column = 0; column < row.size(); ++column) {
                if (std::cmp_equal(row[column], to))
                    labels.append(m_table.columns[static_cast<qsizetype>(column)]);
            }
            const bool isLit = m_lit && m_lit->first == from && reached == to;
            painter.setPen(isLit ? QPen(theme.current.edge, 2.5) : QPen(theme.faint, 1));
            if (!labels.isEmpty())
                paintEdge(painter, from, to,
                          isLit && m_lit ? m_table.columns[static_cast<qsizetype>(m_lit->second)]
                                         : shortened(labelFor(labels, m_table.columns)));
        }
    }
    for (std::size_t state = 0; state < m_table.rows.size(); ++state) {
        painter.setPen(QPen(theme.text, state == reached ? 2 : 1));
        painter.setBrush(state == reached ? theme.current.fill : theme.background);
        painter.drawEllipse(centreOf(state), radius(), radius());
        if (state + 1 == m_table.rows.size())
            painter.drawEllipse(centreOf(state), radius() - 3, radius() - 3);
        painter.drawText(QRectF(centreOf(state) - QPointF(20, 20), QSizeF(40, 40)), Qt::AlignCenter,
                         QString::number(state));
    }
}

/// Forward edges are straight. The others arch, higher the further they go, and above or below by
/// turns of their target so that few cross.
void StateDiagram::paintEdge(QPainter &painter, std::size_t from, std::size_t to,
                             const QString &label) const
{
    const qreal r = radius();
    const qreal side = to % 2 == 1 ? -1 : 1;
    QPainterPath path;
    if (to == from + 1) {
        path.moveTo(centreOf(from) + QPointF(r, 0));
        path.lineTo(centreOf(to) - QPointF(r, 0));
    } else {
        const qreal span = std::abs(centreOf(from).x() - centreOf(to).x()) / width();
        const QPointF lift(0, side * (1.5 * r + span * (height() * 0.6 - 3 * r)));
        const QPointF spread(from == to ? r : 0, 0);
        const QPointF start = centreOf(from) + QPointF(from == to ? 0 : -0.3 * r, side * r * 0.95);
        const QPointF end = centreOf(to) + QPointF(from == to ? -0.7 * r : 0.4 * r,
                                                   side * r * (from == to ? 0.7 : 0.9));
        path.moveTo(start);
        path.cubicTo(start + lift, end + lift - 1.4 * spread, end);
    }
    painter.setBrush(Qt::NoBrush);
    painter.drawPath(path);
    for (const qreal turn : {155, -155})
        painter.drawLine(
            QLineF::fromPolar(6, path.angleAtPercent(1) + turn).translated(path.currentPosition()));

    const Theme theme(palette());
    QRectF box(QPointF(),
               QSizeF(fontMetrics().horizontalAdvance(label) + 4, fontMetrics().ascent()));
    box.moveCenter(path.pointAtPercent(to < from ? 0.35 : 0.5) -
                   QPointF(0, to == from + 1 ? box.height() * 0.7 : 0));
    painter.fillRect(box, theme.background);
    painter.setPen(theme.text);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, label);
}

} // namespace bodkin
