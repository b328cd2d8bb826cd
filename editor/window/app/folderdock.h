#pragma once

#include "findcontrol/findmodel.h"
#include "findinfiles/folderhost.h"

class QDockWidget;
class QMainWindow;
class QMenu;

namespace bodkin {

class DocumentTab;
class FindPanel;
class FolderPanel;
class FolderReplacer;
class MessageBar;
class Workspace;

/// Joins finding and replacing in folders to the window. The panel has a search of its own, so that
/// using the find bar on a result does not lose the others.
class FolderDock : public FolderHost {
    Q_OBJECT

public:
    /// The arguments must outlive it.
    FolderDock(QMainWindow &window, Workspace &workspace, MatcherRegistry &registry, FindModel &bar,
               FindPanel &barPanel, MessageBar &messages);
    ~FolderDock() override;

    void addCommandsTo(QMenu &menu);
    void open(bool replacing);
    void openFolder(const Path &folder);
    /// Opens the matching lines of all the files in a tab.
    void editResults();
    /// The history of the fields.
    void load(const QVariantMap &settings);
    void save(QVariantMap &settings) const;
    void close();
    /// Stops the search or closes the dock, if it has the focus. Returns whether it had.
    bool escape();
    /// Null until it has been opened.
    FolderPanel *panel() const { return m_panel; }
    FolderReplacer &replacer() const { return *m_replacer; }

    std::vector<Document> documents() const override;
    void show(const Path &path, Range range, bool takesFocus) override;
    void confirm(const QString &question, const QString &detail, const QString &verb, Default usual,
                 std::function<void()> then) override;

private:
    FolderPanel &makePanel();
    void takeOverSearch();
    void standIn();
    void watchTabs();

    QMainWindow &m_window;
    Workspace &m_workspace;
    MessageBar &m_messages;
    FindModel &m_bar;
    FindPanel &m_barPanel;
    FindModel m_model;
    MatcherPtr m_barMatcher;
    QDockWidget *m_dock;
    FolderReplacer *m_replacer;
    FolderPanel *m_panel = nullptr;
    bool m_isSized = false;
    Path m_suggested; ///< The folder that was put in for the user, who may have chosen another.
    /// The file of each tab, once it has been loaded or saved.
    std::map<const DocumentTab *, Path> m_files;
};

} // namespace bodkin
