#include "embed/textedittarget.h"

#include "look/theme.h"

#include <QPlainTextEdit>
#include <QPointer>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextEdit>

namespace bodkin {
namespace {

/// Tells our extra selections from the application's.
constexpr int ownSelection = QTextFormat::UserProperty + 0xB0D;

/// `length`, or one less if that would cut a surrogate pair.
qsizetype wholeLength(const QString &text, qsizetype length)
{
    return length > 0 && text[length - 1].isHighSurrogate() ? length - 1 : length;
}

/// The two editors have the same functions without a common base.
template <typename Editor>
class TextEditTarget : public SearchTarget {
public:
    explicit TextEditTarget(Editor *editor) : SearchTarget(editor), m_editor(*editor)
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
    }

    qsizetype length() const override { return m_editor.document()->characterCount() - 1; }

    /// Block by block, since toPlainText() turns no-break spaces into spaces.
    QString text(Span span) const override
    {
        const QTextDocument &document = *m_editor.document();
        QTextBlock block = document.findBlock(static_cast<int>(span.start));
        const qsizetype skipped = span.start - block.position();
        QString result;
        for (; block.isValid() && block.position() < span.end; block = block.next())
            result += block.text() + document.characterAt(block.position() + block.length() - 1);
        return result.mid(skipped, span.end - span.start)
            .replace(QChar::ParagraphSeparator, u'\n')
            .replace(QChar::LineSeparator, u'\n');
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
        QList<QTextEdit::ExtraSelection> selections = m_editor.extraSelections();
        selections.removeIf(
            [](const auto &selection) { return selection.format.hasProperty(ownSelection); });
        const Theme theme(m_editor.palette());
        for (const Highlight &highlight : highlights) {
            const Theme::Mark mark = highlight.role == Highlight::CurrentMatch
                                         ? theme.current
                                         : theme.match(highlight.term);
            QTextCharFormat format;
            format.setProperty(ownSelection, true);
            format.setBackground(highlight.role == Highlight::Scope ? theme.scope : mark.fill);
            format.setFontUnderline(highlight.role != Highlight::Scope);
            selections.append({cursorFor(highlight.span), format});
        }
        m_editor.setExtraSelections(selections);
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
            const QString old = text(it->span);
            const QString &now = it->text;
            const qsizetype head = wholeLength(
                old,
                std::mismatch(old.begin(), old.end(), now.begin(), now.end()).first - old.begin());
            const qsizetype most = std::min(old.size(), now.size()) - head;
            qsizetype tail =
                std::mismatch(old.rbegin(), old.rbegin() + most, now.rbegin()).first - old.rbegin();
            tail -= tail > 0 && old[old.size() - tail].isLowSurrogate() ? 1 : 0;
            const auto start = static_cast<int>(it->span.start + head);
            const auto end = static_cast<int>(it->span.end - tail);
            cursor.setPosition(std::min(start + 1, static_cast<int>(it->span.end)));
            const QTextCharFormat format = cursor.charFormat();
            cursor.setPosition(start);
            cursor.setPosition(end, QTextCursor::KeepAnchor);
            cursor.insertText(now.mid(head, now.size() - head - tail), format);
        }
        cursor.endEditBlock();
        return true;
    }

protected:
    bool eventFilter(QObject * /*watched*/, QEvent *event) override
    {
        const QEvent::Type type = event->type();
        if (type == QEvent::Resize || type == QEvent::ReadOnlyChange ||
            type == QEvent::PaletteChange)
            emit viewChanged();
        return false;
    }

private:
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
        m_connection =
            connect(m_document, &QTextDocument::contentsChange, this, &SearchTarget::textChanged);
        constexpr qsizetype everything = std::numeric_limits<int>::max();
        emit textChanged(0, everything, everything);
    }

    Editor &m_editor;
    QPointer<QTextDocument> m_document;
    QMetaObject::Connection m_connection;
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
