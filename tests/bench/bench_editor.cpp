// The editor beside QScintilla ("editor"), or its latencies ("latency"). Each run of the comparison
// is a process of its own, so that none inherits another's memory.

#include "bench/editordriver.h"
#include "bench/embedded.h"
#include "bench/timing.h"
#include "support/testing.h"

#include <QApplication>
#include <QLabel>
#include <QProcess>
#include <QThread>

#include <Qsci/qsciscintilla.h>

namespace bodkin::bench {
namespace {

using Figures = std::vector<double>;
enum Figure : std::uint8_t {
    Open,
    Count,
    Memory,
    Replace,
    Undo,
    Keystroke,
    Matches,
    ReplacedSize,
    UndoneSize
};

std::string longLine(const Path &english)
{
    std::string line = testing::readFile(english).substr(0, 1'000'000);
    std::replace(line.begin(), line.end(), '\n', ' ');
    return line;
}

double medianOf(int runs, const std::function<double()> &run)
{
    Figures times(static_cast<std::size_t>(runs));
    std::generate(times.begin(), times.end(), run);
    return median(times);
}

Figures runBodkin(const Path &english)
{
    EditorDriver editor;
    editor.window().findModel().set(SearchOption::MatchCase, true);
    const auto size = [&] {
        return static_cast<double>(editor.tab().surface().text().summary().characters);
    };
    Figures figures(UndoneSize + 1);
    figures[Open] = editor.open(english);
    figures[Count] = editor.count("the");
    figures[Matches] = static_cast<double>(editor.controller().count().value_or(0));
    figures[Memory] = residentMemory();
    figures[Replace] = editor.replaceAll("THAT");
    figures[ReplacedSize] = size();
    figures[Undo] = editor.undo();
    figures[UndoneSize] = size();

    editor.window().findPanel().closePanel();
    editor.window().workspace().newDocument().file().document().reset(Rope(longLine(english)));
    editor.tab().goTo(1, 500'000);
    editor.settle();
    figures[Keystroke] = medianOf(21, [&] { return editor.press(Qt::Key_X, "x"); });
    return figures;
}

/// Through Scintilla's own messages, which is quicker than QScintilla's wrappers with their
/// QStrings.
Figures runScintilla(const Path &english)
{
    using Sci = QsciScintilla;
    Sci editor;
    editor.resize(1200, 900);
    editor.show();
    require(QTest::qWaitForWindowActive(&editor), "the window did not open");
    editor.SendScintilla(Sci::SCI_SETMODEVENTMASK, 0L);
    const auto painted = [](const auto &work) {
        return timed([&] {
            work();
            QApplication::processEvents();
        });
    };
    const auto load = [&](const std::string &text) {
        editor.SendScintilla(Sci::SCI_CLEARALL);
        editor.SendScintilla(Sci::SCI_APPENDTEXT, text.size(), text.data());
        editor.SendScintilla(Sci::SCI_EMPTYUNDOBUFFER);
    };
    const auto forEachMatch = [&](const auto &visit) {
        editor.SendScintilla(Sci::SCI_SETSEARCHFLAGS, Sci::SCFIND_MATCHCASE);
        for (long from = 0;; from = editor.SendScintilla(Sci::SCI_GETTARGETEND)) {
            editor.SendScintilla(Sci::SCI_SETTARGETRANGE, static_cast<unsigned long>(from),
                                 editor.SendScintilla(Sci::SCI_GETLENGTH));
            if (editor.SendScintilla(Sci::SCI_SEARCHINTARGET, 3, "the") < 0)
                return;
            visit();
        }
    };
    Figures figures(UndoneSize + 1);
    figures[Open] = painted([&] { load(testing::readFile(english)); });
    figures[Count] = painted([&] { forEachMatch([&] { ++figures[Matches]; }); });
    figures[Memory] = residentMemory();
    figures[Replace] = painted([&] {
        editor.beginUndoAction();
        forEachMatch([&] { editor.SendScintilla(Sci::SCI_REPLACETARGET, 4, "THAT"); });
        editor.endUndoAction();
    });
    figures[ReplacedSize] = editor.length();
    figures[Undo] = painted([&] { editor.undo(); });
    figures[UndoneSize] = editor.length();

    painted([&] {
        load(longLine(english));
        editor.SendScintilla(Sci::SCI_GOTOPOS, 500'000);
    });
    figures[Keystroke] =
        medianOf(3, [&] { return painted([&] { QTest::keyClick(&editor, Qt::Key_X); }); });
    return figures;
}

QByteArray runSelf(const QStringList &arguments)
{
    QProcess process;
    process.start(QCoreApplication::applicationFilePath(), arguments);
    require(process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit,
            process.readAllStandardError().constData());
    return process.readAllStandardOutput().trimmed();
}

/// A virtual machine may hand idle memory back to its host within seconds, and then touching it
/// again costs many times what it does on hardware. Each contestant gets memory in the same state.
void prepareMemory(bool isWarm)
{
    if (isWarm) {
        Arena arena;
        std::fill_n(arena.reserve(1024 * MiB), 1024 * MiB, 1);
    } else {
        QThread::sleep(6);
    }
}

void compare(const QString &texts, bool isWarm)
{
    std::array<std::vector<Figures>, 2> runs;
    runs.fill(std::vector<Figures>(UndoneSize + 1));
    for (int round = 0; round < 10; ++round) {
        prepareMemory(isWarm);
        const QByteArrayList words =
            runSelf({round % 2 == 0 ? "bodkin" : "scintilla", texts}).split(' ');
        for (qsizetype i = 0; i < words.size(); ++i)
            runs[round % 2][static_cast<std::size_t>(i)].push_back(words[i].toDouble());
    }
    const auto ours = [&](Figure figure) { return median(runs[0][figure]); };
    const auto theirs = [&](Figure figure) { return median(runs[1][figure]); };
    for (const Figure figure : {Matches, ReplacedSize, UndoneSize})
        require(ours(figure) == theirs(figure), "the editors disagree");

    const auto row = [&](const char *label, Figure figure) {
        printRow({label, ratio(theirs(figure) / ours(figure)),
                  milliseconds(ours(figure)) + " and " + milliseconds(theirs(figure))});
    };
    if (!isWarm) {
        row("open, into memory that was idle", Open);
        row("replace all, into memory that was idle", Replace);
        return;
    }
    row("open, until all is loaded", Open);
    row("count `the`", Count);
    row("replace them all", Replace);
    row("undo that", Undo);
    row("a keystroke in a 1 MB line", Keystroke);
    printRow({"memory after open and find", QString("%1 MB").arg(qRound(ours(Memory))),
              QString("QScintilla %1 MB").arg(qRound(theirs(Memory)))});
}

void compareStarts()
{
    std::array<Figures, 2> starts;
    for (int round = 0; round < 30; ++round)
        starts[round % 2].push_back(
            timed([&] { runSelf({round % 2 == 0 ? "start" : "start-empty"}); }));
    printRow({"starting, to a Qt window with one label",
              ratio(median(starts[1]) / median(starts[0])),
              milliseconds(median(starts[0])) + " and " + milliseconds(median(starts[1]))});
}

void showOnce(QWidget &window)
{
    window.resize(960, 680);
    window.show();
    QApplication::processEvents();
}

} // namespace
} // namespace bodkin::bench

int main(int argc, char **argv)
{
    using namespace bodkin;
    const QApplication application(argc, argv);
    const QString part = QApplication::arguments().value(1);
    const QString texts = QApplication::arguments().value(2);
    if (part == "editor") {
        bench::printHeading({"Editor, 100 MB of English, to QScintilla", "speed", ""});
        bench::compare(texts, true);
        bench::compare(texts, false);
        bench::compareStarts();
    } else if (part == "latency") {
        bench::runLatency(toPath(texts));
    } else if (part == "tools") {
        bench::runTools(toPath(texts));
    } else if (part == "embedded") {
        bench::runEmbedded(texts);
    } else if (part == "start") {
        MainWindow window(testing::registry());
        bench::showOnce(window);
    } else if (part == "start-empty") {
        QLabel window("Text");
        bench::showOnce(window);
    } else {
        for (const double figure : (part == "bodkin" ? bench::runBodkin : bench::runScintilla)(
                 toPath(texts) / "english.txt"))
            std::printf("%.17g ", figure);
    }
    return 0;
}
