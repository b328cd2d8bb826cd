#include "view/textview.h"

#include "text/utf8.h"
#include "view/accessibletextview.h"

#include <QFontDatabase>
#include <QGuiApplication>
#include <QPaintEvent>
#include <QStyleHints>

#include <cmath>

namespace bodkin {
namespace {

MarkedScrollBar &installScrollBar(QAbstractScrollArea &area)
{
    auto *bar = new MarkedScrollBar(&area);
    area.setVerticalScrollBar(bar);
    area.setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    return *bar;
}

QString shownPreview(const std::string &preview)
{
    QString text = utf8::toQString(preview).replace("\r\n", "\n");
    for (QChar &c : text) {
        if (c == u'\n' || c == u'\r' || c == QChar::LineSeparator || c == QChar::ParagraphSeparator)
            c = u'↵';
        else if (c < u' ')
            c = c == u'\t' ? u'→' : u'·';
    }
    return text;
}

} // namespace

TextView::TextView(Document &document, QWidget *parent)
    : QAbstractScrollArea(parent), m_document(document), m_caret(document),
      m_scroller(m_geometry, installScrollBar(*this), *horizontalScrollBar()),
      m_colourer(document.text())
{
    installTextViewAccessibility();
    setAccessibleName(tr("Document"));
    setFrameShape(QFrame::NoFrame);
    setAttribute(Qt::WA_InputMethodEnabled);
    setInputMethodHints(Qt::ImhMultiLine);
    // Tab does not lead here from the bars, since the next one would overwrite the current match.
    setFocusPolicy(Qt::ClickFocus);
    setAcceptDrops(true);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    viewport()->setMouseTracking(true);

    connect(&document, &Document::changed, this, &TextView::followChange);
    connect(&m_caret, &Caret::moved, this, &TextView::followCaret);
    connect(&m_caret, &Caret::linesChanged, this, &TextView::followLines);
    connect(&m_caret, &Caret::wantsAttention, this,
            [this] { m_scroller.reveal(m_caret.cursor(), false); });
    connect(&m_scroller, &Scroller::scrolled, this, [this] {
        viewport()->update();
        emit viewChanged();
    });
    connect(&m_colourer, &Colourer::arrived, this, [this] { viewport()->update(); });
    m_geometry.setText(document.text());
    setOptions({QFontDatabase::systemFont(QFontDatabase::FixedFont)});
}

void TextView::setOptions(const ViewOptions &options)
{
    m_options = options;

    m_decorations.showsSpace = options.showsSpace;
    m_scroller.forgetWidth();
    relayout();
}

void TextView::setLanguage(const Result<const Language *> &language)
{
    const Status now = lexed()->check();
    if (language ? *language == lexed()->language()
                 : !now && now.error().message == language.error().message)
        return;
    m_colourer.setLanguage(language);
    viewport()->update();
    emit languageChanged();
}

int TextView::gutterWidth() const
{
    const qsizetype digits =
        std::max<qsizetype>(QString::number(m_geometry.text().lineCount()).size(), 3);
    return qRound(QFontMetricsF(m_options.font).horizontalAdvance(u'0') *
                  (static_cast<qreal>(digits) + 1.5));
}

void TextView::relayout()
{
    const QSize size(std::max(viewport()->width() - textLeft(), 16), viewport()->height());
    const TextStyle style{m_options.font, palette(), m_options.indentation.tabWidth,
                          m_options.wraps ? size.width() - 6.0 : 0.0};
    if (style != m_geometry.style() || m_geometry.rowHeight() == 1)
        m_geometry.setStyle(style);
    m_scroller.setSize(size);
    m_scroller.scrollTo(m_scroller.top(), m_scroller.x());
}

void TextView::followChange(const ChangeSet &changes)
{
    const Rope before = m_geometry.text();
    const int gutter = gutterWidth();
    const Offset lastEnd = m_geometry.rowAt(before.size()).lineRange.end;
    m_wasAtEnd = m_followedSelection.isEmpty() && m_followedSelection.cursor >= lastEnd &&
                 !m_caret.cursors()->areMany();
    m_wasAtBottom = m_scroller.isAtBottom();
    m_followedSelection = m_caret.selection();
    m_colourer.follow(m_document.text(), changes);
    m_geometry.setText(m_document.text());
    m_geometry.setLines(m_caret.shownLines());
    m_decorations.cursors = m_caret.cursors()->areMany() ? m_caret.cursors() : nullptr;
    m_decorations.pinned.clear();
    m_scroller.setPinnedMarks({});
    m_decorations.matches.clear();
    m_decorations.occurrences.clear();
    m_scroller.setMarks({});
    m_gestureStart = changes.map(m_gestureStart);
    m_dropTarget.reset();
    updateInserts();
    if (changes.inverted().inserted() > 64)
        m_scroller.forgetWidth();
    m_scroller.scrollTo(carriedOver(m_scroller.top(), changes, before, m_document.text()),
                        m_scroller.x());
    if (gutterWidth() != gutter)
        relayout();
    announceChange(*this, before, changes.span());
}

void TextView::followCaret()
{
    m_preferredX.reset();
    m_followedSelection = m_caret.selection();
    m_decorations.cursors = m_caret.cursors()->areMany() ? m_caret.cursors() : nullptr;
    if (m_gesture == Gesture::None) // Else the text would move under the mouse.
        m_caret.dropLeftLines();
    if (m_preedit)
        updateInserts();
    restartBlinking();
    viewport()->update();
    if (hasFocus())
        QGuiApplication::inputMethod()->update(Qt::ImQueryInput);
    announceSelection(*this);
}

/// The cursor's row stays where it is on the screen; or if that is out of view, the top one.
void TextView::followLines()
{
    const QRect cursor = cursorRect(m_caret.cursor());
    const Offset anchor = cursor.isEmpty() ? m_scroller.top() : m_caret.cursor();
    m_geometry.setLines(m_caret.shownLines());
    m_scroller.moveMarks();
    const Offset above = cursor.isEmpty() ? 0 : cursor.top() / m_geometry.rowHeight();
    m_scroller.scrollTo(m_geometry.moved(m_geometry.rowAt(anchor), -above).range.begin,
                        m_scroller.x());
}

void TextView::setFilter(const std::optional<LineSet> &lines, bool isNew)
{
    const bool follows =
        !isNew && m_scroller.isAtBottom() && m_caret.cursor() == m_caret.text().size();
    m_caret.showOnly(lines);
    if (m_gesture == Gesture::None)
        m_caret.dropLeftLines();
    if (follows)
        m_scroller.scrollTo(m_caret.text().size(), m_scroller.x());
    else if (isNew && hasFocus())
        m_caret.leaveHiddenLine();
}

void TextView::followEnd()
{
    if (!std::exchange(m_wasAtEnd, false))
        return;
    m_caret.select(Selection::at(m_caret.text().size()));
    if (m_wasAtBottom)
        m_scroller.scrollTo(m_caret.text().size(), m_scroller.x());
}

void TextView::setPinned(const ByColour<Highlight> &highlights)
{
    if (highlights != m_decorations.pinned) {
        m_decorations.pinned = highlights;
        viewport()->update();
    }
}

std::vector<Row> TextView::rowsInView() const
{
    const auto &lines = m_geometry.lines();
    return lines && lines->count() == 0 ? std::vector<Row>() : m_scroller.visibleRows();
}

void TextView::jumpTo(Selection selection, Caret::Ends ends)
{
    m_caret.select(selection, ends);
    m_caret.inTurn([this] {
        m_caret.showCursorLines();
        const Range range = m_caret.selection().range();
        m_scroller.reveal(range.begin, true);
        m_scroller.reveal(range.end, true);
        m_scroller.reveal(range.begin, false);
    });
}

void TextView::setMatches(std::vector<Highlight> matches)
{
    if (matches == m_decorations.matches)
        return;
    const auto hasPreviews = [this] {
        return std::any_of(m_decorations.matches.begin(), m_decorations.matches.end(),
                           [](const Highlight &match) { return match.preview.has_value(); });
    };
    const auto currentPreview = [this] {
        const auto current = std::find_if(
            m_decorations.matches.begin(), m_decorations.matches.end(),
            [this](const Highlight &match) { return match.range == m_caret.selection().range(); });
        return current != m_decorations.matches.end() ? current->preview : std::nullopt;
    };
    const bool hadPreviews = hasPreviews();
    const auto before = currentPreview();
    m_decorations.matches = std::move(matches);
    if (hadPreviews || hasPreviews()) {
        // Previews take room, and must not push the current match out of view.
        const bool follows = currentPreview() != before && !cursorRect(m_caret.cursor()).isEmpty();
        updateInserts();
        m_scroller.scrollTo(m_scroller.top(), m_scroller.x());
        if (follows)
            reveal(m_caret.cursor());
    }
    viewport()->update();
}

void TextView::setOccurrences(std::vector<Highlight> occurrences)
{
    if (occurrences != m_decorations.occurrences) {
        m_decorations.occurrences = std::move(occurrences);
        viewport()->update();
    }
}

void TextView::setScope(std::optional<Range> scope)
{
    m_decorations.scope = scope;
    viewport()->update();
}

void TextView::updateInserts()
{
    std::vector<Insert> inserts;
    for (const Highlight &match : m_decorations.matches) {
        if (match.preview && !match.preview->empty())
            inserts.push_back({match.range.end, shownPreview(*match.preview)});
    }
    if (m_preedit) {
        m_preedit->offset = m_caret.cursor();
        const auto place =
            std::partition_point(inserts.begin(), inserts.end(),
                                 [&](const Insert &i) { return i.offset < m_preedit->offset; });
        inserts.insert(place, *m_preedit);
    }
    m_geometry.setInserts(std::move(inserts));
}

std::vector<Range> TextView::visibleRanges() const
{
    const qreal width = m_scroller.size().width();
    std::vector<Range> ranges;
    for (const Row &row : m_scroller.visibleRows()) {
        Range range = row.range;
        if (range.size() > 512 && !m_geometry.wraps()) {
            const auto pieces = m_geometry.pieces(row, m_scroller.x(), width);
            range = {pieces.front().range.begin, pieces.back().range.end};
            // The start stays: previews further left decide where the visible text goes.
            if (const Piece &last = pieces.back(); !last.segment->hasRightToLeft())
                range.end = std::min(range.end, last.range.begin +
                                                    last.segment->offsetAt(0, width - last.x) + 64);
        }
        if (!ranges.empty() && range.begin <= ranges.back().end + 2)
            ranges.back().end = range.end;
        else
            ranges.push_back(range);
    }
    return ranges;
}

Offset TextView::offsetAt(QPoint point) const
{
    const int height = m_geometry.rowHeight();
    const Offset index = point.y() >= 0 ? point.y() / height : (point.y() + 1) / height - 1;
    const Row top = m_geometry.rowAt(m_scroller.top());
    const Row row = m_geometry.moved(top, index);
    if (index > 0 && !m_geometry.next(m_geometry.moved(top, index - 1)))
        return row.lineRange.end; // below the last row
    return m_geometry.offsetAt(row, m_scroller.x(), point.x() - textLeft());
}

QRect TextView::cursorRect(Offset offset) const
{
    const auto rows = rowsInView();
    const auto row =
        std::find_if(rows.begin(), rows.end(), [&](const Row &r) { return r.holds(offset); });
    if (row == rows.end())
        return {};
    for (const Piece &piece : m_geometry.pieces(*row, m_scroller.x(), m_scroller.size().width())) {
        if (!piece.range.contains({offset, offset}))
            continue;
        const int within = m_preedit && m_preedit->offset == offset ? m_preeditCursor : 0;
        const int position =
            piece.segment->positionOf(offset - piece.range.begin, Segment::Side::Before) + within;
        const qreal x = piece.x + piece.segment->xOf(piece.part, position);
        if (x >= -1 && x <= m_scroller.size().width())
            return {textLeft() + qRound(x) - 1,
                    static_cast<int>(row - rows.begin()) * m_geometry.rowHeight(), 2,
                    m_geometry.rowHeight()};
    }
    return {};
}

/// A bar, or an underline while typing overwrites.
QRect TextView::cursorShape() const
{
    const QRect bar = cursorRect(m_dropTarget.value_or(m_caret.cursor()));
    if (bar.isEmpty() || m_dropTarget || !m_overwrites)
        return bar;
    return {bar.left() + 1, bar.bottom() - 2, qRound(m_geometry.characterWidth()), 3};
}

void TextView::paintEvent(QPaintEvent *event)
{
    QPainter painter(viewport());
    const Theme theme(palette());
    painter.fillRect(event->rect(), theme.background);
    const auto rows = rowsInView();
    const int height = m_geometry.rowHeight();

    // Not for the cursor's blinking, as what changed elsewhere would not be painted.
    if (lexed()->language() != nullptr && event->rect() == viewport()->rect())
        m_colourer.prepare(visibleRanges(), m_caret.cursors());
    m_decorations.styles = m_colourer.styles();
    m_decorations.brackets = m_colourer.brackets();

    painter.translate(textLeft(), 0);
    RowPainter rowPainter(painter, m_geometry, m_decorations, m_caret.selection(), m_scroller.x(),
                          m_scroller.size().width());
    const std::optional<LineSet> &editable = m_document.state().editable;
    int y = 0;
    for (const Row &row : rows) {
        if (editable && !editable->has(row.line))
            painter.fillRect(-4, y, viewport()->width(), height, theme.scope);
        if (y + height >= event->rect().top() && y <= event->rect().bottom() + height)
            rowPainter.paint(row, y);
        y += height;
    }
    painter.resetTransform();

    if (m_dropTarget || (hasFocus() && m_isCursorOn))
        painter.fillRect(cursorShape(), theme.text);
    if (event->rect().left() < gutterWidth())
        paintGutter(painter, rows);
}

void TextView::paintGutter(QPainter &painter, const std::vector<Row> &rows) const
{
    const Theme theme(palette());
    const int width = gutterWidth();
    painter.fillRect(0, 0, width, viewport()->height(),
                     m_geometry.lines() ? theme.scope : theme.gutter);
    painter.fillRect(width - 1, 0, 1, viewport()->height(), theme.rule);
    painter.setFont(m_options.font);
    qreal baseline = std::round(QFontMetricsF(m_options.font).ascent());
    for (const Row &row : rows) {
        if (&row != rows.data() && row.line > (&row)[-1].line + 1) // Lines are hidden here.
            painter.fillRect(0, static_cast<int>(&row - rows.data()) * m_geometry.rowHeight() - 1,
                             width, 1, theme.rule.darker(115));
        if (row.startsLine()) {
            const QString number = QString::number(row.line + 1);
            painter.setPen(row.lineRange.contains({m_caret.cursor(), m_caret.cursor()})
                               ? theme.text
                               : theme.faint);
            painter.drawText(QPointF(width - m_geometry.characterWidth() *
                                                 (static_cast<qreal>(number.size()) + 0.75),
                                     baseline),
                             number);
        }
        baseline += m_geometry.rowHeight();
    }
}

/// A bar that appears below the text must not hide the cursor, or the current match.
void TextView::resizeEvent(QResizeEvent * /*event*/)
{
    const QRect cursor = cursorRect(m_caret.cursor());
    const bool wasShown = !cursor.isEmpty() && cursor.bottom() < m_scroller.size().height();
    const bool follows = m_scroller.isAtBottom() && m_caret.cursor() == m_caret.text().size();
    relayout();
    if (follows)
        m_scroller.scrollTo(m_caret.text().size(), m_scroller.x());
    else if (wasShown)
        m_scroller.reveal(m_caret.cursor(), false);
}

void TextView::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        relayout();
    QAbstractScrollArea::changeEvent(event);
}

void TextView::restartBlinking()
{
    m_isCursorOn = true;
    const int period = QGuiApplication::styleHints()->cursorFlashTime();
    if (hasFocus() && period > 1)
        m_blinkTimer.start(period / 2, this);
    else
        m_blinkTimer.stop();
}

void TextView::timerEvent(QTimerEvent *event)
{
    if (event->timerId() == m_blinkTimer.timerId()) {
        m_isCursorOn = !m_isCursorOn;
        viewport()->update(cursorShape());
    } else if (event->timerId() == m_autoScrollTimer.timerId()) {
        autoScroll();
    }
}

void TextView::focusInEvent(QFocusEvent * /*event*/)
{
    restartBlinking();
    viewport()->update();
}

void TextView::focusOutEvent(QFocusEvent * /*event*/)
{
    restartBlinking();
    viewport()->update();
}

} // namespace bodkin
