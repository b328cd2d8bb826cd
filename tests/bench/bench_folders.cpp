// How quickly the window answers a search in a large folder.
// usage: bench_folders FOLDER

#include "app/folderdock.h"
#include "bench/editordriver.h"
#include "bench/timing.h"
#include "findbar/patternfield.h"
#include "findinfiles/folderlist.h"
#include "findinfiles/folderpanel.h"
#include "look/widgets.h"

#include <QApplication>
#include <QScrollBar>
#include <QTest>

int main(int argc, char **argv)
{
    using namespace bodkin;
    using namespace bodkin::bench;
    const QApplication application(argc, argv);
    EditorDriver editor;
    FolderDock &dock = editor.window().folders();
    editor.until(
        [&] {
            dock.openFolder(toPath(QApplication::arguments().value(1)));
            dock.open(true);
        },
        [] { return true; });
    const FolderResults &results = dock.panel()->results();
    auto &field = *dock.panel()->findChild<PatternField *>("folderPattern");
    auto &hits = *dock.panel()->findChild<HitCache *>();
    QScrollBar &bar = *dock.panel()->findChild<FolderList *>()->verticalScrollBar();

    printHeading({"Window, pattern", "matches", "first row painted", "all counted", "longest stall",
                  "memory added"});
    const double before = residentMemory();
    for (const QString pattern : {"PM_RESUME", "kmalloc", "return", "e"}) {
        std::vector<double> firsts;
        std::vector<double> alls;
        editor.takeLongestStall();
        for (int run = 0; run < 3; ++run) {
            editor.until([&] { field.setValue({}); }, [] { return true; });
            firsts.push_back(editor.until(
                [&] { field.setValue(pattern); },
                [&] { return results.rowCount() > 1 && hits.at({0, 0}).has_value(); }));
            alls.push_back(firsts.back() + editor.until([] {},
                                                        [&] {
                                                            return results.state() !=
                                                                   FolderResults::State::Searching;
                                                        }));
            require(results.state() == FolderResults::State::Complete, pattern);
        }
        for (int step = 1; step <= 20; ++step) {
            bar.setValue(bar.maximum() / 20 * step);
            QTest::qWait(20);
        }
        printRow({u'`' + pattern + u'`', grouped(results.totals().matches),
                  milliseconds(median(firsts)), milliseconds(median(alls)),
                  milliseconds(editor.takeLongestStall()),
                  QString::number(qRound(residentMemory() - before)) + " MB"});
    }

    editor.until([&] { field.setValue("EINVAL"); },
                 [&] { return results.state() == FolderResults::State::Complete; });
    editor.takeLongestStall();
    const double opening = editor.until([&] { dock.editResults(); },
                                        [&] { return !editor.tab().surface().text().isEmpty(); });
    printHeading({"Edit Results", "lines, with headings", "open", "longest stall"});
    printRow({"`EINVAL`", grouped(editor.tab().surface().text().lineCount() - 1),
              milliseconds(opening), milliseconds(editor.takeLongestStall())});
    return 0;
}
