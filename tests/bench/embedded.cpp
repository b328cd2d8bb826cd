// Replace All through the embedded bar, beside the loop that a host would otherwise write.

#include "bench/embedded.h"

#include "bench/timing.h"

#include <bodkin/findbar.h>

#include <QEventLoop>
#include <QFile>
#include <QPlainTextEdit>
#include <QTextEdit>

namespace bodkin::bench {
namespace {

template <typename Editor>
void replaceWithBar(Editor &editor, const QString &pattern)
{
    FindBar bar(&editor);
    QEventLoop waiting;
    QObject::connect(&bar, &FindBar::replaced, &waiting, &QEventLoop::quit);
    bar.setOptions(FindBar::MatchCase);
    bar.setPattern(pattern);
    bar.setReplacement("XYZW");
    bar.replaceAll();
    waiting.exec();
}

void replaceWithLoop(QTextDocument &document, const QString &pattern)
{
    QTextCursor step(&document);
    step.beginEditBlock();
    for (QTextCursor found(&document);;) {
        found = document.find(pattern, found, QTextDocument::FindCaseSensitively);
        if (found.isNull())
            break;
        found.insertText("XYZW");
    }
    step.endEditBlock();
}

template <typename Editor>
void compare(const QString &text, const QString &pattern)
{
    const QString expected = QString(text).replace(pattern, "XYZW");
    std::vector<double> ours;
    std::vector<double> theirs;
    for (int round = 0; round < 6; ++round) {
        Editor editor;
        editor.setPlainText(text);
        if (round % 2 == 0)
            ours.push_back(timed([&] { replaceWithBar(editor, pattern); }));
        else
            theirs.push_back(timed([&] { replaceWithLoop(*editor.document(), pattern); }));
        require(editor.toPlainText() == expected, "the replaced text");
    }
    printRow({QString("%1, `%2`").arg(Editor::staticMetaObject.className(), pattern),
              QString::number(text.count(pattern)), ratio(median(theirs) / median(ours)),
              milliseconds(median(ours)) + " and " + milliseconds(median(theirs))});
}

} // namespace

void runEmbedded(const QString &texts)
{
    QFile file(texts + "/english.txt");
    require(file.open(QIODevice::ReadOnly), "there is no " + file.fileName());
    const QString text = QString::fromUtf8(file.read(10'000'000));
    printHeading(
        {"Embedded Replace All, 10 MB, to a `QTextDocument::find` loop", "matches", "result", ""});
    for (const char *pattern : {"the", "which"}) {
        compare<QPlainTextEdit>(text, pattern);
        compare<QTextEdit>(text, pattern);
    }
}

} // namespace bodkin::bench
