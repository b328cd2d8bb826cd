#pragma once

#include "findcontrol/findcontroller.h"
#include "findcontrol/findmodel.h"

#include <QTabWidget>

namespace bodkin {

class ComparePage;
class StepsPage;

/// The inspector's two pages, kept in step with the find bar while they can be seen.
class Inspector : public QTabWidget {
    Q_OBJECT

public:
    Inspector(FindModel &model, FindController &controller, QWidget *parent);

    void showSteps();
    void compare();
    /// Returns whether there was something to cancel.
    bool cancel();

protected:
    void showEvent(QShowEvent *event) override;

private:
    Subject subject() const;
    void refresh();

    FindModel &m_model;
    FindController &m_controller;
    StepsPage *m_steps;
    ComparePage *m_compare;
    QTimer m_timer;
    std::optional<Query> m_tracedQuery;
    Subject m_tracedSubject;
};

} // namespace bodkin
