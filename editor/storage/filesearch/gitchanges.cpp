// To list changes, git would run a file system monitor, a hook, the filters of a file whose time is
// in doubt, a git in each submodule, and a transport for the objects that a partial clone lacks.
// Each is switched off below. Nothing here prints a diff, so no diff driver or pager is reached.

#include "filesearch/gitchanges.h"

#include <QCoreApplication>
#include <QProcess>
#include <QStandardPaths>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace bodkin {
namespace {

class Git {
    Q_DECLARE_TR_FUNCTIONS(Git)

public:
    Git(const Path &folder, const Cancellation &cancellation)
        : m_folder(folder), m_cancellation(cancellation)
    {
    }

    Result<std::vector<std::string>> changedSince(const QByteArray &revision)
    {
        const auto top = lineFrom({"rev-parse", "--show-toplevel"});
        if (const Status status = top ? switchOffFilters() : top.error(); !status)
            return status.error();
        const std::string root = top->toStdString() + '/';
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
        // Before the first commit there is no HEAD, and all is new.
        const auto span = isHead(revision) ? Result(Span()) : spanOf(revision);
        if (!span)
            return span.error();
        Status status;
        if (span->reachesWorkTree)
            status = add(run({"status", "--porcelain", "-z", "--untracked-files=all",
                              "--no-renames", "--ignore-submodules=all"}),
                         3);
        if (status && span->from != span->to)
            status = add(run({"diff-tree", "-r", "-z", "--name-only", "--no-renames", span->from,
                              span->to, "--"}),
                         0);
        return status ? Result(std::move(paths)) : status.error();
    }

private:
    /// Two commits, by their hashes.
    struct Span {
        QString from;
        QString to;
        bool reachesWorkTree = true;
    };

    static bool isHead(const QByteArray &name) { return name == "HEAD" || name == "@"; }

    Result<Span> spanOf(const QByteArray &revision) const
    {
        QByteArray first = revision;
        QByteArray last = "HEAD";
        bool startsAtBase = false;
        // Dots may also be a part of one name, as in `:/Wait...`.
        if (const qsizetype dots = revision.indexOf(".."); dots >= 0 && !hashOf(revision)) {
            startsAtBase = revision.sliced(dots).startsWith("...");
            first = dots > 0 ? revision.first(dots) : "HEAD";
            if (const qsizetype end = dots + (startsAtBase ? 3 : 2); end < revision.size())
                last = revision.sliced(end);
        }
        const auto from = hashOf(first);
        const auto to = from ? hashOf(last) : from;
        if (!to)
            return to.error();
        if (!startsAtBase)
            return Span{*from, *to, isHead(last)};
        const auto base = lineFrom({"merge-base", *from, *to});
        if (!base)
            return base.error();
        if (base->isEmpty())
            return withoutBase(first, last);
        return Span{QString::fromLatin1(*base), *to, isHead(last)};
    }

    /// The name goes through standard input, where it can be any bytes and is never an option.
    Result<QString> hashOf(const QByteArray &name) const
    {
        const auto answer =
            name.contains('\n')
                ? Result(QByteArray())
                : lineFrom({"cat-file", "--batch-check=%(objectname)"}, name + '\n');
        if (!answer)
            return answer.error();
        if (!answer->isEmpty() && !answer->contains(' '))
            return QString::fromLatin1(*answer);
        return Error::failed((answer->endsWith(" ambiguous")
                                  ? tr("Git knows several objects that start with “%1”.")
                                  : tr("Git knows no commit “%1”."))
                                 .arg(displayName(name.toStdString())));
    }

    Error withoutBase(const QByteArray &first, const QByteArray &last) const
    {
        const auto shallow = lineFrom({"rev-parse", "--is-shallow-repository"});
        return Error::failed(
            (shallow && *shallow == "true"
                 ? tr("“%1” and “%2” have no commit in common in this shallow clone. "
                      "`git fetch --unshallow` gets the rest of their history.")
                 : tr("“%1” and “%2” have no commit in common."))
                .arg(displayName(first.toStdString()), displayName(last.toStdString())));
    }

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

    /// For a command that prints one line. That may be a path, with line breaks of its own.
    Result<QByteArray> lineFrom(const QStringList &command, const QByteArray &input = {}) const
    {
        const auto output = run(command, input);
        return output && output->endsWith('\n') ? Result(output->chopped(1)) : output;
    }

    Result<QByteArray> run(const QStringList &command, const QByteArray &input = {}) const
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
        // QProcess cannot name a folder whose path is not UTF-8.
        const File folder = File::open(m_folder / ".", O_PATH);
        if (const int error = errno; !folder.isOpen())
            return Error::fromSystem(tr("Cannot enter %1").arg(displayName(m_folder)), error);
        git.setChildProcessModifier([descriptor = folder.descriptor()] {
            if (fchdir(descriptor) != 0)
                _exit(EXIT_FAILURE);
        });
        git.start("git", arguments + command);
        if (!git.waitForStarted(-1))
            return Error::failed(
                QStandardPaths::findExecutable("git").isEmpty()
                    ? tr("To tell which files have changed, git must be installed.")
                    : tr("Git cannot be started: %1").arg(git.errorString()));
        git.write(input);
        git.closeWriteChannel();
        while (git.state() != QProcess::NotRunning && !git.waitForFinished(50)) {
            if (m_cancellation.isCancelled())
                git.kill();
        }
        if (m_cancellation.isCancelled())
            return Error::cancelled();
        const bool hasEnded = git.exitStatus() == QProcess::NormalExit;
        const QByteArray complaints = git.readAllStandardError();
        const bool hasNoBase =
            command.front() == u"merge-base" && git.exitCode() == 1 && complaints.isEmpty();
        if (hasEnded && (git.exitCode() == 0 || hasNoBase))
            return git.readAllStandardOutput();
        // Warnings may come before the cause, and advice after it.
        const QByteArray cause =
            complaints.sliced(complaints.indexOf("\nfatal:") + 1).split('\n').constFirst();
        return Error::failed(tr("Git cannot tell what has changed in %1: %2")
                                 .arg(displayName(m_folder), hasEnded
                                                                 ? displayName(cause.toStdString())
                                                                 : git.errorString()));
    }

    const Path &m_folder;
    const Cancellation &m_cancellation;
    QStringList m_settings{"core.fsmonitor=", "core.hooksPath=/dev/null"};
};

} // namespace

Result<std::vector<std::string>> changedInGit(const Path &folder, const std::string &revision,
                                              const Cancellation &cancellation)
{
    return Git(folder, cancellation).changedSince(QByteArray::fromStdString(revision));
}

} // namespace bodkin
