#pragma once

#include "matches/highlight.h"
#include "replace/replaceall.h"

#include <QObject>

namespace bodkin {

/// A text on the screen, as the find panel sees it. This is the private counterpart of
/// SearchTarget: it speaks in snapshots and byte offsets, so nothing has to be copied.
///
/// It also keeps what the search needs to know of each text for itself: its scope, and who made its
/// selection.
class SearchSurface : public QObject {
    Q_OBJECT

public:
    /// Only the user's own selection seeds a pattern or becomes the scope.
    enum class Owner : std::uint8_t { User, Search, History };

    /// Another way to read the text's file, in which there are matches.
    struct Reading {
        QString encoding;
        Offset matches = 0;
    };
    /// It runs on a worker, and so may not refer to the surface.
    using Rereader = std::function<std::optional<Reading>(const Searcher &, const Cancellation &)>;

    using QObject::QObject;

    virtual Rope text() const = 0;
    virtual TextState state() const { return {text(), Cursors::one(Selection::of(selection()))}; }
    /// Those of text(); null if this kind of surface knows no languages.
    virtual RegionsPtr regions() const { return nullptr; }
    /// All of the text, with its regions.
    Subject subject() const;
    virtual bool isReadOnly() const = 0;
    virtual Range selection() const = 0;
    virtual std::vector<Range> visibleRanges() const = 0;
    virtual void takeFocus() = 0;
    virtual void undo() = 0;
    virtual void redo() = 0;
    virtual void setHighlights(std::vector<Highlight> highlights) = 0;
    virtual void setMarks(const std::vector<Offset> & /*offsets*/) {}
    virtual void setPinned(const ByColour<Highlight> & /*highlights*/) {}
    virtual void setPinnedMarks(const ByColour<Offset> & /*offsets*/) {}

    /// `isNew` says that the lines answer other rules than before, and not just an edit.
    virtual void showOnly(const std::optional<LineSet> & /*lines*/, bool /*isNew*/) {}
    /// Names the query of a filter that shows all of its matches.
    void setFilteredBy(std::optional<Query> query);
    /// Whether the filter has yet to catch up with its rules or with an edit.
    bool isFilterBusy() const { return m_isFilterBusy; }
    void setFilterBusy(bool isBusy);

    /// What the user sees of a query's matches here.
    MatchSet matchesOf(const Query &query) const;
    /// Whether that may yet change without the user's doing.
    bool isUnsettledFor(const Query &query) const { return m_isFilterBusy && !showsAllOf(query); }

    /// Empty unless the text's encoding is a guess.
    virtual Rereader rereader() const { return {}; }
    virtual void reopenIn(const QString & /*encoding*/) {}

    /// What apply() would say.
    virtual Status accepts(const VettedEdit &edit) const = 0;
    /// Makes the edit one undo step.
    Status apply(const VettedEdit &edit);
    bool isApplying() const { return m_isActing; }

    /// Selects on the search's behalf, and scrolls it into view.
    void select(Range range);
    Owner selectionOwner() const { return m_owner; }
    /// Where the user last was. Typing a pattern moves the selection, but not this.
    Range origin() const { return m_origin; }
    void setOrigin(Range origin) { m_origin = origin; }

    /// The part to search, if not all. It follows edits, and the user's next selection.
    const std::optional<Range> &scope() const { return m_scope; }
    void setScope(std::optional<Range> scope);

signals:
    /// The scope has already been moved.
    void textChanged(const bodkin::ChangeSet &changes);
    /// Other lines are shown of the same text, or the filter has caught up.
    void filterChanged();
    void scopeChanged();
    void languageChanged();
    void selectionChanged();
    /// Comes first, if the search did not make that selection.
    void selectionTaken();
    /// What visibleRanges() or isReadOnly() return may be different.
    void viewChanged();

protected:
    virtual void setSelection(Range range) = 0;
    virtual Status commit(const VettedEdit &edit) = 0;

    void notifyChange(const ChangeSet &changes);
    /// `cause` counts unless the search is the one who is acting.
    void notifySelection(Owner cause);
    /// For a selection that was made while nobody looked.
    void adoptSelection(Owner owner);

private:
    bool showsAllOf(Query query) const;
    void act(FunctionRef<void()> action);

    std::optional<Range> m_scope;
    std::optional<Query> m_filteredBy;
    bool m_isFilterBusy = false;
    Range m_origin;
    Range m_known; ///< The selection that m_owner made.
    Owner m_owner = Owner::User;
    bool m_isActing = false;
};

} // namespace bodkin
