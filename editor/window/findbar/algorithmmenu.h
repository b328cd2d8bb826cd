#pragma once

#include "findcontrol/findmodel.h"

#include <QMenu>

namespace bodkin {

/// The loaded matchers by kind, and the parameters of the current one. Actions that are added from
/// outside stay at its end.
class AlgorithmMenu : public QMenu {
    Q_OBJECT

public:
    AlgorithmMenu(FindModel &model, QWidget *parent);

private:
    void rebuild();
    void follow();
    void editParameters();

    FindModel &m_model;
    QActionGroup *m_matchers = nullptr;
    QAction *m_separator;
    QAction *m_parameters;
};

} // namespace bodkin
