#include "app/startup.h"

#include "app/dialogs.h"
#include "app/folderdock.h"
#include "files/safecopy.h"
#include "findinfiles/folderreplacer.h"
#include "handover/handover.h"

#include <QAbstractButton>
#include <QGuiApplication>
#include <QTabBar>
#include <QWindow>

namespace bodkin {
namespace {

using Orphans = std::vector<std::shared_ptr<Orphan>>;

/// It is copied from each step to the next, since a question or a recovery lies between them.
class Startup {
    Q_DECLARE_TR_FUNCTIONS(Startup)

public:
    Startup(MainWindow &window, std::vector<Location> requested, bool restores)
        : m_window(window), m_requested(std::move(requested)), m_restores(restores)
    {
    }

    void reportLeftovers() const
    {
        const auto leftovers = SafeCopy::leftovers();
        const auto open = [&workspace = m_window.workspace(), leftovers] {
            for (const SafeCopy::Leftover &one : leftovers)
                workspace.open({one.content});
        };
        const auto discard = [leftovers] {
            for (const SafeCopy::Leftover &one : leftovers)
                SafeCopy::discard(one.content);
        };
        for (const SafeCopy::Leftover &leftover : leftovers)
            m_window.tell(leftover.description(), {{tr("Open Earlier Content"), open},
                                                   {tr("Delete Earlier Content"), discard}});
    }

    /// Work that was kept on purpose comes back unasked, with the last tabs or with its own file.
    void begin() const
    {
        Orphans kept;
        Orphans crashed;
        for (const auto &orphan : Orphan::claimAll()) {
            const auto isOfIt = [&](const Location &file) {
                return isSameFile(file.path, orphan->path());
            };
            if (!orphan->wasKept())
                crashed.push_back(orphan);
            else if (m_restores || std::ranges::any_of(m_requested, isOfIt))
                kept.push_back(orphan);
        }
        crashed.empty() ? recover(kept) : offer(crashed, kept);
    }

private:
    void offer(const Orphans &crashed, const Orphans &kept) const
    {
        QStringList names;
        for (const auto &orphan : crashed)
            names.append(orphan->path().empty() ? tr("An untitled document")
                                                : displayName(orphan->path()));
        const auto act = [*this, crashed, kept](QMessageBox::StandardButton answer) {
            Orphans wanted = kept;
            for (const auto &orphan : crashed) {
                if (answer == QMessageBox::Yes)
                    wanted.push_back(orphan);
                else if (answer == QMessageBox::Discard)
                    orphan->discard();
            }
            recover(wanted);
        };
        QMessageBox *box =
            ask(&m_window, tr("Bodkin ended before these were saved. Recover your changes?"),
                shortList(names), QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel,
                QMessageBox::Yes, act);
        box->button(QMessageBox::Yes)->setText(tr("&Recover"));
        box->button(QMessageBox::Discard)->setText(tr("&Discard"));
        box->button(QMessageBox::Cancel)->setText(tr("&Not Now"));
    }

    /// Only once a recovery has ended is it known whether its tab stands for its file.
    void recover(Orphans orphans) const
    {
        if (orphans.empty()) {
            openFiles();
            return;
        }
        const auto orphan = orphans.back();
        orphans.pop_back();
        DocumentTab &tab = m_window.workspace().recover(orphan);
        Startup next = *this;
        next.m_recovered[orphan->id()] = &tab;
        if (!orphan->wasKept())
            next.m_rescued = &tab;
        QObject::connect(
            &tab.file(), &OpenFile::loaded, &m_window, [next, orphans] { next.recover(orphans); },
            Qt::SingleShotConnection);
    }

    void openFiles() const
    {
        Workspace &workspace = m_window.workspace();
        if (m_restores)
            restoreTabs();
        for (const Location &location : m_requested)
            m_window.open(location);
        if (m_rescued && !workspace.current().file().document().isModified())
            workspace.setCurrentWidget(m_rescued);
        m_window.setStoresTabs(m_restores);
    }

    /// Recovered work takes its old place, and any that had none comes last.
    void restoreTabs() const
    {
        Workspace &workspace = m_window.workspace();
        const Preferences &last = m_window.preferences();
        std::vector<QPointer<DocumentTab>> tabs;
        for (const auto &[location, recoveryId] : last.tabs) {
            const auto found = m_recovered.find(recoveryId);
            if (!location.path.empty())
                workspace.open(location);
            DocumentTab *tab = location.path.empty() ? nullptr : workspace.tabOf(location.path);
            if (found != m_recovered.end() && found->second && found->second != tab) {
                tab = found->second;
                tab->goTo(location.line, location.column);
            }
            tabs.emplace_back(tab);
        }
        for (int place = 0; const auto &tab : tabs) {
            if (const int index = workspace.indexOf(tab); index >= place)
                workspace.tabBar()->moveTab(index, place++);
        }
        if (last.currentTab >= 0 && last.currentTab < std::ssize(tabs))
            workspace.setCurrentWidget(tabs[static_cast<std::size_t>(last.currentTab)]);
    }

    MainWindow &m_window;
    std::vector<Location> m_requested;
    bool m_restores;
    std::map<std::string, QPointer<DocumentTab>> m_recovered; ///< By the id of the recovery file.
    QPointer<DocumentTab> m_rescued;                          ///< The last from a crash.
};

} // namespace

void startUp(MainWindow &window, const std::vector<Location> &requested, LastTabs lastTabs)
{
    const MatcherRegistry &registry = window.findModel().registry();
    for (const auto &rejected : registry.rejected()) {
        if (rejected.crashed)
            window.tell(rejected.path + ": " + rejected.reason);
    }
    if (const auto any = registry.choose(); !any)
        window.tell(any.error().message);
    window.setStoresTabs(false);
    const Startup startup(window, requested, requested.empty() || lastTabs == LastTabs::Always);
    // This comes first, as it may put right a file that has a safe copy.
    window.folders().replacer().offerUnfinished();
    startup.reportLeftovers();
    startup.begin();
}

void receiveFiles(MainWindow &window)
{
    auto *reception = new Reception;
    reception->setParent(&window);
    QObject::connect(qGuiApp, &QGuiApplication::focusWindowChanged, reception,
                     [reception](const QWindow *focus) {
                         if (focus != nullptr)
                             reception->prefer();
                     });
    QObject::connect(reception, &Reception::requested, &window,
                     [&window](const std::vector<Location> &files, const QByteArray &token) {
                         for (const Location &file : files)
                             window.open(file);
                         if (!token.isEmpty())
                             qputenv("XDG_ACTIVATION_TOKEN", token); // where Qt looks for it
                         window.setWindowState(window.windowState() & ~Qt::WindowMinimized);
                         window.raise();
                         window.activateWindow();
                     });
}

} // namespace bodkin
