#pragma once

#include "matches/tally.h"
#include "matchlist/resultsmodel.h"

#include <QTableView>
#include <QTimer>

namespace bodkin {

class TallyModel;

/// The different texts of a ResultsModel's matches, or of one group of them, with their counts.
/// Choosing one narrows that model to its matches. It counts only while it is shown.
class TallyView : public QTableView {
    Q_OBJECT

public:
    TallyView(ResultsModel &results, QWidget *parent);

    /// 0 is the whole match.
    void setGroup(int group);
    /// "12 different", or why there is no tally yet.
    QString summary() const;
    /// A line for each row: the count, a tab and the text.
    void copy() const;

signals:
    void summaryChanged();

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void currentChanged(const QModelIndex &current, const QModelIndex &previous) override;

private:
    void recount();
    void narrow();

    ResultsModel &m_results;
    TallyModel *m_model;
    int m_group = 0;
    std::vector<MatchIndexPtr> m_counted;
    std::optional<std::string> m_chosen;
    std::optional<Error> m_error;
    Job m_counting;
    Job m_narrowing;
};

} // namespace bodkin
