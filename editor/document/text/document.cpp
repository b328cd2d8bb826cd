#include "text/document.h"

namespace bodkin {
namespace {

using Group = Proposal::Group;

/// About what the tree nodes of one more snapshot take.
constexpr Offset stepOverhead = 8 * KiB;

} // namespace

void Document::reset(Rope text)
{
    m_steps.clear();
    m_applied = 0;
    m_cost = 0;
    closeStep();
    m_saved = ++m_lastRevision;
    const Change change{0, m_state.text.size(), text.size()};
    travel({std::move(text), m_lastRevision, {}, m_state.editable}, change);
}

void Document::extend(Rope text)
{
    Q_ASSERT(m_steps.empty());
    const Change change{m_state.text.size(), 0, text.size() - m_state.text.size()};
    travel({std::move(text), m_revision}, change);
}

Status Document::accepts(const VettedEdit &edit) const
{
    if (m_readOnly && edit.proposal().cause != Proposal::Cause::File && !edit.changes().isEmpty())
        return Error::failed(tr("The text is read-only, or still loading."));
    if (!m_state.isLike(edit.before()))
        return Error::failed(tr("The text or its filter changed meanwhile."));
    return {};
}

Status Document::apply(const VettedEdit &edit)
{
    if (Status status = accepts(edit); !status)
        return status;
    TextState next = edit.after();
    if (m_state.cursors != edit.before().cursors) // They were moved while it was worked out.
        next.cursors = carriedOver(m_state.cursors, edit.changes(), m_state.text, next.text);
    if (edit.changes().isEmpty()) {
        m_state.cursors = next.cursors;
        return {};
    }
    record(edit.proposal(), {next.text, ++m_lastRevision, next.cursors, next.editable});
    m_state = std::move(next);
    m_revision = m_lastRevision;
    announce(edit.changes());
    return {};
}

Status Document::apply(Proposal proposal)
{
    const auto vetted = VettedEdit::of(m_state, std::move(proposal));
    return vetted ? apply(*vetted) : vetted.error();
}

void Document::record(const Proposal &proposal, const Version &next)
{
    for (; canRedo(); m_steps.pop_back())
        m_cost -= m_steps.back().cost;
    const ChangeSet &changes = proposal.edit.changes;
    const Offset cost = proposal.edit.written + changes.memory() +
                        std::ssize(next.cursors->all) * Offset{sizeof(Selection)};
    const auto followsOn = [this] {
        const CursorsPtr &left = m_steps.back().after.cursors;
        return isModified() && (left == m_state.cursors || *left == *m_state.cursors);
    };
    if (proposal.group != Group::None && proposal.group == m_openGroup && !proposal.startsStep &&
        (proposal.group == Group::Growing || followsOn())) {
        Step &step = m_steps.back();
        step.after = next;
        step.changes = step.changes.coarse().followedBy(changes.coarse());
    } else {
        m_steps.push_back({{m_state.text, m_revision, m_state.cursors, m_state.editable},
                           next,
                           changes,
                           stepOverhead});
        m_cost += stepOverhead;
    }
    m_steps.back().cost += cost;
    m_cost += cost;
    m_openGroup = proposal.group;
    for (; m_cost > m_undoBudget && m_steps.size() > 1; m_steps.pop_front())
        m_cost -= m_steps.front().cost;
    m_applied = m_steps.size();
}

bool Document::undo()
{
    if (m_readOnly || !canUndo())
        return false;
    closeStep();
    const Step step = m_steps[--m_applied];
    travel(step.before, step.changes.inverted());
    return true;
}

bool Document::redo()
{
    if (m_readOnly || !canRedo())
        return false;
    closeStep();
    const Step step = m_steps[m_applied++];
    travel(step.after, step.changes);
    return true;
}

void Document::setSaved(std::optional<Revision> revision)
{
    m_saved = revision;
    emit stateChanged();
}

void Document::setReadOnly(bool readOnly)
{
    m_readOnly = readOnly;
    emit stateChanged();
}

void Document::travel(const Version &version, const ChangeSet &changes)
{
    const Rope before = std::exchange(m_state.text, version.text);
    m_state.cursors = version.cursors ? version.cursors
                                      : carriedOver(m_state.cursors, changes, before, version.text);
    if (m_state.lines)
        m_state.lines =
            m_state.lines->carriedOver(changes.coarse(), before, version.text, LineSet::hidden);
    if (m_state.editable)
        m_state.editable = version.editable;
    m_revision = version.revision;
    announce(changes);
}

void Document::announce(const ChangeSet &changes)
{
    emit changed(changes);
    emit stateChanged();
}

} // namespace bodkin
