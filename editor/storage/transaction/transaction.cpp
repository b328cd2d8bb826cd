#include "transaction/transaction.h"

#include "files/signalshield.h"
#include "rewrite/rewrite.h"
#include "text/utf8.h"
#include "transaction/savebatch.h"
#include "transaction/stager.h"

#include <set>

namespace bodkin {
namespace {

struct Text {
    Q_DECLARE_TR_FUNCTIONS(Transaction)
};

std::string shortened(std::string_view text)
{
    constexpr std::size_t most = 100;
    return text.size() <= most ? std::string(text)
                               : std::string(text.substr(0, utf8::unitStart(text, most))) + "…";
}

std::string commonFolder(std::span<const Path> paths)
{
    std::string_view common = paths.front().native();
    for (const Path &path : paths) {
        const std::string &own = path.native();
        common = {common.begin(),
                  std::mismatch(common.begin(), common.end(), own.begin(), own.end()).first};
    }
    return std::string(common.substr(0, std::max<std::size_t>(common.rfind('/'), 1)));
}

class Transaction {
public:
    Transaction(std::span<const ReplaceTarget> targets, std::span<const Pass> passes,
                Progress &progress, const ReplaceOptions &options)
        : m_targets(targets), m_passes(passes), m_progress(progress), m_options(options.undo),
          m_goesOn(options.onFailure == ReplaceOptions::OnFailure::GoOn),
          m_isTransient(options.record == ReplaceOptions::Record::Discard), m_recorder(m_options)
    {
        m_report.files.resize(targets.size());
        m_doubts.resize(targets.size());
    }

    Result<ReplaceReport> run()
    {
        plan();
        m_recorder.open(head(), m_paths);
        SaveBatch batch(m_recorder.error() ? uniqueName() : m_recorder.record().id(),
                        m_targets.size(), m_options);
        if (const Status status = prepare(batch); !status) {
            noteNothingChanged(m_options);
            Error error = status.error();
            error.message += u' ' + Text::tr("No file was changed.");
            return error;
        }
        batch.commit([this](std::size_t file, const Error &error) { return fail(file, error); },
                     m_progress);
        if (const Status status = firstFailure(); !status)
            return rollBack(status.error());
        tally();
        m_report.warnings = batch.losses();
        for (std::size_t file = 0; file < m_targets.size(); ++file) {
            if (const ReplaceReport::File &result = m_report.files[file];
                result.count > 0 && !m_doubts[file].isEmpty())
                m_report.warnings << displayName(m_targets[file].source.path) + ": " +
                                         m_doubts[file];
        }
        settleRecord();
        return std::move(m_report);
    }

private:
    /// Edits that come ready have no pattern.
    undo::Head head() const
    {
        undo::Head head{.time = QDateTime::currentMSecsSinceEpoch(),
                        .folder = commonFolder(m_paths),
                        .isTransient = m_isTransient};
        if (m_isTransient) {
            head.pattern = head.replacement = "…";
        } else if (!m_passes.empty()) {
            const Pass &first = m_passes.front();
            const std::string_view pattern = first.searcher->query().pattern;
            // Of a list, and of pairs, the first stands for all.
            const bool isList = first.searcher->kind() == Matcher::Kind::TermList &&
                                pattern.find('\n') != std::string_view::npos;
            const auto label = [&](std::string_view text) {
                return shortened(isList ? text.substr(0, text.find('\n')) : text) +
                       (isList || m_passes.size() > 1 ? " …" : "");
            };
            head.pattern = label(pattern);
            head.replacement = label(first.replacement.text);
        }
        return head;
    }

    void plan()
    {
        std::set<FileIdentity> seen;
        Offset work = 0;
        Path folder;
        Path realFolder;
        for (std::size_t file = 0; file < m_targets.size(); ++file) {
            const Source &source = m_targets[file].source;
            const Path path = resolved(source.path);
            if (std::error_code error; path.parent_path() != folder) {
                folder = path.parent_path();
                realFolder = std::filesystem::canonical(folder, error);
                realFolder = error ? folder : realFolder;
            }
            m_paths.push_back(realFolder / path.filename());
            const auto stamp = source.stamp ? source.stamp : FileStamp::of(path);
            m_report.files[file].isRepeat = stamp && !seen.insert(stamp->identity()).second;
            work += SaveBatch::workOfCommit + (stamp ? stamp->size : 0);
        }
        m_progress.expect(work);
    }

