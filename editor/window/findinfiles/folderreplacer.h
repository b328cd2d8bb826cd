#pragma once

#include "findinfiles/folderhost.h"
#include "findinfiles/folderresults.h"
#include "look/messagebar.h"
#include "transaction/transaction.h"

namespace bodkin {

/// Replaces what is ticked, in files and in open documents, and undoes or redoes it. It asks first,
/// and the window takes no input while it is at work.
class FolderReplacer : public QObject {
    Q_OBJECT

public:
    /// The arguments must outlive it. The outcomes are told in `messages`.
    FolderReplacer(FolderHost &host, MessageBar &messages, QWidget &window);

    void replace(const FolderResults &results, const Replacement &replacement,
                 ReplaceOptions::Record record);
    /// Runs a recipe on the files and documents that it was found to change.
    void replace(const std::deque<FolderResults::File> &files, const Passes &passes);
    /// The last replace in files, of either program.
    void undo() { replayNext(undo::Direction::Back); }
    void redo() { replayNext(undo::Direction::Forward); }
    /// For the program's start: offers to undo or keep each one that was interrupted.
    void offerUnfinished();

    /// For another change to many files: starts its work as a Job does, and blocks the window.
    void run(const QString &activity, auto work, auto done)
    {
        m_job.start(std::move(work), std::move(done));
        watch(activity);
    }
    /// Edits a document as part of a record, whose undo then takes that back too.
    bool applyRecorded(SearchSurface *surface, const Path &path, const VettedEdit &edit,
                       const std::string &recordId);

signals:
    /// Files or documents have changed, or have been found to.
    void finished();
    void replayed(const std::string &recordId, undo::Direction way);

private:
    /// An open document, and a text that it must still have.
    struct Snapshot {
        QPointer<SearchSurface> surface;
        Path path;
        Rope text;

        bool isCurrent() const { return surface && surface->text().isSharedWith(text); }
    };
    /// A document in which a replace is an undo step, as it was after the step was last taken.
    struct Edited {
        Snapshot document;
        std::string recordId;
        undo::Direction next = undo::Direction::Back;
    };
    struct Order;
    struct Outcome;

    Result<Order> orderFor(const std::deque<FolderResults::File> &files,
                           const SearcherPtr &searcher,
                           FunctionRef<QString(const FolderResults::File &)> nameOf) const;
    void confirm(Order order, const QString &question, Offset failed);
    void carryOut(const Order &order);
    void conclude(const Order &order, const Outcome &outcome);
    void replayNext(undo::Direction way);
    void confirmReplay(const UndoRecord &record, undo::Direction way);
    void replay(const UndoRecord &record, undo::Direction way);
    void finishReplay(const std::string &recordId, const Replay &how, const UndoReport &report);
    bool hasUnsavedChanges(const Path &path) const;
    void watch(const QString &activity);

    FolderHost &m_host;
    MessageBar &m_messages;
    QWidget &m_window;
    std::vector<Edited> m_edited;
    /// The last outcome, and what is left of it once no document that it edited is unsaved.
    std::pair<QString, QString> m_outcome;
    std::vector<Path> m_unsaved;
    Job m_job;
};

} // namespace bodkin
