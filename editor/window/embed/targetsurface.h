#pragma once

#include "embed/richtarget.h"
#include "findcontrol/searchsurface.h"

#include <QKeySequence>

namespace bodkin {

/// Presents a SearchTarget as a surface, by keeping a UTF-8 copy of its text in step with it.
/// The target must outlive it.
class TargetSurface : public SearchSurface {
    Q_DECLARE_TR_FUNCTIONS(TargetSurface)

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
    Status accepts(const VettedEdit &edit) const override;

protected:
    void setSelection(Range range) override { m_target.select(spanOf(range)); }
    Status commit(const VettedEdit &edit) override;

private:
    Range rangeOf(SearchTarget::Span span) const;
    SearchTarget::Span spanOf(Range range) const;
    void follow(qsizetype position, qsizetype removed, qsizetype added);
    void followSelection();
    void press(QKeySequence::StandardKey key);

    SearchTarget &m_target;
    RichTarget *m_rich; ///< The same, if it is one of ours.
    Rope m_text;
    const VettedEdit *m_expected =
        nullptr; ///< While the target makes an edit whose outcome is known.
    bool m_isAwake = false;
    bool m_followsEdit = false; ///< Whether an edit has yet to move the selection.
    SearchTarget::Span m_lastSelection;
    Owner m_lastOwner = Owner::User;
};

} // namespace bodkin
