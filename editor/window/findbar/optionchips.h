#pragma once

#include "findcontrol/findmodel.h"

#include <QWidget>

class QHBoxLayout;
class QToolButton;

namespace bodkin {

/// A row that names whatever changes the meaning of the pattern and has no button in sight. A click
/// turns it off. The row is hidden while there is nothing to name.
class OptionChips : public QWidget {
    Q_OBJECT

public:
    OptionChips(FindModel &model, QWidget *parent);

    /// Gives a checkable action a chip, for when it is not as `usual` and `button` is hidden.
    void add(QAction *action, const QWidget *button = nullptr, bool usual = false,
             const QString &text = {});
    void refresh();

private:
    struct Chip {
        QToolButton *chip = nullptr;
        QAction *action = nullptr;
        const QWidget *button = nullptr;
        bool usual = false;
    };

    FindModel &m_model;
    QHBoxLayout *m_row;
    QToolButton *m_matcher;
    QToolButton *m_tallyRow;
    QWidget *m_parameters;
    std::vector<Chip> m_chips;
};

} // namespace bodkin
