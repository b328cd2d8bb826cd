#pragma once

#include "filesearch/passages.h"
#include "findinfiles/folderreplacer.h"
#include "text/document.h"

namespace bodkin {

/// Makes a document hold the matching lines of many files, and writes its changes back to them as
/// one replace in files. It lives as long as the document.
class ResultsEditor : public QObject {
    Q_OBJECT

public:
    using Done = std::function<void(bool isSaved)>;

    /// The outcomes are told in `messages`.
    ResultsEditor(PassageText passages, Document &document, FolderHost &host,
                  FolderReplacer &replacer, MessageBar &messages);

    /// Says how much will change, and asks. A file that has changed meanwhile is left out, and its
    /// edits stay unsaved.
    void save(const Done &done);

private:
    struct Plan;

    void confirm(const std::shared_ptr<const Plan> &plan, const Done &done);
    void write(const std::shared_ptr<const Plan> &plan, const Done &done);
    void conclude(const Plan &plan, const ReplaceReport &report, const Done &done);
    void fail(const QStringList &lines, const Done &done);

    std::shared_ptr<const std::vector<FilePassages>> m_files;
    Document &m_document;
    FolderHost &m_host;
    FolderReplacer &m_replacer;
    MessageBar &m_messages;
};

} // namespace bodkin
