#include "app/mainwindow.h"

#include "app/closing.h"
#include "app/commandpalette.h"
#include "app/dialogs.h"
#include "app/editmenu.h"
#include "app/folderdock.h"
#include "app/matchtools.h"
#include "app/pluginsdialog.h"
#include "app/statusbar.h"
#include "app/viewmenu.h"
#include "findbar/algorithmmenu.h"
#include "findinfiles/folderpanel.h"
#include "inspector/examples.h"
#include "inspector/inspector.h"
#include "look/widgets.h"
#include "matchlist/matchcommands.h"
#include "matchlist/resultsview.h"
#include "recipepanel/recipetools.h"
#include "walk/walk.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QTabBar>
#include <QVBoxLayout>

namespace bodkin {

MainWindow::MainWindow(MatcherRegistry &registry, const QString &settingsFile)
    : m_settings(settingsFile, QSettings::IniFormat), m_preferences(Preferences::load(m_settings)),
      m_find(registry), m_messages(new MessageBar(this)),
      m_workspace(new Workspace(registry, this)), m_panel(new FindPanel(m_find, this)),
      m_matchCommands(new MatchCommands(m_workspace->documents(), m_find, *m_messages, this)),
      m_matchTools(new MatchTools(*m_workspace, m_find, *m_panel, this)),
      m_folders(new FolderDock(*this, *m_workspace, registry, m_find, *m_panel, *m_messages)),
      m_recipes(
          new RecipeTools(*this, {m_workspace->documents(), *m_folders, m_folders->replacer(),
                                  m_find, [this] { m_panel->commands().findAndReplace->trigger(); },
                                  [this] { return visibleSearch(); }})),
      m_resultsDock(createDock("resultsDock", tr("Matches"), Qt::BottomDockWidgetArea)),
      m_inspectorDock(createDock("inspectorDock", tr("Inspector"), Qt::RightDockWidgetArea))
{
    const QVariantMap stored = Preferences::valuesOf(m_settings);
    m_find.load(stored);
    m_folders->load(stored);
    m_matchTools->savedSearches().load(stored);
    m_messages->makeDismissible();
    setCentralWidget(new QWidget(this));
    auto *layout = new QVBoxLayout(centralWidget());
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_messages);
    layout->addWidget(m_workspace, 1);
    layout->addWidget(m_matchTools);
    layout->addWidget(m_panel);
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);

    m_settingsTimer.setSingleShot(true);
    m_settingsTimer.setInterval(1000);
    connect(&m_settingsTimer, &QTimer::timeout, this, &MainWindow::saveSettings);
    connect(&m_find, &FindModel::changed, &m_settingsTimer, qOverload<>(&QTimer::start));
    connect(m_workspace, &Workspace::currentStateChanged, this, &MainWindow::followCurrent);
    for (const auto signal : {&Workspace::currentStateChanged, &Workspace::tabsChanged})
        connect(m_workspace, signal, &m_settingsTimer, qOverload<>(&QTimer::start));
    connect(m_workspace->tabBar(), &QTabBar::tabMoved, &m_settingsTimer,
            qOverload<>(&QTimer::start));
    connect(m_workspace, &Workspace::failed, this,
            [this](const QString &message) { tell(message); });
    connect(m_workspace, &Workspace::fileUsed, this, [this](const Path &path) {
        m_preferences.addRecent(path);
        m_settingsTimer.start();
    });
    connect(m_matchTools, &MatchTools::savedSearchesChanged, &m_settingsTimer,
            qOverload<>(&QTimer::start));
    connect(m_matchCommands, &MatchCommands::edited, m_panel, &FindPanel::followEdit);
    createMenus();
    m_keymap = new Keymap(*menuBar(), this);
    m_keymap->load(stored);
    connect(&m_find, &FindModel::matchersChanged, m_keymap, &Keymap::refresh);
    connect(m_keymap, &Keymap::changed, &m_settingsTimer, qOverload<>(&QTimer::start));
    if (!restoreGeometry(m_preferences.geometry))
        resize(960, 680);
    restoreState(m_preferences.docks);
    m_resultsDock->hide();
    m_inspectorDock->hide();
    m_folders->close();
    followCurrent();
    m_workspace->current().setFocus();
}

/// The children refer to members, which would otherwise go first.
MainWindow::~MainWindow()
{
    hide();
    disconnect(m_workspace, nullptr, nullptr, nullptr);
    m_panel->setSurface(nullptr);
    for (QWidget *part :
         std::initializer_list<QWidget *>{m_resultsDock, m_inspectorDock, statusBar()})
        delete part;
    qDeleteAll(findChildren<QDialog *>(Qt::FindDirectChildrenOnly));
    delete m_recipes;
    delete m_folders;
    delete centralWidget();
}

