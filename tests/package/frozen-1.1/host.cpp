// Uses what release 1.1 added to the find bar, with the state that it saved.

#include <bodkin/findbar.h>

#include <QApplication>
#include <QPlainTextEdit>

#include <cstdio>

int main(int argc, char **argv)
{
    const QApplication application(argc, argv);
    QPlainTextEdit editor("Café, cafés");
    bodkin::FindBar bar(&editor);
    if (!bar.restoreState(R"({"version":1,"find/matcher":"kmp","find/ignoreAccents":true})") ||
        !bar.options().testFlag(bodkin::FindBar::IgnoreAccents))
        return 1;
    bar.setOptions(bar.options() | bodkin::FindBar::WholeWord | bodkin::FindBar::PreserveCase);
    bar.setPattern("cafe");
    bar.setReplacement("tea");
    bar.findNext();
    while (bar.currentMatch() != 0 && bar.errorString().isEmpty())
        QApplication::processEvents();
    QObject::connect(&bar, &bodkin::FindBar::replaced, [&](qint64 count) {
        std::printf("%s: %d; %s\n", qPrintable(bar.matcher()), static_cast<int>(count),
                    qPrintable(editor.toPlainText().left(4)));
        QApplication::quit();
    });
    bar.replaceAll();
    return bar.saveState().isEmpty() ? 1 : QApplication::exec();
}
