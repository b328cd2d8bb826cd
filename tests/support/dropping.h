#pragma once

#include <QApplication>
#include <QDropEvent>
#include <QWidget>

namespace bodkin::testing {

inline void dropOn(QWidget *widget, QPoint point, const QMimeData &data)
{
    // Newer versions of Qt take a QPointF, and warn of a QPoint.
    using Point = std::conditional_t<
        std::is_constructible_v<QDragEnterEvent, QPointF, Qt::DropActions, QMimeData *,
                                Qt::MouseButtons, Qt::KeyboardModifiers>,
        QPointF, QPoint>;
    QDragEnterEvent enter(Point{point}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent drop(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(widget, &enter);
    QApplication::sendEvent(widget, &drop);
}

} // namespace bodkin::testing
