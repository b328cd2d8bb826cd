#include "embed/textedittarget.h"

#include "embed/currentmatchpainter.h"
#include "look/scrollmarks.h"
#include "look/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QCoreApplication>
#include <QPlainTextEdit>
#include <QPointer>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextEdit>

namespace bodkin {
namespace {

/// Tells our extra selections from the application's.
constexpr int ownSelection = QTextFormat::UserProperty + 0xB0D;

bool isOwn(const QTextEdit::ExtraSelection &selection)
{
    return selection.format.hasProperty(ownSelection);
}

/// How far down its scroll bar a position lies, from 0 to 1. This editor scrolls by rows.
qreal depthOf(const QPlainTextEdit &editor, int position)
{
    const QTextBlock block = editor.document()->findBlock(position);
    const qreal within = static_cast<qreal>(position - block.position()) / block.length();
    return (block.firstLineNumber() + within * block.lineCount()) /
           std::max(editor.document()->lineCount(), 1);
}

/// This one scrolls by pixels, but asking for those would lay out a long text all at once.
qreal depthOf(const QTextEdit &editor, int position)
{
    constexpr int longest = 100'000;
    const QTextDocument &document = *editor.document();
    if (document.characterCount() > longest)
        return static_cast<qreal>(position) / document.characterCount();
    const QTextBlock block = document.findBlock(position);
    const QRectF box = document.documentLayout()->blockBoundingRect(block);
    return (box.top() + box.height() * (position - block.position()) / block.length()) /
           std::max(document.size().height(), 1.0);
}

/// The part of a replacement that changes anything. It cuts no surrogate pair.
SearchTarget::Replacement narrowed(const QTextDocument &document,
                                   const SearchTarget::Replacement &replacement)
{
    SearchTarget::Span span = replacement.span;
    QStringView text = replacement.text;
    const auto stays = [&](qsizetype position, QChar c) {
        const QChar old = document.characterAt(static_cast<int>(position));
        return old == c ||
               (c == u'\n' && (old == QChar::ParagraphSeparator || old == QChar::LineSeparator));
    };
    while (span.start < span.end && !text.isEmpty() && stays(span.start, text.front())) {
        const int size = text.front().isHighSurrogate() && text.size() > 1 ? 2 : 1;
        if (size == 2 && !stays(span.start + 1, text[1]))
            break;
        span.start += size;
        text = text.sliced(size);
    }
    while (span.start < span.end && !text.isEmpty() && stays(span.end - 1, text.back())) {
        const int size = text.back().isLowSurrogate() && text.size() > 1 ? 2 : 1;
        if (size == 2 && !stays(span.end - 2, text[text.size() - 2]))
            break;
        span.end -= size;
        text.chop(size);
    }
    return {span, text.toString()};
}

/// The two editors have the same functions without a common base.
template <typename Editor>
class TextEditTarget : public RichTarget {
public:
    explicit TextEditTarget(Editor *editor) : RichTarget(editor), m_editor(*editor)
    {
        followDocument();
        connect(editor, &Editor::textChanged, this, [this] { followDocument(); });
        connect(editor, &Editor::cursorPositionChanged, this, [this] {
            followDocument();
            emit selectionChanged();
        });
        connect(editor, &Editor::selectionChanged, this, &SearchTarget::selectionChanged);
        for (const QScrollBar *bar : {editor->verticalScrollBar(), editor->horizontalScrollBar()})
            connect(bar, &QScrollBar::valueChanged, this, &SearchTarget::viewChanged);
        editor->installEventFilter(this);
        connect(this, &SearchTarget::textChanged, this, [this] { setCurrentMatch({}); });
    }

    qsizetype length() const override { return m_editor.document()->characterCount() - 1; }

    /// Not from toPlainText(), which turns no-break spaces into spaces.
    QString text(Span span) const override
    {
        const QTextDocument &document = *m_editor.document();
        QString result;
        qsizetype start = 0;
        if (span.end - span.start > length() / 16) { // Copying it all is then the quicker way.
            result = document.toRawText();
        } else {
            QTextBlock block = document.findBlock(static_cast<int>(span.start));
            for (start = block.position(); block.isValid() && block.position() < span.end;
                 block = block.next())
                result +=
                    block.text() + document.characterAt(block.position() + block.length() - 1);
        }
        result.truncate(span.end - start);
        result.remove(0, span.start - start);
        for (QChar &c : result)
            c = c == QChar::ParagraphSeparator || c == QChar::LineSeparator ? u'\n' : c;
        return result;
    }

    Span selection() const override
    {
        const QTextCursor cursor = m_editor.textCursor();
        return {cursor.selectionStart(), cursor.selectionEnd()};
    }

    void select(Span span) override
    {
        m_editor.setTextCursor(cursorFor(span));
        m_editor.ensureCursorVisible();
    }

    Span visibleSpan() const override
    {
        // Whole blocks, because a corner need not be where a row starts or ends.
        const QRect area = m_editor.viewport()->rect();
        const QTextCursor first = m_editor.cursorForPosition(area.topLeft());
        const QTextCursor last = m_editor.cursorForPosition(area.bottomRight());
        constexpr int slack = 2000;
        return {
            std::max(first.block().position(), first.position() - slack),
            std::min(last.block().position() + last.block().length() - 1, last.position() + slack)};
    }

