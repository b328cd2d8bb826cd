#include "findinfiles/folderreplacer.h"

#include "findinfiles/listmessage.h"
#include "look/widgets.h"
#include "text/utf8.h"

#include <QDialog>
#include <QHBoxLayout>
#include <QTimer>

#include <map>
#include <numeric>
#include <set>

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;
using Direction = undo::Direction;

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
    std::vector<ReplaceTarget> targets;
    std::vector<std::pair<Snapshot, std::size_t>> documents; ///< With the index of its target.
    std::vector<MatchSet> matches;                           ///< One for each document.
    QStringList inDoubt; ///< The names of those whose encoding is a guess.
    SearcherPtr searcher;
    Passes passes;
    ReplaceOptions::Record record = ReplaceOptions::Record::Keep;

    bool isRecipe() const { return passes.front().step > 0; }
    bool deletes() const { return !isRecipe() && passes.front().replacement.text.empty(); }

    Result<ReplacePlan> planFor(const MatchSet &document, Progress &progress) const
    {
        if (!isRecipe())
            return planReplaceAll(document, passes.front().replacement, progress);
        const auto plan = planRecipe(passes, document.subject, document.state, progress);
        return plan ? Result(ReplacePlan{plan->edit,
                                         std::reduce(plan->counts.begin(), plan->counts.end())})
                    : plan.error();
    }
};

struct FolderReplacer::Outcome {
    ReplaceReport report;
    std::vector<ReplacePlan> plans; ///< One for each document.
};

FolderReplacer::FolderReplacer(FolderHost &host, MessageBar &messages, QWidget &window)
    : QObject(&window), m_host(host), m_messages(messages), m_window(window)
{
    connect(&host, &FolderHost::documentChanged, this, [this] {
        const auto isUnsaved = [this](const Path &path) { return hasUnsavedChanges(path); };
        if (!m_unsaved.empty() && m_messages.text() == m_outcome.first &&
            std::ranges::none_of(m_unsaved, isUnsaved))
            m_messages.showMessage(m_outcome.second, Tone::Plain,
                                   {{tr("Undo"), [this] { undo(); }}});
    });
}

bool FolderReplacer::applyRecorded(SearchSurface *surface, const Path &path, const VettedEdit &edit,
                                   const std::string &recordId)
{
    if (surface == nullptr || !surface->apply(edit))
        return false;
    if (!recordId.empty())
        m_edited.push_back({{surface, path, surface->text()}, recordId});
    return true;
}

