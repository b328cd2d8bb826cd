#include "filesearch/otherencoding.h"
#include "rewrite/rewrite.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

std::string stored(std::string_view text, const Format &format)
{
    std::string out;
    Progress progress;
    const auto sink = [&](std::string_view part) {
        out += part;
        return Status();
    };
    return TextWriter().write(Rope(text), format, sink, progress) ? out : "unencodable";
}

struct BothSides final : ByteEdits {
    void keep(std::string_view bytes) override { change(bytes, bytes); }
    void change(std::string_view old, std::string_view fresh) override
    {
        before += old;
        after += fresh;
    }
    Status status() const override { return {}; }

    std::string before;
    std::string after;
};

/// Lines and stretches of every length that matters to a seam, some with no place to cut.
std::string makeText(Random &random, bool startsPlain)
{
    constexpr std::array<std::string_view, 9> words{"a",  "aa",   "ab ", "b",    " ",
                                                    "\n", "\r\n", "да ", "нет, "};
    std::string text =
        startsPlain ? repeated("plain ab text\n", random.below<std::size_t>(3000)) : "";
    text += repeated("Вчера вечером мы долго гуляли по старому городу.\n", 20);
    while (text.size() < 90'000) {
        text += random.text(words, random.below<std::size_t>(3000));
        if (random.oneIn(3))
            text += std::string(random.below<std::size_t>(15'000), random.oneIn(2) ? 'a' : ' ');
    }
    return text;
}

} // namespace

class StreamingTest : public QObject {
    Q_OBJECT

    Path m_file = freshFolder() / "text";

    TextStream open(Random &random) const
    {
        TextStream stream(std::move(*TextReader::open(m_file, {})));
        stream.setThreads(1 + random.below(3));
        stream.setPartSize(1000 + random.below(20'000));
        return stream;
    }

private slots:
    void partsGiveWhatTheWholeTextDoes_data()
    {
        QTest::addColumn<QString>("encoding");
        for (const char *name : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "Windows-1251"})
            QTest::newRow(name) << name;
    }

    void partsGiveWhatTheWholeTextDoes()
    {
        QFETCH(const QString, encoding);
        const std::vector<std::pair<Query, std::string>> jobs{
            {{matcher("simd"), "aaa"}, "я"},
            {{.matcher = matcher("simd"), .pattern = "aaa", .overlapping = false}, "x\n"},
            {{.matcher = matcher("simd"),
              .pattern = "ДАb",
              .ignoreCase = true,
              .ignoreSpace = true},
             ""},
            {{matcher("aho-corasick"), "aa\nнет\nb a"}, "1\n2\n3"},
            {{matcher("approximate"), "да нет"}, "?"},
            {{matcher("regex"), R"((\w)\w*,?$)"}, R"($1\#)"},
            {{matcher("regex"), R"(^|b\s+д)"}, R"(\n\u0436)"},
            {{matcher("regex"), R"((?s)нет.{0,9}b)"}, "$0$0"},
            {{matcher("regex"), R"((?s)да(.*?)нет)"}, "$1"},
            {{matcher("regex"), R"(,[^,]*,)"}, "<$0>"},
            {{.matcher = matcher("regex"), .pattern = R"(b.*\n.*?a)", .wholeWord = true}, ""},
            {{matcher("regex"), R"((?s)b.*да|a)"}, "_"},
            {{matcher("regex"), R"((?s)(?<=b )(a)\1)"}, "$1"}};
        Random random(1);
        for (const auto &[query, with] : jobs) {
            const Encoding used = *Encoding::named(encoding);
            const Format format{used, !used.keepsAscii(), used};
            const std::string text = makeText(random, random.oneIn(2));
            writeFile(m_file, stored(text, format));
            const auto searcher = Searcher::compile(query);
            VERIFY_OK(searcher);
            const Subject whole{Rope(text)};
            Progress progress;

            const auto count = open(random).count(**searcher, progress);
            VERIFY_OK(count);
            QCOMPARE(*count, countMatches(**searcher, whole, whole.shifts(), 0, progress)->matches);
            QCOMPARE(*open(random).hasMatch(**searcher, progress), *count > 0);

            const Replacement replacement{with};
            const auto plan =
                planReplaceAll(MatchSet::in(whole.text(), query), replacement, progress);
            const Passes passes{{*searcher, replacement}};
            TextStream input = open(random);
            Rope replaced;
            Status status = Rewrite(passes).run(input, [&](const Rope &part, auto &&...) {
                replaced = replaced + part;
                return Status();
            });
            VERIFY_OK(status);
            const std::string expected = plan->edit.after().text.toString();
            QVERIFY2(replaced.toString() == expected, query.pattern.c_str());

            TextStream again = open(random);
            BothSides sides;
            status = Rewrite(passes).tell(again, {}, sides, progress);
            VERIFY_OK(status);
            QVERIFY2(sides.before == readFile(m_file) && sides.after == stored(expected, format),
                     query.pattern.c_str());

            // Ticks and a limit count on across the seams.
            Query limited = query;
            limited.maxCount = random.oneIn(2) ? query.maxCount : 1 + random.below(plan->count + 1);
            MatchSet some = MatchSet::in(whole.text(), limited);
            for (Offset match = 0; match < plan->count; ++match)
                some.ticks.set(match, random.oneIn(2));
            const Passes ofSome{{*some.searcher(), replacement}};
            TextStream third = open(random);
            BothSides ticked;
            status = Rewrite(ofSome).tell(third, some.ticks, ticked, progress);
            VERIFY_OK(status);
            const Rope wanted = planReplaceAll(some, replacement, progress)->edit.after().text;
            QVERIFY2(ticked.before == sides.before &&
                         ticked.after == stored(wanted.toString(), format),
                     query.pattern.c_str());
        }
    }

    void partsAndTheWholeAgreeOnTheEncoding_data()
    {
        QTest::addColumn<int>("gap");
        QTest::addColumn<QByteArray>("later");
        QTest::addColumn<bool>("isUtf8");
        const QByteArray legacy = QByteArray("un caf\xE9 tr\xE8s s\xFBr\n").repeated(20'000);
        for (const int gap : {200'000, 3'000'000, 5'000'000}) {
            QTest::addRow("legacy after %d", gap) << gap << legacy << false;
            QTest::addRow("UTF-8 after %d", gap) << gap << QByteArray("très sûr\n") << true;
        }
    }

    void partsAndTheWholeAgreeOnTheEncoding()
    {
        QFETCH(const int, gap);
        QFETCH(const QByteArray, later);
        QFETCH(const bool, isUtf8);
        writeFile(m_file, "é\n" + repeated("plain ab.\n", gap / 10) + later.toStdString());
        Progress progress;
        auto whole = TextReader::open(m_file, {});
        QVERIFY(whole->readAll(progress));
        TextStream parts(std::move(*TextReader::open(m_file, {})));
        QVERIFY(parts.count(**Searcher::compile({matcher("simd"), "x"}), progress));
        QCOMPARE(parts.reader().facts().format.encoding, whole->facts().format.encoding);
        QCOMPARE(whole->facts().format.encoding == Encoding(), isUtf8);
    }

    void aRegexWithoutCutsIsSearchedInParts()
    {
        writeFile(m_file, repeated("f(a,\n  b); \"x\"\n", 100'000) + repeated("plain\n", 500'000));
        for (const char *pattern : {R"((?s)\(.*?\))", R"(f.*\n.*b)", "\"[^\"]*\""}) {
            Random random(3);
            Offset longest = 0;
            Offset count = 0;
            const SearcherPtr searcher = *Searcher::compile({matcher("regex"), pattern});
            const auto visit = [&](const TextStream::Segment &segment) -> Result<Offset> {
                Progress progress;
                const auto found = countMatches(*searcher, segment.subject, segment.shifts,
                                                segment.entry, progress);
                longest = std::max(longest, segment.subject.text().size());
                count += found->matches;
                return found->exit;
            };
            QVERIFY(open(random).forEachSegment(
                *searcher, [&](const auto &) { return TextStream::Visit(visit); }));
            QCOMPARE(count, 100'000);
            QVERIFY2(longest < 100 * KiB, pattern);
        }
    }

    void invalidBytesAreCountedOnce()
    {
        Random random(2);
        writeFile(m_file, repeated("привет, мир \xFF\xE2\x82 ok\n", 5000));
        TextStream stream = open(random);
        QCOMPARE(*stream.count(**Searcher::compile({matcher("simd"), "мир"}), {}), 5000);
        QCOMPARE(stream.reader().facts().invalidBytes, 15'000);
    }

    void anotherEncodingIsFoundForAWrongGuess()
    {
        writeFile(m_file, "na\xE8in\n");
        Progress progress;
        auto reader = TextReader::open(m_file, {});
        QCOMPARE(bytes(reader->readAll(progress)->toString()), "način\n");
        const auto other = [&](const char *pattern) {
            const auto found = findInOtherEncodings(
                m_file, reader->facts(), **Searcher::compile({matcher("simd"), pattern}), progress);
            return found ? found->encoding.name() : "none";
        };
        QCOMPARE(other("naèin"), "Windows-1252");
        QCOMPARE(other("naèun"), "none");
    }
};

QTEST_GUILESS_MAIN(StreamingTest)
#include "tst_streaming.moc"