    Status prepare(SaveBatch &batch)
    {
        const auto isFutile = [this] {
            return m_progress.isCancelled() || (!m_goesOn && (m_hasFailed || m_recorder.error()));
        };
        // Neighbours share a folder, whose lock the threads would wait for.
        const std::size_t share = std::clamp<std::size_t>(m_targets.size() / 64, 1, 32);
        parallelFor(m_targets.size() / share + 1, m_options.threads, [&](std::size_t item, int) {
            const std::size_t end = std::min((item + 1) * share, m_targets.size());
            for (std::size_t file = item * share; file < end && !isFutile(); ++file) {
                if (const Status status = stage(batch, file); !status)
                    fail(file, status.error());
            }
        });
        if (Status status = isFutile() ? Status() : batch.sync(); !status)
            return status;
        // Two that put their files in place at once would each have to go back half way.
        if (auto turn = isFutile() ? File() : RecordFile::awaitTurn(m_options.folder, m_progress))
            m_turn = std::move(*turn);
        if (!isFutile())
            batch.check([this](std::size_t file, const Error &error) { return fail(file, error); });
        if (m_progress.isCancelled())
            return Error::cancelled();
        if (Status status = firstFailure(); !status)
            return status;
        tally();
        if (m_report.changedFiles > 0)
            m_recorder.seal({m_report.changedFiles, m_report.matches});
        const auto error = m_recorder.error();
        return error && !m_goesOn ? Status(*error) : Status();
    }

    Status stage(SaveBatch &batch, std::size_t file)
    try {
        if (m_report.files[file].isRepeat)
            return {};
        const ReplaceTarget &target = m_targets[file];
        if (target.source.text)
            return recordDocument(file, *target.source.text);
        auto input = target.source.open(m_targets.size() == 1 ? m_options.threads : 1);
        if (!input)
            return input.error();
        input->reportTo(m_progress);
        const TextReader &reader = input->reader();
        if (m_passes.empty())
            return stageEdit(batch, file, reader);
        Rewrite rewrite(m_passes);
        Status status = batch.stage(file, reader.facts().stamp, [&](FileSaver &saver) {
            Stager stager(file, m_recorder, {&saver, m_paths[file], &reader.file()});
            const Status told = rewrite.tell(*input, target.choice, stager, m_progress);
            const bool isVerbatim = reader.facts().format.encoding.type() == Encoding::Type::Utf8;
            return told ? stager.finish(isVerbatim) : told.error();
        });
        takeResult(file, rewrite, batch.has(file));
        return status;
    } catch (const std::bad_alloc &) {
        return Error::outOfMemory();
    }

    Status stageEdit(SaveBatch &batch, std::size_t file, const TextReader &reader)
    {
        const ReplaceTarget &target = m_targets[file];
        Status status = batch.stage(file, reader.facts().stamp, [&](FileSaver &saver) {
            Stager stager(file, m_recorder, {&saver, m_paths[file], &reader.file()});
            const Status told = tellEdit(target.edited, target.edit, target.format, stager);
            return told ? stager.finish(target.format.encoding.type() == Encoding::Type::Utf8)
                        : told.error();
        });
        takeResult(file, target.edit, batch.has(file));
        return status;
    }

    Status recordDocument(std::size_t file, const Rope &text)
    {
        const ReplaceTarget &target = m_targets[file];
        Stager stager(file, m_recorder, {});
        Status told = tellEdit(text, target.edit, target.format, stager);
        if (!told && told.error().kind != Error::Kind::Unencodable)
            return told;
        const auto finished = told ? stager.finish(true) : Result(true);
        takeResult(file, target.edit, finished && *finished);
        // It can only be saved in another encoding. No content has these digests, so an undo will
        // then name it as changed.
        if (!told)
            m_recorder.append(undo::fileFrame(file, {}, {}));
        const auto stored = undo::Digest::of(File::openToRead(m_paths[file].c_str()));
        m_recorder.append(undo::documentFrame(file, stored ? *stored : undo::Digest()));
        return {};
    }

