#pragma once

#include "base/job.h"
#include "findcontrol/findmodel.h"
#include "trace/comparison.h"

#include <QTimer>
#include <QWidget>

class QTableWidget;

namespace bodkin {

class MessageBar;

/// Runs every literal matcher on the document and pattern, one after another, and tabulates them.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    /// `subject` gives the text to search at the time of a run.
    ComparePage(FindModel &model, std::function<Subject()> subject, QWidget *parent);

    void run();
    /// Returns whether there was a run to cancel.
    bool cancel();
    /// Drops the figures if they are for an older text or query.
    void checkInputs();

private:
    void runNext();
    void showRow(int row, const Measurement &measurement);
    void showBars();
    void showProgress();
    void markCurrent();
    void finish(const QString &message, bool isWarning = false);
    Query queryFor(const MatcherPtr &matcher) const;

    FindModel &m_model;
    std::function<Subject()> m_currentSubject;
    Query m_query;
    Subject m_subject;
    std::vector<MatcherPtr> m_matchers;
    std::vector<std::optional<Measurement>> m_measurements; ///< Of those that have run.
    Job m_job;
    QTimer m_progressTimer;
    MessageBar *m_message;
    QTableWidget *m_table;
};

} // namespace bodkin
