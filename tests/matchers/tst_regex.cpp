// The regex matcher through the host, against one plain search by PCRE2.

#include "base/job.h"
#include "matchers/randomregex.h"
#include "replace/replaceall.h"
#include "support/vectortargets.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

using Syntax = Generator::Syntax;

Syntax anySyntax(Random &random)
{
    return random.oneIn(2) ? Syntax::All : Syntax::Regular;
}

/// As the command line does it: text comes a little at a time, and what is settled goes.
QString findInStream(const Query &query, std::string_view text, Random &random)
{
    const SearcherPtr searcher = *Searcher::compile(query);
    const Rope all(text);
    const Progress progress;
    std::vector<Range> found;
    for (Offset done = 0, read = 0; done <= all.size();) {
        read = std::min(read + 1 + random.below(all.size() / 4 + 1), all.size());
        const Offset base =
            all.boundaryAtOrBefore(std::max<Offset>(done - Scanner::streamContext, 0));
        const Subject subject(all.slice({base, all.boundaryAtOrBefore(read)}));
        Scanner scanner(*searcher, subject, progress);
        const Offset entry = std::max(done, found.empty() ? 0 : found.back().end) - base;
        const Offset end =
            read == all.size() ? read + 1 : base + scanner.settledEnd(Scanner::unlimited, entry);
        const auto outcome =
            scanner.scan({done - base, end - base}, entry, [&](std::span<const Match> matches) {
                for (const Match &match : matches)
                    found.push_back({base + match.begin, base + match.end});
                return true;
            });
        if (!outcome)
            return outcome.error().message;
        done = std::max(done, end);
    }
    return describe(found);
}

} // namespace

class RegexTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { useVectorTarget(); }

    void anyWindowsGiveWhatOneSearchGives()
    {
        Random random(1);
        const auto targets = vectorTargets();
        int withMatches = 0;
        int withCuts = 0;
        for (int round = 0; round < rounds(2500); ++round) {
            useVectorTarget(random.pick(targets).bit);
            Query query = regex(Generator(random, anySyntax(random)).pattern(), random);
            query.ignoreCase = random.oneIn(3);
            const bool isLong = random.oneIn(15);
            const std::string text =
                randomText(random, isLong ? 4500 : random.below<std::size_t>(40));
            const Found expected = findByConsensus(query.pattern, text, query.ignoreCase);
            if (!expected || query.pattern.empty())
                continue;
            const Tuning tuning{.blockSize = 1 + random.below(isLong ? 9000 : 12),
                                .threads = 1 + random.below(3),
                                .longestUncut = random.oneIn(5) ? 3 : MiB};
            COMPARE_FOR(query, text, find(query, random.fragmented(text), tuning),
                        describe(*expected));
            COMPARE_FOR(query, text, findInStream(query, text, random), describe(*expected));
            withMatches += expected->empty() ? 0 : 1;
            withCuts += (*Searcher::compile(query))->isWindowed() ? 1 : 0;
        }
        QVERIFY(withMatches > 800);
        QVERIFY(withCuts > 1200);
    }

    /// The oracle has the rules for edges spelt out round the pattern.
    void wholeWordsAndSelectionsAreEdgesOfThePattern()
    {
        Random random(2);
        int withMatches = 0;
        for (int round = 0; round < rounds(1200); ++round) {
            Query query = regex(Generator(random, Syntax::Plain).pattern(), random);
            query.wholeWord = !random.oneIn(3);
            const std::string text = randomText(random, 30);
            const Rope rope(text);
            Range scope = random.oneIn(2) ? random.rangeIn(rope.size()) : rope.all();
            scope = {rope.boundaryAtOrBefore(scope.begin), rope.boundaryAtOrBefore(scope.end)};
            const auto charactersFrom = [&](Offset at) {
                return std::to_string(rope.summary().characters -
                                      rope.summaryBefore(at).characters);
            };
            const std::string edge = std::string(query.wholeWord ? "(?!(?<=\\w)\\w)" : "") +
                                     "(?=(?s:.){" + charactersFrom(scope.end) + ',' +
                                     charactersFrom(scope.begin) + "}\\z)";
            Found expected =
                findByConsensus(edge + "(?:" + query.pattern + ')' + edge, text, false);
            if (!expected || query.pattern.empty() || !findByConsensus(query.pattern, text, false))
                continue;
            if (!scope.isEmpty() && text[scope.end - 1] == '\n')
                std::erase(*expected, Range{scope.end, scope.end});
            COMPARE_FOR(query, text, find(query, rope, {1 + random.below(12)}, scope),
                        describe(*expected));
            withMatches += expected->empty() ? 0 : 1;
        }
        QVERIFY(withMatches > 300);
    }

    void lineEndsOfAnyStyleAreAlike()
    {
        Random random(3);
        for (int round = 0; round < rounds(600); ++round) {
            const Query query = regex(Generator(random, anySyntax(random)).pattern(), random);
            const std::string seen = randomText(random, random.oneIn(10) ? 900 : 30);
            Found expected = findByConsensus(query.pattern, seen, false);
            if (!expected || query.pattern.empty())
                continue;
            std::string text;
            std::vector<Offset> offsets{0};
            for (const char c : seen) {
                text +=
                    c != '\n'
                        ? std::string(1, c)
                        : random.pick(Choices{"\r\n", "\r", text.ends_with('\r') ? "\r" : "\n"});
                offsets.push_back(std::ssize(text));
            }
            for (Range &match : *expected)
                match = {offsets[match.begin], offsets[match.end]};
            COMPARE_FOR(query, text, find(query, Rope(text), {1 + random.below(40)}),
                        describe(*expected));
            COMPARE_FOR(query, text, findInStream(query, text, random), describe(*expected));
        }
    }

    void theIndexFollowsEdits()
    {
        Random random(4);
        Progress progress;
        for (int round = 0; round < rounds(60); ++round) {
            const Query query = regex(Generator(random, anySyntax(random)).pattern(), random);
            Rope text(randomText(random, 3000));
            if (query.pattern.empty() || !findByConsensus(query.pattern, text.toString(), false))
                continue;
            auto index = MatchIndex::build(*Searcher::compile(query), Subject(text), progress,
                                           {50 + random.below(400), 2});
            for (int update = 0; update < 5; ++update) {
                const Offset at = random.below(text.size() + 1);
                const Range range{
                    text.boundaryAtOrBefore(at),
                    text.boundaryAtOrBefore(std::min(at + random.below(9), text.size()))};
                const Edit edit =
                    Edit::replacing(text, range, randomText(random, random.below<std::size_t>(4)));
                text = edit.text;
                const Found expected = findByConsensus(query.pattern, text.toString(), false);
                if (!expected)
                    break;
                VERIFY_OK(index);
                index = (*index)->updated(Subject(text), std::array{edit.changes}, progress);
                COMPARE_FOR(query, text.toString(), describe(allMatches(**index)),
                            describe(*expected));
            }
        }
    }

    void everydayPatternsAreSearchedInWindows()
    {
        const Rope text(repeated("one two, 3\n", 300'000));
        const Edit edit = Edit::replacing(text, {2'200'000, 2'200'000}, "two ");
        for (const char *pattern :
             {"\\btwo\\b", "\\w+\\s+t", "^\\s*one.*", "(?<=e )t(?!x)", "one(*SKIP)(*F)|w",
              "(\\w) \\1|3\\K", "(?s)t.*?3", "(?s)two.{0,9}", "o.*\\n.*t", "(?s)<.*?>"}) {
            Progress progress;
            const MatchIndexPtr index =
                *MatchIndex::build(*Searcher::compile(regex(pattern)), Subject(text), progress);
            QVERIFY2((*index->updated(Subject(edit.text), std::array{edit.changes}, progress))
                         ->isIncremental(),
                     pattern);
            QVERIFY2(progress.percent() < 10, pattern);
        }
    }

    void aPatternWithinLinesIsSettledWithItsLine()
    {
        const auto settled = [](const char *pattern) {
            return Scanner(**Searcher::compile(regex(pattern)), Subject(Rope("a b\r\na b\r\n")),
                           Cancellation())
                .settledEnd();
        };
        QCOMPARE(settled("^a.*b$"), 10);
        QCOMPARE(settled("(?s)a.*?b"), 10);
        QCOMPARE(settled("(?s)b.*?a"), 7);
        QCOMPARE(settled("(?s)a.*b"), 0);
    }

    /// The sieve takes half a mebibyte at a time, and more where the text after it matters.
    void aMatchMayReachBeyondWhatIsSiftedAtOnce()
    {
        const Rope text("<" + repeated("ab\n", 800'000) + "><" + repeated("é\n", 400'000));
        QCOMPARE(find(regex("<[^>]*>"), text), "0-2400002");
        QCOMPARE(find(regex("<(?![^>]*>)|(?=<[^>]*>)"), text), "0-0 2400002-2400003");
    }

    void rules_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *pattern, const char *text, const char *expected) {
            QTest::newRow(pattern) << pattern << text << expected;
        };
        row(R"([^\S\r\n]+$)", "x \t\r\ny \r\n", "1-3 6-7");
        row(R"(^[^\r\n]+$)", "ab\r\ncd\r", "0-2 4-6");
        row(R"(^$\r?\n)", "a\r\n\r\nb\r\n", "3-5");
        row(R"((.+)(?=\r?\n))", "a\r\nb\n", "0-1 3-4");
        row(R"(^\N+|\r\r)", "a\r\nb\rc", "0-1 3-4 5-6");
        row(R"(\r$)", "a\r\nb\n", "1-2");
        row(R"(\r?$)", "a\r\nb\n", "1-2 4-4 5-5");
        row(R"((?<=\r)$)", "a\r\nb\n", "2-2");
        row(R"(a\Z|\r\r)", "a\r\na\r\n", "3-4");
        row(R"((?<!\r)\n)", "a\nb\r\n", "1-2");
        row(R"([^\r]\n)", "a\r\nb\n", "3-5");
        row(R"([\r\n])", "a\r\n", "1-2 2-3");
        row(R"(^\X{2,}?$)", "e\u0301b\nc", "0-4");
        row(R"(\w+)", "पानी e\u0301² x_‿", "0-12 13-16 19-21");
        row(R"([^\W\d]+)", "e\u0301‿é1_", "0-3 6-8 9-10");
        row(R"(\W|[[:^word:]])", "e\u0301-", "3-4");
        row(R"(\b)", "e\u0301 தமிழ்", "0-0 3-3 4-4 19-19");
        row(R"(\B)", "e\u0301", "1-1");
        row(R"([[:<:]]e|e[[:>:]])", "a\u0301e\u0301 e", "7-8");
        row(R"(\u00e9[\u3041-\u3096]\uD83D\uDE00\u{e9}\\u)", "éね😀é\\u", "0-13");
        row(R"(\w+|\W)", "二〇 Ⅳx²", "0-6 6-7 7-11 11-13");
        row(R"([\W]|\b〇)", "二〇²", "6-8");
        row(R"(é[[:<:]]*?)", "éa é", "4-6");
        row(R"((*NOTEMPTY)a*)", "bab", "1-2");
    }

    void rules()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, text);
        QTEST(find(regex(pattern.toStdString()), Rope(text.toStdString()), {1}), "expected");
    }

    void anErrorHasItsPlaceInWhatWasTyped()
    {
        // From version 10.47 on, PCRE2 points after the star.
        const auto star = Searcher::compile(regex(R"(\u2013[\u2013]\w\b*ab)")).error().position;
        QVERIFY(star == 18 || star == 19);
        QCOMPARE(Searcher::compile(regex(R"(\u20)")).error().kind, Error::Kind::BadPattern);
    }

    void wordCharactersAndTheRestMakeUpAll()
    {
        std::string text;
        for (char32_t c = 0x80; c < 0x10000; c = c == 0xD7FF ? 0xE000 : c + 1)
            text += QString::fromUcs4(&c, 1).toStdString();
        QVERIFY(find(regex("[^\\W]+"), Rope(text)) == find(regex("\\w+"), Rope(text)));
    }

    void aThousandWordBoundariesFit()
    {
        std::string pattern = "\\bé\\b";
        for (int i = 0; i < 1000; ++i)
            pattern += "|\\bw" + std::to_string(i) + "\\b";
        QCOMPARE(find(regex(pattern), Rope("w7\u0301 w999 é")), "5-9 10-12");
        QCOMPARE(find(regex("(?:\\w+\\W){900}"), Rope(repeated("é ", 900))), "0-2700");
    }

    void aNewlineSettingHoldsAcrossStrides()
    {
        Random random(5);
        constexpr std::array<std::string_view, 5> alphabet{"0", "0", "\r\n", "\r", "\n"};
        const std::string text =
            random.text(alphabet, 3000) + repeated(std::string(62, '0') + "\r\n", 40);
        for (const char *pattern : {"(*CRLF).+", "(*CRLF)^0", "(*CR).$", "(*CRLF)\\s?0{30}|."})
            QCOMPARE(find(regex(pattern), Rope(text)),
                     describe(findPlainly(pattern, text, 0, true).value_or(std::vector<Range>())));
    }

    void aLineStartsWhateverTheLengthOfTheOneBefore()
    {
        for (const std::string setting : {"(*CRLF)", "(*CR)"}) {
            for (std::size_t length = 0; length < 140; ++length) {
                const std::string text = std::string(length, 'a') + "\r\nb\r\n\r\né\r\n";
                for (const std::string &pattern :
                     {setting + "^.", setting + "^", setting + ".*b"}) {
                    const Query query = regex(pattern);
                    const Found expected = findPlainly(pattern, text, 0, false);
                    COMPARE_FOR(query, text, find(query, Rope(text)),
                                describe(expected.value_or(std::vector<Range>())));
                }
            }
        }
    }

    void wholeWords_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        QTest::newRow("gives back") << "[a-z ]{1,6}" << "ab cdefg" << "0-3 3-8";
        QTest::newRow("open quotation") << "\\Qa.b" << "a.b a.bc" << "0-3";
        QTest::newRow("open comment") << "(?x)ab # note" << "ab abc" << "0-2";
        QTest::newRow("leading setting") << "(*NO_JIT)ab" << "ab abc" << "0-2";
        QTest::newRow("match reset") << "x.\\Kab" << "x ab xyab" << "2-4";
        QTest::newRow("marks are word characters") << "e" << "e\u0301 e" << "4-5";
        QTest::newRow("recursion") << "a(?R)?b" << "aabb xaabb" << "0-4";
        QTest::newRow("groups called R") << "(?<R>a)|(?'R0'x)|ab" << "ab x" << "0-2 3-4";
        QTest::newRow("accept") << "a(*ACCEPT)|ab" << "ab a" << "0-2 3-4";
        QTest::newRow("accept in an assertion") << "(?=a(*ACCEPT))ab" << "ab" << "0-2";
        QTest::newRow("callouts of its own") << "a(?C1)(?C2)(?C3)b|a" << "ab" << "0-2";
    }

    void wholeWords()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, text);
        QTEST(
            find({.matcher = matcher("regex"), .pattern = pattern.toStdString(), .wholeWord = true},
                 Rope(text.toStdString())),
            "expected");
    }

    void aSelectionSeesAroundIt()
    {
        const Rope text("hello world");
        QCOMPARE(find(regex("\\w+"), text, {}, Range{1, 8}), "1-5 6-8");
        QCOMPARE(find({.matcher = matcher("regex"), .pattern = ".*d", .wholeWord = true}, text, {},
                      Range{1, 11}),
                 "5-11");
        QCOMPARE(find(regex("^.|.$"), text, {}, Range{1, 8}), "");
        QCOMPARE(find(regex("(?<=h)e|o(?=r)"), text, {}, Range{1, 8}), "1-2 7-8");
    }

    void aCounterRunsThroughTheWindows()
    {
        Progress progress;
        const Subject subject(Rope(repeated("x\n", 12)));
        const SearcherPtr searcher = *Searcher::compile(regex("x\\n?"));
        auto replacer = Replacer::compile(*searcher, {"\\#,"}, "\n");
        replacer->setNumbering({2});
        const auto replaced =
            replaceMatches(*searcher, *replacer, subject, subject.shifts(), 0, progress, {3, 3});
        QCOMPARE(bytes(replaced->text.toString()), "3,4,5,6,7,8,9,10,11,12,13,14,");
    }

    void givesUpRatherThanFindNothing()
    {
        QCOMPARE(find(regex(R"((a+)+\1b\1$)"), Rope(std::string(5000, 'a') + "bb\nab")),
                 R"(error: The search gave up: the pattern backtracks too much on this text, and )"
                 R"(the backreference \1 keeps it from the linear engine.)");
    }

    /// The literal is there, and PCRE2 would give up, but the sieve knows better.
    void aStartThatTheSieveRulesOutIsNoReasonToGiveUp()
    {
        QCOMPARE(find(regex(R"((a|aa)+\1zebra\d|(b+)+\2zebra\d)"),
                      Rope(std::string(90, 'a') + "zebra!")),
                 "");
    }

    /// Each of these would take hours if it took quadratic time.
    void aLongLineIsNoTrouble()
    {
        const Rope line(repeated("ab", 2'500'000) + "c");
        for (const char *pattern : {"(a|b)*c", "(?:ab)+c", "^.*c$", ".*?c"})
            QCOMPARE(find(regex(pattern), line), "0-5000001");
        for (const char *pattern :
             {".*[xy]", "(.*)a(.*)zebrax", "(\\w+)+\\d", "(a+|b)+$x", ".*(b)\\1c", "b.*b(?=.*x)"})
            QCOMPARE(find(regex(pattern), line), "");
        const Rope words(repeated("axb яxя कxक ", 100'000) + 'x');
        for (const char *pattern : {".*y", ".*x.*x ", ".*कx"}) {
            QCOMPARE(
                find({.matcher = matcher("regex"), .pattern = pattern, .wholeWord = true}, words),
                "");
        }
        QCOMPARE(find(regex("a.* x"), words, {}, Range{1, words.size() - 1}), "");
        QCOMPARE(find(regex("(*NO_JIT)я"), words).count(u'-'), 200'000);
    }

    void aSlowSearchCanBeCancelled()
    {
        const Subject subject(Rope(repeated(std::string(22, 'a') + "bb\n", 200'000)));
        Job job;
        std::optional<Error::Kind> outcome;
        job.start(
            [&](Progress &progress) {
                return MatchIndex::build(*Searcher::compile(regex(R"((a+)+\1b\1$)")), subject,
                                         progress);
            },
            [&](const Result<MatchIndexPtr> &index) {
                outcome = index ? Error::Kind::Failed : index.error().kind;
            });
        QTest::qWait(100);
        job.requestStop();
        QTRY_VERIFY_WITH_TIMEOUT(outcome, 20'000);
        QCOMPARE(outcome, Error::Kind::Cancelled);
    }
};

QTEST_GUILESS_MAIN(RegexTest)
#include "tst_regex.moc"
