#include "support/testing.h"
#include "support/vectortargets.h"
#include "text/document.h"
#include "text/linebreaks.h"
#include "text/ropebuilder.h"
#include "text/vectorloops.h"

#include <cmath>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

constexpr std::array<std::string_view, 9> alphabet{"a", "bc", "\n",   "\r",        "\r\n",
                                                   "é", "😀", "\xFF", "0123456789"};

std::vector<Range> linesOf(std::string_view text)
{
    std::vector<Range> lines{{0, 0}};
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\n' || text[at] == '\r') {
            at += text.substr(at).starts_with("\r\n") ? 1 : 0;
            lines.push_back({static_cast<Offset>(at) + 1, 0});
        }
        lines.back().end = static_cast<Offset>(at) + 1;
    }
    return lines;
}

} // namespace

class RopeTest : public QObject {
    Q_OBJECT

private slots:
    void behavesLikeAStringUnderEditsAndUndo()
    {
        Random random(1);
        Document document;
        std::vector<std::string> history{random.text(alphabet, 60'000)};
        std::size_t now = 0;
        document.reset(Rope(history[0]));
        std::string mirror = history[0]; // kept up to date from the reported changes alone
        connect(&document, &Document::changed, this, [&](const ChangeSet &changes) {
            const Change change = changes.span();
            mirror.replace(static_cast<std::size_t>(change.offset),
                           static_cast<std::size_t>(change.removed),
                           document.text().toString(change.after()));
        });

        for (int round = 0; round < 1200; ++round) {
            if (random.oneIn(5) && document.canUndo()) {
                document.undo();
                --now;
            } else if (random.oneIn(3) && document.canRedo()) {
                document.redo();
                ++now;
            } else {
                const Offset begin = random.below(document.text().size() + 1);
                const Range range =
                    Range{begin, begin + random.below(random.oneIn(40) ? 9000 : 6)}.clampedTo(
                        document.text().all());
                const std::string inserted =
                    random.text(alphabet, random.below<std::size_t>(random.oneIn(20) ? 2000 : 4));
                if (range.isEmpty() && inserted.empty())
                    continue;
                QVERIFY(
                    document.apply(Proposal{Edit::replacing(document.text(), range, inserted)}));
                history.resize(++now);
                history.push_back(std::string(history.back())
                                      .replace(static_cast<std::size_t>(begin),
                                               static_cast<std::size_t>(range.size()), inserted));
            }
            const Rope &rope = document.text();
            const std::string &text = history[now];
            QVERIFY(rope.toString() == text && mirror == text);
            QCOMPARE(document.isModified(), now > 0);
            if (round % 10 != 0)
                continue;
            const auto lines = linesOf(text);
            QCOMPARE(rope.lineCount(), std::ssize(lines));
            const Offset line = random.below(rope.lineCount());
            const Range range = lines[static_cast<std::size_t>(line)];
            QVERIFY(rope.lineRange(line) == range);
            QCOMPARE(rope.lineAt(range.begin), line);
            QCOMPARE(rope.lineAt(range.end), line);
            QVERIFY(rope.summaryBefore(range.end) ==
                    summarise(text.substr(0, static_cast<std::size_t>(range.end))));
            int leaves = 0;
            rope.forEachPiece(rope.all(), [&](std::string_view) { return ++leaves > 0; });
            QVERIFY(rope.height() <= 1.45 * std::log2(leaves + 2));
        }
    }

    void mapsPositions()
    {
        const Rope rope("a😀é\r\nb");
        QCOMPARE(rope.offsetOfUtf16(3), 5);
        QCOMPARE(rope.columnAt(7), 3);
        QCOMPARE(rope.offsetAt(0, 99), 7);
        QCOMPARE(rope.offsetAt(99, 1), 10);
        QCOMPARE(rope.boundaryAtOrBefore(3), 1);
        QCOMPARE(rope.boundaryAtOrBefore(8), 7);
    }

    void offsetsGoBeyondFourGibibytes()
    {
        Rope rope(repeated("123456789012345\n", 65536));
        for (int i = 0; i < 13; ++i)
            rope = rope + rope;
        rope = rope.replaced({5'000'000'000, 5'000'000'001}, Rope("xy"));
        QCOMPARE(rope.size(), (Offset{8} << 30) + 1);
        QCOMPARE(rope.lineAt(5'000'000'001), 312'500'000);
        QCOMPARE(bytes(rope.toString(rope.lineRange(312'500'000))), "xy23456789012345");
    }

    void builderSharesLongParts()
    {
        const Rope source(std::string(MiB, 'a'));
        RopeBuilder builder;
        builder.append("x");
        builder.append(source, {5, MiB});
        builder.append(source, {0, 3});
        QVERIFY(builder.take().toString() == 'x' + std::string(MiB - 2, 'a'));
        QCOMPARE(builder.written(), 4);
    }

    void historyKeepsToItsBudget()
    {
        Document document;
        document.setUndoBudget(3 * MiB + 100 * KiB);
        for (const char c : {'a', 'b', 'c', 'd', 'e'})
            QVERIFY(document.apply(Proposal{
                Edit::replacing(document.text(), document.text().all(), std::string(MiB, c))}));
        while (document.canUndo())
            document.undo();
        QCOMPARE(document.text().at(0), 'b');
        QVERIFY(document.apply(
            Proposal{Edit::replacing(document.text(), {}, std::string(9 * MiB, 'z'))}));
        QVERIFY(document.canUndo());
    }

    void convertsLineBreaksAcrossLeaves()
    {
        Progress progress;
        const std::string filler(600, 'x');
        const Rope text = Rope(filler + "\r") + Rope("\n\r\r\n\n" + filler);
        QVERIFY(convertLineBreaks(text, "\r\n", progress)->text.toString() ==
                filler + repeated("\r\n", 4) + filler);
    }

    void vectorLoopsAgreeWithPlainOnes()
    {
        constexpr std::array<std::string_view, 16> pieces{"a",
                                                          "Z",
                                                          "\r",
                                                          "\n",
                                                          "é",
                                                          "€",
                                                          "😀",
                                                          "\xED\x9F\xBF",
                                                          "\xF4\x8F\xBF\xBF",
                                                          "\xE0\xA0\x80",
                                                          "\xC0\x80",
                                                          "\xED\xA0\x80",
                                                          "\xE0\x9F\xBF",
                                                          "\xF4\x90\x80\x80",
                                                          "\xF0\x8F\xBF\xBF",
                                                          "\x80"};
        for (const auto [name, target] : vectorTargets()) {
            useVectorTarget(target);
            Random random(2);
            for (int round = 0; round < 3000; ++round) {
                std::string text =
                    random.text(std::span(pieces).first(1 + random.below<std::size_t>(10)),
                                random.below<std::size_t>(100));
                if (random.oneIn(2))
                    text.insert(random.below(text.size() + 1),
                                random.oneIn(2) ? random.anyBytes(1)
                                                : std::string(random.pick(pieces)));
                text.resize(text.size() - std::min(text.size(), random.below<std::size_t>(2)));
                QCOMPARE(isValidUtf8(text),
                         QString::fromUtf8(bytes('.' + text)).toStdString() == '.' + text);
                QCOMPARE(isValidUtf8(text), utf8::tally(text).invalid == 0);
                const Summary summary = summarise(text);
                QCOMPARE(summary.lineBreaks() + 1, std::ssize(linesOf(text)));
                QCOMPARE(summary.bytes - summary.characters,
                         std::count_if(text.begin(), text.end(), utf8::isContinuation));
                QCOMPARE(
                    asciiLength(text),
                    static_cast<std::size_t>(
                        std::find_if_not(text.begin(), text.end(), utf8::isAscii) - text.begin()));
                QCOMPARE(summary.isAscii, asciiLength(text) == text.size());
                text.insert(random.below(text.size() + 1), 1, static_cast<char>(random.below(32)));
                QCOMPARE(summarise(text).hasEscape, text.find('\x1B') != std::string::npos);
                std::string turned = text;
                turnCrToLf(turned, turned.data());
                std::ranges::replace(text, '\r', '\n');
                QCOMPARE(turned, text);
            }
        }
        useVectorTarget();
    }
};

QTEST_GUILESS_MAIN(RopeTest)
#include "tst_rope.moc"
