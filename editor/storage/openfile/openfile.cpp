#include "openfile/openfile.h"

#include "files/filesaver.h"

namespace bodkin {

using namespace std::chrono_literals;

namespace {

/// Closing a large file that has no name any more frees its blocks, which takes a while.
void discardJournal(std::shared_ptr<Journal> journal)
{
    journal->discard();
    runDetached([last = std::move(journal)] {});
}

} // namespace

OpenFile::OpenFile(QObject *parent, Path recoveryFolder)
    : QObject(parent), m_recoveryFolder(std::move(recoveryFolder))
{
    m_diskTimer.setSingleShot(true);
    m_diskTimer.setInterval(150ms); // Another program's save is a burst of changes.
    connect(&m_diskTimer, &QTimer::timeout, this, &OpenFile::checkDisk);
    m_journalTimer.setSingleShot(true);
    m_journalTimer.setInterval(500ms);
    connect(&m_journalTimer, &QTimer::timeout, this, &OpenFile::writeJournal);
    connect(&m_document, &Document::stateChanged, this, &OpenFile::updateJournal);
}

OpenFile::~OpenFile()
{
    dropJournals();
}

void OpenFile::load(const Path &path, const std::optional<Encoding> &encoding, IfMissing ifMissing)
{
    std::error_code error;
    m_path = std::filesystem::absolute(path, error);
    m_chosenEncoding = encoding;
    if (ifMissing == IfMissing::Fail || FileStamp::of(m_path) || errno != ENOENT ||
        !m_path.has_filename()) {
        read(encoding, true);
        return;
    }
    m_job.start([](Progress &) { return Status(); },
                [this, encoding](const Status &) {
                    m_document.setReadOnly(false);
                    const Encoding used = encoding.value_or(Encoding());
                    adopt(m_path, {.format = {used, false, used}}, Rope());
                    m_lastSeen.reset();
                    emit stateChanged();
                    emit loaded({});
                });
    begin(Activity::Loading);
}

void OpenFile::reload(const std::optional<Encoding> &encoding)
{
    if (activity() == Activity::None && !m_path.empty())
        read(encoding ? encoding : m_chosenEncoding, false);
}

void OpenFile::read(const std::optional<Encoding> &encoding, bool isFirst)
{
    const Rope base = m_document.text();
    m_job.start(
        [this, path = m_path, encoding, isFirst, base](Job::Context &context) {
            auto due = std::chrono::steady_clock::now();
            return readAgain(path, encoding, base, context, [&](const Rope &soFar) {
                if (isFirst && !soFar.isEmpty() && std::chrono::steady_clock::now() >= due) {
                    context.post([this, soFar] { m_document.extend(soFar); });
                    due = std::chrono::steady_clock::now() + 200ms;
                }
            });
        },
        [this, encoding, isFirst, base](const Result<Reread> &result) {
            m_document.setReadOnly((result ? result->facts : m_facts).isCompressed());
            if (result) {
                m_chosenEncoding = encoding;
                if (isFirst) {
                    m_document.extend(result->text);
                    adopt(m_path, result->facts, result->text);
                } else {
                    take(*result, base);
                }
            } else if (isFirst) { // A part of a file must never be saved over the whole.
                m_path.clear();
                m_document.reset({});
            }
            emit stateChanged();
            emit loaded(result ? Status() : result.error());
        });
    begin(Activity::Loading);
}

/// Makes what was read the document's text, which is `base` until then.
void OpenFile::take(const Reread &read, const Rope &base)
{
    const Change &change = read.change;

    // Undo would bring back text that was decoded by other rules.
    if (read.facts.format.origin != m_facts.format.origin && !base.summary().isAscii)
        m_document.reset(read.text);
    else if (read.hasGrown && !m_document.canUndo() && !m_document.canRedo() && change.removed == 0)
        m_document.extend(read.text);
    else
        std::ignore = m_document.apply(
            {.edit = {read.text, change, read.newBytes},
             .cause = Proposal::Cause::File,
             .group = read.hasGrown ? Proposal::Group::Growing : Proposal::Group::None});
    m_document.setSaved(m_document.revision());
    m_document.setReadOnly(read.facts.isCompressed());
    adopt(m_path, read.facts, m_document.text());
}

void OpenFile::recover(const std::shared_ptr<Orphan> &orphan)
{
    m_job.start(
        [orphan](Progress &progress) { return orphan->recover(progress); },
        [this, orphan](const Result<Recovered> &result) {
            m_document.setReadOnly(false);
            m_path.clear();
            if (result) {
                m_document.reset(result->saved);
                adopt(result->path, result->facts, result->saved);
                std::ignore = m_document.apply(
                    {.edit = {result->text, Change{0, result->saved.size(), result->text.size()}},
                     .cause = Proposal::Cause::File});
                if (!FileStamp::of(m_path))
                    m_lastSeen.reset();
                m_superseded.emplace_back([orphan] { orphan->discard(); });
            }
            emit stateChanged();
            emit loaded(result ? Status() : result.error());
            if (result && result->isPartial) {
                emit warned(tr("%1 has changed since you edited it, and was too large to be kept "
                               "whole. This is the text that you had added.")
                                .arg(displayName(orphan->path())));
            } else if (result && result->isDetached) {
                emit warned(
                    tr("This is your unsaved version of %1. That file may have changed since, "
                       "and was left alone.")
                        .arg(displayName(orphan->path())));
            }
        });
    m_path = orphan->path();
    begin(Activity::Loading);
}

void OpenFile::save(const Path &path, const Format &format, Overwrite overwrite)
{
    if (activity() != Activity::None) {
        emit saved(Error::failed(tr("The file is still being loaded or saved.")));
        return;
    }
    SaveOptions options;
    const bool isOwnFile = isSameFile(path, m_path);
    if (const Status status = isOwnFile ? m_facts.checkSavable(format.encoding) : Status();
        !status) {
        emit saved(status);
        return;
    }
    if (overwrite == Overwrite::UnlessChanged && isOwnFile)
        options.expected = m_facts.stamp;
    if (m_onDisk) {
        options.holdsExpected = [path, encoding = m_facts.format.encoding, text = *m_onDisk] {
            return fileHolds(path, encoding, text);
        };
    }
    const auto loss = std::make_shared<QString>();
    options.warn = [loss](const QString &message) { *loss = message; };
    m_document.closeStep();
    m_job.start([path, text = m_document.text(), format, options](
                    Progress &progress) { return saveText(path, text, format, options, progress); },
                [this, path, format, loss, text = m_document.text(),
                 revision = m_document.revision()](const Result<FileStamp> &stamp) {
                    if (stamp) {
                        if (format.encoding != m_facts.format.encoding)
                            m_chosenEncoding = format.encoding;
                        // Escapes may read back as something else, now that their neighbours have
                        // changed.
                        const bool readsBack = m_facts.invalidBytes == 0 ||
                                               format.origin.type() == Encoding::Type::Utf8;
                        FileFacts facts{format, *stamp, false, m_facts.invalidBytes};
                        if (m_facts.isPacked()) { // A copy of an archive is one too.
                            facts.compression = m_facts.compression;
                            facts.hasPrefix = m_facts.hasPrefix;
                        }
                        adopt(path, facts, readsBack ? std::optional(text) : std::nullopt);
                        m_document.setSaved(revision);
                        m_document.setReadOnly(facts.isCompressed());
                    }
                    emit stateChanged();
                    emit saved(stamp ? Status() : stamp.error());
                    if (!loss->isEmpty())
                        emit warned(*loss);
                });
    begin(Activity::Saving);
}

void OpenFile::begin(Activity activity)
{
    m_activity = activity;
    if (m_refreshJob.isRunning()) {
        m_refreshJob.abandon();
        m_lastSeen = m_facts.stamp;
        m_diskTimer.start();
    }
    m_document.setReadOnly(activity == Activity::Loading || m_facts.isCompressed());
    emit stateChanged();
}

void OpenFile::adopt(const Path &path, const FileFacts &facts, std::optional<Rope> onDisk)
{
    m_path = path;
    m_facts = facts;
    m_lastSeen = facts.stamp;
    m_cleanWhenLost.reset();
    forgetDisk();
    m_onDisk = std::move(onDisk);
    m_diskTimer.start();
}

/// From here on, the journal no longer builds on the text that was last read or saved.
void OpenFile::forgetDisk()
{
    m_onDisk.reset();
    m_journalJob.abandon();
    if (m_journal)
        m_superseded.emplace_back([old = std::exchange(m_journal, nullptr)]() mutable {
            discardJournal(std::move(old));
        });
    updateJournal();
}

bool OpenFile::isClean() const
{
    return !m_document.isModified() || m_cleanWhenLost == m_document.revision();
}

void OpenFile::checkDisk()
{
    if (m_path.empty())
        return;
    if (activity() != Activity::None || m_refreshJob.isRunning()) {
        m_diskTimer.start();
        return;
    }
    // Made anew each time, since the name may mean another file by now.
    m_watch = std::make_unique<FileWatch>(m_path, [this] {
        if (!m_diskTimer.isActive())
            m_diskTimer.start();
    });
    const auto stamp = FileStamp::of(m_path);
    if (std::exchange(m_lastSeen, stamp) == stamp || (stamp == m_facts.stamp && !m_cleanWhenLost))
        return;
    if (stamp && (isClean() || (m_onDisk && stamp->size == m_facts.stamp.size)))
        refresh();
    else
        loseFile();
}

/// The document stays in use meanwhile.
void OpenFile::refresh()
{
    const Rope base = isClean() ? m_document.text() : m_onDisk.value_or(Rope());
    m_refreshJob.start(
        [path = m_path, encoding = m_chosenEncoding, base, facts = m_facts](Progress &progress) {
            auto grown = readGrowth(path, encoding, base, facts, progress);
            return grown ? Result(*grown)
                         : readAgain(path, encoding, base, progress, [](const Rope &) {});
        },
        [this, base](const Result<Reread> &result) {
            if (result)
                followRefresh(*result, base);
            else if (m_lastSeen = FileStamp::of(m_path); m_lastSeen && isClean())
                emit loaded(result.error());
            else
                loseFile();
        });
}

void OpenFile::followRefresh(const Reread &read, const Rope &base)
{
    const bool wasLost = m_cleanWhenLost.has_value();
    const bool isSame = read.change.removed == 0 && read.change.inserted == 0 &&
                        read.facts.format == m_facts.format;
    if (isSame && !wasLost) {
        m_lastSeen = m_facts.stamp = read.facts.stamp;
    } else if (isClean() && m_document.text().isSharedWith(base)) {
        Reread taken = read;
        taken.hasGrown = read.hasGrown || (read.change.offset == base.size() &&
                                           read.facts.stamp.identity() == m_facts.stamp.identity());
        take(taken, base);
        emit stateChanged();
        if (taken.hasGrown && !wasLost)
            emit grew();
        else
            emit loaded({});
    } else {
        loseFile();
    }
}

/// The file no longer holds the text that the document started from.
void OpenFile::loseFile()
{
    m_cleanWhenLost =
        !m_lastSeen && isClean() ? std::optional(m_document.revision()) : std::nullopt;
    forgetDisk();
    m_document.setSaved(std::nullopt);
    if (m_lastSeen)
        emit conflicted();
    else
        emit vanished();
}

void OpenFile::updateJournal()
{
    if (!m_document.isModified())
        dropJournals();
    else if (!m_journalTimer.isActive())
        m_journalTimer.start();
}

void OpenFile::writeJournal()
{
    if (m_journalJob.isRunning()) {
        m_journalTimer.start();
        return;
    }
    if (!m_journal)
        m_journal = std::make_shared<Journal>(m_recoveryFolder, m_path, m_facts.format,
                                              m_path.empty() ? std::nullopt : m_onDisk);
    m_journalJob.start([journal = m_journal,
                        text = m_document.text()](Progress &) { return journal->record(text); },
                       [this](const Status &status) {
                           if (std::exchange(m_journalStatus, status) && !status)
                               emit warned(status.error().message);
                           for (; status && !m_superseded.empty(); m_superseded.pop_back())
                               m_superseded.back()();
                       });
}

Status OpenFile::flushJournal()
{
    if (!m_document.isModified())
        return {};
    const auto finish = [this] {
        while (!m_journalJob.finishWithin(1s)) {
        }
    };
    finish();
    writeJournal();
    finish();
    return m_journalStatus;
}

void OpenFile::keepJournal()
{
    m_journalTimer.stop();
    if (m_journal)
        m_journal->keep();
}

void OpenFile::dropJournals()
{
    m_journalTimer.stop();
    m_journalJob.abandon();
    if (m_journal)
        discardJournal(std::exchange(m_journal, nullptr));
    for (const auto &discard : std::exchange(m_superseded, {}))
        discard();
}

} // namespace bodkin
