#include "findinfiles/folderreplacer.h"

#include "look/widgets.h"
#include "text/utf8.h"
#include "transaction/transaction.h"

#include <QClipboard>
#include <QDialog>
#include <QGuiApplication>
#include <QHBoxLayout>
#include <QTimer>

#include <map>
#include <set>

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;

QString quoted(const std::string &text)
{
    constexpr qsizetype most = 60;
    const QString whole = utf8::toQString(text).replace(u'\n', u'↵');
    return FolderReplacer::tr("“%1”").arg(whole.size() > most ? whole.left(most) + u'…' : whole);
}

QString describeUnsaved(std::size_t count)
{
    return count == 1 ? FolderReplacer::tr("1 open document is edited but not saved.")
                      : FolderReplacer::tr("%1 open documents are edited but not saved.")
                            .arg(grouped(static_cast<Offset>(count)));
}

/// It goes when the job has ended, and cannot be closed before.
class ProgressDialog : public QDialog {
public:
    ProgressDialog(const QString &activity, Job &job, QWidget *parent) : QDialog(parent), m_job(job)
    {
        setWindowTitle("Bodkin");
        setMinimumWidth(420);
        auto *bar = new MessageBar(this);
        (new QHBoxLayout(this))->addWidget(bar);
        auto *timer = new QTimer(this);
        const auto follow = [this, bar, timer, activity] {
            bar->showProgress(activity, m_job.percent(), [this] { reject(); });
            if (m_job.isRunning())
                return;
            timer->stop();
            accept();
            deleteLater();
        };
        connect(timer, &QTimer::timeout, this, follow);
        timer->start(30);
        follow();
    }

    void reject() override { m_job.requestStop(); }

private:
    Job &m_job;
};

} // namespace

struct FolderReplacer::Order {
    std::vector<ReplaceTarget> files;
    std::vector<std::pair<Snapshot, Choice>> documents;
    SearcherPtr searcher;
    Replacement replacement;
};

struct FolderReplacer::Outcome {
    ReplaceReport report;
    std::vector<ReplacePlan> plans; ///< One for each document.
    std::string newestRecord;
};

FolderReplacer::FolderReplacer(FolderHost &host, MessageBar &messages, QWidget &window)
    : QObject(&window), m_host(host), m_messages(messages), m_window(window)
{
}

/// A file may have been opened or closed since it was searched.
Result<FolderReplacer::Order> FolderReplacer::orderFor(const FolderResults &results) const
{
    const auto documents = m_host.documents();
    std::map<FileIdentity, const FolderHost::Document *> open;
    for (const FolderHost::Document &document : documents) {
        if (const auto stamp = FileStamp::of(document.path))
            open[stamp->identity()] = &document;
    }
    Order order{.searcher = results.searcher()};
    std::set<const FolderHost::Document *> taken;
    for (const FolderResults::File &file : results.files()) {
        const Source &source = file.source;
        if (file.choice.among(file.count) == 0)
            continue;
        // Saving a document gives its file another identity.
        const auto stamp = source.text ? FileStamp::of(source.path) : source.stamp;
        const auto found = stamp ? open.find(stamp->identity()) : open.end();
        if (found == open.end() && !source.text) {
            order.files.push_back({source, file.choice});
            continue;
        }
        const FolderHost::Document *document = found != open.end() ? found->second : nullptr;
        const auto refuse = [&](const QString &why) {
            return Error::failed(FileError{source.path, Error::failed(why)}.message() + u' ' +
                                 tr("No file was changed."));
        };
        if (document == nullptr ||
            (source.text ? !document->surface->text().isSharedWith(*source.text)
                         : !document->isLoading && document->stamp != source.stamp))
            return refuse(tr("The document has changed since it was searched."));
        if (document->surface->isReadOnly())
            return refuse(tr("The document is read-only, or is still loading."));
        if (taken.insert(document).second)
            order.documents.emplace_back(
                Snapshot{document->surface, source.path, document->surface->text()}, file.choice);
    }
    return order;
}

