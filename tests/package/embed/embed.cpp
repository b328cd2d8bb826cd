// A program that embeds the find bar. It replaces every "cat", and prints the resulting text.

#include <bodkin/findbar.h>

#include <QApplication>
#include <QPlainTextEdit>
#include <QVBoxLayout>

#include <cstdio>

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    QWidget window;
    auto *editor = new QPlainTextEdit("one cat, two cats");
    auto *bar = new bodkin::FindBar(editor);
    auto *layout = new QVBoxLayout(&window);
    layout->addWidget(editor);
    layout->addWidget(bar);
    window.show();

    QObject::connect(bar, &bodkin::FindBar::matchCountChanged, editor, [editor](qint64 count) {
        if (count == 0) {
            std::puts(qPrintable(editor->toPlainText()));
            QApplication::exit();
        }
    });
    bar->setPattern("cat");
    bar->setReplacement("dog");
    bar->replaceAll();
    return QApplication::exec();
}