QDockWidget *MainWindow::createDock(const char *name, const QString &title, Qt::DockWidgetArea area)
{
    QDockWidget *dock = makeDock(title, this);
    dock->setObjectName(name);
    addDockWidget(area, dock);
    return dock;
}

void MainWindow::createMenus()
{
    auto *files = new FileMenu(*m_workspace, m_preferences, this);
    connect(files, &FileMenu::aboutToSave, this, &MainWindow::settleSearch);

    auto *edit = new EditMenu(*m_workspace, this);
    connect(edit, &EditMenu::aboutToUndo, this, &MainWindow::settleSearch);

    auto *algorithms = new AlgorithmMenu(m_find, this);
    withId("algorithm.stepThrough", algorithms->addAction(tr("&Step Through"), this,
                                                          [this] { showInspector().showSteps(); }));
    withId("algorithm.compareAll",
           algorithms->addAction(tr("C&ompare All"), this, [this] { showInspector().compare(); }));
    withId("algorithm.plugins", algorithms->addAction(tr("Pl&ugins…"), this, [this] {
        auto *dialog = new PluginsDialog(m_find, this);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->open();
    }));

    auto *view = new ViewMenu(*m_workspace, m_preferences, this);
    connect(view, &ViewMenu::preferencesChanged, &m_settingsTimer, qOverload<>(&QTimer::start));
    const auto addDockToggle = [&](const char *id, const QString &text, const QKeySequence &key,
                                   QDockWidget *dock, auto show) {
        QAction *action =
            view->addAction(text, key, this, [dock, show](bool on) { on ? show() : dock->hide(); });
        withId(id, action)->setCheckable(true);
        connect(dock->toggleViewAction(), &QAction::toggled, action, &QAction::setChecked);
    };
    addDockToggle("view.matches", tr("&Matches"), Qt::CTRL | Qt::SHIFT | Qt::Key_M, m_resultsDock,
                  [this] { listMatches(); });
    addDockToggle("view.inspector", tr("Insp&ector"), Qt::CTRL | Qt::SHIFT | Qt::Key_I,
                  m_inspectorDock, [this] { showInspector(); });

    for (QMenu *menu : std::initializer_list<QMenu *>{files, edit, createSearchMenu(), algorithms,
                                                      view, createHelpMenu()})
        menuBar()->addMenu(menu);
    setStatusBar(
        new StatusBar(*m_workspace, m_find, m_panel->controller(), *files, algorithms, this));
}

QMenu *MainWindow::createSearchMenu()
{
    const FindPanel::Actions &bar = m_panel->commands();
    for (QAction *action : m_panel->actions())
        action->setShortcutContext(Qt::WindowShortcut);
    bar.escape->setShortcuts({});
    addAction(QString(), Qt::Key_Escape, this, &MainWindow::escape);

    auto *menu = new QMenu(tr("&Search"), this);
    menu->setToolTipsVisible(true);
    menu->addActions({bar.find, bar.findAndReplace, bar.next, bar.previous});
    QMenu *options = menu->addMenu(tr("Op&tions"));
    options->setToolTipsVisible(true);
    options->addActions(bar.options);
    m_matchTools->addSavedSearchesTo(*menu);
    menu->addSeparator();
    menu->addAction(m_matchTools->filterAction());
    withId("matches.list", menu->addAction(tr("List All &Matches"), this, &MainWindow::listMatches))
        ->setShortcuts({Qt::ALT | Qt::Key_Return, Qt::ALT | Qt::Key_Enter});
    QMenu *matches = menu->addMenu(tr("&With the Matches"));
    m_matchTools->addCommandsTo(*matches);
    matches->addSeparator();
    matches->addActions(m_matchCommands->lineActions());
    QAction *everywhere = m_matchCommands->replaceEverywhereAction();
    menu->addAction(bar.replaceAll);
    QMenu *more = menu->addMenu(tr("Replace Mo&re"));
    more->addAction(everywhere);
    m_recipes->addCommandsTo(*more);
    const auto enable = [this, everywhere, all = bar.replaceAll] {
        everywhere->setEnabled(all->isEnabled() && !m_panel->hasStandIn() && m_find.matcher() &&
                               !m_find.pattern().isEmpty());
    };
    connect(bar.replaceAll, &QAction::enabledChanged, this, enable);
    connect(&m_panel->controller(), &FindController::changed, this, enable);
    connect(&m_find, &FindModel::changed, this, enable);
    enable();
    menu->addSeparator();
    m_folders->addCommandsTo(*menu);

    return menu;
}

