#include "findinfiles/resultseditor.h"

#include "base/numbers.h"
#include "findinfiles/listmessage.h"
#include "text/vectorloops.h"
#include "walk/walk.h"

#include <set>

namespace bodkin {
namespace {

using Tone = MessageBar::Tone;

/// What a worker needs of an open document.
struct OpenText {
    FolderHost::Document document;
    TextState state;
    bool isReadOnly = false;
};

struct FileChange {
    std::size_t number = 0;
    ReplaceTarget target;
    PassageEdit edit;
    bool isInDoubt = false;
    /// If it is open.
    QPointer<SearchSurface> surface;
    std::optional<VettedEdit> vetted;
};

/// Those beyond ASCII that the passages had already get the same bytes in any encoding.
bool bringsForeignCharacters(const FilePassages &file, std::span<const std::string> edited)
{
    std::set<char32_t> known;
    const auto learn = [&](std::string_view text) {
        for (std::size_t at = asciiLength(text); at < text.size();) {
            const utf8::Unit unit = utf8::decode(text, at);
            known.insert(unit.code);
            at += unit.length + asciiLength(text.substr(at + unit.length));
        }
    };
    for (const Passage &passage : file.passages)
        learn(passage.text);
    const std::size_t before = known.size();
    std::ranges::for_each(edited, learn);
    return known.size() > before;
}

Result<FileChange> changeOf(const FilePassages &file, std::span<const std::string> edited,
                            std::span<const OpenText> open, Progress &progress)
{
    if (const Status allowed = checkReplaceable(file.path); !allowed)
        return allowed.error();
    const auto same = std::ranges::find_if(
        open, [&](const OpenText &one) { return isSameFile(one.document.path, file.path); });
    FileChange change{.target = {.source = {file.path}}};
    Rope text;
    if (same != open.end()) {
        if (same->isReadOnly)
            return Error::failed(
                ResultsEditor::tr("The document is read-only, or is still loading."));
        change.target.source.text = text = same->state.text;
        change.target.format = same->document.format;
        change.isInDoubt = same->document.isEncodingInDoubt;
        change.surface = same->document.surface;
    } else {
        auto input = change.target.source.open(1);
        const auto read = input ? input->reader().readAll(progress) : input.error();
        if (!read)
            return read.error();
        const FileFacts &facts = input->reader().facts();
        if (const Status status = facts.checkSavable(facts.format.encoding); !status)
            return status.error();
        change.target.source.stamp = facts.stamp;
        change.target.format = facts.format;
        change.target.edited = text = *read;
        change.isInDoubt = facts.isInDoubt();
    }
    auto edit = putBack(file, edited, text);
    if (!edit)
        return edit.error();
    change.edit = std::move(*edit);
    change.target.edit = change.edit.edit;
    change.isInDoubt = change.isInDoubt && bringsForeignCharacters(file, edited);
    if (same != open.end()) {
        const auto vetted = VettedEdit::of(same->state, {change.edit.edit}, progress);
        if (!vetted)
            return vetted.error();
        change.vetted = *vetted;
    }
    return change;
}

} // namespace

struct ResultsEditor::Plan {
    Document::Revision revision = 0;
    std::vector<FileChange> changes;
    QStringList leftOut;