    void setHighlights(const QList<Highlight> &highlights) override
    {
        m_highlights.clear();
        const Theme theme(m_editor.palette());
        for (const Highlight &highlight : highlights) {
            const Theme::Mark mark = highlight.role == Highlight::CurrentMatch
                                         ? theme.current
                                         : theme.match(highlight.term);
            QTextCharFormat format;
            format.setProperty(ownSelection, true);
            format.setBackground(highlight.role == Highlight::Scope ? theme.scope : mark.fill);
            format.setFontUnderline(highlight.role != Highlight::Scope);
            m_highlights.append({cursorFor(highlight.span), format});
        }
        m_editor.viewport()->installEventFilter(this); // The host may have set another.
        showHighlights();
    }

    void setCurrentMatch(std::optional<CurrentMatch> match) override
    {
        if (match || m_current)
            m_editor.viewport()->update();
        m_current = std::move(match);
    }

    void setMarks(std::vector<qsizetype> positions) override
    {
        m_marks = std::move(positions);
        m_editor.verticalScrollBar()->installEventFilter(this);
        m_editor.verticalScrollBar()->update();
    }

    bool isReadOnly() const override { return m_editor.isReadOnly(); }

    /// Last first, so that the earlier positions hold. New text takes the format of what it
    /// replaces.
    bool replace(const QList<Replacement> &replacements) override
    {
        setHighlights({}); // Each edit would have to move each of their cursors.
        QTextCursor cursor(m_editor.document());
        cursor.beginEditBlock();
        for (auto it = replacements.rbegin(); it != replacements.rend(); ++it) {
            // What stays the same at either end is left alone, with its formats and images.
            const Replacement change = narrowed(*m_editor.document(), *it);
            cursor.setPosition(static_cast<int>(std::min(change.span.start + 1, it->span.end)));
            const QTextCharFormat format = cursor.charFormat();
            cursor.setPosition(static_cast<int>(change.span.start));
            cursor.setPosition(static_cast<int>(change.span.end), QTextCursor::KeepAnchor);
            cursor.insertText(change.text, format);
        }
        cursor.endEditBlock();
        return true;
    }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override
    {
        const QEvent::Type type = event->type();
        if (watched == widget() && (type == QEvent::Resize || type == QEvent::ReadOnlyChange ||
                                    type == QEvent::PaletteChange))
            emit viewChanged();
        return type == QEvent::Paint && !m_isPainting && paint(watched, event);
    }

private:
    /// Lets a part of the editor paint itself, and then paints over it. Returns whether it did.
    bool paint(QObject *part, QEvent *event)
    {
        const QScopedValueRollback painting(m_isPainting, true);
        if (part == m_editor.verticalScrollBar() && !m_marks.empty()) {
            QCoreApplication::sendEvent(part, event);
            std::vector<qreal> depths;
            depths.reserve(m_marks.size());
            for (const qsizetype mark : m_marks)
                depths.push_back(depthOf(m_editor, static_cast<int>(std::min(mark, length()))));
            paintScrollMarks(*m_editor.verticalScrollBar(), depths);
            return true;
        }
        if (part != m_editor.viewport() || m_highlights.isEmpty())
            return false;
        // Nothing tells when the host sets extra selections of its own, but a repaint follows.
        followDocument();
        if (std::ranges::count_if(m_editor.extraSelections(), isOwn) != m_highlights.size())
            showHighlights();
        QCoreApplication::sendEvent(part, event);
        if (m_current) {
            const auto locate = [this](const QTextCursor &at) { return m_editor.cursorRect(at); };
            paintCurrentMatch(*m_editor.viewport(), *m_editor.document(), locate, *m_current,
                              visibleSpan());
        }
        return true;
    }

    void showHighlights()
    {
        QList<QTextEdit::ExtraSelection> selections = m_editor.extraSelections();
        selections.removeIf(isOwn);
        m_editor.setExtraSelections(selections + m_highlights);
    }

    QTextCursor cursorFor(Span span) const
    {
        QTextCursor cursor(m_editor.document());
        cursor.setPosition(static_cast<int>(std::min(span.start, length())));
        cursor.setPosition(static_cast<int>(std::min(span.end, length())), QTextCursor::KeepAnchor);
        return cursor;
    }

    /// The editors have no signal of their own for setDocument().
    void followDocument()
    {
        if (m_document == m_editor.document())
            return;
        disconnect(m_connection);
        m_document = m_editor.document();
        m_highlights.clear();
        m_connection =
            connect(m_document, &QTextDocument::contentsChange, this, &SearchTarget::textChanged);
        constexpr qsizetype everything = std::numeric_limits<int>::max();
        emit textChanged(0, everything, everything);
    }

    Editor &m_editor;
    QPointer<QTextDocument> m_document;
    QMetaObject::Connection m_connection;
    QList<QTextEdit::ExtraSelection> m_highlights;
    std::optional<CurrentMatch> m_current;
    std::vector<qsizetype> m_marks;
    bool m_isPainting = false;
};

} // namespace

SearchTarget *targetFor(QPlainTextEdit *editor)
{
    return new TextEditTarget(editor);
}

SearchTarget *targetFor(QTextEdit *editor)
{
    return new TextEditTarget(editor);
}

} // namespace bodkin
