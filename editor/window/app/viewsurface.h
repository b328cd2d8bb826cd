#pragma once

#include "findcontrol/searchsurface.h"
#include "view/textview.h"

namespace bodkin {

/// Joins the find panel to a TextView; neither knows the other.
class ViewSurface : public SearchSurface {
public:
    explicit ViewSurface(TextView &view);

    Rope text() const override { return m_view.document().text(); }
    TextState state() const override { return m_view.document().state(); }
    RegionsPtr regions() const override { return m_view.lexed(); }
    bool isReadOnly() const override { return m_view.document().isReadOnly(); }
    Range selection() const override { return m_view.caret().selection().range(); }
    std::vector<Range> visibleRanges() const override { return m_view.visibleRanges(); }
    void takeFocus() override { m_view.setFocus(); }
    void undo() override { m_view.caret().undo(); }
    void redo() override { m_view.caret().redo(); }
    void setHighlights(std::vector<Highlight> highlights) override
    {
        m_view.setMatches(std::move(highlights));
    }
    void setMarks(const std::vector<Offset> &offsets) override { m_view.setMarks(offsets); }
    void setPinned(const ByColour<Highlight> &highlights) override { m_view.setPinned(highlights); }
    void setPinnedMarks(const ByColour<Offset> &offsets) override
    {
        m_view.setPinnedMarks(offsets);
    }
    void showOnly(const std::optional<LineSet> &lines, bool isNew) override
    {
        m_view.setFilter(lines, isNew);
    }
    Status accepts(const VettedEdit &edit) const override
    {
        return m_view.document().accepts(edit);
    }

protected:
    void setSelection(Range range) override
    {
        m_view.jumpTo(Selection::of(range), Caret::Ends::Exact);
    }
    Status commit(const VettedEdit &edit) override { return m_view.caret().apply(edit); }

private:
    TextView &m_view;
};

} // namespace bodkin
