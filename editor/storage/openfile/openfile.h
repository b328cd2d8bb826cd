#pragma once

#include "base/job.h"
#include "openfile/filewatch.h"
#include "openfile/reread.h"
#include "recovery/recovery.h"
#include "text/document.h"

#include <QTimer>

namespace bodkin {

/// A document together with its file: loading and saving in the background, noticing changes on
/// disk, and keeping unsaved work recoverable. It asks the user nothing; it only reports.
class OpenFile : public QObject {
    Q_OBJECT

public:
    enum class Activity : std::uint8_t { None, Loading, Saving };
    enum class Overwrite : std::uint8_t { UnlessChanged, Always };
    enum class IfMissing : std::uint8_t { Fail, StartEmpty };

    explicit OpenFile(QObject *parent = nullptr, Path recoveryFolder = Journal::defaultFolder());
    /// Closing a document is a decision, so its recovery file goes too.
    ~OpenFile() override;

    Document &document() { return m_document; }
    const Document &document() const { return m_document; }
    /// Empty for an untitled document.
    const Path &path() const { return m_path; }
    const FileFacts &facts() const { return m_facts; }
    /// What a reload will use, in place of detecting the encoding.
    const std::optional<Encoding> &chosenEncoding() const { return m_chosenEncoding; }
    void setChosenEncoding(const Encoding &encoding) { m_chosenEncoding = encoding; }
    Activity activity() const { return m_job.isRunning() ? m_activity : Activity::None; }
    int percent() const { return m_job.percent(); }

    /// For a new, empty OpenFile. The text shows as it arrives, and is read-only until it is whole.
    /// On failure the document is empty and untitled again. A compressed file stays read-only.
    void load(const Path &path, const std::optional<Encoding> &encoding = {},
              IfMissing ifMissing = IfMissing::Fail);
    /// Likewise, with the work that an orphan holds.
    void recover(const std::shared_ptr<Orphan> &orphan);
    /// Drops unsaved changes once the file has been read; on failure the document stays as it is.
    /// It is an undo step, unless the encoding changes.
    void reload(const std::optional<Encoding> &encoding = {});
    /// The document can be edited meanwhile. It takes on the path and format only on success.
    void save(const Path &path, const Format &format,
              Overwrite overwrite = Overwrite::UnlessChanged);
    void cancel() { m_job.requestStop(); }
    /// Lets quick work finish without a trip through the event loop.
    void finishWithin(std::chrono::microseconds patience) { m_job.finishWithin(patience); }

    /// Looks whether the file has changed, which it also does by itself.
    void checkDisk();

    /// Returns once any unsaved changes are in the recovery file.
    Status flushJournal();
    /// After that, as the last thing before closing: leaves the file for the next start.
    void keepJournal();
    /// Empty while there is no recovery file.
    std::string journalId() const { return m_journal ? m_journal->id() : std::string(); }

signals:
    void loaded(const bodkin::Status &status);
    void saved(const bodkin::Status &status);
    /// The file changed while the document has unsaved changes; a clean one just reloads.
    void conflicted();
    void vanished();
    /// Text was added at the end of the file, and so of the clean document. Comes without loaded().
    void grew();
    /// Something went wrong in the background, or needs saying.
    void warned(const QString &message);
    /// What path(), facts() or activity() return is different.
    void stateChanged();

private:
    void read(const std::optional<Encoding> &encoding, bool isFirst);
    void take(const Reread &read, const Rope &base);
    bool isClean() const;
    void refresh();
    void followRefresh(const Reread &read, const Rope &base);
    void loseFile();
    void begin(Activity activity);
    void adopt(const Path &path, const FileFacts &facts, std::optional<Rope> onDisk);
    void forgetDisk();
    void updateJournal();
    void writeJournal();
    void dropJournals();

    Document m_document;
    Path m_path;
    FileFacts m_facts;
    std::optional<Encoding> m_chosenEncoding;
    std::optional<FileStamp> m_lastSeen; ///< So that each change on disk is reported once.
    Activity m_activity = Activity::None;
    Job m_job;
    Job m_refreshJob;
    std::unique_ptr<FileWatch> m_watch;
    /// The revision that had no unsaved changes when the file went away.
    std::optional<Document::Revision> m_cleanWhenLost;
    QTimer m_diskTimer;

    Path m_recoveryFolder;
    std::optional<Rope> m_onDisk; ///< What reading the file gives, if that is known.
    std::shared_ptr<Journal> m_journal;
    /// These hold the work until m_journal does.
    std::vector<std::function<void()>> m_superseded;
    QTimer m_journalTimer;
    Job m_journalJob;
    Status m_journalStatus;
};

} // namespace bodkin