QMenu *MainWindow::createHelpMenu()
{
    auto *menu = new QMenu(tr("&Help"), this);
    withId("help.guide", menu->addAction(tr("User &Guide"), QKeySequence::HelpContents, this,
                                         [this] { showGuide(this); }));
    withId("help.commands",
           menu->addAction(tr("&Commands and Keys…"), Qt::CTRL | Qt::SHIFT | Qt::Key_P, this,
                           [this] { (new CommandPalette(*m_keymap, this))->open(); }));
    QMenu *examples = menu->addMenu(tr("&Examples"));
    for (const Example &example : workedExamples()) {
        const MatcherPtr matcher = m_find.registry().find(example.matcher);
        const QString what = example.remark.isEmpty()
                                 ? tr("%1 in %2").arg(example.pattern, example.text)
                                 : example.remark;
        withId(QString("example.%1.%2").arg(example.matcher, example.pattern),
               examples->addAction(
                   plainTitle((matcher ? matcher->name() : example.matcher) + ": " + what), this,
                   [this, example] { loadExample(example); }));
    }
    withId("help.about", menu->addAction(tr("&About Bodkin"), this, [this] { showAbout(this); }));
    return menu;
}

Inspector &MainWindow::showInspector()
{
    const bool isNew = m_inspector == nullptr;
    if (isNew) {
        m_inspector = new Inspector(m_find, m_panel->controller(), m_inspectorDock);
        m_inspectorDock->setWidget(m_inspector);
    }
    m_inspectorDock->show();
    if (isNew)
        resizeDocks({m_inspectorDock}, {std::min(width() / 2, 560)}, Qt::Horizontal);
    return *m_inspector;
}

void MainWindow::listMatches()
{
    if (m_resultsDock->widget() == nullptr) {
        auto *results = new ResultsView(m_workspace->documents(), m_find,
                                        m_matchCommands->lineActions(), m_resultsDock);
        m_matchCommands->setCoversAllDocuments([results] { return results->coversAllDocuments(); });
        m_resultsDock->setWidget(results);
        const FindController &controller = m_panel->controller();
        connect(&controller, &FindController::changed, results, [this, results, &controller] {
            if (const auto current = controller.current(); current && m_panel->isOpen())
                results->showCurrent(controller.surface(), *current);
        });
    }
    m_resultsDock->show();
    m_find.remember(false);
    if (m_find.pattern().isEmpty()) {
        m_panel->openFind();
    } else {
        m_panel->open();
        m_resultsDock->widget()->setFocus();
    }
}

void MainWindow::loadExample(const Example &example)
{
    if (!m_exampleTab || m_workspace->indexOf(m_exampleTab) < 0 ||
        m_exampleTab->file().document().isModified() || !m_exampleTab->file().path().empty())
        m_exampleTab = m_workspace->current().isPristine() ? &m_workspace->current()
                                                           : &m_workspace->newDocument();
    DocumentTab &tab = *m_exampleTab;
    m_workspace->setCurrentWidget(&tab);
    tab.setUntitledName(tr("Example"));
    tab.file().document().reset(Rope(example.text.toStdString()));
    tab.view().jumpTo({});
    m_find.beginTrial(example.matcher, example.parameters, example.pattern);
    m_panel->open();
    showInspector().showSteps();
}

std::optional<Recipe::Step> MainWindow::visibleSearch()
{
    if (const FolderPanel *panel = m_folders->panel();
        panel != nullptr && panel->isAncestorOf(focusWidget())) {
        if (panel->isReplacing())
            return Recipe::Step{panel->query(), panel->replacement()};
        m_folders->open(true);
    } else if (m_panel->isOpen() && m_panel->isReplacing()) {
        return Recipe::Step{m_find.wholeQuery(), m_find.replacement()};
    } else {
        m_panel->commands().findAndReplace->trigger();
    }
    return std::nullopt;
}

void MainWindow::escape()
{
    DocumentTab &tab = m_workspace->current();
    if (tab.cancel() || m_matchCommands->cancel() || m_recipes->cancel() || m_folders->escape() ||
        (m_inspector != nullptr && m_inspector->cancel()))
        return;
    if (Caret &caret = tab.view().caret(); caret.cursors()->areMany() && tab.view().hasFocus()) {
        caret.select(caret.selection());
    } else if (m_resultsDock->isAncestorOf(focusWidget())) {
        m_resultsDock->hide();
    } else if (m_panel->isOpen()) {
        m_panel->escape();
        return;
    } else {
        m_messages->clear();
        tab.messages().clear();
    }
    tab.setFocus();
}

