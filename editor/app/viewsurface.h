#pragma once

#include "find/searchsurface.h"
#include "view/textview.h"

namespace bodkin {

/// Joins the find panel to a TextView; neither knows the other.
class ViewSurface : public SearchSurface {
public:
    explicit ViewSurface(TextView &view);

    Rope text() const override { return m_view.document().text(); }
    bool isReadOnly() const override { return m_view.document().isReadOnly(); }
    Range selection() const override { return m_view.caret().selection().range(); }
    void select(Range range) override { m_view.jumpTo(Selection::of(range), Caret::Ends::Exact); }
    std::vector<Range> visibleRanges() const override { return m_view.visibleRanges(); }
    void takeFocus() override { m_view.setFocus(); }
    void setHighlights(std::vector<Highlight> highlights) override
    {
        m_view.setMatches(std::move(highlights));
    }
    void setMarks(const std::vector<Offset> &offsets) override { m_view.setMarks(offsets); }
    bool substitute(const std::vector<Substitution> &substitutions) override;
    bool isRopeBased() const override { return true; }
    bool apply(const Edit &edit) override { return m_view.caret().apply(edit); }

private:
    TextView &m_view;
};

} // namespace bodkin