void FolderReplacer::replace(const FolderResults &results, const Replacement &replacement)
{
    auto order = orderFor(results);
    if (!order) {
        m_messages.showMessage(order.error().message, Tone::Error);
        emit finished();
        return;
    }
    order->replacement = replacement;
    const auto [matches, files] = results.ticked();
    const QString what = describeMatches(matches, files);
    const bool deletes = replacement.text.empty();
    QStringList details;
    if (!order->documents.empty())
        details << tr("Open documents will be edited, but not saved.");
    if (const Offset failed = results.totals().failed; failed > 0)
        details
            << (failed == 1
                    ? tr("1 file could not be searched, and is left out.")
                    : tr("%1 files could not be searched, and are left out.").arg(grouped(failed)));
    details << tr("Search › Undo Replace in Files takes it back.");
    m_host.confirm(deletes ? tr("This will delete %1.").arg(what)
                           : tr("Replace %1 with %2?").arg(what, quoted(replacement.text)),
                   details.join(u'\n'), deletes ? tr("&Delete") : tr("&Replace"),
                   [this, confirmed = std::move(*order)] { carryOut(confirmed); });
}

void FolderReplacer::carryOut(const Order &order)
{
    std::vector<std::pair<Rope, Choice>> texts;
    for (const auto &[document, choice] : order.documents) {
        if (!document.isCurrent()) {
            m_messages.showMessage(tr("%1: The document has changed since it was searched. No file "
                                      "was changed.")
                                       .arg(displayName(document.path)),
                                   Tone::Error);
            return;
        }
        texts.emplace_back(document.text, choice);
    }
    m_job.start(
        [texts, files = order.files, searcher = order.searcher,
         replacement = order.replacement](Progress &progress) -> Result<Outcome> {
            Outcome outcome;
            for (const auto &[text, choice] : texts) {
                auto plan = replaceChosen(text, choice, *searcher, replacement, progress);
                if (!plan)
                    return plan.error();
                outcome.plans.push_back(std::move(*plan));
            }
            auto report = replaceInFiles(files, *searcher, replacement, progress);
            if (!report)
                return report.error();
            outcome.report = std::move(*report);
            const auto records = RecordFile::list(UndoOptions().folder);
            outcome.newestRecord = records.empty() ? "" : records.front().id();
            return outcome;
        },
        [this, order](const Result<Outcome> &outcome) {
            if (outcome)
                conclude(order, *outcome);
            else
                m_messages.showMessage(outcome.error().message, Tone::Error);
            emit finished();
        });
    watch(tr("Replacing…"));
}

void FolderReplacer::conclude(const Order &order, const Outcome &outcome)
{
    const ReplaceReport &report = outcome.report;
    const bool hasRecord = !report.recordId.empty();
    Edited edited{hasRecord ? report.recordId : outcome.newestRecord, hasRecord};
    Offset matches = report.matches;
    QStringList problems;
    for (std::size_t i = 0; i < outcome.plans.size(); ++i) {
        const Snapshot &document = order.documents[i].first;
        if (document.isCurrent() && document.surface->apply(outcome.plans[i])) {
            edited.documents.push_back({document.surface, document.path, document.surface->text()});
            matches += outcome.plans[i].count;
        } else {
            problems << tr("%1: The document changed meanwhile, and was left as it is.")
                            .arg(displayName(document.path));
        }
    }
    const QString what =
        describeMatches(matches, report.changedFiles + std::ssize(edited.documents));
    QString message =
        (order.replacement.text.empty() ? tr("Deleted %1.") : tr("Replaced %1.")).arg(what);
    if (!edited.documents.empty()) {
        message += u' ' + describeUnsaved(edited.documents.size());
        edited.description =
            tr("%1 → %2: %3")
                .arg(quoted(order.searcher->query().pattern), quoted(order.replacement.text), what);
        m_history.push_back(std::move(edited));
    }
    m_messages.showMessage((QStringList{message} + problems).join(u'\n'),
                           problems.isEmpty() ? Tone::Plain : Tone::Error,
                           {{tr("Undo"), [this] { undo(); }}});
}

