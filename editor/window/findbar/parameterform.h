#pragma once

#include "findcontrol/findmodel.h"

#include <QWidget>

class QDoubleSpinBox;

namespace bodkin {

/// A row of boxes for the parameters that the current matcher declares; hidden if it has none.
class ParameterForm : public QWidget {
    Q_OBJECT

public:
    ParameterForm(FindModel &model, QWidget *parent);

private:
    void follow();
    void rebuild();

    FindModel &m_model;
    MatcherPtr m_matcher;
    std::map<QString, QDoubleSpinBox *> m_boxes;
};

} // namespace bodkin
