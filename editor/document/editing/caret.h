#pragma once

#include "base/job.h"
#include "editing/command.h"
#include "text/document.h"

namespace bodkin {

/// The user's hand on a document: it runs commands in the order in which they were given, and tells
/// of the cursors and of the lines that are shown. It needs no window.
///
/// A small command takes effect at once. A large one runs on a worker, and what comes meanwhile
/// waits its turn.
class Caret : public QObject {
    Q_OBJECT

public:
    /// Only a search for CR or LF as stored has reason to select half of a CRLF.
    enum class Ends : std::uint8_t { Snapped, Exact };

    explicit Caret(Document &document);

    const Rope &text() const { return m_document.text(); }
    bool isReadOnly() const { return m_document.isReadOnly(); }
    const CursorsPtr &cursors() const { return m_document.state().cursors; }
    /// The main one, if there are several.
    Selection selection() const { return cursors()->primary(); }
    Offset cursor() const { return selection().cursor; }
    /// Whether there is one selection, and no part of it is hidden.
    bool isSelectionWhole() const;
    /// Whether the selection is one that undo or redo brought back.
    bool isRestored() const { return m_restored == cursors(); }

    /// Leaves one cursor.
    void select(Selection selection, Ends ends = Ends::Snapped);
    void moveTo(Offset offset, bool keepAnchor)
    {
        select({keepAnchor ? selection().anchor : offset, offset});
    }
    void setCursors(Cursors cursors);
    /// Adds one, or takes away the one that is there.
    void toggleCursor(Selection selection);

    void perform(Command command);
    /// For what has to look at something that an earlier command may change.
    void inTurn(std::function<void()> step);
    /// Applies an edit that was made elsewhere.
    Status apply(const VettedEdit &edit);
    void undo();
    void redo();

    /// Whether some command has yet to take effect.
    bool isBusy() const { return m_working.isRunning() || !m_waiting.empty(); }
    /// Whether that may take longer than the window can be kept waiting.
    bool isBusyForLong() const { return m_working.isRunning() && m_isLong; }
    int percent() const { return m_working.percent(); }
    void finishWork();
    /// For the sake of what cannot wait its turn, such as a click.
    void finishQuickWork();
    /// Gives up a long command, and all that waits for it. Returns whether there was one.
    bool cancel();

    /// The lines that can be seen and edited, if not all.
    const std::optional<LineSet> &shownLines() const { return m_document.state().lines; }
    void showOnly(std::optional<LineSet> lines);
    void showCursorLines();
    /// Hides the lines that were only shown for a cursor that has left them.
    void dropLeftLines();
    void leaveHiddenLine();

signals:
    /// Comes after the document's own signal, if the text changed too.
    void moved();
    /// The user should see the cursor now.
    void wantsAttention();
    /// What shownLines() returns is different, though the text is not.
    void linesChanged();
    void refused(const QString &reason);
    void longWorkStarted();

private:
    void runWaiting();
    void start(const Command &command);
    void conclude(const Command &command, const Result<VettedEdit> &edit);
    void travel(bool (Document::*step)());

    Document &m_document;
    CursorsPtr m_restored;
    Job m_working{Urgency::Frame};
    bool m_isLong = false;
    bool m_isRunningSteps = false;
    std::deque<std::function<void()>> m_waiting;
    /// Selections that wait their turn, and follow the edits before it.
    std::deque<Selection> m_awaited;
};

} // namespace bodkin