    void takeResult(std::size_t file, const Edit &edit, bool differs)
    {
        m_report.files[file] = {
            .count = differs ? m_targets[file].matches.value_or(edit.changes.count()) : 0,
            .staysTheSame = !differs && !edit.changes.isEmpty()};
    }

    void takeResult(std::size_t file, const Rewrite &rewrite, bool differs)
    {
        m_report.files[file] = {.count = differs ? rewrite.count() : 0,
                                .skipped = rewrite.skipped(),
                                .facts = rewrite.facts(),
                                .staysTheSame = !differs && rewrite.count() > 0};
        m_doubts[file] = rewrite.doubt();
    }

    /// Returns whether to go on.
    bool fail(std::size_t file, const Error &error)
    {
        m_report.files[file].error = error;
        m_report.files[file].count = 0;
        m_hasFailed = true;
        return m_goesOn;
    }

    Status firstFailure() const
    {
        for (std::size_t file = 0; file < m_targets.size() && !m_goesOn; ++file) {
            if (const std::optional<Error> &error = m_report.files[file].error)
                return Error{error->kind, FileError{m_targets[file].source.path, *error}.message()};
        }
        return {};
    }

    void tally()
    {
        m_report.matches = m_report.changedFiles = 0;
        for (const ReplaceReport::File &file : m_report.files) {
            m_report.matches += file.count;
            m_report.changedFiles += file.count > 0 ? 1 : 0;
        }
    }

    void settleRecord()
    {
        RecordFile &record = m_recorder.record();
        const bool hasChanged = m_report.changedFiles > 0;
        if (hasChanged)
            RecordFile::forgetUndone(m_options.folder);
        if (hasChanged && !m_isTransient && !m_recorder.error()) {
            m_recorder.finish();
            m_report.recordId = record.id();
            return;
        }
        m_report.notRecorded = hasChanged && !m_isTransient ? m_recorder.error() : std::nullopt;
        using State = RecordFile::State;
        RecordFile::leaveNote(m_options.folder,
                              hasChanged ? State::NotRecorded : State::ChangedNothing);
        if (record.file().isOpen())
            record.remove();
    }

    Error rollBack(Error error)
    {
        Progress unstoppable;
        const auto undone = replay(m_recorder.record(), {}, unstoppable, m_options);
        // A file that has changed since may be another program's work, or else is torn.
        const bool isBack = undone && undone->failed.empty() &&
                            (undone->isComplete() || error.kind == Error::Kind::ChangedOnDisk);
        if (isBack) {
            noteNothingChanged(m_options);
            m_recorder.record().remove();
        }
        error.message +=
            u' ' + (isBack ? Text::tr("No file was changed.")
                           : Text::tr("Some files were changed and could not be put back; "
                                      "undo the replace to restore them."));
        return error;
    }

    std::span<const ReplaceTarget> m_targets;
    std::span<const Pass> m_passes;
    Progress &m_progress;
    const UndoOptions &m_options;
    bool m_goesOn;
    bool m_isTransient;
    File m_turn;
    Recorder m_recorder;
    std::vector<Path> m_paths;
    std::vector<QString> m_doubts;
    ReplaceReport m_report;
    std::atomic<bool> m_hasFailed = false;
};

} // namespace

Result<ReplaceReport> replaceInFiles(std::span<const ReplaceTarget> targets,
                                     const Searcher &searcher, const Replacement &replacement,
                                     Progress &progress, const ReplaceOptions &options)
{
    const Pass pass{SearcherPtr(SearcherPtr(), &searcher), replacement};
    return replaceInFiles(targets, {&pass, 1}, progress, options);
}

Result<ReplaceReport> replaceInFiles(std::span<const ReplaceTarget> targets,
                                     std::span<const Pass> passes, Progress &progress,
                                     const ReplaceOptions &options)
{
    if (targets.empty()) {
        noteNothingChanged(options.undo);
        return ReplaceReport();
    }
    const SignalShield shield(&progress);
    return Transaction(targets, passes, progress, options).run();
}

Result<ReplaceReport> editInFiles(std::span<const ReplaceTarget> targets, Progress &progress,
                                  const ReplaceOptions &options)
{
    return replaceInFiles(targets, std::span<const Pass>(), progress, options);
}

} // namespace bodkin