/// A file may have been opened or closed since it was searched.
Result<FolderReplacer::Order>
FolderReplacer::orderFor(const std::deque<FolderResults::File> &files, const SearcherPtr &searcher,
                         FunctionRef<QString(const FolderResults::File &)> nameOf) const
{
    const auto documents = m_host.documents();
    std::map<FileIdentity, const FolderHost::Document *> open;
    for (const FolderHost::Document &document : documents) {
        if (const auto stamp = FileStamp::of(document.path))
            open[stamp->identity()] = &document;
    }
    Order order{.searcher = searcher};
    std::set<const FolderHost::Document *> taken;
    for (const FolderResults::File &file : files) {
        const Source &source = file.source;
        if (file.choice.among(file.count) == 0)
            continue;
        // Saving a document gives its file another identity.
        const auto stamp = source.text ? FileStamp::of(source.path) : source.stamp;
        const auto found = stamp ? open.find(stamp->identity()) : open.end();
        if (found == open.end() ? file.isEncodingInDoubt : found->second->isEncodingInDoubt)
            order.inDoubt << nameOf(file);
        if (found == open.end() && !source.text) {
            order.targets.push_back({source, file.choice});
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
        if (!areShared(document->surface->state().lines, source.lines))
            return refuse(tr("The document’s filter has changed since it was searched."));
        if (document->surface->isReadOnly())
            return refuse(tr("The document is read-only, or is still loading."));
        if (!taken.insert(document).second)
            continue;
        const Rope text = document->surface->text();
        order.documents.emplace_back(Snapshot{document->surface, source.path, text},
                                     order.targets.size());
        order.targets.push_back(
            {.source = {.path = document->path, .text = text}, .format = document->format});
        order.matches.push_back({order.searcher->query(), document->surface->subject(),
                                 document->surface->state(), file.choice});
        order.matches.back().subject.setLines(source.lines);
    }
    return order;
}

void FolderReplacer::replace(const FolderResults &results, const Replacement &replacement,
                             ReplaceOptions::Record record)
{
    auto order = orderFor(results.files(), results.searcher(),
                          [&](const FolderResults::File &file) { return results.nameOf(file); });
    if (!order) {
        m_messages.showMessage(order.error().message, Tone::Error);
        emit finished();
        return;
    }
    order->passes = {{results.searcher(), replacement}};
    order->record = record;
    const auto [matches, files] = results.ticked();
    const QString what = describeMatches(matches, files);
    const QString question = order->deletes()
                                 ? tr("This will delete %1.").arg(what)
                                 : tr("Replace %1 with %2?").arg(what, quoted(replacement.text));
    confirm(std::move(*order), question, results.totals().failed);
}

void FolderReplacer::replace(const std::deque<FolderResults::File> &files, const Passes &passes)
{
    auto order = orderFor(files, passes.front().searcher, [](const FolderResults::File &file) {
        return displayName(file.source.path);
    });
    if (!order) {
        m_messages.showMessage(order.error().message, Tone::Error);
        return;
    }
    order->passes = passes;
    const Offset matches = std::transform_reduce(files.begin(), files.end(), Offset{0}, std::plus(),
                                                 std::mem_fn(&FolderResults::File::count));
    confirm(std::move(*order),
            tr("Replace %1 by the recipe?").arg(describeMatches(matches, std::ssize(files))), 0);
}

void FolderReplacer::confirm(Order order, const QString &question, Offset failed)
{
    QStringList details;
    if (!order.documents.empty())
        details << tr("Open documents will be edited, but not saved.");
    if (failed > 0)
        details
            << (failed == 1
                    ? tr("1 file could not be searched, and is left out.")
                    : tr("%1 files could not be searched, and are left out.").arg(grouped(failed)));
    if (!order.inDoubt.isEmpty() && !std::ranges::all_of(order.passes, &Pass::addsOnlyAscii))
        details << abridged(
            QStringList{tr("Characters beyond ASCII will be written in a guessed encoding in:")} +
            order.inDoubt);
    details << (order.record == ReplaceOptions::Record::Keep
                    ? tr("Search › Undo Replace in Files takes it back.")
                    : tr("No record is kept of the old text, so it cannot be undone."));
    const QString verb = order.deletes() ? tr("&Delete") : tr("&Replace");
    m_host.confirm(question, details.join(u'\n'), verb, FolderHost::Default::Verb,
                   [this, confirmed = std::move(order)] { carryOut(confirmed); });
}

void FolderReplacer::carryOut(const Order &order)
{
    for (const auto &[document, target] : order.documents) {
        if (!document.isCurrent()) {
            m_messages.showMessage(tr("%1: The document has changed since it was searched. No file "
                                      "was changed.")
                                       .arg(displayName(document.path)),
                                   Tone::Error);
            return;
        }
    }
    m_job.start(
        [own = order](Progress &progress) mutable -> Result<Outcome> {
            Outcome outcome;
            for (ReplaceTarget &target : own.targets) {
                if (!target.source.text)
                    continue;
                auto plan = own.planFor(own.matches[outcome.plans.size()], progress);
                if (!plan)
                    return plan.error();
                target.edit = plan->edit.proposal().edit;
                target.matches = plan->count;
                outcome.plans.push_back(std::move(*plan));
            }
            auto report = replaceInFiles(own.targets, own.passes, progress, {.record = own.record});
            if (!report)
                return report.error();
            outcome.report = std::move(*report);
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
    Offset matches = report.matches;
    Offset files = report.changedFiles;
    m_unsaved.clear();
    QStringList problems = report.warnings;
    for (std::size_t i = 0; i < outcome.plans.size(); ++i) {
        const auto &[document, target] = order.documents[i];
        const Offset count = report.files[target].count;
        if (count == 0)
            continue;
        if (applyRecorded(document.surface, document.path, outcome.plans[i].edit,
                          report.recordId)) {
            m_unsaved.push_back(document.path);
        } else {
            matches -= count;
            --files;
            problems << tr("%1: The document changed meanwhile, and was left as it is.")
                            .arg(displayName(document.path));
        }
    }
    QString message = (order.deletes() ? tr("Deleted %1.") : tr("Replaced %1."))
                          .arg(describeMatches(matches, files));
    m_outcome.second = message;
    if (!m_unsaved.empty())
        message += u' ' + describeUnsaved(m_unsaved.size());
    m_outcome.first = message;
    std::vector<MessageBar::Button> buttons;
    if (!report.recordId.empty())
        buttons.push_back({tr("Undo"), [this] { undo(); }});
    showList(m_messages, QStringList{message} + problems,
             problems.isEmpty() ? Tone::Plain : Tone::Error, buttons);
}

void FolderReplacer::replayNext(Direction way)
{
    if (m_job.isRunning())
        return;
    m_job.start(
        [way](Progress &) -> Result<UndoRecord> {
            const bool isUndo = way == Direction::Back;
            if (const auto note = isUndo ? takeNoteOfLastReplace() : std::nullopt)
                return Error::failed(*note);
            if (const auto record = nextRecord(way))
                return *record;
            return Error::failed(isUndo ? tr("There is no replace in files to undo.")
                                        : tr("There is no replace in files to redo."));
        },
        [this, way](const Result<UndoRecord> &record) {
            if (record)
                confirmReplay(*record, way);
            else
                m_messages.showMessage(record.error().message);
        });
    watch(tr("Looking for the last replace…"));
}

void FolderReplacer::confirmReplay(const UndoRecord &record, Direction way)
{
    const bool isUndo = way == Direction::Back;
    m_host.confirm(isUndo ? tr("Undo this replace in files?") : tr("Redo this replace in files?"),
                   record.description() + u'\n' +
                       QLocale().toString(record.time, QLocale::ShortFormat),
                   isUndo ? tr("&Undo") : tr("&Redo"), FolderHost::Default::Verb,
                   [this, record, way] { replay(record, way); });
}

bool FolderReplacer::hasUnsavedChanges(const Path &path) const
{
    return std::ranges::any_of(m_host.documents(), [&](const FolderHost::Document &document) {
        return !document.stamp && isSameFile(document.path, path);
    });
}

/// A document that has been saved with the replace is dealt with as a file, and then reloads.
void FolderReplacer::replay(const UndoRecord &record, Direction way)
{
    Replay how{.way = way};
    for (const auto &[document, recordId, next] : m_edited) {
        if (recordId == record.id && next == way && document.isCurrent() &&
            (way == Direction::Forward || hasUnsavedChanges(document.path)))
            how.spared.push_back(document.path);
    }
    m_job.start([record, how](Progress &progress) { return replayRecord(record, how, progress); },
                [this, id = record.id, how](const Result<UndoReport> &report) {
                    if (report)
                        finishReplay(id, how, *report);
                    else
                        m_messages.showMessage(report.error().message, Tone::Error);
                });
    watch(way == Direction::Back ? tr("Undoing…") : tr("Redoing…"));
}

void FolderReplacer::finishReplay(const std::string &recordId, const Replay &how,
                                  const UndoReport &report)
{
    const bool isUndo = how.way == Direction::Back;
    std::vector<Path> left = report.neverSaved;
    Offset stepped = 0;
    for (auto &[document, id, next] : m_edited) {
        if (id != recordId || std::ranges::count(how.spared, document.path) == 0)
            continue;
        if (!document.isCurrent()) {
            left.push_back(document.path);
            continue;
        }
        isUndo ? document.surface->undo() : document.surface->redo();
        document.text = document.surface->text();
        next = isUndo ? Direction::Forward : Direction::Back;
        ++stepped;
    }
    std::erase_if(m_edited, [](const Edited &edited) { return !edited.document.surface; });

    QString message = report.summary();
    if (stepped > 0) {
        const QString documents =
            (stepped == 1 ? tr("%1 open document") : tr("%1 open documents")).arg(grouped(stepped));
        message += u' ' + (isUndo ? tr("Undid it in %1.") : tr("Redid it in %1.")).arg(documents);
    }
    QStringList problems = report.problems();
    for (const Path &path : left) {
        if (hasUnsavedChanges(path))
            problems
                << tr("%1: The document has been edited or reopened since, and was left as it is.")
                       .arg(displayName(path));
    }
    showList(m_messages, QStringList{message} + problems,
             problems.isEmpty() ? Tone::Plain : Tone::Error);
    emit replayed(recordId, how.way);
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
        buttons = {{tr("Restore the Files"),
                    [this, record = unfinished.record] { replay(record, Direction::Back); }},
                   {tr("Keep Them So"), keep}};
    }
    if (!found.empty())
        m_messages.showMessage(lines.join(u'\n'), Tone::Error, buttons);
}

void FolderReplacer::watch(const QString &activity)
{
    m_messages.clear(); // The last outcome is about to be out of date.
    if (!m_job.finishWithin(std::chrono::milliseconds(30)))
        (new ProgressDialog(activity, m_job, &m_window))->open();
}

} // namespace bodkin
