#pragma once

#include "findinfiles/folderhost.h"
#include "findinfiles/folderresults.h"
#include "look/messagebar.h"
#include "transaction/undorecord.h"

namespace bodkin {

/// Replaces what is ticked, in files and in open documents, and undoes it. It asks first, and the
/// window takes no input while it is at work.
class FolderReplacer : public QObject {
    Q_OBJECT

public:
    /// The arguments must outlive it. The outcomes are told in `messages`.
    FolderReplacer(FolderHost &host, MessageBar &messages, QWidget &window);

    void replace(const FolderResults &results, const Replacement &replacement);
    /// The last replace in files, of either program.
    void undo();
    /// For the program's start: offers to undo or keep each one that was interrupted.
    void offerUnfinished();

signals:
    /// Files or documents have changed, or have been found to.
    void finished();

private:
    /// An open document, and a text that it must still have.
    struct Snapshot {
        QPointer<SearchSurface> surface;
        Path path;
        Rope text;

        bool isCurrent() const { return surface && surface->text().isSharedWith(text); }
    };
    /// What a replace did to open documents, of which its record says nothing.
    struct Edited {
        std::string recordId; ///< If it has no record, that of the replace before.
        bool hasRecord = false;
        QString description;
        std::vector<Snapshot> documents;
    };
    struct Order;
    struct Outcome;

    Result<Order> orderFor(const FolderResults &results) const;
    void carryOut(const Order &order);
    void conclude(const Order &order, const Outcome &outcome);
    void confirmUndo(const std::optional<UndoRecord> &record);
    void undoFiles(const UndoRecord &record);
    void finishUndo(const UndoReport &report, bool withDocuments);
    void watch(const QString &activity);

    FolderHost &m_host;
    MessageBar &m_messages;
    QWidget &m_window;
    std::vector<Edited> m_history;
    Job m_job;
};

} // namespace bodkin
