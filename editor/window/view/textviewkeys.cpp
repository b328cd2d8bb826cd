// TextView: keys, input methods and the clipboard.

#include "editing/codecommands.h"
#include "editing/linecommands.h"
#include "editing/typing.h"
#include "text/utf8.h"
#include "view/clipboard.h"
#include "view/textview.h"

#include <QGuiApplication>
#include <QKeyEvent>

#include <array>

namespace bodkin {

using commands::Typing;
using motion::Unit;
using Key = QKeySequence;

enum class TextView::Move : std::uint8_t {
    Left,
    Right,
    WordLeft,
    WordRight,
    Up,
    Down,
    PageUp,
    PageDown,
    RowStart,
    RowEnd,
    LineStart,
    LineEnd,
    Start,
    End,
};

namespace {

/// How much text on either side of the cursor an input method gets to see.
constexpr Offset surroundingSize = 512;

Range surroundingOf(const Rope &text, Offset cursor)
{
    const Range near =
        Range{cursor, cursor}.grown(surroundingSize).clampedTo(text.lineRange(text.lineAt(cursor)));
    return {text.boundaryAtOrBefore(near.begin), text.boundaryAtOrBefore(near.end)};
}

bool isTyping(const QKeyEvent &event)
{
    // Ctrl with Alt is AltGr on some systems.
    const Qt::KeyboardModifiers held =
        event.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier);
    if (event.text().isEmpty() ||
        (held != Qt::NoModifier && held != (Qt::ControlModifier | Qt::AltModifier)))
        return false;
    return event.text().front().category() != QChar::Other_Control;
}

} // namespace

bool TextView::event(QEvent *event)
{
    // QWidget would move the focus on Tab before keyPressEvent() sees it.
    if (event->type() == QEvent::KeyPress) {
        const auto *key = static_cast<QKeyEvent *>(event);
        if ((key->key() == Qt::Key_Tab || key->key() == Qt::Key_Backtab) &&
            (key->modifiers() & ~Qt::ShiftModifier) == 0) {
            const bool inwards = key->key() == Qt::Key_Tab && key->modifiers() == Qt::NoModifier;
            m_caret.leaveHiddenLine();
            m_caret.perform(
                (inwards ? commands::indent : commands::unindent)(m_options.indentation));
            return true;
        }
    }
    return QAbstractScrollArea::event(event);
}

void TextView::keyPressEvent(QKeyEvent *event)
{
    if (!event->text().isEmpty() && event->modifiers() != Qt::ControlModifier)
        m_caret.leaveHiddenLine();
    if (handleMove(event) || handleCommand(event))
        return;
    const bool isUpOrDown = event->key() == Qt::Key_Up || event->key() == Qt::Key_Down;
    if (isUpOrDown && event->modifiers() == (Qt::ControlModifier | Qt::AltModifier))
        addCursor(event->key() == Qt::Key_Down);
    else if (event->key() == Qt::Key_Escape && m_caret.cursors()->areMany())
        m_caret.select(m_caret.selection());
    else if (isTyping(*event))
        m_caret.perform(commands::type(utf8::fromQString(event->text()),
                                       m_overwrites ? Typing::Overwrite : Typing::Insert));
    else if (isUpOrDown && event->modifiers() == Qt::ControlModifier)
        m_scroller.scrollRows(event->key() == Qt::Key_Up ? -1 : 1);
    else
        event->ignore();
}

