#include "text/document.h"

namespace bodkin {
namespace {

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
    const Change change{0, m_text.size(), text.size()};
    become({std::move(text), m_lastRevision, {}}, change);
}

void Document::extend(Rope text)
{
    Q_ASSERT(m_steps.empty());
    const Change change{m_text.size(), 0, text.size() - m_text.size()};
    become({std::move(text), m_revision, {}}, change);
}

void Document::apply(Edit edit, Selection before, Selection after, Group group,
                     const std::pair<CursorsPtr, CursorsPtr> &cursors)
{
    edit.written +=
        cursors.second ? std::ssize(cursors.second->all) * Offset{sizeof(Selection)} : 0;
    for (; canRedo(); m_steps.pop_back())
        m_cost -= m_steps.back().cost;

    const State next{std::move(edit.text), ++m_lastRevision, after, cursors.second};
    const bool continues = group != Group::None && group == m_openGroup && isModified() &&
                           m_steps.back().after.selection == before &&
                           m_steps.back().after.cursors == cursors.first;
    if (continues) {
        Step &step = m_steps.back();
        step.after = next;
        step.change = step.change.followedBy(edit.change);
        step.cost += edit.written;
    } else {
        m_steps.push_back({{m_text, m_revision, before, cursors.first},
                           next,
                           edit.change,
                           edit.written + stepOverhead});
        m_cost += stepOverhead;
    }
    m_cost += edit.written;
    m_openGroup = group;
    trimHistory();
    m_applied = m_steps.size();
    become(next, edit.change);
}

Selection Document::undo()
{
    Q_ASSERT(canUndo());
    closeStep();
    const Step step = m_steps[--m_applied];
    become(step.before, step.change.inverted());
    return step.before.selection;
}

Selection Document::redo()
{
    Q_ASSERT(canRedo());
    closeStep();
    const Step step = m_steps[m_applied++];
    become(step.after, step.change);
    return step.after.selection;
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

void Document::become(const State &state, Change change)
{
    m_text = state.text;
    m_cursors = state.cursors;
    m_revision = state.revision;
    emit changed(change);
    emit stateChanged();
}

void Document::trimHistory()
{
    for (; m_cost > m_undoBudget && m_steps.size() > 1; m_steps.pop_front())
        m_cost -= m_steps.front().cost;
}

} // namespace bodkin
