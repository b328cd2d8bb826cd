#pragma once

#include "editing/caret.h"
#include "editing/clip.h"
#include "editing/indentation.h"
#include "editing/motion.h"
#include "view/colourer.h"
#include "view/rowpainter.h"
#include "view/scroller.h"

#include <QAbstractScrollArea>
#include <QBasicTimer>
#include <QClipboard>
#include <QElapsedTimer>

namespace bodkin {

/// How the user likes to see and type text.
struct ViewOptions {
    QFont font;
    Indentation indentation;
    bool wraps = false;
    bool showsSpace = false;

    bool operator==(const ViewOptions &) const = default;
};

/// The widget in which a document is edited. What it costs follows the size of the window, not
/// that of the text or of a line. Its handlers for keys and for the mouse have files of their own.
class TextView : public QAbstractScrollArea {
    Q_OBJECT

public:
    /// The document must outlive the view.
    explicit TextView(Document &document, QWidget *parent = nullptr);

    Document &document() const { return m_document; }
    Caret &caret() { return m_caret; }
    const Caret &caret() const { return m_caret; }
    const Scroller &scroller() const { return m_scroller; }

    const ViewOptions &options() const { return m_options; }
    void setOptions(const ViewOptions &options);
    bool overwrites() const { return m_overwrites; }

    const Colourer &colourer() const { return m_colourer; }
    /// The text as it is now, with its language if it has one.
    const LexedTextPtr &lexed() const { return m_colourer.lexed(); }
    void setLanguage(const Result<const Language *> &language);
    void toggleComment();
    void goToPartner();

    /// Selects, and scrolls the selection to the middle if it is out of view.
    void jumpTo(Selection selection, Caret::Ends ends = Caret::Ends::Snapped);
    void reveal(Offset offset) { m_scroller.reveal(offset, true); }
    /// After more text has come: moves a cursor that was at the end there again, and the view too,
    /// unless the user has scrolled up.
    void followEnd();
    /// With no selection, these take the line.
    void cut();
    void copy();
    void paste() { pasteFrom(QClipboard::Clipboard); }
    void selectAll();

    /// An edit clears the matches, occurrences and marks, since they are about the old text.
    const Decorations &decorations() const { return m_decorations; }
    void setMatches(std::vector<Highlight> matches);
    void setOccurrences(std::vector<Highlight> occurrences);
    void setScope(std::optional<Range> scope);
    void setMarks(const std::vector<Offset> &offsets) { m_scroller.setMarks(offsets); }
    void setPinned(const ByColour<Highlight> &highlights);
    void setPinnedMarks(const ByColour<Offset> &offsets) { m_scroller.setPinnedMarks(offsets); }
    /// Shows only these lines. `isNew` says that they answer other rules than before.
    void setFilter(const std::optional<LineSet> &lines, bool isNew);
    /// The text on the screen, ascending. Parts of long lines that are scrolled out leave gaps.
    std::vector<Range> visibleRanges() const;

    /// In the viewport's coordinates. The rectangle is empty for a place that is out of view.
    Offset offsetAt(QPoint point) const;
    QRect cursorRect(Offset offset) const;

    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;

signals:
    /// What visibleRanges() returns may be different.
    void viewChanged();
    void languageChanged();
    void zoomRequested(int steps);

protected:
    bool event(QEvent *event) override;
    void changeEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void timerEvent(QTimerEvent *event) override;
    void focusInEvent(QFocusEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;
    void scrollContentsBy(int /*dx*/, int /*dy*/) override {}

    void keyPressEvent(QKeyEvent *event) override;
    void inputMethodEvent(QInputMethodEvent *event) override;

    void mousePressEvent(QMouseEvent *event) override;
    void mouseDoubleClickEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;
    void contextMenuEvent(QContextMenuEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dragMoveEvent(QDragMoveEvent *event) override;
    void dragLeaveEvent(QDragLeaveEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    enum class Move : std::uint8_t;
    /// What a press of the left button has started.
    enum class Gesture : std::uint8_t { None, Characters, Words, Lines, Column, MayDrag };

    int gutterWidth() const;
    int textLeft() const { return gutterWidth() + 4; }
    QRect cursorShape() const;
    void relayout();
    void followChange(const ChangeSet &changes);
    void followCaret();
    void followLines();
    std::vector<Row> rowsInView() const;
    void updateInserts();
    void restartBlinking();
    void paintGutter(QPainter &painter, const std::vector<Row> &rows) const;

    bool handleMove(QKeyEvent *event);
    bool handleCommand(QKeyEvent *event);
    void moveCursor(Move move, bool selects);
    Offset destination(Move move);
    bool needsLayout(Move move) const;
    void moveEach(Move move, bool selects);
    std::function<void(Clip)> toClipboard() const;
    void addCursor(bool below);
    void toggleOverwriting();
    void pasteFrom(QClipboard::Mode mode);
    void exportSelection() const;

    void beginGesture(Gesture gesture, QPoint point);
    Range unitAt(Offset offset) const;
    void extendSelection();
    void selectColumn(QPoint point);
    void autoScroll();
    void startDrag();

    Document &m_document;
    Caret m_caret;
    Geometry m_geometry;
    Scroller m_scroller;
    ViewOptions m_options;
    Decorations m_decorations;
    Colourer m_colourer;

    bool m_overwrites = false;
    std::optional<qreal> m_preferredX; ///< Kept while the cursor moves up and down.
    std::optional<Insert> m_preedit;
    int m_preeditCursor = 0;
    QBasicTimer m_blinkTimer;
    bool m_isCursorOn = true;

    Selection m_followedSelection; ///< The caret's, as it was before a change.
    bool m_wasAtEnd = false;       ///< These two are as before the last change.
    bool m_wasAtBottom = false;
    qreal m_columnX = 0; ///< Where a column started, in the units of Scroller::x().
    Gesture m_gesture = Gesture::None;
    Range m_gestureStart;
    QPoint m_pressPoint;
    QPoint m_pointer;
    QElapsedTimer m_sinceDoubleClick;
    QBasicTimer m_autoScrollTimer;
    std::optional<Offset> m_dropTarget;
    qreal m_wheelRemainder = 0;
};

} // namespace bodkin
