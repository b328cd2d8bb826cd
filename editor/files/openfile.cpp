#include "files/openfile.h"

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

void OpenFile::load(const Path &path, const std::optional<Encoding> &encoding)
{
    std::error_code error;
    m_path = std::filesystem::absolute(path, error);
    read(encoding, true);
}

void OpenFile::reload(const std::optional<Encoding> &encoding)
{
    if (activity() == Activity::None && !m_path.empty())
        read(encoding ? encoding : m_chosenEncoding, false);
}

void OpenFile::read(const std::optional<Encoding> &encoding, bool isFirst)
{
    m_job.start(
        [this, path = m_path, encoding, isFirst](Job::Context &context) -> Result<Loaded> {
            auto reader = TextReader::open(path, encoding);
            if (!reader)
                return reader.error();
            auto due = std::chrono::steady_clock::now();
            const auto text = reader->readAll(context, [&](const Rope &soFar) {
                if (isFirst && !reader->atEnd() && !soFar.isEmpty() &&
                    std::chrono::steady_clock::now() >= due) {
                    context.post([this, soFar] { m_document.extend(soFar); });
                    due = std::chrono::steady_clock::now() + 200ms;
                }
            });
            return text ? Result(Loaded{*text, reader->facts()}) : text.error();
        },
        [this, encoding, isFirst](const Result<Loaded> &result) {
            m_document.setReadOnly(false);
            if (result) {
                m_chosenEncoding = encoding;
                if (isFirst)
                    m_document.extend(result->text);
                else
                    m_document.reset(result->text);
                adopt(m_path, result->facts, result->text);
            } else if (isFirst) { // A part of a file must never be saved over the whole.
                m_path.clear();
                m_document.reset({});
            }
            emit stateChanged();
            emit loaded(result ? Status() : result.error());
        });
    begin(Activity::Loading);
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
                m_document.apply({result->text, {0, result->saved.size(), result->text.size()}}, {},
                                 {});
                m_superseded.emplace_back([orphan] { orphan->discard(); });
            }
            emit stateChanged();
            emit loaded(result ? Status() : result.error());
            if (result && result->isDetached) {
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
    if (overwrite == Overwrite::UnlessChanged && path == m_path)
        options.expected = m_facts.stamp;
    m_document.closeStep();
    m_job.start([path, text = m_document.text(), format, options](
                    Progress &progress) { return saveText(path, text, format, options, progress); },
                [this, path, format, text = m_document.text(),
                 revision = m_document.revision()](const Result<FileStamp> &stamp) {
                    if (stamp) {
                        if (format.encoding != m_facts.format.encoding)
                            m_chosenEncoding = format.encoding;
                        // Escapes may read back as something else, now that their neighbours have
                        // changed.
                        const bool readsBack = m_facts.invalidBytes == 0 ||
                                               format.origin.type() == Encoding::Type::Utf8;
                        adopt(path, {format, *stamp, false, m_facts.invalidBytes},
                              readsBack ? std::optional(text) : std::nullopt);
                        m_document.setSaved(revision);
                    }
                    emit stateChanged();
                    emit saved(stamp ? Status() : stamp.error());
                });
    begin(Activity::Saving);
}

void OpenFile::begin(Activity activity)
{
    m_activity = activity;
    m_document.setReadOnly(activity == Activity::Loading);
    emit stateChanged();
}

void OpenFile::adopt(const Path &path, const FileFacts &facts, std::optional<Rope> onDisk)
{
    m_path = path;
    m_facts = facts;
    m_lastSeen = facts.stamp;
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

/// A file that is replaced loses its watch, and only its folder tells of one that comes back.
void OpenFile::watch()
{
    if (!m_watcher) {
        m_watcher = std::make_unique<QFileSystemWatcher>();
        for (const auto signal :
             {&QFileSystemWatcher::fileChanged, &QFileSystemWatcher::directoryChanged}) {
            connect(m_watcher.get(), signal, this, [this] {
                if (!m_diskTimer.isActive())
                    m_diskTimer.start();
            });
        }
    }
    if (const QStringList old = m_watcher->files() + m_watcher->directories(); !old.isEmpty())
        m_watcher->removePaths(old);
    m_watcher->addPaths({displayName(m_path), displayName(m_path.parent_path())});
}

void OpenFile::checkDisk()
{
    if (m_path.empty())
        return;
    if (activity() != Activity::None) {
        m_diskTimer.start();
        return;
    }
    watch();
    const auto stamp = FileStamp::of(m_path);
    if (std::exchange(m_lastSeen, stamp) == stamp || stamp == m_facts.stamp)
        return;
    if (stamp && !m_document.isModified()) {
        reload();
        return;
    }
    forgetDisk();
    m_document.setSaved(std::nullopt);
    if (stamp)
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
                           if (!std::exchange(m_journalFailed, !status) && !status)
                               emit warned(status.error().message);
                           for (; status && !m_superseded.empty(); m_superseded.pop_back())
                               m_superseded.back()();
                       });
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
