#pragma once

// The rules that every change to a document has to pass. They need no document, and so a large edit
// is vetted on the worker that made it.

#include "base/progress.h"
#include "base/result.h"
#include "text/cursors.h"
#include "text/edit.h"
#include "text/lineset.h"

#include <QCoreApplication>

namespace bodkin {

/// What an edit starts from, and what it leaves.
struct TextState {
    Rope text;
    CursorsPtr cursors = Cursors::one({});
    std::optional<LineSet> lines; ///< If a filter hides some.
    /// If some are headings. Those are shown, but are otherwise treated as hidden lines are.
    std::optional<LineSet> editable;

    /// Whether an edit that was made from `other` applies to this.
    bool isLike(const TextState &other) const
    {
        return text.isSharedWith(other.text) && areShared(lines, other.lines);
    }
};

/// An edit that is asked for.
struct Proposal {
    enum class Cause : std::uint8_t {
        Command,   ///< It is refused whole if it would change a hidden line.
        Replacing, ///< Such splices are left out, and the lines of the rest stay shown.
        File,      ///< The file has changed, which neither a filter nor being read-only prevents.
    };
    /// Edits of one kind, each starting with the cursors that the last one left, are one step.
    enum class Group : std::uint8_t { None, Typing, Deleting, Growing };

    Edit edit;
    CursorsPtr cursors; ///< Null for those there are, as the edit moves them.
    Cause cause = Cause::Command;
    Group group = Group::None;
    bool startsStep = false;

    /// One that only moves the cursors.
    static Proposal selecting(const TextState &state, CursorsPtr cursors)
    {
        return {{state.text}, std::move(cursors)};
    }
};

/// The rule about hidden lines: each keeps its bytes, and stays a line of its own. It is asked
/// about the splices of one edit, in order.
class HiddenLineGuard {
public:
    HiddenLineGuard(const Rope &text, const std::optional<LineSet> &lines);

    /// `last` is the last byte of the new text, if there is any.
    bool allows(Range range, std::optional<char> last);
    void accept(Range range, std::optional<char> last);

private:
    bool startsLineAfter(Range range, std::optional<char> last);

    RopeReader m_text;
    ShownReader m_shown;
    bool m_hidesAny;
    Offset m_end = -1; ///< Of the last splice, and whether the new text starts a line there.
    bool m_startsLine = false;
};

/// An edit that has passed. A document takes no other kind.
class VettedEdit {
    Q_DECLARE_TR_FUNCTIONS(VettedEdit)

public:
    static Result<VettedEdit> of(const TextState &before, Proposal proposal,
                                 const Cancellation &cancellation = {});
    /// The limit on what an edit adds. A command may ask early, to spare the work.
    static Status checkGrowth(const TextState &before, Offset added);

    const TextState &before() const { return m_before; }
    const TextState &after() const { return m_after; }
    const Proposal &proposal() const { return m_proposal; }
    const ChangeSet &changes() const { return m_proposal.edit.changes; }
    /// How many splices were left out for the sake of hidden lines.
    Offset spared() const { return m_spared; }
    /// Why, in the words for a refusal.
    const Error &obstacle() const { return m_obstacle; }

private:
    VettedEdit(TextState before, Proposal proposal);

    Status spare(const std::optional<LineSet> &lines, const QString &refusal,
                 const Cancellation &cancellation);
    void placeCursors();

    TextState m_before;
    TextState m_after;
    Proposal m_proposal;
    Offset m_spared = 0;
    Error m_obstacle;
};

/// The nearest place on one of the lines, looking first in the direction given.
Offset ontoLines(const Rope &text, const LineSet &lines, Offset offset, bool forwards);

} // namespace bodkin
