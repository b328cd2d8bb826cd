// To list changes, git would run a file system monitor, a hook, the filters of a file whose time is
// in doubt, a git in each submodule, and a transport for the objects that a partial clone lacks.
// Each is switched off below. Nothing here prints a diff, so no diff driver or pager is reached.

#include "filesearch/gitchanges.h"

#include <QCoreApplication>
#include <QFile>
#include <QProcess>

namespace bodkin {
namespace {

class Git {
    Q_DECLARE_TR_FUNCTIONS(Git)

public:
    Git(const Path &folder, const Progress &progress) : m_folder(folder), m_progress(progress) {}

    Result<std::vector<std::string>> changedSince(const QString &revision)
    {
        const auto top = run({"rev-parse", "--show-toplevel"});
        if (const Status status = top ? switchOffFilters() : top.error(); !status)
            return status.error();
        const std::string root = top->chopped(top->endsWith('\n') ? 1 : 0).toStdString() + '/';
        std::vector<std::string> paths;
        const auto add = [&](const Result<QByteArray> &list, qsizetype prefix) -> Status {
            if (!list)
                return list.error();
            for (const QByteArray &entry : list->split('\0')) {
                if (entry.size() > prefix)
                    paths.push_back(root + entry.sliced(prefix).toStdString());
            }
            return {};
        };
        Status status = add(run({"status", "--porcelain", "-z", "--untracked-files=all",
                                 "--no-renames", "--ignore-submodules=all"}),
                            3);
        // Before the first commit there is no HEAD, and all is new.
        if (status && revision != u"HEAD") {
            const auto object = run({"rev-parse", "--verify", "--end-of-options", revision});
            if (!object)
                return Error::failed(tr("Git knows no commit “%1”.").arg(revision));
            status = add(run({"diff-tree", "-r", "-z", "--name-only", "--no-renames",
                              QString::fromLatin1(object->trimmed()), "HEAD", "--"}),
                         0);
        }
        return status ? Result(std::move(paths)) : status.error();
    }

private:
    Status switchOffFilters()
    {
        const auto keys = run({"config", "--list", "--name-only", "-z"});
        if (!keys)
            return keys.error();
        for (const QByteArray &key : keys->split('\0')) {
            if (!key.startsWith("filter."))
                continue;
            if (!std::ranges::all_of(key, [](char c) { return c >= ' ' && c <= '~' && c != '='; }))
                return Error::failed(tr("Git was not asked what has changed, as its settings have "
                                        "a filter that cannot be switched off."));
            const QString filter = QString::fromLatin1(key.left(key.lastIndexOf('.')));
            m_settings << filter + ".clean=" << filter + ".smudge=" << filter + ".process="
                       << filter + ".required=false";
        }
        m_settings.removeDuplicates();
        return {};
    }

    Result<QByteArray> run(const QStringList &command) const
    {
        QStringList arguments{"--no-pager", "--no-optional-locks"};
        for (const QString &setting : m_settings)
            arguments << "-c" << setting;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        environment.insert("GIT_ALLOW_PROTOCOL", "none");
        environment.insert("GIT_NO_LAZY_FETCH", "1");
        environment.remove("GIT_CONFIG"); // With it, `git config` would list another file.
        QProcess git;
        git.setProcessEnvironment(environment);
        git.setWorkingDirectory(QFile::decodeName(m_folder.c_str()));
        git.start("git", arguments + command, QIODevice::ReadOnly);
        if (!git.waitForStarted(-1))
            return Error::failed(tr("To tell which files have changed, git must be installed: %1")
                                     .arg(git.errorString()));
        while (git.state() != QProcess::NotRunning && !git.waitForFinished(50)) {
            if (m_progress.isCancelled())
                git.kill();
        }
        if (m_progress.isCancelled())
            return Error::cancelled();
        if (git.exitStatus() != QProcess::NormalExit || git.exitCode() != 0)
            return Error::failed(
                tr("Git cannot tell what has changed in %1: %2")
                    .arg(displayName(m_folder),
                         QString::fromLocal8Bit(git.readAllStandardError()).section(u'\n', 0, 0)));
        return git.readAllStandardOutput();
    }

    const Path &m_folder;
    const Progress &m_progress;
    QStringList m_settings{"core.fsmonitor=", "core.hooksPath=/dev/null"};
};

} // namespace

Result<std::vector<std::string>> changedInGit(const Path &folder, const QString &revision,
                                              const Progress &progress)
{
    return Git(folder, progress).changedSince(revision);
}

} // namespace bodkin
