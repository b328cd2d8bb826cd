#include "transaction/transaction.h"

#include "files/signalshield.h"
#include "text/utf8.h"
#include "transaction/rewrite.h"
#include "transaction/savebatch.h"
#include "transaction/undoformat.h"

#include <mutex>
#include <set>

namespace bodkin {
namespace {

constexpr std::size_t bufferSize = 128 * KiB;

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

/// Writes the record from any thread. After a failure it takes nothing more.
class Recorder {
public:
    explicit Recorder(const UndoOptions &options) : m_options(options) {}
    Recorder(const Recorder &) = delete;
    Recorder &operator=(const Recorder &) = delete;
    ~Recorder()
    {
        if (record.file().isOpen() && record.state() == RecordFile::State::Preparing)
            record.remove();
    }

    void open(const undo::Head &head, std::span<const Path> paths)
    {
        attempt(RecordStep::Create, [&] { return record.create(m_options.folder); });
        m_pending = undo::opening(head, paths);
        flush();
    }

    void append(std::string_view frame)
    {
        const std::scoped_lock lock(m_mutex);
        m_pending += frame;
        if (m_pending.size() >= bufferSize)
            flush();
    }

    /// From here on, a kill leaves a record that can be undone.
    void seal(undo::Totals totals)
    {
        m_pending += undo::closing(totals);
        flush();
        attempt(RecordStep::Sync, [&] { return record.file().sync(); });
        attempt(RecordStep::Begin, [&] { return record.setState(RecordFile::State::Replacing); });
    }

    void finish()
    {
        attempt(RecordStep::Finish, [&] { return record.setState(RecordFile::State::Done); });
        RecordFile::prune(m_options);
    }

    std::optional<Error> error() const
    {
        if (m_error == 0)
            return std::nullopt;
        return Error::fromSystem(
            Text::tr("Cannot keep an undo record in %1").arg(displayName(m_options.folder)),
            m_error);
    }

    RecordFile record;

private:
    void attempt(RecordStep step, FunctionRef<int()> action)
    {
        m_error = m_error != 0 ? m_error.load() : m_options.at(step);
        m_error = m_error != 0 ? m_error.load() : action();
    }

    void flush()
    {
        attempt(RecordStep::Append, [&] { return record.file().write(m_pending); });
        m_pending.clear();
    }

    const UndoOptions &m_options;
    std::mutex m_mutex;
    std::string m_pending;
    std::atomic<int> m_error = 0;
};

/// Gives one file's new content to its saver, and the way back to the record.
class Stager final : public ByteEdits {
public:
    Stager(std::size_t file, FileSaver &saver, Recorder &recorder)
        : m_file(file), m_saver(saver), m_recorder(recorder)
    {
    }

    void keep(std::string_view bytes) override
    {
        m_kept += std::ssize(bytes);
        put(bytes, bytes);
    }

    void change(std::string_view old, std::string_view fresh) override
    {
        if (old == fresh) {
            keep(old);
            return;
        }
        undo::addStep(m_steps, std::exchange(m_kept, 0), std::ssize(fresh), old);
        if (m_steps.size() >= bufferSize)
            flushSteps();
        put(old, fresh);
    }

    Status status() const override { return m_status; }

    /// `original` is checked if it is given.
    Status finish(const File *original)
    {
        flush();
        flushSteps();
        if (!m_status)
            return m_status;
        const auto stored = original != nullptr ? undo::Digest::of(*original) : m_before.digest();
        if (!stored)
            return stored.error();
        if (*stored != m_before.digest())
            return Error{Error::Kind::Unencodable,
                         Text::tr("Saving it would change bytes that were not edited.")};
        m_recorder.append(undo::fileFrame(m_file, m_before.digest(), m_after.digest()));
        return {};
    }

private:
    void put(std::string_view old, std::string_view fresh)
    {
        const bool isLarge = old.size() + fresh.size() >= bufferSize;
        if (isLarge || m_old.size() + m_new.size() >= 2 * bufferSize)
            flush();
        if (isLarge) {
            write(old, fresh);
        } else {
            m_old += old;
            m_new += fresh;
        }
    }

    void flush()
    {
        write(m_old, m_new);
        m_old.clear();
        m_new.clear();
    }

    void write(std::string_view old, std::string_view fresh)
    {
        m_before.add(old);
        m_after.add(fresh);
        m_status = m_status && !fresh.empty() ? m_saver.write(fresh) : m_status;
    }

