#pragma once

#include "base/job.h"
#include "editing/bulkedit.h"
#include "editing/indentation.h"
#include "editing/motion.h"
#include "text/document.h"

#include <deque>

namespace bodkin {

/// The selection in a document, and the edits that are made at it. It needs no window.
/// On a read-only document the edits do nothing.
///
/// With several cursors or a filter, an edit runs on a worker and may take effect a little later,
/// in its turn. caretmany.cpp has that part.
class Caret : public QObject {
    Q_OBJECT

public:
    /// Only a search for CR or LF as stored has reason to select half of a CRLF.
    enum class Ends : std::uint8_t { Snapped, Exact };

    explicit Caret(Document &document);

    const Rope &text() const { return m_document.text(); }
    /// The main one, if there are several.
    Selection selection() const { return m_selection; }
    Offset cursor() const { return m_selection.cursor; }
    bool isReadOnly() const { return m_document.isReadOnly(); }

    const Indentation &indentation() const { return m_indentation; }
    void setIndentation(const Indentation &indentation) { m_indentation = indentation; }

    void select(Selection selection, Ends ends = Ends::Snapped);
    void moveTo(Offset offset, bool keepAnchor)
    {
        select({keepAnchor ? m_selection.anchor : offset, offset});
    }

    /// Null while there is only one. select() leaves one.
    const CursorsPtr &cursors() const { return m_cursors; }
    bool selectsNothing() const
    {
        return m_cursors ? std::ranges::all_of(m_cursors->all, &Selection::isEmpty)
                         : m_selection.isEmpty();
    }
    /// Whether there is one selection, and no part of it is hidden.
    bool isSelectionWhole() const;
    void setCursors(Cursors cursors);
    /// Adds one, or takes away the one that is there.
    void toggleCursor(Selection selection);
    void moveEach(bulk::Mover mover);
    static QString tooManyCursors();
    /// Whether some key has yet to take effect.
    bool isBusy() const { return m_working.isRunning() || !m_waiting.empty(); }
    /// Waits for those, for the sake of what cannot wait its turn, such as a click.
    void finishWork();

    /// The lines that can be seen and edited, if not all: the filter's, and those that would be
    /// hidden but have a cursor on them.
    const std::optional<LineSet> &shownLines() const { return m_shown; }
    void setFilter(std::optional<LineSet> lines, bool keepsCursorLines);
    void showCursorLines();
    void dropLeftLines();
    void leaveHiddenLine();

    /// Whether the selection is one that undo or redo brought back.
    bool isRestored() const { return m_restored == m_selection; }

    bool overwrites() const { return m_overwrites; }
    void setOverwrites(bool overwrites);

    /// Typing is undone a word at a time.
    void type(std::string_view typed);
    void breakLine();
    /// Tab and Shift+Tab.
    void tab(bool inwards);
    /// Removes the selection if there is one, else the text between the cursor and where `towards`
    /// leads from it.
    void erase(std::function<Offset(RopeReader &, Offset)> towards);
    /// With as many lines as there are cursors, each gets its own.
    void insert(const Rope &inserted);
    /// Puts whole lines before the cursor's.
    void insertAbove(const Rope &lines);
    /// For an input method: `range` is relative to the cursor.
    void retype(Range range, std::string_view typed);
    /// Gives what is selected and shown; or with no selection, the cursor's line.
    void copy(std::function<void(const Rope &)> done);
    /// Puts text at `target` and selects it. With `moves`, the old selection goes in the same step.
    void drop(const Rope &dropped, Offset target, bool moves);
    /// Applies an edit that was made elsewhere from the current text. Returns whether it could.
    bool apply(const Edit &edit, std::optional<Selection> after = {});
    /// Applies one of the commands in lineedits.h.
    void perform(std::optional<LineEdit> (*command)(const Rope &, Selection));
    void undo();
    void redo();

signals:
    /// Comes after the document's own signal, if the text changed too.
    void moved();
    /// The user should see the cursor now.
    void wantsAttention();
    /// What shownLines() returns is different, though the text is not.
    void linesChanged();
    void refused(const QString &reason);

private:
    using Work = std::function<Result<bulk::Outcome>(const bulk::State &, Progress &)>;

    bool isSimple() const { return !m_cursors && !m_shown && !isBusy(); }
    bulk::State state() const;
    std::vector<Offset> cursorLines(bool hiddenToo) const;
    void inTurn(std::function<void()> step);
    void runWaiting();
    void start(const Work &work, Document::Group group, bool startsStep);
    void work(Work work, Document::Group group = Document::Group::None, bool startsStep = false);
    void take(const bulk::Outcome &outcome, Document::Group group, bool startsStep);
    void place(const CursorsPtr &cursors);
    void typeAtEach(bulk::Typist typist, Document::Group group, bool startsStep = false);
    void performAtEach(bulk::Command command, bool byLines);
    /// Types at the one cursor here and now, if that is all there is to it.
    void typeWith(bulk::Typist typist, Document::Group group, bool startsStep = false);
    void replace(Range range, const Rope &with, Document::Group group);
    void restore(Selection (Document::*travel)());
    void followWithAll(const Change &change, const Rope &before);
    void follow(const Change &change);

    Document &m_document;
    Rope m_before; ///< The text that the selection refers to while a change is announced.
    Selection m_selection;
    std::optional<Selection> m_restored;
    Indentation m_indentation;
    bool m_overwrites = false;
    Job m_shifting;

    CursorsPtr m_cursors;
    std::optional<LineSet> m_filter;
    std::optional<LineSet> m_shown;
    const bulk::State *m_taking = nullptr; ///< While an edit of its own is announced.
    bool m_isRunningSteps = false;
    Job m_working{Urgency::Frame};
    std::deque<std::function<void()>> m_waiting;
};

} // namespace bodkin
