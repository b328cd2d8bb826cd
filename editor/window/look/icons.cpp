#include "look/icons.h"

#include <QGuiApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>

namespace bodkin {
namespace {

/// Draws on a grid of 16 by 16.
class Pen {
public:
    explicit Pen(QPainter &painter) : m_painter(painter) {}

    void line(std::initializer_list<QPointF> points)
    {
        m_painter.drawPolyline(points.begin(), static_cast<int>(points.size()));
    }

    void solid(std::initializer_list<QPointF> points)
    {
        m_painter.setBrush(m_painter.pen().color());
        m_painter.drawPolygon(points.begin(), static_cast<int>(points.size()));
        m_painter.setBrush(Qt::NoBrush);
    }

    void dot(qreal x, qreal y) { m_painter.drawEllipse(QPointF(x, y), 0.55, 0.55); }

    void capitalA(qreal x)
    {
        line({{x, 12.5}, {x + 3.2, 3.5}, {x + 6.4, 12.5}});
        line({{x + 1.2, 9.5}, {x + 5.2, 9.5}});
    }

    /// A round letter on the baseline `y`, with its stem on the right (a) or the left (b).
    void bowl(qreal x, qreal y, qreal stemX, qreal stemHeight)
    {
        m_painter.drawEllipse(QRectF(x, y - 5.2, 4.6, 5.2));
        line({{x + stemX, y}, {x + stemX, y - stemHeight}});
    }

    void arc(QRectF box, int from, int span) { m_painter.drawArc(box, from * 16, span * 16); }

private:
    QPainter &m_painter;
};

void drawApplication(QPainter &painter)
{
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(0x27415F));
    painter.drawRoundedRect(QRectF(0.5, 0.5, 15, 15), 3, 3);
    painter.setBrush(QColor(0xFFC94A));
    painter.drawRoundedRect(QRectF(2.5, 10, 4.5, 3.5), 0.6, 0.6);
    painter.setPen(QPen(QColor(0xE98A3C), 2.6, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(10.2, 6.2), QPointF(12.6, 3.6));
    painter.setPen(QPen(Qt::white, 0.2));
    Pen(painter).solid({{4.8, 11.8}, {9, 6.2}, {10.2, 7.4}});
}

void draw(QPainter &painter, Symbol symbol)
{
    Pen pen(painter);
    switch (symbol) {
    case Symbol::Up:
        pen.line({{3.5, 10.5}, {8, 5.5}, {12.5, 10.5}});
        break;
    case Symbol::Down:
        pen.line({{3.5, 5.5}, {8, 10.5}, {12.5, 5.5}});
        break;
    case Symbol::Left:
        pen.line({{10.5, 3.5}, {5.5, 8}, {10.5, 12.5}});
        break;
    case Symbol::Right:
        pen.line({{5.5, 3.5}, {10.5, 8}, {5.5, 12.5}});
        break;
    case Symbol::Close:
        pen.line({{4, 4}, {12, 12}});
        pen.line({{12, 4}, {4, 12}});
        break;
    case Symbol::More:
        for (const qreal x : {3.0, 8.0, 13.0})
            pen.dot(x, 8);
        break;
    case Symbol::Help:
        pen.arc({5, 2.5, 6, 6}, -90, 270);
        pen.line({{8, 8.5}, {8, 10}});
        pen.dot(8, 13.2);
        break;
    case Symbol::MatchCase:
        pen.capitalA(1);
        pen.bowl(9.9, 12.5, 4.6, 5.2);
        break;
    case Symbol::WholeWord:
        pen.bowl(2, 10, 4.6, 5.2);
        pen.bowl(9.5, 10, 0, 8);
        pen.line({{0.8, 12}, {0.8, 13.5}, {15.2, 13.5}, {15.2, 12}});
        break;
    case Symbol::Regex:
        pen.solid({{2.8, 11.2}, {4.6, 11.2}, {4.6, 13}, {2.8, 13}});
        pen.line({{10.5, 2.5}, {10.5, 9.5}});
        pen.line({{7.5, 4.25}, {13.5, 7.75}});
        pen.line({{7.5, 7.75}, {13.5, 4.25}});
        break;
    case Symbol::InSelection:
        pen.line({{4, 2.5}, {1.5, 2.5}, {1.5, 13.5}, {4, 13.5}});
        pen.line({{12, 2.5}, {14.5, 2.5}, {14.5, 13.5}, {12, 13.5}});
        pen.line({{5, 6.5}, {11, 6.5}});
        pen.line({{5, 9.5}, {9, 9.5}});
        break;
    case Symbol::PreserveCase:
        pen.capitalA(1);
        pen.line({{11.5, 3.5}, {9.8, 3.5}, {9.8, 12.5}, {12, 12.5}});
        pen.line({{9.8, 7.6}, {12, 7.6}});
        pen.arc({9.4, 3.5, 4.4, 4.1}, -90, 180);
        pen.arc({9.5, 7.6, 5, 4.9}, -90, 180);
        break;
    case Symbol::Play:
        pen.solid({{5, 3.5}, {12, 8}, {5, 12.5}});
        break;
    case Symbol::Pause:
        for (const qreal x : {4.5, 10.0})
            pen.solid({{x, 3.5}, {x + 1.5, 3.5}, {x + 1.5, 12.5}, {x, 12.5}});
        break;
    case Symbol::ToStart:
        pen.line({{3.5, 3.5}, {3.5, 12.5}});
        pen.line({{12, 3.5}, {7, 8}, {12, 12.5}});
        break;
    case Symbol::ToNext:
        pen.line({{12.5, 3.5}, {12.5, 12.5}});
        pen.line({{4, 3.5}, {9, 8}, {4, 12.5}});
        break;
    case Symbol::Application:
        drawApplication(painter);
        break;
    }
}

class Engine : public QIconEngine {
public:
    explicit Engine(Symbol symbol) : m_symbol(symbol) {}

    QIconEngine *clone() const override { return new Engine(m_symbol); }

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode,
               QIcon::State /*state*/) override
    {
        const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 16.0, rect.height() / 16.0);
        painter->setPen(QPen(QGuiApplication::palette().color(group, QPalette::ButtonText), 1.3,
                             Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(Qt::NoBrush);
        draw(*painter, m_symbol);
        painter->restore();
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    Symbol m_symbol;
};

} // namespace

QIcon icon(Symbol symbol)
{
    return QIcon(new Engine(symbol));
}

} // namespace bodkin