    void flushSteps()
    {
        if (!m_steps.empty())
            m_recorder.append(undo::stepsFrame(m_file, m_steps));
        m_steps.clear();
    }

    std::size_t m_file;
    FileSaver &m_saver;
    Recorder &m_recorder;
    std::string m_old;
    std::string m_new;
    std::string m_steps;
    Offset m_kept = 0;
    undo::Digester m_before;
    undo::Digester m_after;
    Status m_status;
};

class Transaction {
public:
    Transaction(std::span<const ReplaceTarget> targets, const Searcher &searcher,
                const Replacement &replacement, Progress &progress, const ReplaceOptions &options)
        : m_targets(targets), m_searcher(searcher), m_replacement(replacement),
          m_progress(progress), m_options(options.undo),
          m_goesOn(options.onFailure == ReplaceOptions::OnFailure::GoOn), m_recorder(m_options)
    {
        m_report.files.resize(targets.size());
    }

    Result<ReplaceReport> run()
    {
        plan();
        m_recorder.open({QDateTime::currentMSecsSinceEpoch(), shortened(m_searcher.query().pattern),
                         shortened(m_replacement.text), commonFolder(m_paths)},
                        m_paths);
        SaveBatch batch(m_recorder.error() ? uniqueName() : m_recorder.record.id(),
                        m_targets.size(), m_options);
        if (const Status status = prepare(batch); !status) {
            Error error = status.error();
            error.message += u' ' + Text::tr("No file was changed.");
            return error;
        }
        if (m_report.changedFiles == 0)
            return std::move(m_report);

        m_report.notRecorded = m_recorder.error();
        batch.commit([this](std::size_t file, const Error &error) { return fail(file, error); },
                     m_progress);
        if (const Status status = firstFailure(); !status)
            return rollBack(status.error());
        tally();
        if (m_report.notRecorded)
            return std::move(m_report);
        if (m_report.changedFiles == 0) {
            m_recorder.record.remove();
        } else {
            m_recorder.finish();
            m_report.recordId = m_recorder.record.id();
        }
        return std::move(m_report);
    }

private:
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
        ReplaceReport::File &result = m_report.files[file];
        if (result.isRepeat)
            return {};
        auto input = m_targets[file].source.open(m_targets.size() == 1 ? m_options.threads : 1);
        if (!input)
            return input.error();
        input->reportTo(m_progress);
        Rewrite rewrite(m_searcher, m_replacement);
        const TextReader &reader = input->reader();
        Status status =
            batch.stage(file, m_paths[file], reader.facts().stamp, [&](FileSaver &saver) {
                Stager stager(file, saver, m_recorder);
                if (Status told = rewrite.tell(*input, m_targets[file].choice, stager, m_progress);
                    !told)
                    return told;
                const bool isVerbatim =
                    reader.facts().format.encoding.type() == Encoding::Type::Utf8;
                return stager.finish(isVerbatim ? nullptr : &reader.file());
            });
        result = {rewrite.count(), rewrite.skipped(), rewrite.facts()};
        if (result.count == 0)
            batch.drop(file);
        return status;
    } catch (const std::bad_alloc &) {
        return Error::outOfMemory();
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

    Error rollBack(Error error)
    {
        Progress unstoppable;
        const auto undone = undoLocked(m_recorder.record, unstoppable, m_options);
        // A file that has changed since may be another program's work, or else is torn.
        const bool isBack = undone && undone->failed.empty() &&
                            (undone->isComplete() || error.kind == Error::Kind::ChangedOnDisk);
        if (isBack)
            m_recorder.record.remove();
        error.message +=
            u' ' + (isBack ? Text::tr("No file was changed.")
                           : Text::tr("Some files were changed and could not be put back; "
                                      "undo the replace to restore them."));
        return error;
    }

    std::span<const ReplaceTarget> m_targets;
    const Searcher &m_searcher;
    const Replacement &m_replacement;
    Progress &m_progress;
    const UndoOptions &m_options;
    bool m_goesOn;
    Recorder m_recorder;
    std::vector<Path> m_paths;
    ReplaceReport m_report;
    std::atomic<bool> m_hasFailed = false;
};

} // namespace

Result<ReplaceReport> replaceInFiles(std::span<const ReplaceTarget> targets,
                                     const Searcher &searcher, const Replacement &replacement,
                                     Progress &progress, const ReplaceOptions &options)
{
    if (targets.empty())
        return ReplaceReport();
    const SignalShield shield(&progress);
    return Transaction(targets, searcher, replacement, progress, options).run();
}

} // namespace bodkin
