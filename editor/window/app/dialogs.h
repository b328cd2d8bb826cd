#pragma once

#include <QMessageBox>

#include <functional>

namespace bodkin {

/// Opens a question in plain text, and later calls `then` with the button that was chosen.
QMessageBox *ask(QWidget *parent, const QString &question, const QString &detail,
                 QMessageBox::StandardButtons buttons, QMessageBox::StandardButton preferred,
                 std::function<void(QMessageBox::StandardButton)> then);

/// A name a line, but no more than a dialog has room for.
QString shortList(const QStringList &names);

void showGuide(QWidget *parent);
void showAbout(QWidget *parent);

} // namespace bodkin
