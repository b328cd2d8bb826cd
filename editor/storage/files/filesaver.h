#pragma once

#include "base/progress.h"
#include "encodings/encoding.h"
#include "files/safecopy.h"
#include "text/rope.h"

#include <functional>

namespace bodkin {

enum class SaveStep : std::uint8_t {
    Create,
    Write,
    Sync,
    Attributes,
    Rename,
    SafeCopy,
    Overwrite,
    Restore
};

struct SaveOptions {
    /// If the file exists and is not this version, the save fails with ChangedOnDisk.
    std::optional<FileStamp> expected;
    Path safeFolder = SafeCopy::defaultFolder();
    /// For tests: called at each step, which fails with the errno that this returns.
    std::function<int(SaveStep)> interfere;
    /// Whether the file's content is that of `expected`. Asked if it only looks like that version.
    std::function<bool()> holdsExpected;
    /// For one of many files that are saved together. The new content is staged under this name,
    /// the file must exist, and syncing after prepare() and after commit() is up to the caller.
    std::string batchName;
    /// saveText() calls this with FileSaver::loss(), if there is one.
    std::function<void(const QString &)> warn;
};

/// Replaces a file's content, all or nothing.
///
/// The new content is staged in a file of its own, which is then renamed over the old one. Where
/// that would change something (hard links, an owner or attribute that cannot be set) or is not
/// possible (a folder that cannot be written), it is copied in instead, under a SafeCopy.
/// Without a successful commit(), the file stays as it was. Errors do not repeat its name.
class FileSaver {
    Q_DECLARE_TR_FUNCTIONS(FileSaver)

public:
    explicit FileSaver(SaveOptions options) : m_options(std::move(options)) {}
    FileSaver(const FileSaver &) = delete;
    FileSaver &operator=(const FileSaver &) = delete;
    ~FileSaver();

    /// Refuses a file that exists and may not be written.
    static Status checkPermission(const Path &path);

    Status begin(const Path &path);
    Status write(std::string_view bytes);
    /// Does all that can be done without touching the file. commit() does it too, if need be.
    Status prepare();
    Status checkUnchanged();
    Result<FileStamp> commit();

    /// After begin(): the file, and where the new content is if that has a name.
    const Path &target() const { return m_target; }
    const Path &staged() const { return m_stagedName; }
    /// After commit(): a sentence on the privileges that the file has lost, if it has.
    const QString &loss() const { return m_loss; }

private:
    int at(SaveStep step) const { return m_options.interfere ? m_options.interfere(step) : 0; }
    bool isInBatch() const { return !m_options.batchName.empty(); }
    int stageIn(const Path &folder);
    bool copyAttributes() const;
    int renameIntoPlace();
    Result<FileStamp> overwrite();
    void noteLoss(const QString &what);
    void checkSetId(mode_t mode);

    SaveOptions m_options;
    Path m_target;
    std::optional<struct stat> m_old;
    File m_staged;
    Path m_stagedName; ///< Empty while the staged file has none, so that a crash leaves no litter.
    QString m_loss;
    bool m_isBesideTarget = false;
    bool m_isPrepared = false;
    bool m_mustOverwrite = false;
};

Result<FileStamp> saveText(const Path &path, const Rope &text, const Format &format,
                           const SaveOptions &options, Progress &progress);

} // namespace bodkin
