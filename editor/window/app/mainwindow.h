#pragma once

#include "app/preferences.h"
#include "app/workspace.h"
#include "findbar/findpanel.h"
#include "recipe/recipe.h"

#include <QMainWindow>
#include <QSettings>

namespace bodkin {

class FolderDock;
class Inspector;
class Keymap;
class MatchCommands;
class MatchTools;
class RecipeTools;
struct Example;

/// The editor's window. It puts the parts together, and keeps the settings.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    /// The registry must outlive the window.
    explicit MainWindow(MatcherRegistry &registry,
                        const QString &settingsFile = Preferences::defaultFile());
    ~MainWindow() override;

    Workspace &workspace() const { return *m_workspace; }
    FindModel &findModel() { return m_find; }
    FindPanel &findPanel() const { return *m_panel; }
    FolderDock &folders() const { return *m_folders; }
    const Preferences &preferences() const { return m_preferences; }
    /// Whether this window's tabs are the ones for the next start.
    void setStoresTabs(bool stores) { m_storesTabs = stores; }

    /// A file in a tab, or a folder in Find in Files.
    void open(const Location &location,
              OpenFile::IfMissing ifMissing = OpenFile::IfMissing::StartEmpty);
    /// Shows trouble that belongs to no one document, below any that is shown already.
    void tell(const QString &message, const std::vector<MessageBar::Button> &buttons = {});

protected:
    void closeEvent(QCloseEvent *event) override;
    void changeEvent(QEvent *event) override;
    void dragEnterEvent(QDragEnterEvent *event) override;
    void dropEvent(QDropEvent *event) override;

private:
    void createMenus();
    QMenu *createSearchMenu();
    QMenu *createHelpMenu();
    QDockWidget *createDock(const char *name, const QString &title, Qt::DockWidgetArea area);
    Inspector &showInspector();
    void listMatches();
    void loadExample(const Example &example);
    std::optional<Recipe::Step> visibleSearch();
    void escape();
    void settleSearch();
    void followCurrent();
    QVariantMap collectSettings();
    void saveSettings();

    QSettings m_settings;
    Preferences m_preferences;
    FindModel m_find;
    QTimer m_settingsTimer;
    Job m_savingSettings;
    MessageBar *m_messages;
    Workspace *m_workspace;
    FindPanel *m_panel;
    MatchCommands *m_matchCommands;
    MatchTools *m_matchTools;
    FolderDock *m_folders;
    RecipeTools *m_recipes;
    // The docks get their contents when they are first shown.
    QDockWidget *m_resultsDock;
    QDockWidget *m_inspectorDock;
    Inspector *m_inspector = nullptr;
    Keymap *m_keymap = nullptr;
    QPointer<DocumentTab> m_exampleTab;
    bool m_storesTabs = true;
    bool m_mayClose = false;
};

} // namespace bodkin
