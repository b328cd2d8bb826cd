#include "view/accessibletextview.h"

#include "text/utf8.h"
#include "view/textview.h"

#include <QAccessibleWidget>

#include <limits>

namespace bodkin {
namespace {

/// The most that one request returns; it is converted on the UI thread.
constexpr Offset longestExcerpt = MiB;

/// Qt's interface counts UTF-16 units in an int.
int positionOf(const Rope &text, Offset offset)
{
    return static_cast<int>(
        std::min<Offset>(text.summaryBefore(offset).utf16(), std::numeric_limits<int>::max()));
}

QString excerpt(const Rope &text, Range range)
{
    return utf8::toQString(text.toString(
        {range.begin, std::min(range.end, text.boundaryAtOrBefore(range.begin + longestExcerpt))}));
}

class AccessibleTextView : public QAccessibleWidget, public QAccessibleTextInterface {
public:
    explicit AccessibleTextView(TextView *view)
        : QAccessibleWidget(view, QAccessible::EditableText), m_view(*view)
    {
    }

    void *interface_cast(QAccessible::InterfaceType type) override
    {
        if (type == QAccessible::TextInterface)
            return static_cast<QAccessibleTextInterface *>(this);
        return QAccessibleWidget::interface_cast(type);
    }

    QAccessible::State state() const override
    {
        QAccessible::State state = QAccessibleWidget::state();
        state.multiLine = state.selectableText = 1;
        state.readOnly = m_view.caret().isReadOnly() ? 1 : 0;
        state.editable = m_view.caret().isReadOnly() ? 0 : 1;
        return state;
    }

    using QAccessibleWidget::text;
    QString text(int start, int end) const override
    {
        return excerpt(rope(), {offsetOf(start), offsetOf(std::max(start, end))});
    }
    int characterCount() const override { return positionOf(rope(), rope().size()); }

    int cursorPosition() const override { return positionOf(rope(), m_view.caret().cursor()); }
    void setCursorPosition(int position) override { setSelection(0, position, position); }
    int selectionCount() const override { return m_view.caret().selection().isEmpty() ? 0 : 1; }
    void addSelection(int start, int end) override { setSelection(0, start, end); }
    void removeSelection(int /*index*/) override { setCursorPosition(cursorPosition()); }
    void setSelection(int /*index*/, int start, int end) override
    {
        m_view.jumpTo({offsetOf(start), offsetOf(end)});
    }
    void scrollToSubstring(int start, int /*end*/) override { m_view.reveal(offsetOf(start)); }

    void selection(int index, int *start, int *end) const override
    {
        report(index == 0 ? m_view.caret().selection().range() : Range(), start, end);
    }

    QRect characterRect(int position) const override
    {
        const Offset offset = offsetOf(position);
        QRect rect = m_view.cursorRect(offset);
        const QRect after = m_view.cursorRect(motion::next(rope(), offset, motion::Unit::Grapheme));
        if (after.top() == rect.top() && !rect.isEmpty())
            rect |= after;
        return rect.translated(m_view.viewport()->mapToGlobal(QPoint()));
    }

    int offsetAtPoint(const QPoint &point) const override
    {
        return positionOf(rope(), m_view.offsetAt(m_view.viewport()->mapFromGlobal(point)));
    }

    QString attributes(int /*position*/, int *start, int *end) const override
    {
        report(rope().all(), start, end);
        return {};
    }

    // The inherited versions of these three fetch the whole text.
    QString textAtOffset(int position, QAccessible::TextBoundaryType type, int *start,
                         int *end) const override
    {
        return answer(unitAt(offsetOf(position), type), start, end);
    }

    QString textBeforeOffset(int position, QAccessible::TextBoundaryType type, int *start,
                             int *end) const override
    {
        const Offset begin = unitAt(offsetOf(position), type).begin;
        const Range before = unitAt(motion::previous(rope(), begin, motion::Unit::Grapheme), type);
        return answer(before.clampedTo({0, begin}), start, end);
    }

    QString textAfterOffset(int position, QAccessible::TextBoundaryType type, int *start,
                            int *end) const override
    {
        const Offset from = unitAt(offsetOf(position), type).end;
        return answer(unitAt(from, type).clampedTo({from, rope().size()}), start, end);
    }

private:
    const Rope &rope() const { return m_view.caret().text(); }

    /// -1 means the end, and -2 the cursor.
    Offset offsetOf(int position) const
    {
        if (position < 0)
            return position == -2 ? m_view.caret().cursor() : rope().size();
        return rope().offsetOfUtf16(position);
    }

    Range unitAt(Offset offset, QAccessible::TextBoundaryType type) const
    {
        const Range grapheme{offset, motion::next(rope(), offset, motion::Unit::Grapheme)};
        if (type == QAccessible::CharBoundary)
            return grapheme;
        if (type == QAccessible::WordBoundary) {
            const Range word = motion::wordAt(rope(), offset);
            return word.end > offset ? word : grapheme;
        }
        return type == QAccessible::NoBoundary ? rope().all() : motion::lineAt(rope(), offset);
    }

    void report(Range range, int *start, int *end) const
    {
        *start = positionOf(rope(), range.begin);
        *end = positionOf(rope(), range.end);
    }

    QString answer(Range range, int *start, int *end) const
    {
        report(range, start, end);
        return excerpt(rope(), range);
    }

    TextView &m_view;
};

QAccessibleInterface *createInterface(const QString & /*className*/, QObject *object)
{
    auto *view = qobject_cast<TextView *>(object);
    return view != nullptr ? new AccessibleTextView(view) : nullptr;
}

} // namespace

void installTextViewAccessibility()
{
    QAccessible::installFactory(createInterface); // It ignores one that it already has.
}

void announceChange(TextView &view, const Rope &before, const Change &change)
{
    if (!QAccessible::isActive())
        return;
    QAccessibleTextUpdateEvent event(&view, positionOf(before, change.offset),
                                     excerpt(before, change.before()),
                                     excerpt(view.caret().text(), change.after()));
    QAccessible::updateAccessibility(&event);
}

void announceSelection(TextView &view)
{
    if (!QAccessible::isActive())
        return;
    const Rope &text = view.caret().text();
    const Range range = view.caret().selection().range();
    QAccessibleTextCursorEvent moved(&view, positionOf(text, view.caret().cursor()));
    QAccessible::updateAccessibility(&moved);
    if (!range.isEmpty()) {
        QAccessibleTextSelectionEvent selected(&view, positionOf(text, range.begin),
                                               positionOf(text, range.end));
        QAccessible::updateAccessibility(&selected);
    }
}

} // namespace bodkin
