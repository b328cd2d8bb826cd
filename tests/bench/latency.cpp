// How quickly the window answers, and how it scales.

#include "base/numbers.h"
#include "bench/editordriver.h"
#include "bench/timing.h"
#include "support/testing.h"

#include <QApplication>

#include <fstream>

namespace bodkin::bench {
namespace {

using namespace testing;
using Column = std::vector<std::pair<QString, QString>>;

Path written(const Path &path, std::string_view text, int times = 1)
{
    std::ofstream file(path, std::ios::binary);
    while (times-- > 0)
        file << text;
    return path;
}

QString spread(const std::vector<double> &times)
{
    return milliseconds(percentile(times, 0.99)).chopped(3) + " / " +
           milliseconds(percentile(times, 1)).chopped(3);
}

Column measure(const Path &path, bool wraps)
{
    EditorDriver editor;
    ViewOptions options = editor.window().preferences().effectiveView();
    options.wraps = wraps;
    editor.window().workspace().setViewOptions(options);
    Column column;
    const auto note = [&](const QString &label, double seconds) {
        column.emplace_back(label + ": time / longest stall",
                            milliseconds(seconds).chopped(3) + " / " +
                                milliseconds(editor.takeLongestStall()).chopped(3));
    };
    const double before = residentMemory();
    note("open", editor.open(path));
    const Rope original = editor.tab().surface().text();
    editor.tab().view().jumpTo(Selection::at(original.size() / 2));
    note("count `the`", editor.count("the"));
    column.emplace_back("memory added, MB", QString::number(qRound(residentMemory() - before)));

    // Keys come at a fast typist's pace, whether or not the last search has ended.
    const auto keys = [&](const QString &label, const std::function<double(int)> &press) {
        std::vector<double> times;
        for (int i = 0; i < 200; ++i) {
            times.push_back(press(i));
            QTest::qWait(15);
        }
        editor.settle();
        column.emplace_back(label + ": 99% / worst", spread(times));
    };
    const auto typeAndErase = [&](int i) {
        return i % 8 < 4 ? editor.press(Qt::Key_unknown, QString(" the").mid(i % 8, 1))
                         : editor.press(Qt::Key_Backspace);
    };
    editor.press(Qt::Key_End);
    keys("key in the find field", typeAndErase);
    keys("next and previous", [&](int i) {
        const auto current = editor.controller().current();
        return editor.until(
            [&] {
                editor.window().findPanel().perform(i < 120 ? FindController::Command::Next
                                                            : FindController::Command::Previous);
            },
            [&] {
                return editor.controller().current() != current &&
                       editor.controller().areHighlightsCurrent();
            });
    });
    editor.tab().setFocus();
    editor.press(Qt::Key_Right);
    keys("key in the text, search active", typeAndErase);

    editor.window().findModel().setMatcher("rabin-karp");
    std::vector<double> cancels;
    for (int i = 0; i < 20; ++i) {
        editor.until([&] { editor.window().findModel().setPattern(i % 2 == 0 ? "and" : "the"); },
                     [] { return true; });
        cancels.push_back(editor.until([&] { editor.controller().cancel(); },
                                       [] { return waitForDetachedWork(0); }));
    }
    column.emplace_back("cancel, until the threads are idle: 99% / worst", spread(cancels));
    editor.window().findModel().setMatcher("simd");
    editor.settle();

    editor.takeLongestStall();
    const double replacing = editor.replaceAll("THAT");
    editor.settle();
    note("Replace All", replacing);
    note("save", editor.save(path));
    std::filesystem::remove(path);
    return column;
}

void measureSizes(const Path &folder, const std::string &english)
{
    std::string line = english;
    std::replace(line.begin(), line.end(), '\n', ' ');
    const Path path = folder / "scratch.txt";
    const std::array columns{
        measure(written(path, english.substr(0, 1'000'000)), false),
        measure(written(path, english), false), measure(written(path, english, 10), false),
        measure(written(path, line), false), measure(written(path, line), true)};
    printHeading({"Milliseconds", "1 MB", "100 MB", "1 GB", "100 MB line", "the same, wrapped"});
    for (std::size_t row = 0; row < columns[0].size(); ++row) {
        QStringList cells{columns[0][row].first};
        for (const Column &column : columns)
            cells.append(column[row].second);
        printRow(cells);
    }
}

void measureManyMatches(const Path &path)
{
    EditorDriver editor;
    editor.open(written(path, repeated(std::string(100, 'a') + '\n', 1'000'000)));
    const double before = residentMemory();
    const double counting = editor.count("a");
    require(editor.controller().count() == 100'000'000, "100 million matches");
    std::vector<double> steps(100);
    std::generate(steps.begin(), steps.end(), [&] {
        return editor.until(
            [&] { editor.window().findPanel().perform(FindController::Command::Previous); },
            [&] { return !editor.controller().isBusy(); });
    });
    require(editor.controller().current() == 99'999'900, "stepping through 100 million matches");
    printRow({"100 million matches", QString("counted in %1; a step takes %2; %3 MB extra")
                                         .arg(milliseconds(counting), milliseconds(median(steps)))
                                         .arg(qRound(residentMemory() - before))});
}

void measureRepeatedReplacing(const Path &english)
{
    EditorDriver editor;
    editor.open(english);
    editor.window().findModel().set(SearchOption::MatchCase, true);
    std::vector<double> times;
    for (int i = 0; i < 50; ++i) {
        editor.count(i % 2 == 0 ? "the" : "t#he");
        times.push_back(editor.replaceAll(i % 2 == 0 ? "t#he" : "the"));
    }
    printRow({"50 Replace Alls in 100 MB",
              QString("the first ten take %1 each, the last ten %2; %3 MB in use at the end")
                  .arg(milliseconds(median({times.begin(), times.begin() + 10})),
                       milliseconds(median({times.end() - 10, times.end()})))
                  .arg(qRound(residentMemory()))});
}

void measureHugeFile(const Path &path, const std::string &english)
{
    std::ofstream(written(path, english, 44), std::ios::app) << "one needle#";
    const std::uintmax_t size = std::filesystem::file_size(path);
    EditorDriver editor;
    const double opening = editor.open(path);
    const double counting = editor.count("needle#");
    require(editor.controller().count() == 1, "the match beyond 4 GiB");
    editor.replaceAll("pin");
    const double saving = editor.save(path);
    std::ifstream saved(path, std::ios::binary);
    std::string part(english.size(), '\0');
    for (int i = 0; i < 44; ++i)
        require(saved.read(part.data(), std::ssize(part)) && part == english, "the saved text");
    require(std::getline(saved, part) && part == "one pin" &&
                std::filesystem::file_size(path) == size - 4,
            "the saved end");
    printRow({"a file of 4.4 GB",
              QString("opens in %1, is searched in %2 and saved in %3; longest stall %4")
                  .arg(milliseconds(opening), milliseconds(counting), milliseconds(saving),
                       milliseconds(editor.takeLongestStall()))});
}

/// Keys come at a fast typist's pace.
void timeKeys(const QString &label, int count, const std::function<double(int)> &press)
{
    std::vector<double> times;
    for (int i = 0; i < count; ++i) {
        times.push_back(press(i));
        QTest::qWait(15);
    }
    printRow({label, milliseconds(median(times)).chopped(3) + " / " + spread(times)});
}

double pressUntil(EditorDriver &editor, int turn, const QString &word,
                  const std::function<bool()> &isDone)
{
    const qsizetype at = turn % (2 * word.size());
    return editor.until(
        [&] {
            QTest::sendKeyEvent(QTest::Click, QApplication::focusWidget(),
                                at < word.size() ? Qt::Key_unknown : Qt::Key_Backspace,
                                word.mid(at, 1), {});
        },
        isDone);
}

void measureRegexes(EditorDriver &editor)
{
    const auto isCounted = [&] { return !editor.controller().isBusy(); };
    editor.window().findModel().setRegex(true);
    for (const QString pattern :
         {R"(\bthe\b)", R"(\w+ing\b)", R"((?s)\(.*?\))", R"(Milton.*\n.*Webster)"}) {
        const double before = residentMemory();
        const double counting = editor.count(pattern);
        editor.tab().setFocus();
        editor.press(Qt::Key_Right);
        timeKeys(QString("`%1`: a key in the text, until the exact count").arg(pattern), 200,
                 [&](int i) { return pressUntil(editor, i, " the", isCounted); });
        timeKeys(QString("`%1`: a key and then F3").arg(pattern), 200, [&](int i) {
            editor.press(Qt::Key_Right);
            return editor.press(Qt::Key_unknown, QString::number(i % 10)) +
                   editor.until(
                       [&] { editor.window().findPanel().perform(FindController::Command::Next); },
                       isCounted);
        });
        printRow({QString("`%1`: the first count; memory added").arg(pattern),
                  QString("%1; %2 MB")
                      .arg(milliseconds(counting))
                      .arg(qRound(residentMemory() - before))});
    }
}

void measureBothEnds(EditorDriver &editor)
{
    Caret &caret = editor.tab().view().caret();
    const Selection before = caret.selection();
    editor.window().findModel().setRegex(false);
    editor.count("the");
    editor.tab().setFocus();
    caret.setCursors({{Selection::at(0), Selection::at(caret.text().size())}});
    timeKeys("a cursor at each end: a key, until the exact count", 200, [&](int i) {
        return pressUntil(editor, i, " the", [&] { return !editor.controller().isBusy(); });
    });
    editor.tab().view().jumpTo(before);
}

void measureFilter(EditorDriver &editor, bool isRegex)
{
    const QString kind = isRegex ? "regex filter" : "filter";
    LineFilter &filter = editor.tab().filter();
    editor.window().findModel().setRegex(isRegex);
    editor.count(isRegex ? R"(\bth\w*)" : "th");
    const auto isWhole = [&] { return !filter.isBusy(); };
    const double whole = editor.until(
        [&] {
            filter.setOn(true);
            filter.setQuery(editor.window().findModel().query());
        },
        isWhole);
    printRow({kind + ": until all lines are known", milliseconds(whole)});
    editor.press(Qt::Key_End);
    timeKeys(kind + ": a key in the find field, until painted", 200, [&](int i) {
        return pressUntil(editor, i, "ere", [&] { return filter.hasAnswered(); });
    });
    editor.until([] {}, isWhole);
    editor.settle();
    editor.tab().setFocus();
    timeKeys(kind + ": Page Down", 200, [&](int) { return editor.press(Qt::Key_PageDown); });
    timeKeys(kind + ": a key in the text", 200, [&](int i) {
        return pressUntil(editor, i, " the", [&] {
            return !editor.tab().view().caret().isBusy() &&
                   editor.controller().areHighlightsCurrent();
        });
    });
    filter.setOn(false);
}

void measureFollowing(const Path &path, const std::string &english, int times)
{
    EditorDriver editor;
    editor.open(written(path, english, times));
    editor.count("the");
    editor.tab().view().jumpTo(Selection::at(editor.tab().surface().text().size()));
    timeKeys(
        QString("1 MB appended to %1 MB, until shown and counted").arg(100 * times), 10, [&](int) {
            const Offset size = editor.tab().surface().text().size() + 1'000'000;
            std::ofstream(path, std::ios::app) << std::string_view(english).substr(0, 1'000'000);
            return editor.until([&] { editor.tab().file().checkDisk(); },
                                [&] {
                                    return editor.tab().surface().text().size() == size &&
                                           !editor.controller().isBusy();
                                });
        });
}

void measureCursors(const std::string &english, Offset size, Offset count)
{
    EditorDriver editor;
    const Rope text(std::string_view(english).substr(0, static_cast<std::size_t>(size)));
    editor.tab().file().document().reset(text);
    Cursors cursors;
    for (Offset i = 0; i < count; ++i)
        cursors.all.push_back(Selection::at(text.boundaryAtOrBefore(i * (size / count))));
    Caret &caret = editor.tab().view().caret();
    caret.setCursors(cursors);
    editor.takeLongestStall();
    const QString label = QString("%1 cursors in %2 MB").arg(grouped(count)).arg(size / 1'000'000);
    timeKeys(label + ": a key", count > 10'000 ? 16 : 200,
             [&](int i) { return pressUntil(editor, i, "word", [&] { return !caret.isBusy(); }); });
    require(caret.text().toString() == text.toString(), "typing and erasing at many cursors");
    if (count > 10'000)
        printRow({label + ": the longest stall", milliseconds(editor.takeLongestStall())});
}

} // namespace

void runTools(const Path &texts)
{
    const std::string english = readFile(texts / "english.txt");
    const Path path = texts / "scratch.txt";
    printHeading({"In 1 GB of English, unless it says otherwise", "ms: median / 99% / worst"});
    {
        EditorDriver editor;
        editor.open(written(path, english, 10));
        editor.tab().view().jumpTo(Selection::at(editor.tab().surface().text().size() / 2));
        measureRegexes(editor);
        measureBothEnds(editor);
        measureFilter(editor, false);
        measureFilter(editor, true);
    }
    measureFollowing(path, english, 1);
    measureFollowing(path, english, 10);
    std::filesystem::remove(path);
    measureCursors(english, 10'000'000, 10'000);
    measureCursors(english, 100'000'000, 10'000);
    measureCursors(english, 100'000'000, 1'000'000);
}

void runLatency(const Path &texts)
{
    const std::string english = readFile(texts / "english.txt");
    measureSizes(texts, english);
    printHeading({"Scale", ""});
    measureManyMatches(texts / "scratch.txt");
    measureRepeatedReplacing(texts / "english.txt");
    measureHugeFile(texts / "scratch.txt", english);
    std::filesystem::remove(texts / "scratch.txt");
}

} // namespace bodkin::bench
