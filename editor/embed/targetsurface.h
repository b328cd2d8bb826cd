#pragma once

#include "embed/richtarget.h"
#include "findcontrol/searchsurface.h"

#include <QKeySequence>

namespace bodkin {

/// Presents a SearchTarget as a surface, by keeping a UTF-8 copy of its text in step with it.
/// The target must outlive it.
class TargetSurface : public SearchSurface {
public:
    explicit TargetSurface(SearchTarget &target);

    /// It starts asleep. It then has no text, and only notes who changes the selection.
    void setAwake(bool awake);

    Rope text() const override { return m_text; }
    bool isReadOnly() const override { return m_target.isReadOnly(); }
    Range selection() const override { return rangeOf(m_target.selection()); }
    std::vector<Range> visibleRanges() const override;
    void takeFocus() override;
    void undo() override { press(QKeySequence::Undo); }
    void redo() override { press(QKeySequence::Redo); }
    void setHighlights(std::vector<Highlight> highlights) override;
    void setMarks(const std::vector<Offset> &offsets) override;
    /// A widget with formats must be told of each match, to leave what lies between alone.
    Planner planner() const override { return planEachReplacement; }

protected:
    void setSelection(Range range) override { m_target.select(spanOf(range)); }
    bool commit(const ReplacePlan &plan) override;

private:
    Range rangeOf(SearchTarget::Span span) const;
    SearchTarget::Span spanOf(Range range) const;
    void follow(qsizetype position, qsizetype removed, qsizetype added);
    void followSelection();
    void press(QKeySequence::StandardKey key);

    SearchTarget &m_target;
    RichTarget *m_rich; ///< The same, if it is one of ours.
    Rope m_text;
    bool m_isAwake = false;
    bool m_followsEdit = false; ///< Whether an edit has yet to move the selection.
    SearchTarget::Span m_lastSelection;
    Owner m_lastOwner = Owner::User;
};

} // namespace bodkin
