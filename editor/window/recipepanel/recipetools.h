#pragma once

#include "recipe/recipe.h"

#include <QObject>

#include <functional>

class QDockWidget;
class QMainWindow;
class QMenu;

namespace bodkin {

class FindModel;
class FolderHost;
class FolderReplacer;
class OpenDocuments;
class RecipePanel;

/// What recipes need of the window. All must outlive the tools.
struct RecipeHost {
    OpenDocuments &documents;
    FolderHost &files;
    FolderReplacer &replacer;
    FindModel &search;
    std::function<void()> showSearch; ///< Opens the find bar with its replacement.
    /// The search that has the focus, or else the find bar's. If its replacement is hidden, that is
    /// shown instead.
    std::function<std::optional<Recipe::Step>()> visibleSearch;
};

/// Joins recipes and pairs to the window. Nothing of them is made until it is asked for.
class RecipeTools : public QObject {
    Q_OBJECT

public:
    RecipeTools(QMainWindow &window, RecipeHost host);
    ~RecipeTools() override;

    void addCommandsTo(QMenu &menu);
    /// Shows it too.
    RecipePanel &panel();
    /// Returns whether there was a run to stop.
    bool cancel();
    /// Calls `then` unless the user would rather keep unsaved steps.
    void confirmQuitting(const std::function<void()> &then);

private:
    QMainWindow &m_window;
    RecipeHost m_host;
    QDockWidget *m_dock = nullptr;
    RecipePanel *m_panel = nullptr;
};

} // namespace bodkin