void FolderReplacer::undo()
{
    if (m_job.isRunning())
        return;
    m_job.start([](Progress &) { return Result(nextToUndo()); },
                [this](const Result<std::optional<UndoRecord>> &record) {
                    confirmUndo(record ? *record : std::nullopt);
                });
    watch(tr("Looking for the last replace…"));
}

void FolderReplacer::confirmUndo(const std::optional<UndoRecord> &record)
{
    const Edited *last = m_history.empty() ? nullptr : &m_history.back();
    const QString question = tr("Undo this replace in files?");
    // The other program may have undone its files.
    if (last != nullptr && (!record || record->id < last->recordId ||
                            (record->id == last->recordId && !last->hasRecord))) {
        m_host.confirm(question, last->description, tr("&Undo"), [this] { finishUndo({}, true); });
    } else if (record) {
        const bool isLast = last != nullptr && last->recordId == record->id;
        m_host.confirm(question,
                       (isLast ? last->description : record->description()) + u'\n' +
                           QLocale().toString(record->time, QLocale::ShortFormat),
                       tr("&Undo"), [this, chosen = *record] { undoFiles(chosen); });
    } else {
        m_messages.showMessage(tr("There is no replace in files to undo."));
    }
}

void FolderReplacer::undoFiles(const UndoRecord &record)
{
    m_job.start([record](Progress &progress) { return undoReplace(record, progress); },
                [this, id = record.id](const Result<UndoReport> &report) {
                    if (report)
                        finishUndo(*report, !m_history.empty() && m_history.back().hasRecord &&
                                                m_history.back().recordId == id);
                    else
                        m_messages.showMessage(report.error().message, Tone::Error);
                });
    watch(tr("Undoing…"));
}

void FolderReplacer::finishUndo(const UndoReport &report, bool withDocuments)
{
    constexpr qsizetype mostShown = 5;
    QString message = report.summary();
    QStringList problems = report.problems();
    if (withDocuments) {
        Offset undone = 0;
        for (const Snapshot &document : m_history.back().documents) {
            if (document.isCurrent()) {
                document.surface->undo();
                ++undone;
            } else {
                problems << tr("%1: The document has been edited or closed since, and was left as "
                               "it is.")
                                .arg(displayName(document.path));
            }
        }
        m_history.pop_back();
        message += u' ' + (undone == 1 ? tr("Undid it in %1 open document.")
                                       : tr("Undid it in %1 open documents."))
                              .arg(grouped(undone));
    }
    std::vector<MessageBar::Button> buttons;
    if (problems.size() > mostShown) {
        buttons.push_back({tr("Copy the List"), [all = problems.join(u'\n')] {
                               QGuiApplication::clipboard()->setText(all);
                           }});
        problems = problems.first(mostShown)
                   << tr("And %1 more.").arg(grouped(problems.size() - mostShown));
    }
    m_messages.showMessage((QStringList{message} + problems).join(u'\n'),
                           problems.isEmpty() ? Tone::Plain : Tone::Error, buttons);
    emit finished();
}

void FolderReplacer::offerUnfinished()
{
    QStringList lines = m_messages.text().split(u'\n', Qt::SkipEmptyParts);
    const auto found = unfinishedReplaces();
    std::vector<MessageBar::Button> buttons;
    for (const UnfinishedReplace &unfinished : found) {
        if (unfinished.needsDecision && !buttons.empty())
            continue; // Its turn comes once the newer one is settled.
        lines << unfinished.message;
        if (!unfinished.needsDecision)
            continue;
        const auto keep = [this, record = unfinished.record] {
            if (const Status status = keepAsItIs(record); status)
                offerUnfinished();
            else
                m_messages.showMessage(status.error().message, Tone::Error);
        };
        buttons = {
            {tr("Restore the Files"), [this, record = unfinished.record] { undoFiles(record); }},
            {tr("Keep Them So"), keep}};
    }
    if (!found.empty())
        m_messages.showMessage(lines.join(u'\n'), Tone::Error, buttons);
}

void FolderReplacer::watch(const QString &activity)
{
    if (!m_job.finishWithin(std::chrono::milliseconds(30)))
        (new ProgressDialog(activity, m_job, &m_window))->open();
}

} // namespace bodkin
