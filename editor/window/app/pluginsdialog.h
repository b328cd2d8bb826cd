#pragma once

#include "findcontrol/findmodel.h"

#include <QDialog>

class QTreeWidget;

namespace bodkin {

/// Lists the plugins that loaded and those that did not, with the reason.
class PluginsDialog : public QDialog {
    Q_OBJECT

public:
    PluginsDialog(FindModel &model, QWidget *parent);

private:
    void fill();

    FindModel &m_model;
    QTreeWidget *m_list;
};

} // namespace bodkin
