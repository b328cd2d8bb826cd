#include "host/matcherregistry.h"

#include "host/loadguard.h"

#include <QDir>
#include <QStandardPaths>

#include <algorithm>
#include <optional>
#include <tuple>

namespace bodkin {
namespace {

MatcherPtr findIn(const std::vector<MatcherPtr> &matchers, const auto &wanted)
{
    const auto found = std::find_if(matchers.begin(), matchers.end(), wanted);
    return found == matchers.end() ? nullptr : *found;
}

QStringList filesIn(const QStringList &folders)
{
    QStringList paths;
    for (const QString &folder : folders) {
        for (const QFileInfo &file : QDir(folder).entryInfoList(QDir::Files, QDir::Name))
            paths.append(file.absoluteFilePath());
    }
    return paths;
}

} // namespace

QString MatcherRegistry::installedFolder()
{
    return QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" BODKIN_MATCHERS_FROM_BIN);
}

QString MatcherRegistry::userFolder()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
           "/bodkin/matchers";
}

QStringList MatcherRegistry::standardFolders(const QStringList &extra, const QString &installed)
{
    QStringList folders{installed, userFolder()};
    folders += qEnvironmentVariable("BODKIN_PLUGIN_PATH").split(QDir::listSeparator());
    folders += extra;
    folders.removeAll(QString()); // An empty name would mean the working directory.
    for (QString &folder : folders)
        folder = QDir::cleanPath(QDir(folder).absolutePath());
    folders.removeDuplicates();
    return folders;
}

MatcherRegistry::MatcherRegistry(QStringList folders, QString guardFolder)
    : m_folders(std::move(folders)), m_guardFolder(std::move(guardFolder))
{
    rescan();
}

MatcherRegistry MatcherRegistry::forChoosing(const QString &id, const QStringList &folders)
{
    const QStringList shipped = QString(BODKIN_SHIPPED_MATCHERS).split(u',');
    const QString wanted = id.isEmpty() ? shipped.front() : id;
    MatcherRegistry few;
    few.m_folders = folders;
    for (const QString &other : shipped) {
        if (other != wanted)
            few.m_passedOver << folders.value(0) + u'/' + other + ".so";
    }
    few.rescan();
    return few.find(wanted) ? few : MatcherRegistry(folders);
}

void MatcherRegistry::rescan()
{
    const auto before = std::exchange(m_matchers, {});
    m_rejected.clear();
    std::optional<LoadGuard> guard;
    if (!m_guardFolder.isEmpty())
        guard.emplace(m_guardFolder);

    for (const QString &path : filesIn(m_folders)) {
        if (m_passedOver.contains(path))
            continue;
        MatcherPtr matcher = findIn(before, [&](const MatcherPtr &m) { return m->path() == path; });
        if (!matcher && guard && guard->blames(path)) {
            m_rejected.push_back(
                {path, tr("It crashed Bodkin while loading, and is skipped until it is replaced."),
                 true});
            continue;
        }
        if (!matcher) {
            if (guard)
                guard->enter(path);
            const auto loaded = Matcher::load(path);
            if (!loaded) {
                m_rejected.push_back({path, loaded.error().message});
                continue;
            }
            matcher = *loaded;
        }
        if (const MatcherPtr holder = find(matcher->id()))
            m_rejected.push_back(
                {path, tr("Its id, %1, is taken by %2.").arg(holder->id(), holder->path())});
        else
            m_matchers.push_back(matcher);
    }

    std::stable_sort(m_matchers.begin(), m_matchers.end(), [](const auto &a, const auto &b) {
        return std::tuple(a->kind(), b->rank(), a->name().toCaseFolded()) <
               std::tuple(b->kind(), a->rank(), b->name().toCaseFolded());
    });
}

MatcherPtr MatcherRegistry::find(const QString &id) const
{
    return findIn(m_matchers, [&](const MatcherPtr &matcher) { return matcher->id() == id; });
}

MatcherPtr MatcherRegistry::preferred(Matcher::Kind kind) const
{
    return findIn(m_matchers, [&](const MatcherPtr &matcher) { return matcher->kind() == kind; });
}

Result<MatcherPtr> MatcherRegistry::choose(const QString &id) const
{
    if (m_matchers.empty())
        return Error::failed(
            tr("No matcher is installed. Bodkin looked in %1.").arg(m_folders.join(u", ")));
    if (id.isEmpty())
        return m_matchers.front();
    if (MatcherPtr matcher = find(id))
        return matcher;
    QStringList ids;
    for (const MatcherPtr &matcher : m_matchers)
        ids.append(matcher->id());
    return Error::failed(tr("There is no matcher “%1”. There are: %2.").arg(id, ids.join(u", ")));
}

} // namespace bodkin
