#include "app/folderdock.h"

#include "app/dialogs.h"
#include "app/workspace.h"
#include "findbar/findpanel.h"
#include "findinfiles/folderpanel.h"
#include "findinfiles/folderreplacer.h"
#include "findinfiles/resultseditor.h"
#include "look/widgets.h"
#include "walk/worktree.h"

#include <QAbstractButton>
#include <QDockWidget>
#include <QMainWindow>
#include <QMenu>

namespace bodkin {

FolderDock::FolderDock(QMainWindow &window, Workspace &workspace, MatcherRegistry &registry,
                       FindModel &bar, FindPanel &barPanel, MessageBar &messages)
    : FolderHost(&window), m_window(window), m_workspace(workspace), m_messages(messages),
      m_bar(bar), m_barPanel(barPanel), m_model(registry),
      m_dock(makeDock(tr("Find in Files"), &window)),
      m_replacer(new FolderReplacer(*this, messages, window))
{
    m_dock->setObjectName("folderDock");
    window.addDockWidget(Qt::LeftDockWidgetArea, m_dock);
    connect(&workspace, &Workspace::tabsChanged, this, &FolderDock::watchTabs);
    watchTabs();
    connect(m_dock->toggleViewAction(), &QAction::toggled, this, [this](bool isShown) {
        if (!isShown && m_dock->isHidden())
            m_barPanel.setStandIn({});
    });
    connect(&m_model, &FindModel::changed, this, [this] {
        if (m_barPanel.hasStandIn())
            standIn();
    });
    connect(&bar, &FindModel::matchersChanged, &m_model, &FindModel::matchersChanged);
    // The window's Algorithm menu is meant for the search that has the focus.
    connect(&bar, &FindModel::changed, this, [this] {
        const MatcherPtr matcher = m_bar.matcher();
        if (std::exchange(m_barMatcher, matcher) != matcher && matcher &&
            m_dock->isAncestorOf(m_window.focusWidget()))
            m_model.setMatcher(matcher->id());
    });
}

FolderDock::~FolderDock()
{
    delete m_dock;
    delete m_replacer;
}

void FolderDock::addCommandsTo(QMenu &menu)
{
    const auto step = [this](bool forwards) {
        if (m_panel != nullptr)
            m_panel->step(forwards);
    };
    withId("folder.find", menu.addAction(tr("Find in F&iles…"), Qt::CTRL | Qt::SHIFT | Qt::Key_F,
                                         this, [this] { open(false); }));
    withId("folder.replace",
           menu.addAction(tr("Replace in Fi&les…"), Qt::CTRL | Qt::SHIFT | Qt::Key_H, this,
                          [this] { open(true); }));
    QMenu *results = menu.addMenu(tr("Re&sults in Files"));
    withId("folder.next",
           results->addAction(tr("Ne&xt Result"), Qt::Key_F4, this, [step] { step(true); }));
    withId("folder.previous", results->addAction(tr("&Previous Result"), Qt::SHIFT | Qt::Key_F4,
                                                 this, [step] { step(false); }));
    withId("folder.narrow", results->addAction(tr("&Narrow the Search"), this, [this] {
        open(m_panel != nullptr && m_panel->isReplacing());
        m_panel->showNarrowing();
    }));
    withId("folder.editResults",
           results->addAction(tr("&Edit Results"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, this,
                              &FolderDock::editResults));
    withId("folder.undo",
           menu.addAction(tr("&Undo Replace in Files"), m_replacer, &FolderReplacer::undo));
    withId("folder.redo",
           menu.addAction(tr("Redo Replace in Files"), m_replacer, &FolderReplacer::redo));
}

FolderPanel &FolderDock::makePanel()
{
    if (m_panel == nullptr) {
        takeOverSearch();
        m_panel = new FolderPanel(m_model, *this, *m_replacer, m_dock);
        m_panel->followKeysOf(m_barPanel.commands().options, m_barPanel.commands().replaceAll);
        connect(m_panel, &FolderPanel::editRequested, this, &FolderDock::editResults);
        m_dock->setWidget(m_panel);
    }
    return *m_panel;
}

void FolderDock::takeOverSearch()
{
    m_model.setSearch(m_bar.search());
}

/// While the user goes through the results, the keys of the find bar are about those.
void FolderDock::standIn()
{
    Query query = m_model.query();
    query.overlapping = false;
    m_barPanel.setStandIn(FindPanel::StandIn{query, [this] { m_panel->replace(); }});
}

void FolderDock::open(bool replacing)
{
    FolderPanel &panel = makePanel();
    const QWidget *focus = m_window.focusWidget();
    if (m_barPanel.isAncestorOf(focus)) {
        takeOverSearch();
    } else if (const auto seed = m_model.seedFrom(m_workspace.current().surface());
               seed && !m_dock->isAncestorOf(focus)) {
        m_model.setPattern(*seed);
    }
    const Path &file = m_workspace.current().file().path();
    if (std::error_code error;
        panel.folder().empty() ||
        (m_dock->isHidden() && panel.folder() == m_suggested && !file.empty())) {
        panel.setFolder(gitRootOr(file.empty() ? std::filesystem::current_path(error)
                                               : canonical(resolved(file).parent_path(), error)));
        m_suggested = panel.folder();
    }
    panel.setReplacing(replacing);
    m_dock->show();
    if (!std::exchange(m_isSized, true)) // Qt does not resize a dock that is hidden.
        m_window.resizeDocks({m_dock}, {std::min(m_window.width() * 3 / 8, 480)}, Qt::Horizontal);
    m_dock->raise();
    if (!m_barPanel.isOpen())
        standIn();
    panel.begin();
}

void FolderDock::openFolder(const Path &folder)
{
    makePanel().setFolder(folder);
    m_suggested.clear();
    open(false);
}

void FolderDock::editResults()
{
    if (m_panel == nullptr || m_dock->isHidden() || m_model.pattern().isEmpty()) {
        open(false);
        return;
    }
    m_model.remember(false);
    m_panel->whenComplete([this] {
        const FolderResults &results = m_panel->results();
        std::vector<NamedSource> sources;
        for (const FolderResults::File &file : results.files()) {
            if (file.choice.among(file.count) > 0)
                sources.push_back({file.source, results.nameOf(file), file.choice});
        }
        const auto collect = [sources, searcher = results.searcher(),
                              context = m_panel->context()](Progress &progress) {
            return sources.empty() ? Error::failed(tr("There are no ticked matches to edit."))
                                   : collectPassages(sources, *searcher, context, progress);
        };
        m_replacer->run(tr("Collecting the lines…"), collect, [this](Result<PassageText> passages) {
            if (!passages) {
                m_messages.showMessage(passages.error().message, MessageBar::Tone::Error);
                return;
            }
            DocumentTab &tab = m_workspace.newDocument();
            tab.setUntitledName(tr("Results"));
            auto *editor = new ResultsEditor(std::move(*passages), tab.file().document(), *this,
                                             *m_replacer, tab.messages());
            tab.setSaver([editor](const DocumentTab::Done &done) { editor->save(done); });
            tab.goTo(2, 1);
        });
    });
}

void FolderDock::load(const QVariantMap &settings)
{
    m_model.loadHistory(settings, "folders/");
}

void FolderDock::save(QVariantMap &settings) const
{
    m_model.saveHistory(settings, "folders/");
}

void FolderDock::close()
{
    m_dock->hide();
}

bool FolderDock::escape()
{
    if (!m_dock->isAncestorOf(m_window.focusWidget()))
        return false;
    if (!m_panel->cancel()) {
        close();
        m_workspace.current().setFocus();
    }
    return true;
}

/// Loading a file changes nothing that a search would see.
void FolderDock::watchTabs()
{
    auto closed = std::exchange(m_files, {});
    for (DocumentTab *tab : m_workspace.tabs()) {
        if (m_files.insert(closed.extract(tab)).inserted)
            continue;
        m_files[tab] = Path();
        for (const auto signal : {&OpenFile::loaded, &OpenFile::saved}) {
            connect(&tab->file(), signal, this, [this, tab] {
                if (m_files.contains(tab))
                    m_files[tab] = tab->file().path();
            });
        }
        connect(&tab->file(), &OpenFile::saved, this,
                [this, tab] { emit documentChanged(tab->file().path()); });
        const auto pathOf = [this, tab] {
            const auto file = m_files.find(tab);
            return file != m_files.end() ? file->second : Path();
        };
        connect(
            &tab->surface(), &SearchSurface::textChanged, this,
            [this, tab, pathOf, text = tab->surface().text()](const ChangeSet &changes) mutable {
                const Rope before = std::exchange(text, tab->surface().text());
                if (const Path path = pathOf(); !path.empty())
                    emit documentEdited(path, changes, before);
            });
        const auto recount = [this, pathOf] {
            if (const Path path = pathOf(); !path.empty())
                emit documentChanged(path);
        };
        connect(&tab->view().caret(), &Caret::linesChanged, this, recount);
        connect(&tab->view(), &TextView::languageChanged, this, recount);
    }
    for (const auto &[tab, path] : closed) {
        if (!path.empty())
            emit documentChanged(path);
    }
}

std::vector<FolderHost::Document> FolderDock::documents() const
{
    std::vector<Document> all;
    for (DocumentTab *tab : m_workspace.tabs()) {
        const OpenFile &file = tab->file();
        if (!file.path().empty() && !file.facts().isCompressed())
            all.push_back(
                {file.path(), &tab->surface(),
                 file.document().isModified() ? std::nullopt : std::optional(file.facts().stamp),
                 file.activity() == OpenFile::Activity::Loading, file.facts().format,
                 file.facts().isInDoubt(), tab == &m_workspace.current()});
    }
    return all;
}

void FolderDock::show(const Path &path, Range range, bool takesFocus)
{
    m_workspace.open({path});
    DocumentTab *tab = m_workspace.tabOf(path);
    if (tab == nullptr)
        return;
    if (m_dock->isVisible())
        standIn();
    const auto select = [surface = &tab->surface(), range] {
        const Range within = range.clampedTo(surface->text().all());
        surface->select(within);
        surface->setOrigin(within);
    };
    if (tab->file().activity() == OpenFile::Activity::Loading)
        connect(&tab->file(), &OpenFile::loaded, tab, select, Qt::SingleShotConnection);
    else
        select();
    if (takesFocus)
        tab->setFocus();
}

void FolderDock::confirm(const QString &question, const QString &detail, const QString &verb,
                         Default usual, std::function<void()> then)
{
    ask(&m_window, question, detail, QMessageBox::Yes | QMessageBox::Cancel,
        usual == Default::Verb ? QMessageBox::Yes : QMessageBox::Cancel,
        [act = std::move(then)](QMessageBox::StandardButton answer) {
            if (answer == QMessageBox::Yes)
                act();
        })
        ->button(QMessageBox::Yes)
        ->setText(verb);
}

} // namespace bodkin
