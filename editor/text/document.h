#pragma once

#include "text/cursors.h"
#include "text/edit.h"

#include <QObject>

#include <deque>

namespace bodkin {

/// A text and its undo history.
class Document : public QObject {
    Q_OBJECT

public:
    /// Names one state of the text. Undo and redo return to earlier names.
    using Revision = std::uint64_t;

    /// Edits of one kind, each starting with the selection that the last one left, are one step.
    enum class Group : std::uint8_t { None, Typing, Deleting };

    /// The oldest steps go once the history has written more than this. The newest always stays.
    static constexpr Offset defaultUndoBudget = 1024 * MiB;

    using QObject::QObject;

    const Rope &text() const { return m_text; }
    Revision revision() const { return m_revision; }

    /// Replaces the text and forgets the history.
    void reset(Rope text);
    /// Replaces the text with a longer one that starts with it, while a file is loading.
    void extend(Rope text);
    /// `edit` must have been made from text(). Undo restores the selection `before`, redo `after`.
    /// `cursors` are the same for several at once.
    void apply(Edit edit, Selection before, Selection after, Group group = Group::None,
               const std::pair<CursorsPtr, CursorsPtr> &cursors = {});
    /// Makes the next edit start a step of its own.
    void closeStep() { m_openGroup = Group::None; }

    bool canUndo() const { return m_applied > 0; }
    bool canRedo() const { return m_applied < m_steps.size(); }
    /// These return the selection that goes with the new state.
    Selection undo();
    Selection redo();
    /// The cursors that go with it, if there were several.
    const CursorsPtr &cursors() const { return m_cursors; }
    void setUndoBudget(Offset bytes) { m_undoBudget = bytes; }

    bool isModified() const { return m_saved != m_revision; }
    /// Says which revision the file holds, if any.
    void setSaved(std::optional<Revision> revision);

    bool isReadOnly() const { return m_readOnly; }
    /// A hint for views and commands; apply() does not check it.
    void setReadOnly(bool readOnly);

signals:
    void changed(const bodkin::Change &change);
    /// The answer of isModified(), isReadOnly(), canUndo() or canRedo() may be different.
    void stateChanged();

private:
    struct State {
        Rope text;
        Revision revision = 0;
        Selection selection;
        CursorsPtr cursors;
    };

    struct Step {
        State before;
        State after;
        Change change;
        Offset cost = 0;
    };

    void become(const State &state, Change change);
    void trimHistory();

    Rope m_text;
    CursorsPtr m_cursors;
    Revision m_revision = 0;
    Revision m_lastRevision = 0;
    std::optional<Revision> m_saved = 0;
    bool m_readOnly = false;

    std::deque<Step> m_steps;
    std::size_t m_applied = 0;
    Group m_openGroup = Group::None;
    Offset m_cost = 0;
    Offset m_undoBudget = defaultUndoBudget;
};

} // namespace bodkin
