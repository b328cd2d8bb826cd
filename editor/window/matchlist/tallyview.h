#pragma once

#include "findcontrol/findmodel.h"
#include "matches/tally.h"
#include "matchlist/resultsmodel.h"

#include <QTableView>
#include <QTimer>

namespace bodkin {

class TallyModel;

/// The different texts of the matches, or of one group of them, with their counts. Choosing one
/// narrows the search to its matches. It counts only while it is shown.
class TallyView : public QTableView {
    Q_OBJECT

public:
    /// The model must outlive it.
    TallyView(FindModel &find, QWidget *parent);

    void setDocuments(const DocumentSearches::Documents &documents);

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
    void selectionChanged(const QItemSelection &selected,
                          const QItemSelection &deselected) override;

private:
    void recount();
    void follow();
    void showChosen();

    FindModel &m_find;
    DocumentSearches::Documents m_documents;
    DocumentSearches m_searches; ///< For all the rows, whichever is chosen.
    TallyModel *m_model;
    int m_group = 0;
    std::vector<MatchIndexPtr> m_counted;

    std::optional<Error> m_error;
    Job m_counting;
};

} // namespace bodkin
