#pragma once

#include "search/highlight.h"
#include "search/replaceall.h"

#include <QObject>

namespace bodkin {

/// A text on the screen, as the find panel sees it. This is the private counterpart of
/// SearchTarget: it speaks in snapshots and byte offsets, so nothing has to be copied.
class SearchSurface : public QObject {
    Q_OBJECT

public:
    using QObject::QObject;

    virtual Rope text() const = 0;
    virtual bool isReadOnly() const = 0;
    virtual Range selection() const = 0;
    /// Also scrolls it into view.
    virtual void select(Range range) = 0;
    virtual std::vector<Range> visibleRanges() const = 0;
    virtual void takeFocus() = 0;

    virtual void setHighlights(std::vector<Highlight> highlights) = 0;
    virtual void setMarks(const std::vector<Offset> & /*offsets*/) {}

    /// Each of these is one undo step, and returns whether it was made.
    virtual bool substitute(const std::vector<Substitution> &substitutions) = 0;
    /// A surface that keeps its text in a rope takes a whole new one, and can show previews.
    virtual bool isRopeBased() const { return false; }
    virtual bool apply(const Edit & /*edit*/) { return false; }

    /// The part to search, if not all. It follows edits.
    const std::optional<Range> &scope() const { return m_scope; }
    void setScope(std::optional<Range> scope);

signals:
    /// The scope has already been moved.
    void textChanged(const bodkin::Change &change);
    void scopeChanged();
    void selectionChanged();
    /// What visibleRanges() or isReadOnly() return may be different.
    void viewChanged();

protected:
    void notifyChange(const Change &change);

private:
    std::optional<Range> m_scope;
};

} // namespace bodkin