bool TextView::handleMove(QKeyEvent *event)
{
    struct Binding {
        Key::StandardKey moves;
        Key::StandardKey selects;
        Move move;
    };
    static constexpr std::array<Binding, 14> bindings{{
        {Key::MoveToPreviousChar, Key::SelectPreviousChar, Move::Left},
        {Key::MoveToNextChar, Key::SelectNextChar, Move::Right},
        {Key::MoveToPreviousWord, Key::SelectPreviousWord, Move::WordLeft},
        {Key::MoveToNextWord, Key::SelectNextWord, Move::WordRight},
        {Key::MoveToPreviousLine, Key::SelectPreviousLine, Move::Up},
        {Key::MoveToNextLine, Key::SelectNextLine, Move::Down},
        {Key::MoveToPreviousPage, Key::SelectPreviousPage, Move::PageUp},
        {Key::MoveToNextPage, Key::SelectNextPage, Move::PageDown},
        {Key::MoveToStartOfLine, Key::SelectStartOfLine, Move::RowStart},
        {Key::MoveToEndOfLine, Key::SelectEndOfLine, Move::RowEnd},
        {Key::MoveToStartOfBlock, Key::SelectStartOfBlock, Move::LineStart},
        {Key::MoveToEndOfBlock, Key::SelectEndOfBlock, Move::LineEnd},
        {Key::MoveToStartOfDocument, Key::SelectStartOfDocument, Move::Start},
        {Key::MoveToEndOfDocument, Key::SelectEndOfDocument, Move::End},
    }};
    const auto *binding = std::find_if(bindings.begin(), bindings.end(), [&](const Binding &b) {
        return event->matches(b.moves) || event->matches(b.selects);
    });
    if (binding != bindings.end())
        m_caret.inTurn([this, move = binding->move, selects = event->matches(binding->selects)] {
            moveCursor(move, selects);
        });
    return binding != bindings.end();
}

/// A million cursors have no time for a layout: their rows are lines, and their columns characters.
bool TextView::needsLayout(Move move) const
{
    if (move == Move::Up || move == Move::Down)
        return !m_caret.cursors()->areMany();
    if (move == Move::RowStart || move == Move::RowEnd)
        return !m_caret.cursors()->areMany() && m_geometry.wraps();
    return move == Move::PageUp || move == Move::PageDown || move >= Move::Start;
}

void TextView::moveCursor(Move move, bool selects)
{
    if (!needsLayout(move)) {
        moveEach(move, selects);
        return;
    }
    const bool isVertical = move >= Move::Up && move <= Move::PageDown;
    Offset target = destination(move);
    // After a final line break there is no line to hide, and the cursor follows a log from there.
    const Rope &text = m_caret.text();
    const bool isPastAll = move == Move::End && text.lineStart(text.lineCount() - 1) == text.size();
    if (const auto &lines = m_caret.shownLines(); lines && !isPastAll)
        target = ontoLines(text, *lines, target, target > m_caret.cursor());
    const auto preferredX = m_preferredX;
    m_caret.moveTo(target, selects);
    if (isVertical)
        m_preferredX = preferredX;
    m_scroller.reveal(m_caret.cursor(), false);
    exportSelection();
}

void TextView::moveEach(Move move, bool selects)
{
    using commands::Moving;
    const bool isSideways = move <= Move::WordRight;
    const bool forwards =
        isSideways && (move == Move::Right || move == Move::WordRight) !=
                          motion::isRightToLeftAt(m_caret.text(), m_caret.cursor());
    const auto towards = [=](RopeReader &reader, Offset cursor,
                             const std::optional<LineSet> &lines) {
        if (isSideways)
            return motion::step(reader, cursor, move <= Move::Right ? Unit::Grapheme : Unit::Word,
                                forwards);
        if (move == Move::Up || move == Move::Down)
            return motion::vertically(reader, cursor, move == Move::Down, lines);
        const Range line{reader.startOfLine(cursor), reader.endOfLine(cursor)};
        if (move == Move::RowStart)
            return motion::home(reader, cursor, line);
        return move == Move::LineStart ? line.begin : line.end;
    };
    Moving mode = selects ? Moving::Selects : Moving::Leaves;
    if (!selects && move <= Move::Right)
        mode = forwards ? Moving::LeavesToEnd : Moving::LeavesToStart;
    Command command = commands::move(towards, mode);
    command.then = [this] { exportSelection(); };
    m_caret.perform(std::move(command));
}

void TextView::addCursor(bool below)
{
    m_caret.finishWork();
    const std::vector<Selection> &all = m_caret.cursors()->all;
    const Offset from = (below ? all.back() : all.front()).cursor;
    const Row row = m_geometry.rowAt(from);
    const qreal x =
        m_preferredX.value_or(m_geometry.xOf(m_geometry.rowAt(m_caret.cursor()), m_caret.cursor()));
    if (const auto next = below ? m_geometry.next(row) : m_geometry.previous(row)) {
        m_caret.toggleCursor(Selection::at(m_geometry.offsetAt(*next, x)));
        m_scroller.reveal(m_caret.cursor(), false);
    }
    m_preferredX = x;
}

