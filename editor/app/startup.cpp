#include "app/startup.h"

#include "app/dialogs.h"
#include "files/safecopy.h"

#include <QAbstractButton>

namespace bodkin {
namespace {

using Orphans = std::vector<std::shared_ptr<Orphan>>;

QString tr(const char *text)
{
    return QCoreApplication::translate("Startup", text);
}

void openFiles(MainWindow &window, const std::vector<Location> &requested)
{
    Workspace &workspace = window.workspace();
    for (const Location &location : requested)
        workspace.open(location, OpenFile::IfMissing::StartEmpty);
    if (!requested.empty())
        return;
    const Preferences &last = window.preferences();
    for (const Location &location : last.tabs)
        workspace.open(location);
    workspace.setCurrentIndex(last.currentTab);
}

void reportLeftovers(MainWindow &window)
{
    const auto leftovers = SafeCopy::leftovers();
    for (const SafeCopy::Leftover &leftover : leftovers) {
        window.tell(leftover.description(), {{tr("Open Earlier Content"),
                                              [&window, leftovers] {
                                                  for (const SafeCopy::Leftover &one : leftovers)
                                                      window.workspace().open({one.content});
                                              }},
                                             {tr("Delete Earlier Content"), [leftovers] {
                                                  for (const SafeCopy::Leftover &one : leftovers)
                                                      SafeCopy::discard(one.content);
                                              }}});
    }
}

/// Only once a recovery has ended is it known whether its tab stands for its file.
void recoverThenOpen(MainWindow &window, Orphans orphans, const std::vector<Location> &requested)
{
    if (orphans.empty()) {
        const QPointer recovered = &window.workspace().current();
        const bool hasWork = recovered->file().document().isModified();
        openFiles(window, requested);
        if (hasWork)
            window.workspace().setCurrentWidget(recovered);
        return;
    }
    DocumentTab &tab = window.workspace().recover(orphans.back());
    orphans.pop_back();
    QObject::connect(
        &tab.file(), &OpenFile::loaded, &window,
        [&window, orphans, requested] { recoverThenOpen(window, orphans, requested); },
        Qt::SingleShotConnection);
}

void offerRecovery(MainWindow &window, const Orphans &orphans,
                   const std::vector<Location> &requested)
{
    QStringList names;
    for (const auto &orphan : orphans)
        names.append(orphan->path().empty() ? tr("An untitled document")
                                            : displayName(orphan->path()));
    const auto act = [&window, orphans, requested](QMessageBox::StandardButton answer) {
        for (const auto &orphan : answer == QMessageBox::Discard ? orphans : Orphans())
            orphan->discard();
        recoverThenOpen(window, answer == QMessageBox::Yes ? orphans : Orphans(), requested);
    };
    QMessageBox *box =
        ask(&window, tr("Bodkin ended before these were saved. Recover your changes?"),
            names.join(u'\n'), QMessageBox::Yes | QMessageBox::Discard | QMessageBox::Cancel,
            QMessageBox::Yes, act);
    box->button(QMessageBox::Yes)->setText(tr("&Recover"));
    box->button(QMessageBox::Discard)->setText(tr("&Discard"));
    box->button(QMessageBox::Cancel)->setText(tr("&Not Now"));
}

} // namespace

void startUp(MainWindow &window, const std::vector<Location> &requested)
{
    const MatcherRegistry &registry = window.findModel().registry();
    for (const auto &rejected : registry.rejected()) {
        if (rejected.crashed)
            window.tell(rejected.path + ": " + rejected.reason);
    }
    if (const auto any = registry.choose(); !any)
        window.tell(any.error().message);
    reportLeftovers(window);
    if (const Orphans orphans = Orphan::claimAll(); !orphans.empty())
        offerRecovery(window, orphans, requested);
    else
        openFiles(window, requested);
}

} // namespace bodkin
