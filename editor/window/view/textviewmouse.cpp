// TextView: the mouse, the wheel, the context menu, and drag and drop.

#include "editing/typing.h"
#include "view/clipboard.h"
#include "view/textview.h"

#include <QApplication>
#include <QDrag>
#include <QMenu>
#include <QMouseEvent>

namespace bodkin {
namespace {

constexpr int autoScrollInterval = 30;

/// How far `value` lies beyond [low, high], with a sign.
int overshoot(int value, int low, int high)
{
    return value - std::clamp(value, low, std::max(low, high));
}

/// Dropped files are for the window to open.
bool isDroppableText(const QMimeData *data)
{
    return data->hasText() && !(data->hasUrls() && data->urls().value(0).isLocalFile());
}

} // namespace

void TextView::mousePressEvent(QMouseEvent *event)
{
    QGuiApplication::inputMethod()->commit();
    m_caret.finishQuickWork();
    const QPoint point = event->position().toPoint();
    const Offset offset = offsetAt(point);
    const Range selected = m_caret.selection().range();
    const bool isOnSelection =
        offset > selected.begin && offset < selected.end && m_caret.isSelectionWhole();
    if (event->button() != Qt::LeftButton) {
        if (event->button() == Qt::RightButton && !selected.contains({offset, offset}))
            m_caret.moveTo(offset, false);
        return;
    }

    const bool isThirdClick =
        m_sinceDoubleClick.isValid() &&
        !m_sinceDoubleClick.hasExpired(QApplication::doubleClickInterval()) &&
        (point - m_pressPoint).manhattanLength() < QApplication::startDragDistance();
    m_sinceDoubleClick.invalidate();
    m_pressPoint = m_pointer = point;
    if (event->modifiers() == (Qt::AltModifier | Qt::ShiftModifier)) {
        m_columnX = point.x() - textLeft() + m_scroller.x();
        beginGesture(Gesture::Column, point);
    } else if (event->modifiers() == Qt::AltModifier) {
        m_caret.toggleCursor(Selection::at(offset));
    } else if (event->modifiers().testFlag(Qt::ShiftModifier)) {
        m_gesture = Gesture::Characters;
        m_gestureStart = Selection::at(m_caret.selection().anchor).range();
        extendSelection();
    } else if (isThirdClick || point.x() < gutterWidth()) {
        beginGesture(Gesture::Lines, point);
    } else if (isOnSelection) {
        m_gesture = Gesture::MayDrag;
    } else {
        beginGesture(Gesture::Characters, point);
    }
}

void TextView::mouseDoubleClickEvent(QMouseEvent *event)
{
    if (event->button() != Qt::LeftButton || event->position().x() < gutterWidth() ||
        event->modifiers().testFlag(Qt::AltModifier)) {
        mousePressEvent(event);
        return;
    }
    m_sinceDoubleClick.start();
    beginGesture(Gesture::Words, event->position().toPoint());
}

void TextView::beginGesture(Gesture gesture, QPoint point)
{
    m_gesture = gesture;
    m_pressPoint = m_pointer = point;
    m_gestureStart = unitAt(offsetAt(point));
    extendSelection();
}

Range TextView::unitAt(Offset offset) const
{
    if (m_gesture == Gesture::Words)
        return motion::wordAt(m_caret.text(), offset);
    return m_gesture == Gesture::Lines ? motion::lineAt(m_caret.text(), offset)
                                       : Range{offset, offset};
}

void TextView::extendSelection()
{
    const QPoint inside(std::min(m_pointer.x(), viewport()->width()),
                        std::clamp(m_pointer.y(), 0, viewport()->height()));
    if (m_gesture == Gesture::Column) {
        selectColumn(inside);
        return;
    }
    const Range unit = unitAt(offsetAt(inside));
    if (unit.begin < m_gestureStart.begin)
        m_caret.select({m_gestureStart.end, unit.begin});
    else
        m_caret.select({m_gestureStart.begin, std::max(unit.end, m_gestureStart.end)});
}

/// A row that ends before the column has no part in it, unless the column has no width.
void TextView::selectColumn(QPoint point)
{
    const qreal x = point.x() - textLeft() + m_scroller.x();
    const bool hasWidth = std::abs(x - m_columnX) >= m_geometry.characterWidth() / 2;
    const Row last = m_geometry.rowAt(offsetAt(point));
    Cursors cursors;
    for (std::optional<Row> row = m_geometry.rowAt(m_gestureStart.begin); row;) {
        const Selection one{m_geometry.offsetAt(*row, m_columnX),
                            m_geometry.offsetAt(*row, hasWidth ? x : m_columnX)};
        if (!one.isEmpty() || !hasWidth || (row->range == last.range && cursors.all.empty()))
            cursors.all.push_back(one);
        if (row->range == last.range)
            break;
        row =
            row->range.begin < last.range.begin ? m_geometry.next(*row) : m_geometry.previous(*row);
    }
    cursors.main = cursors.all.size() - 1;
    if (!cursors.all.empty())
        m_caret.setCursors(std::move(cursors));
}

void TextView::mouseMoveEvent(QMouseEvent *event)
{
    m_pointer = event->position().toPoint();
    viewport()->setCursor(m_pointer.x() < gutterWidth() ? Qt::ArrowCursor : Qt::IBeamCursor);
    if (m_gesture == Gesture::MayDrag) {
        if ((m_pointer - m_pressPoint).manhattanLength() >= QApplication::startDragDistance())
            startDrag();
    } else if (m_gesture != Gesture::None) {
        extendSelection();
        if (!m_autoScrollTimer.isActive())
            m_autoScrollTimer.start(autoScrollInterval, this);
    }
}

/// The further the pointer is outside the text, the faster. A drag starts scrolling just inside.
void TextView::autoScroll()
{
    const int rowHeight = m_geometry.rowHeight();
    const int inset = m_dropTarget ? rowHeight : 0;
    const int down = overshoot(m_pointer.y(), inset, viewport()->height() - 1 - inset);
    const int right =
        overshoot(m_pointer.x(), gutterWidth() + inset, viewport()->width() - 1 - inset);
    if (down == 0 && right == 0)
        return;
    if (down != 0)
        m_scroller.scrollRows(down / rowHeight + (down > 0 ? 1 : -1));
    m_scroller.scrollTo(m_scroller.top(), m_scroller.x() + right);
    if (m_dropTarget)
        m_dropTarget = offsetAt(m_pointer);
    else if (m_gesture != Gesture::None)
        extendSelection();
}

void TextView::mouseReleaseEvent(QMouseEvent *event)
{
    const QPoint point = event->position().toPoint();
    if (event->button() == Qt::MiddleButton && QGuiApplication::clipboard()->supportsSelection()) {
        m_caret.moveTo(offsetAt(point), false);
        pasteFrom(QClipboard::Selection);
    } else if (event->button() == Qt::LeftButton) {
        m_autoScrollTimer.stop();
        if (std::exchange(m_gesture, Gesture::None) == Gesture::MayDrag)
            m_caret.moveTo(offsetAt(point), false);
        m_caret.dropLeftLines();
        exportSelection();
    }
}

void TextView::wheelEvent(QWheelEvent *event)
{
    constexpr qreal notch = 120;
    const bool zooms = event->modifiers().testFlag(Qt::ControlModifier);
    const QPoint angle = event->modifiers().testFlag(Qt::ShiftModifier)
                             ? event->angleDelta().transposed()
                             : event->angleDelta();
    const qreal lines = QApplication::wheelScrollLines();
    // A touchpad sends fractions of a notch.
    m_wheelRemainder += angle.y() / notch * (zooms ? 1 : lines);
    const auto steps = static_cast<int>(m_wheelRemainder);
    m_wheelRemainder -= steps;
    if (zooms) {
        if (steps != 0)
            emit zoomRequested(steps);
        return;
    }
    if (steps != 0)
        m_scroller.scrollRows(-steps);
    if (angle.x() != 0)
        m_scroller.scrollTo(m_scroller.top(), m_scroller.x() - angle.x() / notch * lines * 3 *
                                                                   m_geometry.characterWidth());
}

void TextView::contextMenuEvent(QContextMenuEvent *event)
{
    auto *menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const bool editable = !m_caret.isReadOnly();
    const bool selected = !m_caret.selection().isEmpty();
    const auto add = [&](const QString &text, QKeySequence::StandardKey key, bool enabled,
                         auto call) {
        menu->addAction(text + u'\t' + QKeySequence(key).toString(QKeySequence::NativeText), this,
                        call)
            ->setEnabled(enabled);
    };
    add(tr("&Undo"), QKeySequence::Undo, editable && m_document.canUndo(),
        [this] { m_caret.undo(); });
    add(tr("&Redo"), QKeySequence::Redo, editable && m_document.canRedo(),
        [this] { m_caret.redo(); });
    menu->addSeparator();
    add(tr("Cu&t"), QKeySequence::Cut, editable, [this] { cut(); });
    add(tr("&Copy"), QKeySequence::Copy, true, [this] { copy(); });
    add(tr("&Paste"), QKeySequence::Paste, editable, [this] { paste(); });
    add(tr("&Delete"), QKeySequence::Delete, editable && selected,
        [this] { m_caret.perform(commands::eraseSelections()); });
    menu->addSeparator();
    add(tr("Select &All"), QKeySequence::SelectAll, true, [this] { selectAll(); });
    const bool byKey = event->reason() == QContextMenuEvent::Keyboard;
    menu->popup(byKey ? viewport()->mapToGlobal(cursorRect(m_caret.cursor()).bottomLeft())
                      : event->globalPos());
}

void TextView::startDrag()
{
    m_gesture = Gesture::None;
    auto *drag = new QDrag(this);
    drag->setMimeData(mimeDataFor(m_caret.text(), m_caret.selection().range()));
    // Text leaves the document only by a drop in this view, which does the moving itself. Another
    // program that claims a move gets a copy.
    drag->exec(Qt::CopyAction | Qt::MoveAction, Qt::MoveAction);
}

void TextView::dragEnterEvent(QDragEnterEvent *event)
{
    event->setAccepted(isDroppableText(event->mimeData()) && !m_caret.isReadOnly());
}

void TextView::dragMoveEvent(QDragMoveEvent *event)
{
    m_pointer = event->position().toPoint();
    m_dropTarget = offsetAt(m_pointer);
    if (!m_autoScrollTimer.isActive())
        m_autoScrollTimer.start(autoScrollInterval, this);
    viewport()->update();
    event->acceptProposedAction();
}

void TextView::dragLeaveEvent(QDragLeaveEvent * /*event*/)
{
    m_dropTarget.reset();
    m_autoScrollTimer.stop();
    viewport()->update();
}

void TextView::dropEvent(QDropEvent *event)
{
    dragLeaveEvent(nullptr);
    const auto clip = clipToPaste(event->mimeData(), m_caret.text());
    if (!clip)
        return;
    const bool moves = event->source() == this && event->proposedAction() == Qt::MoveAction;
    m_caret.perform(commands::drop(clip->text, offsetAt(event->position().toPoint()), moves));
    event->setDropAction(moves ? Qt::MoveAction : Qt::CopyAction);
    event->accept();
    setFocus();
}

} // namespace bodkin
