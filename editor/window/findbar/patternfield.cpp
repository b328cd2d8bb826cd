#include "findbar/patternfield.h"

#include "look/theme.h"
#include "scan/searcher.h"
#include "text/utf8.h"

#include <QFontDatabase>
#include <QMimeData>
#include <QTextBlock>
#include <QtMath>

namespace bodkin {
namespace {

constexpr int mostVisibleLines = 4;
constexpr int longestUnwrappedLine = 4096;
constexpr int longestColoured = 4096;

QTextCharFormat formatOf(const SyntaxSpan &span, const Theme &theme)
{
    QTextCharFormat format;
    if (span.group > 0) {
        format.setBackground(theme.group(span.group).fill);
        format.setForeground(theme.group(span.group).edge);
    } else if (span.role == SyntaxSpan::Role::Comment) {
        format.setForeground(theme.faint);
    } else if (span.role == SyntaxSpan::Role::Class) {
        format.setForeground(theme.good.edge);
    } else {
        format.setForeground(span.role == SyntaxSpan::Role::Escape ? theme.escape : theme.keyword);
    }
    return format;
}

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
    connect(this, &QPlainTextEdit::cursorPositionChanged, this, &PatternField::decorate);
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
    if (std::exchange(m_fault, offset) != offset)
        decorate();
}

void PatternField::setSyntax(Syntax syntax)
{
    m_syntax = std::move(syntax);
    decorate();
}

/// With extra selections, since a QSyntaxHighlighter would make the field say that it was edited.
void PatternField::decorate()
{
    const bool isColoured = m_syntax && document()->characterCount() <= longestColoured;
    const std::string bytes = isColoured || m_fault >= 0 ? utf8::fromQString(value()) : "";
    const auto cursorFor = [&](Range range) {
        const auto positionOf = [&](Offset offset) {
            return static_cast<int>(utf8::utf16Length(
                std::string_view(bytes).substr(0, static_cast<std::size_t>(offset))));
        };
        QTextCursor cursor(document());
        cursor.setPosition(positionOf(range.begin));
        cursor.setPosition(positionOf(range.end), QTextCursor::KeepAnchor);
        return cursor;
    };
    const Theme theme(palette());
    const auto spans = isColoured ? m_syntax(bytes) : std::vector<SyntaxSpan>();
    const auto caret = static_cast<Offset>(utf8::offsetOfUtf16(bytes, textCursor().position()));
    const auto bracket = std::ranges::find_if(spans, [&](const SyntaxSpan &span) {
        return hasFocus() && span.partner && span.range.touches({caret, caret});
    });
    QList<QTextEdit::ExtraSelection> marks;
    for (const SyntaxSpan &span : spans) {
        QTextCharFormat format = formatOf(span, theme);
        if (bracket != spans.end() &&
            (span.range == bracket->range || span.range == bracket->partner)) {
            format.setBackground(format.foreground());
            format.setForeground(theme.background);
        }
        marks.append({cursorFor(span.range), format});
    }
    if (m_fault >= 0) {
        QTextCursor cursor = cursorFor({m_fault, m_fault});
        cursor.movePosition(cursor.atEnd() ? QTextCursor::PreviousCharacter
                                           : QTextCursor::NextCharacter,
                            QTextCursor::KeepAnchor);
        QTextCharFormat format;
        format.setBackground(theme.bad.fill);
        format.setUnderlineColor(theme.bad.edge);
        format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        marks.append({cursor, format});
    }
    if (!marks.isEmpty() || !extraSelections().isEmpty())
        setExtraSelections(marks);
}

void PatternField::changeEvent(QEvent *event)
{
    QPlainTextEdit::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        decorate();
}

int PatternField::widthFor(int characters) const
{
    return characters * fontMetrics().horizontalAdvance(u'0') + 2 * frameWidth() +
           qCeil(2 * document()->documentMargin());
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
    if (event->matches(QKeySequence::Undo) || event->matches(QKeySequence::Redo)) {
        emit undoRequested(event->matches(QKeySequence::Redo));
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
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
    decorate();
}

void PatternField::focusOutEvent(QFocusEvent *event)
{
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason && event->reason() != Qt::MenuBarFocusReason &&
        event->reason() != Qt::ActiveWindowFocusReason) {
        QTextCursor cursor = textCursor(); // as a line edit does
        cursor.clearSelection();
        setTextCursor(cursor);
    }
    decorate();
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
