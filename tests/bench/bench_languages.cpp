// How quickly the window answers in C++ with colours, beside the same text without them.
// usage: bench_languages TEXTS

#include "bench/editordriver.h"
#include "bench/timing.h"
#include "support/testing.h"

#include <QApplication>

#include <fstream>

namespace bodkin::bench {
namespace {

/// Each time runs until the colours are painted too.
std::vector<QString> measure(const Path &path, bool hasColours)
{
    EditorDriver editor;
    editor.open(path);
    TextView &view = editor.tab().view();
    editor.until([] {}, [&] { return hasColours == (view.lexed()->language() != nullptr); });
    const auto coloured = [&](const std::function<void()> &action) {
        return editor.until(action, [&] {
            QApplication::sendPostedEvents(nullptr, QEvent::UpdateRequest);
            return !view.caret().isBusy() && !view.colourer().isBusy();
        });
    };
    std::vector<QString> cells{milliseconds(
        coloured([&] { view.jumpTo(Selection::at(view.document().text().size() / 2)); }))};
    const auto keys = [&](const std::vector<std::pair<Qt::Key, QString>> &round) {
        std::vector<double> times;
        for (std::size_t i = 0; i < 300; ++i) {
            const std::pair<Qt::Key, QString> &key = round[i % round.size()];
            times.push_back(coloured(
                [&] { QTest::sendKeyEvent(QTest::Click, &view, key.first, key.second, {}); }));
            QTest::qWait(15);
        }
        cells.push_back(milliseconds(median(times)).chopped(3) + " / " +
                        milliseconds(percentile(times, 0.99)));
    };
    keys({{Qt::Key_PageDown, {}}});
    keys({{Qt::Key_X, "x"},
          {Qt::Key_ParenLeft, "("},
          {Qt::Key_Slash, "/"},
          {Qt::Key_Asterisk, "*"},
          {Qt::Key_Backspace, {}},
          {Qt::Key_Backspace, {}},
          {Qt::Key_Return, {}}});
    require(view.colourer().styles().empty() != hasColours, "the colours");
    return cells;
}

} // namespace
} // namespace bodkin::bench

int main(int argc, char **argv)
{
    using namespace bodkin;
    const QApplication application(argc, argv);
    std::string text(10'000'000, '\n');
    std::ifstream source(toPath(QApplication::arguments().value(1)) / "source.txt");
    bench::require(source.read(text.data(), std::ssize(text)).good(), "reading source.txt");
    const Path folder = testing::freshFolder();
    testing::writeFile(folder / "a.cpp", text);
    testing::writeFile(folder / "a.txt", text);
    const auto coloured = bench::measure(folder / "a.cpp", true);
    const auto plain = bench::measure(folder / "a.txt", false);
    bench::printHeading({"In 10 MB of C++", "with colours", "plain"});
    const std::array labels{"The first jump to the middle", "A page down: median / 99%",
                            "A key: median / 99%"};
    for (std::size_t row = 0; row < labels.size(); ++row)
        bench::printRow({labels.at(row), coloured[row], plain[row]});
    return 0;
}
