#include "app/dialogs.h"

#include "look/icons.h"

#include <QCoreApplication>

namespace bodkin {
namespace {

/// QMessageBox's informative text is always free to be markup, so it is not used.
QMessageBox *plainBox(QWidget *parent, const QString &text)
{
    auto *box = new QMessageBox(parent);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setWindowTitle("Bodkin");
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    return box;
}

} // namespace

QMessageBox *ask(QWidget *parent, const QString &question, const QString &detail,
                 QMessageBox::StandardButtons buttons, QMessageBox::StandardButton preferred,
                 std::function<void(QMessageBox::StandardButton)> then)
{
    QMessageBox *box = plainBox(parent, detail.isEmpty() ? question : question + "\n\n" + detail);
    box->setIcon(QMessageBox::Question);
    box->setStandardButtons(buttons);
    box->setDefaultButton(preferred);
    QObject::connect(
        box, &QDialog::finished, parent,
        [call = std::move(then)](int button) {
            call(static_cast<QMessageBox::StandardButton>(button));
        },
        Qt::QueuedConnection);
    box->open();
    return box;
}

void showAbout(QWidget *parent)
{
    QMessageBox *box = plainBox(
        parent,
        QCoreApplication::translate(
            "About",
            "Bodkin %1\n\nA text editor built around find and replace.\n\n"
            "A bodkin is the pointed tool with which a typesetter picks out a wrong letter.")
            .arg(BODKIN_VERSION));
    box->setIconPixmap(icon(Symbol::Application).pixmap(QSize(64, 64), box->devicePixelRatio()));
    box->open();
}

} // namespace bodkin
