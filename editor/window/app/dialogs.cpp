#include "app/dialogs.h"

#include "look/icons.h"

#include <QCoreApplication>
#include <QFile>
#include <QRegularExpression>
#include <QTextEdit>
#include <QVBoxLayout>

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

QString shortList(const QStringList &names)
{
    constexpr qsizetype most = 12;
    if (names.size() <= most + 1)
        return names.join(u'\n');
    return names.first(most).join(u'\n') + u'\n' +
           QCoreApplication::translate("Dialogs", "and %1 more").arg(names.size() - most);
}

void showGuide(QWidget *parent)
{
    QFile guide(":/docs/guide.md");
    (void)guide.open(QIODevice::ReadOnly); // It is compiled in.
    auto *dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QCoreApplication::translate("About", "User Guide"));
    auto *page = new QTextEdit(dialog);
    page->setReadOnly(true);
    page->document()->setDocumentMargin(16);
    // Its links lead to pages that are not built in, so only their words stay.
    page->setMarkdown(QString::fromUtf8(guide.readAll())
                          .replace(QRegularExpression(R"(\[([^\]]+)\]\([^)]+\))"), "\\1"));
    (new QVBoxLayout(dialog))->addWidget(page);
    dialog->resize(780, 640);
    dialog->show();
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
