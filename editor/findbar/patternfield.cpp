#include "findbar/patternfield.h"

#include "look/theme.h"
#include "search/searcher.h"
#include "text/utf8.h"

#include <QFontDatabase>
#include <QMimeData>
#include <QTextBlock>
#include <QtMath>

namespace bodkin {
namespace {

constexpr int mostVisibleLines = 4;
constexpr int longestUnwrappedLine = 4096;

} // namespace

PatternField::PatternField(const QStringList &history, QWidget *parent)
    : QPlainTextEdit(parent), m_history(history)
{
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(font().pointSizeF());
    setFont(fixed);
    setTabChangesFocus(true);
    setLineWrapMode(QPlainTextEdit::NoWrap);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    document()->setDocumentMargin(3);
    setWordWrapMode(QTextOption::WrapAnywhere);
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        m_historyIndex = -1;
        fitToText();
    });
}

/// Qt paints the whole of a line, however little of it shows, so a very long one is wrapped.
void PatternField::fitToText()
{
    bool wraps = false;
    for (QTextBlock line = document()->begin(); line.isValid() && !wraps; line = line.next())
        wraps = line.length() > longestUnwrappedLine;
    setLineWrapMode(wraps ? WidgetWidth : NoWrap);
    const bool scrolls = wraps || blockCount() > mostVisibleLines;
    setVerticalScrollBarPolicy(scrolls ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    const int lines = scrolls ? mostVisibleLines : blockCount();
    if (std::exchange(m_visibleLines, lines) != lines)
        updateGeometry();
}

QString PatternField::value() const
{
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

void PatternField::setValue(const QString &value)
{
    if (value == this->value())
        return;
    QTextCursor cursor = textCursor(); // as an edit, so that it can be undone
    cursor.select(QTextCursor::Document);
    cursor.insertText(value);
    setTextCursor(cursor);
}

void PatternField::markFault(Offset offset)
{
    if (std::exchange(m_fault, offset) < 0 && offset < 0)
        return;
    QList<QTextEdit::ExtraSelection> marks;
    if (offset >= 0) {
        const std::string bytes = utf8::fromQString(value());
        const auto position =
            static_cast<int>(utf8::utf16Length(bytes.substr(0, static_cast<std::size_t>(offset))));
        QTextCursor cursor(document());
        cursor.setPosition(position);
        cursor.movePosition(cursor.atEnd() ? QTextCursor::PreviousCharacter
                                           : QTextCursor::NextCharacter,
                            QTextCursor::KeepAnchor);
        const Theme theme(palette());
        QTextCharFormat format;
        format.setBackground(theme.bad.fill);
        format.setUnderlineColor(theme.bad.edge);
        format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        marks.append({cursor, format});
    }
    setExtraSelections(marks);
}

QSize PatternField::sizeHint() const
{
    const qreal text = m_visibleLines * qCeil(QFontMetricsF(font()).lineSpacing()) +
                       2 * document()->documentMargin();
    return {300, qCeil(text) + 2 * frameWidth() + 2};
}

void PatternField::keyPressEvent(QKeyEvent *event)
{
    const Qt::KeyboardModifiers held = event->modifiers() & ~Qt::KeypadModifier;
    const auto canMove = [this](QTextCursor::MoveOperation way) {
        return textCursor().movePosition(way);
    };
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        if (held == Qt::ControlModifier)
            insertPlainText("\n");
        else
            emit entered(held.testFlag(Qt::ShiftModifier));
    } else if (event->key() == Qt::Key_Up && held == Qt::NoModifier && !canMove(QTextCursor::Up)) {
        browseHistory(1);
    } else if (event->key() == Qt::Key_Down && held == Qt::NoModifier &&
               !canMove(QTextCursor::Down)) {
        browseHistory(-1);
    } else {
        QPlainTextEdit::keyPressEvent(event);
    }
}

void PatternField::browseHistory(int direction)
{
    if (m_historyIndex < 0)
        m_draft = value();
    qsizetype index = m_historyIndex + direction;
    if (index == 0 && m_history.value(0) == m_draft) // It is in the field already.
        index += direction;
    if (index < -1 || index >= m_history.size())
        return;
    setValue(index < 0 ? m_draft : m_history[index]);
    m_historyIndex = index;
}

void PatternField::focusInEvent(QFocusEvent *event)
{
    QPlainTextEdit::focusInEvent(event);
    if (event->reason() == Qt::TabFocusReason || event->reason() == Qt::BacktabFocusReason)
        selectAll();
    emit focusChanged();
}

void PatternField::focusOutEvent(QFocusEvent *event)
{
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::ActiveWindowFocusReason) {
        QTextCursor cursor = textCursor(); // as a line edit does
        cursor.clearSelection();
        setTextCursor(cursor);
    }
    emit focusChanged();
}

void PatternField::insertFromMimeData(const QMimeData *source)
{
    const QString text = source->text();
    if (text.size() > Searcher::maxPatternSize)
        emit overflowed();
    else
        insertPlainText(text);
}

} // namespace bodkin
