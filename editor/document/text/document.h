#pragma once

#include "text/vetting.h"

#include <QObject>

#include <deque>

namespace bodkin {

/// A text, its cursors, the lines of it that are shown, and its undo history.
class Document : public QObject {
    Q_OBJECT

public:
    /// Names one state of the text. Undo and redo return to earlier names.
    using Revision = std::uint64_t;

    /// The oldest steps go once the history has written more than this. The newest always stays.
    static constexpr Offset defaultUndoBudget = 1024 * MiB;

    using QObject::QObject;

    const TextState &state() const { return m_state; }
    const Rope &text() const { return m_state.text; }
    Revision revision() const { return m_revision; }

    /// Replaces the text and forgets the history.
    void reset(Rope text);
    /// Replaces the text with a longer one that starts with it, while there is no history.
    void extend(Rope text);

    /// The one way in which an edit reaches a document. It is refused if the document is read-only,
    /// or no longer as the edit found it.
    Status apply(const VettedEdit &edit);
    /// The same for an edit that is small enough to be vetted here and now.
    Status apply(Proposal proposal);
    /// What apply() would say.
    Status accepts(const VettedEdit &edit) const;
    /// Makes the next edit start a step of its own.
    void closeStep() { m_openGroup = Proposal::Group::None; }

    // These two signal nothing; the caret does.
    void select(CursorsPtr cursors) { m_state.cursors = std::move(cursors); }
    void showOnly(std::optional<LineSet> lines) { m_state.lines = std::move(lines); }

    /// For a text that was just reset; or with nothing, for good.
    void setEditable(std::optional<LineSet> lines) { m_state.editable = std::move(lines); }

    bool canUndo() const { return m_applied > 0; }
    bool canRedo() const { return m_applied < m_steps.size(); }
    /// These bring back the cursors too, and return whether there was a step to take.
    bool undo();
    bool redo();
    void setUndoBudget(Offset bytes) { m_undoBudget = bytes; }

    bool isModified() const { return m_saved != m_revision; }
    /// Says which revision the file holds, if any.
    void setSaved(std::optional<Revision> revision);

    bool isReadOnly() const { return m_readOnly; }
    void setReadOnly(bool readOnly);

signals:
    /// The cursors and the lines have already followed.
    void changed(const bodkin::ChangeSet &changes);
    /// The answer of isModified(), isReadOnly(), canUndo() or canRedo() may be different.
    void stateChanged();

private:
    struct Version {
        Rope text;
        Revision revision = 0;
        CursorsPtr cursors; ///< Null for the present ones, carried over.
        std::optional<LineSet> editable;
    };
    struct Step {
        Version before;
        Version after;
        ChangeSet changes;
        Offset cost = 0;
    };

    void record(const Proposal &proposal, const Version &next);
    void travel(const Version &version, const ChangeSet &changes);
    void announce(const ChangeSet &changes);

    TextState m_state;
    Revision m_revision = 0;
    Revision m_lastRevision = 0;
    std::optional<Revision> m_saved = 0;
    bool m_readOnly = false;

    std::deque<Step> m_steps;
    std::size_t m_applied = 0;
    Proposal::Group m_openGroup = Proposal::Group::None;
    Offset m_cost = 0;
    Offset m_undoBudget = defaultUndoBudget;
};

} // namespace bodkin
