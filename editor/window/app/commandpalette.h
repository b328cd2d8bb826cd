#pragma once

#include "app/keymap.h"

#include <QDialog>

class QLabel;
class QLineEdit;
class QTreeWidget;

namespace bodkin {

/// Finds a command by some words of its name, and runs it or gives it another key.
class CommandPalette : public QDialog {
    Q_OBJECT

public:
    /// The keymap must outlive it.
    CommandPalette(Keymap &keymap, QWidget *window);

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    const Keymap::Command *current() const;
    void fill();
    void run();
    void askForKey();
    void takeKey(const QKeyEvent &event);
    void assign(const QList<QKeySequence> &keys);

    Keymap &m_keymap;
    QLineEdit *m_field;
    QTreeWidget *m_list;
    QLabel *m_note;
    bool m_awaitsKey = false;
};

} // namespace bodkin
