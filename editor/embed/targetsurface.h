#pragma once

#include "find/searchsurface.h"

#include <bodkin/searchtarget.h>

namespace bodkin {

/// Presents a SearchTarget as a surface, by keeping a UTF-8 copy of its text in step with it.
/// The target must outlive it.
class TargetSurface : public SearchSurface {
public:
    explicit TargetSurface(SearchTarget &target);

    Rope text() const override { return m_text; }
    bool isReadOnly() const override { return m_target.isReadOnly(); }
    Range selection() const override { return rangeOf(m_target.selection()); }
    void select(Range range) override { m_target.select(spanOf(range)); }
    std::vector<Range> visibleRanges() const override;
    void takeFocus() override;
    void setHighlights(std::vector<Highlight> highlights) override;
    bool substitute(const std::vector<Substitution> &substitutions) override;

private:
    Range rangeOf(SearchTarget::Span span) const;
    SearchTarget::Span spanOf(Range range) const;
    void follow(qsizetype position, qsizetype removed, qsizetype added);

    SearchTarget &m_target;
    Rope m_text;
};

} // namespace bodkin