Offset TextView::destination(Move move)
{
    const Rope &text = m_caret.text();
    const Offset cursor = m_caret.cursor();
    const Row row = m_geometry.rowAt(cursor);
    RopeReader reader(text);

    const auto vertically = [&](Offset rows) {
        if (!(rows > 0 ? m_geometry.next(row) : m_geometry.previous(row)))
            return rows > 0 ? text.size() : 0;
        m_preferredX = m_preferredX.value_or(m_geometry.xOf(row, cursor));
        if (std::abs(rows) > 1)
            m_scroller.scrollRows(rows);
        return m_geometry.offsetAt(m_geometry.moved(row, rows), *m_preferredX);
    };
    switch (move) {

    case Move::Up:
    case Move::Down:
        return vertically(move == Move::Down ? 1 : -1);
    case Move::PageUp:
    case Move::PageDown:
        return vertically(move == Move::PageDown ? m_scroller.pageRows() : -m_scroller.pageRows());
    case Move::RowStart:
        return motion::home(reader, cursor, row.range);
    case Move::RowEnd:
        return row.endsLine ? row.range.end : motion::previous(text, row.range.end, Unit::Grapheme);
    default:
        return move == Move::Start ? 0 : text.size();
    }
}

bool TextView::handleCommand(QKeyEvent *event)
{
    const auto erase = [this](Unit unit, bool forwards) {
        m_caret.perform(commands::erase([=](RopeReader &reader, Offset at, const auto &) {
            return motion::step(reader, at, unit, forwards);
        }));
    };
    const auto toEndOfLine = [](RopeReader &reader, Offset at, const auto &) {
        return at < reader.endOfLine(at) ? reader.endOfLine(at) : reader.afterLine(at);
    };
    const bool isBackspace =
        event->key() == Qt::Key_Backspace && (event->modifiers() & ~Qt::ShiftModifier) == 0;
    if (isBackspace && lexed()->language() != nullptr)
        m_caret.perform(commands::eraseLevel(m_options.indentation));
    else if (isBackspace)
        erase(Unit::Grapheme, false);
    else if (event->matches(Key::Delete))
        erase(Unit::Grapheme, true);
    else if (event->matches(Key::DeleteStartOfWord))
        erase(Unit::Word, false);
    else if (event->matches(Key::DeleteEndOfWord))
        erase(Unit::Word, true);
    else if (event->matches(Key::DeleteEndOfLine))
        m_caret.perform(commands::erase(toEndOfLine));
    else if (event->matches(Key::InsertParagraphSeparator) ||
             event->matches(Key::InsertLineSeparator))
        m_caret.inTurn([this] {
            m_caret.perform(
                commands::breakCodeLine(lexed(), *m_caret.cursors(), m_options.indentation));
        });
    else if (event->key() == Qt::Key_Insert && event->modifiers() == Qt::NoModifier)
        toggleOverwriting();
    else if (event->matches(Key::Undo))
        m_caret.undo();
    else if (event->matches(Key::Redo))
        m_caret.redo();
    else if (event->matches(Key::Cut))
        cut();
    else if (event->matches(Key::Copy))
        copy();
    else if (event->matches(Key::Paste))
        paste();
    else if (event->matches(Key::SelectAll))
        selectAll();
    else
        return false;
    return true;
}

void TextView::toggleComment()
{
    m_caret.perform(commands::toggleComment(lexed()));
}

void TextView::goToPartner()
{
    m_caret.inTurn([this] { m_caret.perform(commands::goToPartner(lexed())); });
}

void TextView::selectAll()
{
    m_caret.select(Selection::of(m_caret.text().all()));
    exportSelection();
}

void TextView::toggleOverwriting()
{
    m_overwrites = !m_overwrites;
    emit m_caret.moved(); // It has another shape.
}

void TextView::cut()
{
    m_caret.perform((m_caret.isReadOnly() ? commands::copy : commands::cut)(toClipboard()));
}

void TextView::copy()
{
    m_caret.perform(commands::copy(toClipboard()));
}

std::function<void(Clip)> TextView::toClipboard() const
{
    return [source = m_caret.text()](Clip clip) {
        QGuiApplication::clipboard()->setMimeData(mimeDataFor(std::move(clip), source));
    };
}