/// Keys come faster than background work ends. What takes no time to speak of should be done
/// before the next key acts on it.
void MainWindow::settleSearch()
{
    m_panel->controller().settleWithin(std::chrono::milliseconds(30));
}

void MainWindow::open(const Location &location, OpenFile::IfMissing ifMissing)
{
    if (isFolder(location.path))
        m_folders->openFolder(location.path);
    else
        m_workspace->open(location, ifMissing);
}

void MainWindow::tell(const QString &message, const std::vector<MessageBar::Button> &buttons)
{
    constexpr qsizetype mostLines = 6;
    QStringList lines = m_messages->text().split(u'\n', Qt::SkipEmptyParts);
    lines.removeAll(message);
    lines.append(message);
    m_messages->showMessage(lines.last(std::min(lines.size(), mostLines)).join(u'\n'),
                            MessageBar::Tone::Error, buttons);
}

void MainWindow::followCurrent()
{
    DocumentTab &tab = m_workspace->current();
    setWindowTitle(tab.title().replace("[*]", "[*][*]")); // Qt reads one "[*]" as a placeholder.
    if (&tab != m_exampleTab || !tab.file().path().empty())
        m_find.endTrial();
    if (m_panel->controller().surface() != &tab.surface())
        m_panel->setSurface(&tab.surface());
}

QVariantMap MainWindow::collectSettings()
{
    QVariantMap values;
    if (m_storesTabs) {
        m_preferences.tabs.clear();
        for (const DocumentTab *tab : m_workspace->tabs()) {
            if (tab == &m_workspace->current())
                m_preferences.currentTab = static_cast<int>(m_preferences.tabs.size());
            if (!tab->file().path().empty() || tab->file().document().isModified())
                m_preferences.tabs.push_back({tab->location(), tab->file().journalId()});
        }
        m_preferences.saveTabs(values);
    }
    m_preferences.geometry = saveGeometry();
    m_preferences.docks = saveState();
    m_preferences.save(values);
    m_find.save(values);
    m_keymap->save(values);
    m_folders->save(values);
    m_matchTools->savedSearches().save(values);
    return values;
}

void MainWindow::saveSettings()
{
    if (m_savingSettings.isRunning()) {
        m_settingsTimer.start();
        return;
    }
    m_savingSettings.start([file = m_settings.fileName(), values = collectSettings()](
                               Progress &) { return Preferences::write(file, values); },
                           [this](const Status &status) {
                               if (!status)
                                   statusBar()->showMessage(status.error().message, 4000);
                           });
}

void MainWindow::closeEvent(QCloseEvent *event)
{
    if (!m_mayClose) {
        settleSearch();
        // The answer comes at once if there is nothing to ask; otherwise the window closes later.
        const auto isAsking = std::make_shared<bool>(false);
        m_recipes->confirmQuitting([this, isAsking] {
            confirmQuitting(*m_workspace, [this, isAsking](bool confirmed) {
                m_mayClose = confirmed;
                if (confirmed && *isAsking)
                    close();
            });
        });
        *isAsking = true;
    }
    event->setAccepted(m_mayClose);
    if (m_mayClose) {
        m_find.remember(false);
        m_savingSettings.finishWithin(std::chrono::seconds(10));
        saveSettings();
        m_savingSettings.finishWithin(std::chrono::seconds(10));
    }
}

void MainWindow::changeEvent(QEvent *event)
{
    // Not every file system tells of changes.
    if (event->type() == QEvent::ActivationChange && isActiveWindow())
        m_workspace->current().file().checkDisk();
    QMainWindow::changeEvent(event);
}

void MainWindow::dragEnterEvent(QDragEnterEvent *event)
{
    const QList<QUrl> urls = event->mimeData()->urls();
    if (std::any_of(urls.begin(), urls.end(), [](const QUrl &url) { return url.isLocalFile(); })) {
        event->setDropAction(
            Qt::CopyAction); // Accepting a move would let the source delete the file.
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent *event)
{
    for (const QUrl &url : event->mimeData()->urls()) {
        if (url.isLocalFile())
            open({toPath(url.toLocalFile())}, OpenFile::IfMissing::Fail);
    }
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

} // namespace bodkin
