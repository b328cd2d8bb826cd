#include "app/matchcommands.h"

#include "look/widgets.h"
#include "view/clipboard.h"

#include <QGuiApplication>
#include <QPointer>

namespace bodkin {
namespace {

constexpr Offset largestCopy = 256 * MiB;

/// What a worker needs of a document.
struct Snapshot {
    QString name;
    Subject subject;
    bool isScoped = false;

    explicit Snapshot(DocumentTab &tab)
        : name(tab.name()), subject(tab.surface().text()),
          isScoped(tab.surface().scope().has_value())
    {
        subject.setScope(tab.surface().scope().value_or(subject.scope()));
    }

    Result<MatchIndexPtr> index(const Query &query, Progress &progress) const
    {
        const auto searcher = Searcher::compile(query, isScoped);
        return searcher ? MatchIndex::build(*searcher, subject, progress) : searcher.error();
    }
};

std::vector<Snapshot> snapshotsOf(const std::vector<DocumentTab *> &tabs)
{
    std::vector<Snapshot> snapshots;
    snapshots.reserve(tabs.size());
    for (DocumentTab *tab : tabs)
        snapshots.emplace_back(*tab);
    return snapshots;
}

} // namespace

MatchCommands::MatchCommands(Workspace &workspace, FindModel &find, MessageBar &messages,
                             QObject *parent)
    : QObject(parent), m_workspace(workspace), m_find(find), m_messages(messages),
      m_replaceEverywhere(makeAction(tr("Replace All in All Open &Documents"), {}, this))
{
    const auto add = [this](const QString &text, auto slot) {
        m_lineActions.append(makeAction(text, {}, this));
        connect(m_lineActions.back(), &QAction::triggered, this, slot);
    };
    add(tr("Copy Matches"), [this] { copy(Excerpt::Matches); });
    add(tr("Copy Matching Lines"), [this] { copy(Excerpt::Lines); });
    add(tr("Keep Only Matching Lines"), [this] { keep(Lines::Matching); });
    add(tr("Delete Matching Lines"), [this] { keep(Lines::Others); });
    connect(m_replaceEverywhere, &QAction::triggered, this, &MatchCommands::replaceEverywhere);

    const auto enable = [this] {
        for (QAction *action : m_lineActions)
            action->setEnabled(m_find.matcher() && !m_find.pattern().isEmpty());
    };
    connect(&find, &FindModel::changed, this, enable);
    enable();
    m_progressTimer.setInterval(200);
    connect(&m_progressTimer, &QTimer::timeout, this,
            [this] { m_messages.showProgress(m_activity, m_job.percent(), [this] { cancel(); }); });
}

void MatchCommands::copy(Excerpt what)
{
    const auto tabs =
        m_coversAll && m_coversAll() ? m_workspace.tabs() : std::vector{&m_workspace.current()};
    m_job.start(
        [snapshots = snapshotsOf(tabs), query = m_find.query(),
         what](Progress &progress) -> Result<Rope> {
            Rope all;
            for (const Snapshot &snapshot : snapshots) {
                const auto index = snapshot.index(query, progress);
                const auto text =
                    index ? collect(**index, what, largestCopy, progress) : index.error();
                if (!text)
                    return text.error();
                all = all + Rope(*text);
            }
            return all;
        },
        [this](const Result<Rope> &text) {
            if (!text || text->isEmpty()) {
                finish(tr("Nothing was copied. %1")
                           .arg(text ? tr("There are no matches.") : text.error().message),
                       true);
                return;
            }
            QGuiApplication::clipboard()->setMimeData(mimeDataFor(*text, text->all()));
            finish({}, false);
        });
    watch(tr("Copying…"));
}

void MatchCommands::keep(Lines kept)
{
    DocumentTab &tab = m_workspace.current();
    tab.runEdit(tr("Filtering lines…"),
                [snapshot = Snapshot(tab), query = m_find.query(),
                 kept](Progress &progress) -> Result<Edit> {
                    const auto index = snapshot.index(query, progress);
                    if (index && (*index)->count() == 0)
                        return Error::failed(tr("There are no matches."));
                    return index ? keepLines(**index, kept, progress) : index.error();
                });
}

/// All documents change, or none does.
void MatchCommands::replaceEverywhere()
{
    m_find.remember(true);
    const auto tabs = m_workspace.tabs();
    const auto snapshots = snapshotsOf(tabs);
    m_job.start(
        [snapshots, query = m_find.query(), replacement = m_find.replacement()](
            Progress &progress) -> Result<std::vector<ReplacePlan>> {
            std::vector<ReplacePlan> results;
            for (const Snapshot &snapshot : snapshots) {
                const auto replaced = planReplaceAll(query, replacement, snapshot.subject,
                                                     snapshot.isScoped, false, progress);
                if (!replaced)
                    return Error::failed(snapshot.name + ": " + replaced.error().message);
                results.push_back(*replaced);
            }
            return results;
        },
        [this, snapshots, targets = std::vector<QPointer<DocumentTab>>(tabs.begin(), tabs.end())](
            const Result<std::vector<ReplacePlan>> &results) {
            QString obstacle = results ? QString() : results.error().message;
            for (std::size_t i = 0; i < targets.size() && obstacle.isEmpty(); ++i) {
                if (!targets[i] || targets[i]->surface().isReadOnly() ||
                    !targets[i]->surface().text().isSharedWith(snapshots[i].subject.text()))
                    obstacle =
                        tr("%1 is loading, or has changed meanwhile.").arg(snapshots[i].name);
            }
            if (!obstacle.isEmpty()) {
                finish(tr("%1 Nothing was replaced.").arg(obstacle), true);
                return;
            }
            Offset count = 0;
            Offset skipped = 0;
            int changed = 0;
            for (std::size_t i = 0; i < targets.size(); ++i) {
                const ReplacePlan &replaced = (*results)[i];
                if (replaced.count > 0 && replaced.edit)
                    targets[i]->surface().apply(*replaced.edit);
                count += replaced.count;
                skipped += replaced.skipped;
                changed += replaced.count > 0 ? 1 : 0;
            }
            finish(tr("%1 Documents changed: %2.")
                       .arg(describeReplaced(count, skipped), grouped(changed)),
                   false);
        });
    watch(tr("Replacing…"));
}

bool MatchCommands::cancel()
{
    if (!m_job.isRunning())
        return false;
    finish({}, false);
    return true;
}

void MatchCommands::watch(const QString &activity)
{
    m_activity = activity;
    m_progressTimer.start();
    m_job.finishWithin(std::chrono::milliseconds(8));
}

void MatchCommands::finish(const QString &message, bool isError)
{
    m_job.abandon();
    m_progressTimer.stop();
    m_messages.showMessage(message, isError ? MessageBar::Tone::Error : MessageBar::Tone::Plain);
}

} // namespace bodkin
