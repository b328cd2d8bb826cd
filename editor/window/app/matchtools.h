#pragma once

#include "app/workspace.h"
#include "findbar/findpanel.h"
#include "findcontrol/pins.h"
#include "findcontrol/savedsearches.h"
#include "findcontrol/settling.h"

class QHBoxLayout;
class QMenu;

namespace bodkin {

/// The window's commands that go on from a search: filtering by it, putting a cursor at each match,
/// pinning it and saving it. The widget is the row of pinned searches.
class MatchTools : public QWidget {
    Q_OBJECT

public:
    MatchTools(Workspace &workspace, FindModel &find, FindPanel &panel, QWidget *window);

    QAction *filterAction() const { return m_filter; }
    /// Those that select and pin the matches.
    void addCommandsTo(QMenu &menu);
    void addSavedSearchesTo(QMenu &menu);
    SavedSearches &savedSearches() { return m_saved; }

signals:
    void savedSearchesChanged();

private:
    void followCurrent();
    void setFiltering(bool on);
    void selectAllMatches();
    void selectAll(const MatchSet &matches);
    void pin();
    void showPins();
    void fillSaved(QMenu &menu);
    void askForName();
    void warn(const QString &message);

    Workspace &m_workspace;
    FindModel &m_find;
    FindPanel &m_panel;
    QPointer<DocumentTab> m_tab;
    QAction *m_filter;
    Pins m_pins;
    QHBoxLayout *m_chips;
    SavedSearches m_saved;
    Settling m_settling;
    Job m_selecting;
};

} // namespace bodkin