    /// "12 lines in 3 files"
    QString amount() const
    {
        Offset lines = 0;
        for (const FileChange &change : changes)
            lines += change.edit.lines;
        return tr("%1 in %2")
            .arg((lines == 1 ? tr("%1 line") : tr("%1 lines")).arg(grouped(lines)),
                 (changes.size() == 1 ? tr("%1 file") : tr("%1 files"))
                     .arg(grouped(std::ssize(changes))));
    }
};

ResultsEditor::ResultsEditor(PassageText passages, Document &document, FolderHost &host,
                             FolderReplacer &replacer, MessageBar &messages)
    : QObject(&document),
      m_files(std::make_shared<std::vector<FilePassages>>(std::move(passages.files))),
      m_document(document), m_host(host), m_replacer(replacer), m_messages(messages)
{
    // In this order, a search that is open never sees the headings.
    document.setEditable(passages.state.editable);
    document.reset(passages.state.text);
}

void ResultsEditor::save(const Done &done)
{
    std::vector<OpenText> open;
    for (const FolderHost::Document &document : m_host.documents())
        open.push_back({document, document.surface->state(), document.surface->isReadOnly()});
    m_replacer.run(
        tr("Comparing…"),
        [files = m_files, state = m_document.state(), open,
         revision = m_document.revision()](Progress &progress) -> Result<Plan> {
            const auto edited = passagesIn(state);
            if (!edited)
                return edited.error();
            Plan plan{revision};
            std::span<const std::string> rest = *edited;
            for (std::size_t number = 0; number < files->size() && !progress.isCancelled();
                 ++number) {
                const FilePassages &file = (*files)[number];
                const auto own = rest.first(file.passages.size());
                rest = rest.subspan(own.size());
                if (!differ(file, own))
                    continue;
                if (auto change = changeOf(file, own, open, progress))
                    plan.changes.emplace_back(std::move(*change)).number = number;
                else
                    plan.leftOut << FileError{file.path, change.error()}.message();
            }
            return progress.isCancelled() ? Error::cancelled() : Result(std::move(plan));
        },
        [this, self = QPointer(this), done](Result<Plan> plan) {
            if (self && plan)
                confirm(std::make_shared<Plan>(std::move(*plan)), done);
            else if (self)
                fail({plan.error().message}, done);
        });
}

void ResultsEditor::confirm(const std::shared_ptr<const Plan> &plan, const Done &done)
{
    if (plan->changes.empty()) {
        plan->leftOut.isEmpty() ? conclude(*plan, {}, done) : fail(plan->leftOut, done);
        return;
    }
    QStringList details;
    if (!plan->leftOut.isEmpty())
        details << abridged(
            QStringList{tr("These are left out, and your edits to them stay in this tab:")} +
            plan->leftOut);
    QStringList inDoubt;
    for (const FileChange &change : plan->changes) {
        if (change.isInDoubt)
            inDoubt << displayName(change.target.source.path);
    }
    if (!inDoubt.isEmpty())
        details << abridged(
            QStringList{tr("Characters beyond ASCII will be written in a guessed encoding in:")} +
            inDoubt);
    if (std::ranges::any_of(plan->changes,
                            [](const FileChange &one) { return one.vetted.has_value(); }))
        details << tr("Open documents will be edited, but not saved.");
    details << tr("Search › Undo Replace in Files takes it back.");
    m_host.confirm(tr("Change %1?").arg(plan->amount()), details.join(u'\n'), tr("&Change"),
                   FolderHost::Default::Verb, [this, self = QPointer(this), plan, done] {
                       if (self)
                           write(plan, done);
                   });
}

void ResultsEditor::write(const std::shared_ptr<const Plan> &plan, const Done &done)
{
    std::vector<ReplaceTarget> targets;
    for (const FileChange &change : plan->changes) {
        if (change.vetted && !(change.surface && change.surface->accepts(*change.vetted))) {
            fail({tr("%1: The document has changed meanwhile.")
                      .arg(displayName(change.target.source.path))},
                 done);
            return;
        }
        targets.push_back(change.target);
    }
    m_replacer.run(
        tr("Saving…"), [targets](Progress &progress) { return editInFiles(targets, progress); },
        [this, self = QPointer(this), plan, done](const Result<ReplaceReport> &report) {
            if (self && report)
                conclude(*plan, *report, done);
            else if (self)
                fail({report.error().message}, done);
        });
}

void ResultsEditor::conclude(const Plan &plan, const ReplaceReport &report, const Done &done)
{
    QStringList problems = plan.leftOut;
    auto files = std::make_shared<std::vector<FilePassages>>(*m_files);
    for (const FileChange &change : plan.changes) {
        const std::string &path = change.target.source.path;
        if (!change.vetted ||
            m_replacer.applyRecorded(change.surface, path, *change.vetted, report.recordId))
            (*files)[change.number] = change.edit.after;
        else
            problems << tr("%1: The document has changed meanwhile.").arg(displayName(path));
    }
    if (!report.recordId.empty()) {
        connect(&m_replacer, &FolderReplacer::replayed, this,
                [this, own = report.recordId, before = m_files, files](const std::string &id,
                                                                       undo::Direction way) {
                    if (id != own)
                        return;
                    m_files = way == undo::Direction::Back ? before : files;
                    m_document.setSaved(std::nullopt);
                    m_messages.clear();
                });
    }
    m_files = files;

    m_document.closeStep();
    m_document.setSaved(problems.isEmpty() ? std::optional(plan.revision) : std::nullopt);
    const QString outcome = plan.changes.empty() ? tr("No file needed a change.")
                                                 : tr("Changed %1.").arg(plan.amount());
    showList(m_messages, QStringList{outcome} + problems + report.warnings,
             problems.isEmpty() ? Tone::Plain : Tone::Error);
    emit m_replacer.finished();
    if (done)
        done(problems.isEmpty());
}

void ResultsEditor::fail(const QStringList &lines, const Done &done)
{
    showList(m_messages, QStringList{tr("Not saved.")} + lines, Tone::Error);
    if (done)
        done(false);
}

} // namespace bodkin
