#include "matchlist/matchcommands.h"

#include "look/widgets.h"
#include "view/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>

namespace bodkin {
namespace {

constexpr Offset largestCopy = 256 * MiB;

} // namespace

/// What a worker needs of a document.
struct MatchCommands::Snapshot {
    QString name;
    Subject subject;
    bool isScoped = false;
    SearchSurface::Planner planner;

    Snapshot(const OpenDocuments::Entry &document, const Query &query)
        : name(document.name), subject(document.surface->text()),
          isScoped(document.surface->scope().has_value()),
          planner(document.surface->plannerFor(query))
    {
        subject.setScope(document.surface->scope().value_or(subject.scope()));
    }

    Result<MatchIndexPtr> index(const Query &query, Progress &progress) const
    {
        const auto searcher = Searcher::compile(query, isScoped);
        return searcher ? MatchIndex::build(*searcher, subject, progress) : searcher.error();
    }
};

MatchCommands::MatchCommands(OpenDocuments &documents, FindModel &find, MessageBar &messages,
                             QObject *parent)
    : QObject(parent), m_documents(documents), m_find(find), m_messages(messages),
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

MatchCommands::Documents MatchCommands::covered() const
{
    return m_coversAll && m_coversAll() ? m_documents.all() : Documents{m_documents.current()};
}

std::vector<MatchCommands::Snapshot> MatchCommands::snapshotsOf(const Documents &documents) const
{
    std::vector<Snapshot> snapshots;
    snapshots.reserve(documents.size());
    for (const OpenDocuments::Entry &document : documents)
        snapshots.emplace_back(document, m_find.query());
    return snapshots;
}

void MatchCommands::copy(Excerpt what)
{
    m_job.start(
        [snapshots = snapshotsOf(covered()), query = m_find.query(),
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

/// A document without a match is left alone, rather than emptied.
void MatchCommands::keep(Lines kept)
{
    const Documents documents = covered();
    for (const auto &[name, surface] : documents) {
        if (kept == Lines::Matching ? surface->shownLines()
                                    : surface->linesThatCountFor(m_find.query())) {
            finish(tr("That would delete lines that the filter of %1 hides. Turn it off first.")
                       .arg(name),
                   true);
            return;
        }
    }
    edit(
        documents,
        [query = m_find.query(), kept](const Snapshot &snapshot,
                                       Progress &progress) -> Result<ReplacePlan> {
            const auto index = snapshot.index(query, progress);
            if (!index || (*index)->count() == 0)
                return index ? Result(ReplacePlan()) : index.error();
            const auto edit = keepLines(**index, kept, progress);
            if (!edit)
                return edit.error();
            const bool changes = edit->text.size() != snapshot.subject.text().size();
            return ReplacePlan{
                changes ? std::optional(*edit) : std::nullopt, {}, (*index)->count()};
        },
        [this, several = documents.size() > 1](const ReplacePlan &sum, int changed) {
            if (sum.count == 0)
                finish(tr("There are no matches. Nothing was changed."), true);
            else
                finish(several ? tr("Documents changed: %1.").arg(grouped(changed)) : QString(),
                       false);
        });
    watch(tr("Filtering lines…"));
}

void MatchCommands::replaceEverywhere()
{
    m_find.remember(true);
    edit(
        m_documents.all(),
        [query = m_find.query(), replacement = m_find.replacement()](const Snapshot &snapshot,
                                                                     Progress &progress) {
            return snapshot.planner(query, replacement, snapshot.subject, snapshot.isScoped,
                                    progress);
        },
        [this](const ReplacePlan &sum, int changed) {
            finish(tr("%1 Documents changed: %2.")
                       .arg(describeReplaced(sum.count, sum.skipped, sum.hidden), grouped(changed)),
                   false);
        });
    watch(tr("Replacing…"));
}

/// All documents change, or none does.
void MatchCommands::edit(const Documents &documents, Plan plan,
                         std::function<void(const ReplacePlan &, int)> report)
{
    using Plans = Result<std::vector<ReplacePlan>>;
    const std::vector<Snapshot> snapshots = snapshotsOf(documents);
    m_job.start(
        [snapshots, make = std::move(plan)](Progress &progress) -> Plans {
            std::vector<ReplacePlan> plans;
            for (const Snapshot &snapshot : snapshots) {
                const auto made = make(snapshot, progress);
                if (!made)
                    return Error::failed(snapshot.name + ": " + made.error().message);
                plans.push_back(*made);
            }
            return plans;
        },
        [this, snapshots, documents, done = std::move(report)](const Plans &plans) {
            QString obstacle = plans ? QString() : plans.error().message;
            for (std::size_t i = 0; i < documents.size() && obstacle.isEmpty(); ++i) {
                const SearchSurface *surface = documents[i].surface;
                if (surface == nullptr ||
                    !surface->text().isSharedWith(snapshots[i].subject.text()))
                    obstacle = tr("%1 has changed meanwhile.").arg(snapshots[i].name);
                else if (surface->isReadOnly() && (*plans)[i].count > 0)
                    obstacle = tr("%1 is read-only, or still loading.").arg(snapshots[i].name);
            }
            if (!obstacle.isEmpty()) {
                finish(tr("%1 Nothing was changed.").arg(obstacle), true);
                return;
            }
            ReplacePlan sum;
            int changed = 0;
            for (std::size_t i = 0; i < documents.size(); ++i) {
                const ReplacePlan &own = (*plans)[i];
                changed += own.count > 0 && own.edit && documents[i].surface->apply(own) ? 1 : 0;
                sum.count += own.count;
                sum.skipped += own.skipped;
                sum.hidden += own.hidden;
            }
            done(sum, changed);
            if (changed > 0)
                emit edited();
        });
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
