#include "matchlist/matchcommands.h"

#include "look/widgets.h"
#include "view/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>

namespace bodkin {
namespace {

constexpr Offset largestCopy = 256 * MiB;

} // namespace

MatchCommands::MatchCommands(OpenDocuments &documents, FindModel &find, MessageBar &messages,
                             QObject *parent)
    : QObject(parent), m_documents(documents), m_find(find), m_messages(messages),
      m_replaceEverywhere(withId("search.replaceInDocuments",
                                 makeAction(tr("Replace All in All Open &Documents"), {}, this)))
{
    const auto add = [this](const char *id, const QString &text, auto slot) {
        m_lineActions.append(withId(id, makeAction(text, {}, this)));
        connect(m_lineActions.back(), &QAction::triggered, this, slot);
    };
    add("matches.copy", tr("Copy Matches"), [this] { copy(Excerpt::Matches); });
    add("matches.copyLines", tr("Copy Matching Lines"), [this] { copy(Excerpt::Lines); });
    add("matches.keepLines", tr("Keep Only Matching Lines"), [this] { keep(Lines::Matching); });
    add("matches.deleteLines", tr("Delete Matching Lines"), [this] { keep(Lines::Others); });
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

void MatchCommands::take(const Documents &documents, const QString &activity,
                         std::function<void(const std::vector<MatchSet> &)> start)
{
    m_job.abandon();
    m_activity = activity;
    m_progressTimer.start();
    std::vector<QPointer<SearchSurface>> surfaces;
    std::ranges::transform(documents, std::back_inserter(surfaces), &OpenDocuments::Entry::surface);
    m_settling.await(surfaces, [this, surfaces, query = m_find.query(), run = std::move(start)] {
        std::vector<MatchSet> sets;
        std::ranges::transform(surfaces, std::back_inserter(sets),
                               [&](const auto &one) { return one->matchesOf(query); });
        run(sets);
        m_job.finishWithin(std::chrono::milliseconds(8));
    });
}

void MatchCommands::copy(Excerpt what)
{
    const auto collectAll = [what](const std::vector<MatchSet> &sets,
                                   Progress &progress) -> Result<Rope> {
        Rope all;
        for (const MatchSet &matches : sets) {
            const auto index = matches.index(progress);
            const auto text = index ? collect(**index, what, largestCopy, progress) : index.error();
            if (!text)
                return text.error();
            all = all + Rope(*text);
        }
        return all.isEmpty() ? Error::failed(tr("There are no matches.")) : Result(all);
    };
    take(covered(), tr("Copying…"), [this, collectAll](const std::vector<MatchSet> &sets) {
        m_job.start(
            [=](Progress &progress) { return collectAll(sets, progress); },
            [this](const Result<Rope> &text) {
                if (text)
                    QGuiApplication::clipboard()->setMimeData(mimeDataFor(*text, text->all()));
                finish(text ? QString() : tr("Nothing was copied. %1").arg(text.error().message),
                       !text);
            });
    });
}

/// A document without a match is left alone, rather than emptied.
void MatchCommands::keep(Lines kept)
{
    const Documents documents = covered();
    edit(
        documents, tr("Filtering lines…"),
        [kept](const MatchSet &matches, Progress &progress) -> Result<ReplacePlan> {
            const auto index = matches.index(progress);
            if (!index)
                return index.error();
            const Offset count = (*index)->count();
            const auto edit =
                count > 0 ? keepLines(**index, kept, progress) : Edit{matches.state.text};
            const auto vetted =
                edit ? VettedEdit::of(matches.state, {*edit}, progress) : edit.error();
            return vetted ? Result(ReplacePlan{*vetted, count}) : vetted.error();
        },
        [this, several = documents.size() > 1](const Sums &sums) {
            if (sums.count == 0)
                finish(tr("There are no matches. Nothing was changed."), true);
            else
                finish(several ? tr("Documents changed: %1.").arg(grouped(sums.documents))
                               : QString(),
                       false);
        });
}

void MatchCommands::replaceEverywhere()
{
    m_find.remember(true);
    edit(
        m_documents.all(), tr("Replacing…"),
        [replacement = m_find.replacement()](const MatchSet &matches, Progress &progress) {
            return planReplaceAll(matches, replacement, progress);
        },
        [this](const Sums &sums) {
            finish(tr("%1 Documents changed: %2.")
                       .arg(describeReplaced(sums.count, sums.skipped, sums.hidden),
                            grouped(sums.documents)),
                   false);
        });
}

void MatchCommands::edit(const Documents &documents, const QString &activity, Plan plan,
                         std::function<void(const Sums &)> report)
{
    using Plans = Result<std::vector<ReplacePlan>>;
    QStringList names;
    std::ranges::transform(documents, std::back_inserter(names), &OpenDocuments::Entry::name);
    const auto planAll = [names, make = std::move(plan)](const std::vector<MatchSet> &sets,
                                                         Progress &progress) -> Plans {
        std::vector<ReplacePlan> plans;
        for (const MatchSet &matches : sets) {
            const auto made = make(matches, progress);
            if (!made)
                return Error::failed(names[std::ssize(plans)] + ": " + made.error().message);
            plans.push_back(*made);
        }
        return plans;
    };
    const auto conclude = [this, documents, done = std::move(report)](const Plans &plans) {
        const auto sums = plans ? applyAll(documents, *plans) : plans.error();
        if (!sums) {
            finish(tr("%1 Nothing was changed.").arg(sums.error().message), true);
            return;
        }
        done(*sums);
        if (sums->documents > 0)
            emit edited();
    };
    take(documents, activity, [this, planAll, conclude](const std::vector<MatchSet> &sets) {
        m_job.start([=](Progress &progress) { return planAll(sets, progress); }, conclude);
    });
}

/// All documents change, or none does.
Result<MatchCommands::Sums> MatchCommands::applyAll(const Documents &documents,
                                                    const std::vector<ReplacePlan> &plans)
{
    for (std::size_t i = 0; i < documents.size(); ++i) {
        const auto &[name, surface] = documents[i];
        if (const Status status = surface ? surface->accepts(plans[i].edit)
                                          : Error::failed(tr("It has been closed."));
            !status)
            return Error::failed(name + ": " + status.error().message);
    }
    Sums sums;
    for (std::size_t i = 0; i < documents.size(); ++i) {
        const ReplacePlan &plan = plans[i];
        sums.documents +=
            !plan.edit.changes().isEmpty() && documents[i].surface->apply(plan.edit) ? 1 : 0;
        sums.count += plan.count;
        sums.skipped += plan.skipped;
        sums.hidden += plan.hidden;
    }
    return sums;
}

bool MatchCommands::cancel()
{
    if (!m_progressTimer.isActive())
        return false;
    m_settling.cancel();
    finish({}, false);
    return true;
}

void MatchCommands::finish(const QString &message, bool isError)
{
    m_job.abandon();
    m_progressTimer.stop();
    m_messages.showMessage(message, isError ? MessageBar::Tone::Error : MessageBar::Tone::Plain);
}

} // namespace bodkin
