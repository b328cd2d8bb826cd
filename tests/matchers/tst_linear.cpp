// The linear engine: its groups, its shortcuts on long texts, and the patterns that make
// backtracking explode.

#include "matchers/randomregex.h"
#include "support/vectortargets.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

QString findGroups(const Query &query, const Rope &text, const Tuning &tuning = {})
{
    Progress progress;
    const auto searcher = Searcher::compile(query);
    const auto index =
        searcher ? MatchIndex::build(*searcher, Subject(text), progress, tuning) : searcher.error();
    std::vector<Range> found;
    const auto take = [&](Offset, std::span<const Match> groups) {
        found.insert(found.end(), groups.begin(), groups.end());
        return true;
    };
    const Status status = index ? (*index)->visit(0, progress, take, true) : index.error();
    return status ? describe(found) : status.error().message;
}

QString count(const Query &query, const Rope &text)
{
    Progress progress;
    const Subject subject(text);
    const auto counted =
        countMatches(**Searcher::compile(query), subject, subject.shifts(), 0, progress);
    return counted ? QString::number(counted->matches) : counted.error().message;
}

std::string utf8Of(char32_t code)
{
    return QString::fromUcs4(&code, 1).toStdString();
}

} // namespace

class LinearTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { useVectorTarget(); }

    void groupsAreThoseOfPcre2()
    {
        Random random(1);
        int withGroups = 0;
        for (int round = 0; round < rounds(4000); ++round) {
            Query query = regex(Generator(random, Generator::Syntax::Regular).pattern(), random);
            query.ignoreCase = random.oneIn(4);
            const std::string text = randomText(random, random.oneIn(20) ? 600 : 25);
            const Found expected =
                findByConsensus(query.pattern, text, query.ignoreCase, Detail::Groups);
            if (!expected || query.pattern.empty())
                continue;
            COMPARE_FOR(query, text, findGroups(query, Rope(text), {1 + random.below(300), 1}),
                        describe(*expected));
            withGroups +=
                expected != findByConsensus(query.pattern, text, query.ignoreCase) ? 1 : 0;
        }
        QVERIFY(withGroups > 700);
    }

    /// The stretches differ, so that the lookout changes its probes and its landmark, and rests.
    void literalsThatComeAndGoAreAllFound()
    {
        Random random(2);
        const auto targets = vectorTargets();
        constexpr std::array<std::string_view, 16> words{
            "alpha",  "Beta", "kiss",   "KIſS", "\u212Aiss", "alp", "bet", "любовь",
            "ЛЮБОВЬ", "люᲀ",  "ЛЮБᲂВЬ", " ",    " ",         "\n",  "7",   "--------"};
        for (int round = 0; round < rounds(40); ++round) {
            useVectorTarget(random.pick(targets).bit);
            std::string pattern;
            for (int part = 1 + random.below(3); part > 0; --part) {
                pattern += random.pick(Choices{"", "", "\\b", "^.*", "\\w+", "(?s:.){0,9}", " ?",
                                               "(?<=a )", "(?:\\w+\\W+){0,2}", "\\d|"});
                pattern += random.pick(Choices{"alpha", "Beta", "kiss", "любовь", "(alpha|kiss|7)",
                                               "alp(ha)?", "[aB]et", "(?:Beta)+", "(7)\\g-1"});
            }
            std::string text;
            while (text.size() < 400'000) {
                const std::size_t first = random.below(words.size());
                text += random.text(
                    std::span(words).subspan(first, 1 + random.below(words.size() - first)),
                    random.below<std::size_t>(9000));
                text += '\n' + random.text(words, 30) + '\n';
            }
            for (std::size_t at = 0; at < text.size(); at += 200) // PCRE2 crawls on long lines.
                text.insert(at = utf8::nextBoundary(text, at), "\n");
            Query query = regex(pattern);
            query.ignoreCase = random.oneIn(2);
            const Found expected =
                findPlainly(pattern, text, query.ignoreCase ? PCRE2_CASELESS : 0, true);
            if (expected)
                COMPARE_FOR(query, text, find(query, Rope(text), {1000 + random.below(400'000), 2}),
                            describe(*expected));
        }
    }

    /// The literals take their cases from ICU.
    void everyCaseOfALetterIsFound()
    {
        std::map<char32_t, std::string> cases;
        for (char32_t c = 'A'; c < 0x1F000; ++c) {
            if (QChar::toUpper(c) != c || QChar::toLower(c) != c || QChar::toCaseFolded(c) != c)
                cases[QChar::toCaseFolded(QChar::toUpper(c))] += utf8Of(c);
        }
        QVERIFY(cases.size() > 1300);
        for (const auto &[letter, text] : cases) {
            Query query = regex(utf8Of(letter));
            query.ignoreCase = true;
            const Found expected = findPlainly(query.pattern, text, PCRE2_CASELESS, false);
            COMPARE_FOR(query, text, find(query, Rope(text)),
                        describe(expected.value_or(std::vector<Range>())));
        }
    }

    void noCliffs_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *pattern, const std::string &text, int matches) {
            QTest::newRow(pattern) << pattern << bytes(text) << QString::number(matches);
        };
        const std::string words = repeated("the ferry had left ", 20'000);
        const std::string as(400'000, 'a');
        row(R"((?:\w+\W+){0,10}Holmes)", words + "Holmes " + words + "Holmes", 2);
        row(R"((?s).{0,80}Holmes.{0,80})", words + "Holmes " + words, 1);
        row(R"(the(.|\n)*Holmes)", words + "\nHolmes " + words, 1);
        row(R"(^(\w+\s?)+$)", "Title\n" + words + ".\n", 1);
        row(R"(the .*had .*the x)", "the had the x" + words, 1);
        row(R"(a.*z|a)", as, 400'000);
        row(R"(a(?:.*z)?)", as + "\nz", 400'000);
        row(R"((a|aa)+$)", as + "b", 0);
        row(R"((a*)*b|(?>a|aa)+c|a)", as, 400'000);
        row(R"((?:a++|b)*+(?:c|\Rd))", as + "\nc", 1);
        row(R"((?=(?:a+)+b)a|a(?!a))", as, 1);
        row(R"((a?){40}a{40}\z)", as, 1);
        row(R"((?:a+)+b|\Ga\K)", as.substr(300'000), 100'000);
    }

    /// Each of these would take hours if it took quadratic time.
    void noCliffs()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QByteArray, text);
        QTEST(count(regex(pattern.toStdString()), Rope(text.toStdString())), "expected");
    }

    /// Each block would look to the end of the text, if the first did not take over the rest.
    void attemptsThatNeverEndAreMadeOnce()
    {
        const Rope text(repeated("a(b\n", 500'000));
        Progress progress;
        const Subject subject(text);
        const Tuning tuning{.blockSize = 64, .longestUncut = 200};
        const SearcherPtr searcher = *Searcher::compile(regex(R"((?s)\(.*?\)|b)"));
        QCOMPARE(countMatches(*searcher, subject, subject.shifts(), 0, progress, tuning)->matches,
                 500'000);
        const MatchIndexPtr index = *MatchIndex::build(searcher, subject, progress, tuning);
        QCOMPARE(index->count(), 500'000);
        QVERIFY(!index->isIncremental());
    }

    void groupsOfALongMatchAreFound()
    {
        const Rope text(repeated("ab é", 100'000) + "!");
        QCOMPARE(findGroups(regex(R"(^(?:(\w+) ?)*?(é)!)"), text),
                 "0-500001 499993-499997 499998-500000");
    }

    /// Both automata have a state for each way that the last 21 letters can be.
    void statesBeyondTheCacheAreMadeAgain()
    {
        Random random(3);
        const std::string text = random.text(std::array<std::string_view, 2>{"a", "b"}, 60'000);
        for (const char *pattern : {"([ab]*)a([ab]{20})", "([ab]{20})a([ab]*)"}) {
            const Found expected = findPlainly(pattern, text, 0, true, Detail::Groups);
            QCOMPARE(findGroups(regex(pattern), Rope(text)),
                     describe(expected.value_or(std::vector<Range>())));
        }
    }
};

QTEST_GUILESS_MAIN(LinearTest)
#include "tst_linear.moc"
