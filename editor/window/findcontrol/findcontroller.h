#pragma once

#include "findcontrol/highlighter.h"
#include "findcontrol/substituter.h"
#include "findcontrol/suggester.h"

#include <QPointer>

#include <deque>

namespace bodkin {

/// Keeps a search in step with a surface, and gives its parts their work in the order in which the
/// user asked for it. It never calls a plugin on the UI thread. It does wait a few milliseconds for
/// each job, so that quick results show in the same frame as their cause.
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

    FindController();

    /// May be null.
    void setSurface(SearchSurface *surface);
    SearchSurface *surface() const { return m_surface; }
    void setQuery(const Query &query);
    void setReplacement(const Replacement &replacement, bool previewed);
    /// Limits the search to what the user last selected. Returns whether it is limited now.
    bool setInSelection(bool on);
    /// On every surface, since a scope must not outlast the bar that shows it.
    void clearScopes();

    /// Commands wait for the search, and then run in order. A new query, or a move of the selection
    /// from elsewhere, drops the steps that are waiting. Only an edit drops a Replace All, and says
    /// so.
    void perform(Command command);
    /// Waits a little for the commands so far, for the sake of one that comes right after them.
    void settleWithin(std::chrono::milliseconds time);
    /// Returns whether there was something to cancel.
    bool cancel();
    /// Holds the preview back until the next command or change. It would be one of replacing again.
    void pausePreview();

    const LiveSearch &search() const { return m_search; }
    std::optional<Offset> count() const;
    /// The number of the selected match, from 0.
    std::optional<Offset> current() const { return m_current; }
    bool isReplacing() const { return m_substituter.allJob().isRunning(); }
    /// Whether the surface shows the matches of the query in its text, counted or not.
    bool areHighlightsCurrent() const;
    /// Whether anything is still to come, a suggestion aside.
    bool isBusy() const;
    int percent() const;
    const std::optional<Error> &replacementError() const { return m_replacementError; }
    const std::optional<Suggestion> &suggestion() const { return m_suggester.suggestion(); }
    const Notice &notice() const { return m_notice; }

signals:
    void changed();
    /// A Replace or a Replace All has changed the text.
    void replaced(bodkin::Offset count);

private:
    struct Order {
        Command command = Command::Next;
        Navigator::Way way = Navigator::Way::Next; ///< For the steps.
        Replacement replacement;
        Query query; ///< For ReplaceAll.
    };

    void followText(const std::optional<ChangeSet> &changes);
    void followSubject(const std::optional<ChangeSet> &changes = {});
    bool isUnsettled() const;
    void followSearch();
    void startAfresh();
    void compileReplacement();
    void scheduleRefresh();
    void refresh();
    bool hasOrders() const;
    bool canStart(const Order &order) const;
    void runOrders();
    void start(const Order &order);
    void dropSteps();
    /// Returns whether that included a Replace All.
    bool dropAll();
    void tell(const Notice &notice);

    QPointer<SearchSurface> m_surface;
    std::vector<QPointer<SearchSurface>> m_scoped;
    LiveSearch m_search;
    Replacement m_replacement;
    bool m_wantsPreview = false;
    bool m_isPreviewPaused = false;
    std::optional<Replacer> m_previewer;
    std::optional<Error> m_replacementError;
    std::optional<Offset> m_current;
    Notice m_notice;
    std::deque<Order> m_orders;
    bool m_isRefreshDue = false;

    Highlighter m_highlighter;
    Navigator m_navigator;
    Substituter m_substituter;
    Suggester m_suggester{m_search};
};

} // namespace bodkin