/// A copy may still be on its way to the clipboard.
void TextView::pasteFrom(QClipboard::Mode mode)
{
    m_caret.inTurn([this, mode] {
        if (auto clip = clipToPaste(QGuiApplication::clipboard()->mimeData(mode), m_caret.text())) {
            m_caret.leaveHiddenLine();
            m_caret.perform(commands::paste(std::move(*clip)));
        }
    });
}

/// Offers what the user selected as the X11 selection. Clipboard managers fetch that unasked, so
/// a huge one is not offered.
void TextView::exportSelection() const
{
    const Range range = m_caret.selection().range();
    QClipboard *clipboard = QGuiApplication::clipboard();
    if (clipboard->supportsSelection() && !range.isEmpty() && range.size() <= 8 * MiB &&
        m_caret.isSelectionWhole())
        clipboard->setMimeData(mimeDataFor(m_caret.text(), range), QClipboard::Selection);
}

void TextView::inputMethodEvent(QInputMethodEvent *event)
{
    if (m_caret.isReadOnly())
        return;
    const bool startsComposing = !m_preedit && !event->preeditString().isEmpty();
    m_preedit.reset();
    m_caret.leaveHiddenLine();
    if (event->replacementLength() > 0 || event->replacementStart() != 0) {
        m_caret.finishWork();
        const Range around = surroundingOf(m_caret.text(), m_caret.cursor());
        const std::string bytes = m_caret.text().toString(around);
        const qsizetype from =
            inputMethodQuery(Qt::ImCursorPosition).toInt() + event->replacementStart();
        const auto place = [&](qsizetype position) {
            return around.begin + static_cast<Offset>(utf8::offsetOfUtf16(bytes, position)) -
                   m_caret.cursor();
        };
        m_caret.perform(commands::retype({place(from), place(from + event->replacementLength())},
                                         utf8::fromQString(event->commitString())));
    } else if (!event->commitString().isEmpty() || startsComposing) {
        m_caret.perform(commands::type(utf8::fromQString(event->commitString()),
                                       m_overwrites ? Typing::Overwrite : Typing::Insert));
    }

    if (const QString &composed = event->preeditString(); !composed.isEmpty()) {
        QTextCharFormat underlined;
        underlined.setFontUnderline(true);
        m_preeditCursor = static_cast<int>(composed.size());
        m_preedit = Insert{0, composed, Insert::Kind::Preedit, {{0, m_preeditCursor, underlined}}};
        for (const QInputMethodEvent::Attribute &attribute : event->attributes()) {
            if (attribute.type == QInputMethodEvent::Cursor)
                m_preeditCursor = attribute.start;
            else if (attribute.type == QInputMethodEvent::TextFormat)
                m_preedit->formats.append({attribute.start, attribute.length,
                                           attribute.value.value<QTextFormat>().toCharFormat()});
        }
    }
    updateInserts();
    m_scroller.scrollTo(m_scroller.top(), m_scroller.x());
    m_scroller.reveal(m_caret.cursor(), false);
}

QVariant TextView::inputMethodQuery(Qt::InputMethodQuery query) const
{
    const Rope &text = m_caret.text();
    const Range around = surroundingOf(text, m_caret.cursor());
    const auto positionOf = [&](Offset offset) {
        return static_cast<int>(
            utf8::utf16Length(text.toString(Range{around.begin, offset}.clampedTo(around))));
    };
    switch (query) {
    case Qt::ImEnabled:
        return !m_caret.isReadOnly();
    case Qt::ImCursorRectangle:
        return cursorRect(m_caret.cursor()).translated(viewport()->pos());
    case Qt::ImFont:
        return m_options.font;
    case Qt::ImSurroundingText:
        return utf8::toQString(text.toString(around));
    case Qt::ImCursorPosition:
        return positionOf(m_caret.cursor());
    case Qt::ImAnchorPosition:
        return positionOf(m_caret.selection().anchor);
    case Qt::ImCurrentSelection:
        return utf8::toQString(text.toString(m_caret.selection().range().clampedTo(around)));
    default:
        return QAbstractScrollArea::inputMethodQuery(query);
    }
}

} // namespace bodkin
