#pragma once

#include "find/loosersearch.h"
#include "find/searchsurface.h"
#include "search/livesearch.h"

#include <QPointer>
#include <QTimer>

#include <deque>

namespace bodkin {

/// Finds, highlights and replaces on a surface. It has no widgets, and never calls a plugin on the
/// UI thread. It does wait a few milliseconds for each job, so that quick results show in the same
/// frame as their cause.
class FindController : public QObject {
    Q_OBJECT

public:
    enum class Command : std::uint8_t {
        Nearest, ///< Selects the first match from where the user last was.
        Next,
        Previous,
        Replace, ///< Replaces the selected match, if one is, and moves on.
        ReplaceAll,
    };

    struct Notice {
        QString text;
        bool isError = false;
    };

    FindController();

    /// May be null.
    void setSurface(SearchSurface *surface);
    SearchSurface *surface() const { return m_surface; }
    void setQuery(const Query &query);
    void setReplacement(const Replacement &replacement, bool previewed);
    /// Limits the search to what the user last selected. Returns whether it is limited now.
    bool setInSelection(bool on);

    /// Commands wait for the search, and then run in order. A new query, or a move of the selection
    /// from elsewhere, drops the steps that are waiting. Only an edit drops a Replace All, and says
    /// so.
    void perform(Command command);
    /// Waits a little for the commands so far, for the sake of one that comes right after them.
    void settleWithin(std::chrono::milliseconds time);
    /// Returns whether there was something to cancel.
    bool cancel();

    const LiveSearch &search() const { return m_search; }
    std::optional<Offset> count() const;
    /// The number of the selected match, from 0.
    std::optional<Offset> current() const { return m_current; }
    /// The selection as the user left it, before typing a pattern moved it.
    Range origin() const { return m_origin; }
    /// Whether the selection is a match that this controller selected.
    bool isSelectionOwn() const { return m_isSelectionOwn; }
    bool isReplacing() const { return m_replacing.isRunning(); }
    /// Whether the surface shows the matches of the query in its text, counted or not.
    bool areHighlightsCurrent() const;
    /// Whether anything is still to come, a suggestion aside.
    bool isBusy() const;
    int percent() const { return isReplacing() ? m_replacing.percent() : m_search.percent(); }
    const std::optional<Error> &replacementError() const { return m_replacementError; }
    const std::optional<Suggestion> &suggestion() const { return m_suggestion; }
    const Notice &notice() const { return m_notice; }

signals:
    void changed();

private:
    struct Order {
        Command command = Command::Next;
        Replacement replacement;
        bool skipsEmptyMatch = false; ///< One at the origin has just been replaced.
        Query query;                  ///< For ReplaceAll.
    };

    void followText(std::optional<Change> change);
    void followSelection();
    void followSearch();
    void compileReplacement();
    void scheduleRefresh();
    void refresh();
    void paint();
    void runOrders();
    void step(const Order &order);
    void replaceOne(const Replacement &replacement);
    void replaceAll(const Order &order);
    void dropSteps();
    /// Returns whether that included a Replace All.
    bool dropAll();
    void tell(const QString &text, bool isError = false);
    /// Makes a change to the surface that is not to be taken for the user's.
    void asOwnAction(const std::function<void()> &action);

    QPointer<SearchSurface> m_surface;
    LiveSearch m_search;
    Replacement m_replacement;
    bool m_isPreviewed = false;
    std::shared_ptr<const Replacer> m_previewer;
    std::optional<Error> m_replacementError;
    Offset m_counter = 0; ///< How many were replaced one by one, for `\#`.

    Range m_origin;
    Range m_knownSelection;
    std::optional<Offset> m_current;
    std::optional<Suggestion> m_suggestion;
    Notice m_notice;
    std::deque<Order> m_orders;
    bool m_isOwnAction = false;
    bool m_isSelectionOwn = false;
    bool m_isRefreshDue = false;

    Job m_painting{Urgency::Frame};
    Job m_stepping{Urgency::Frame};
    Job m_replacing;
    Job m_suggesting;
    QTimer m_suggestionTimer;
};

} // namespace bodkin
