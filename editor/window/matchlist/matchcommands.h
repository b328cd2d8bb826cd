#pragma once

#include "base/job.h"
#include "findcontrol/findmodel.h"
#include "findcontrol/opendocuments.h"
#include "findcontrol/settling.h"
#include "look/messagebar.h"
#include "matches/matchinglines.h"

#include <QTimer>

namespace bodkin {

/// The commands that act on all matches at once, other than Replace All in one document.
class MatchCommands : public QObject {
    Q_OBJECT

public:
    /// Outcomes and progress go to `messages`.
    MatchCommands(OpenDocuments &documents, FindModel &find, MessageBar &messages, QObject *parent);

    /// The line actions cover all documents while those are listed together.
    void setCoversAllDocuments(std::function<bool()> covers) { m_coversAll = std::move(covers); }
    const QList<QAction *> &lineActions() const { return m_lineActions; }
    QAction *replaceEverywhereAction() const { return m_replaceEverywhere; }
    /// Returns whether there was something to cancel.
    bool cancel();

signals:
    /// A command has changed some document.
    void edited();

private:
    using Documents = std::vector<OpenDocuments::Entry>;
    using Plan = std::function<Result<ReplacePlan>(const MatchSet &, Progress &)>;
    /// The sums of some plans, and how many documents they changed.
    struct Sums {
        Offset count = 0;
        Offset skipped = 0;
        Offset hidden = 0;
        Offset documents = 0;
    };

    Documents covered() const;
    /// Hands over their matches once those are settled.
    void take(const Documents &documents, const QString &activity,
              std::function<void(const std::vector<MatchSet> &)> start);
    void copy(Excerpt what);
    void keep(Lines kept);
    void replaceEverywhere();
    void edit(const Documents &documents, const QString &activity, Plan plan,
              std::function<void(const Sums &)> report);
    static Result<Sums> applyAll(const Documents &documents, const std::vector<ReplacePlan> &plans);

    void finish(const QString &message, bool isError);

    OpenDocuments &m_documents;
    FindModel &m_find;
    MessageBar &m_messages;
    std::function<bool()> m_coversAll;
    QList<QAction *> m_lineActions;
    QAction *m_replaceEverywhere;
    Settling m_settling;
    Job m_job;
    QString m_activity;
    QTimer m_progressTimer;
};

} // namespace bodkin
