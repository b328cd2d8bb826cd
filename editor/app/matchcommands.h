#pragma once

#include "app/workspace.h"
#include "find/findmodel.h"
#include "search/matchinglines.h"

namespace bodkin {

/// The commands that act on all matches at once, other than Replace All in one document.
class MatchCommands : public QObject {
    Q_OBJECT

public:
    /// Outcomes and progress go to `messages`.
    MatchCommands(Workspace &workspace, FindModel &find, MessageBar &messages, QObject *parent);

    /// For copying, which can cover all documents when they are listed together.
    void setCoversAllDocuments(std::function<bool()> covers) { m_coversAll = std::move(covers); }
    const QList<QAction *> &lineActions() const { return m_lineActions; }
    QAction *replaceEverywhereAction() const { return m_replaceEverywhere; }
    /// Returns whether there was something to cancel.
    bool cancel();

private:
    void copy(Excerpt what);
    void keep(Lines kept);
    void replaceEverywhere();
    void watch(const QString &activity);
    void finish(const QString &message, bool isError);

    Workspace &m_workspace;
    FindModel &m_find;
    MessageBar &m_messages;
    std::function<bool()> m_coversAll;
    QList<QAction *> m_lineActions;
    QAction *m_replaceEverywhere;
    Job m_job;
    QString m_activity;
    QTimer m_progressTimer;
};

} // namespace bodkin
