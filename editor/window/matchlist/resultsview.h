#pragma once

#include "findcontrol/findmodel.h"
#include "matchlist/resultsmodel.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QTableView;

namespace bodkin {

class TallyView;

/// The list of all matches, in the current document or in all. It searches only while it is shown.
class ResultsView : public QWidget {
    Q_OBJECT

public:
    /// `commands` go in a menu of their own.
    ResultsView(OpenDocuments &documents, FindModel &find, const QList<QAction *> &commands,
                QWidget *parent);

    bool coversAllDocuments() const;
    /// Moves the highlighted row to a surface's match, unless the user is moving it.
    void showCurrent(const SearchSurface *surface, Offset number);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    void createTable();
    void follow();
    void offerGroups();
    void showSummary();
    void jump();

    OpenDocuments &m_documents;
    FindModel &m_find;
    ResultsModel *m_model;
    QComboBox *m_range;
    QComboBox *m_grouping;
    TallyView *m_tally;
    QLabel *m_summary;
    QTableView *m_table;
    QAction *m_previousPage;
    QAction *m_nextPage;
    std::vector<QWidget *> m_pager;

    /// The row to jump to once it has been looked up, and whether the text then gets the focus.
    std::optional<std::pair<int, bool>> m_jump;
    std::pair<int, int> m_place; ///< The top row and the current one, kept through a reset.
};

} // namespace bodkin
