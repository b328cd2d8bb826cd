// The matchers that are not literal, each against a plain way of getting its answer.

#include "base/job.h"
#include "support/testing.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <numeric>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

/// One search of the whole text by PCRE2 itself.
QString findDirectly(const std::string &pattern, const std::string &text)
{
    int error = 0;
    PCRE2_SIZE position = 0;
    pcre2_code *code =
        pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(),
                      PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE, &error, &position, nullptr);
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    pcre2_match_data *data = pcre2_match_data_create_from_pattern(code, nullptr);
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data);
    std::vector<Range> found;
    while (pcre2_match(code, reinterpret_cast<PCRE2_SPTR>(text.data()), text.size(),
                       found.empty() ? 0 : found.back().end,
                       PCRE2_NO_UTF_CHECK |
                           (!found.empty() && found.back().isEmpty() ? PCRE2_NOTEMPTY_ATSTART : 0),
                       data, nullptr) >= 0)
        found.push_back({static_cast<Offset>(offsets[0]), static_cast<Offset>(offsets[1])});
    pcre2_match_data_free(data);
    pcre2_code_free(code);
    return describe(found);
}

/// The distance from the pattern to each prefix of the text, by the textbook table.
std::vector<int> distancesToPrefixes(QStringView pattern, QStringView text)
{
    std::vector<int> column(static_cast<std::size_t>(pattern.size()) + 1);
    std::iota(column.begin(), column.end(), 0);
    std::vector<int> distances{column.back()};
    for (const QChar c : text) {
        int diagonal = column[0]++;
        for (std::size_t i = 1; i < column.size(); ++i) {
            const int best =
                std::min({column[i] + 1, column[i - 1] + 1,
                          diagonal + (pattern[static_cast<qsizetype>(i) - 1] == c ? 0 : 1)});
            diagonal = std::exchange(column[i], best);
        }
        distances.push_back(column.back());
    }
    return distances;
}

} // namespace

class KindsTest : public QObject {
    Q_OBJECT

private slots:
    void regexGivesWhatOneSearchOfTheWholeTextGives()
    {
        Random random(3);
        constexpr std::array<std::string_view, 9> alphabet{"a",  "a", "b",  "é", " ",
                                                           "\n", "1", "\"", "😀"};
        for (const char *pattern : {"a*",
                                    "a+b",
                                    "^",
                                    "$",
                                    "\\b",
                                    "(?s)b.*?1",
                                    "(?<=a)a",
                                    "a\\Ka?",
                                    "a\\K",
                                    "|a",
                                    "\\s+\\S",
                                    "\\Ga",
                                    "\\Aa|a\\z",
                                    "\"[^\"]*\"(*SKIP)(*F)|a",
                                    "bbb1(*COMMIT)a",
                                    "(a|b)\\1{3}",
                                    "(?s).*",
                                    "1{4}",
                                    ".$",
                                    "(?<=(?<=b)a)1"}) {
            for (int round = 0; round < 6; ++round) {
                const std::string text =
                    random.text(alphabet, round < 4 ? random.below<std::size_t>(30) : 4000);
                const QString found = find({matcher("regex"), pattern}, random.fragmented(text),
                                           {round % 2 == 0 ? 1 + random.below(200) : 0});
                QVERIFY2(found == findDirectly(pattern, text), pattern);
            }
        }
    }

    void regexEdges_data()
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
    }

    void regexEdges()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, text);
        QTEST(
            find({.matcher = matcher("regex"), .pattern = pattern.toStdString(), .wholeWord = true},
                 Rope(text.toStdString())),
            "expected");
    }

    void regexInASelectionSeesAroundIt()
    {
        const Rope text("hello world");
        QCOMPARE(find({matcher("regex"), "\\w+"}, text, {}, Range{1, 8}), "1-5 6-8");
        QCOMPARE(find({.matcher = matcher("regex"), .pattern = ".*d", .wholeWord = true}, text, {},
                      Range{1, 11}),
                 "5-11");
        QCOMPARE(find({matcher("regex"), "^.|.$"}, text, {}, Range{1, 8}), "");
        QCOMPARE(find({matcher("regex"), "(?<=h)e|o(?=r)"}, text, {}, Range{1, 8}), "1-2 7-8");
    }

    void regexGivesUpRatherThanFindNothing()
    {
        QVERIFY(find({matcher("regex"), "(a+)+$"}, Rope(std::string(5000, 'a') + '!'))
                    .startsWith("error: The search gave up"));
    }

    void regexHasStackForALongLine()
    {
        const Rope line(repeated("ab", 5'000'000) + "c");
        for (const char *pattern : {"(a|b)*c", "(?:ab)+c", "^.*c$", ".*?c"})
            QCOMPARE(find({matcher("regex"), pattern}, line), "0-10000001");
        QCOMPARE(find({matcher("regex"), ".*[xy]"}, line), "");
        QCOMPARE(find({.matcher = matcher("regex"), .pattern = ".*[xy]", .wholeWord = true},
                      Rope(repeated("ab ", 400'000))),
                 "");
    }

    void slowSearchesCanBeCancelled()
    {
        const Subject subject(
            Rope(repeated(std::string(24, 'a') + '!', 200'000) + std::string(8 * MiB, 'a')));
        for (const Query &query : {Query{matcher("regex"), "(a+)+$"},
                                   Query{matcher("naive"), std::string(500'000, 'a') + 'b'}}) {
            Job job;
            std::optional<Error::Kind> outcome;
            job.start(
                [&](Progress &progress) {
                    return MatchIndex::build(*Searcher::compile(query), subject, progress);
                },
                [&](const Result<MatchIndexPtr> &index) {
                    outcome = index ? Error::Kind::Failed : index.error().kind;
                });
            QTest::qWait(100);
            job.requestStop();
            QTRY_VERIFY_WITH_TIMEOUT(outcome, 60'000);
            QCOMPARE(outcome, Error::Kind::Cancelled);
        }
    }

    void termsAreLeftmostThenLongest()
    {
        Random random(4);
        constexpr std::array<std::string_view, 4> alphabet{"a", "b", "a", "-"};
        for (int round = 0; round < 1500; ++round) {
            std::vector<std::string> terms(1 + random.below<std::size_t>(6));
            Query query{.matcher = matcher("aho-corasick"), .wholeWord = random.oneIn(3)};
            for (std::string &term : terms)
                query.pattern += (term = random.text(alphabet, random.below<std::size_t>(6))) +
                                 (random.oneIn(5) ? "\r\n" : "\n");
            const std::string text = random.text(alphabet, 80);
            const auto isEdge = [&](std::size_t at) {
                return !query.wholeWord || at == 0 || at == text.size() || text[at] == '-' ||
                       text[at - 1] == '-';
            };
            std::vector<Range> expected;
            for (std::size_t at = 0, longest = 0; at < text.size();
                 at += std::max<std::size_t>(std::exchange(longest, 0), 1)) {
                for (const std::string &term : terms) {
                    if (text.compare(at, term.size(), term) == 0 && isEdge(at) &&
                        isEdge(at + term.size()))
                        longest = std::max(longest, term.size());
                }
                if (longest > 0)
                    expected.push_back(
                        {static_cast<Offset>(at), static_cast<Offset>(at + longest)});
            }
            QCOMPARE(find(query, Rope(text), {1 + random.below(40), 1 + random.below(3)}),
                     describe(expected));
        }
    }

    /// So many that most states are beyond the table of transitions.
    void tenThousandTermsWork()
    {
        Random random(5);
        Query query{matcher("aho-corasick")};
        std::string text;
        std::vector<Range> expected;
        for (int i = 0; i < 10'000; ++i) {
            const std::string term = bytes(random.anyBytes(12)).toBase64().toStdString();
            query.pattern += term + '\n';
            expected.push_back({std::ssize(text), std::ssize(text) + 16});
            text += term + ' ';
        }
        QCOMPARE(find(query, Rope(text)), describe(expected));
    }

    void approximateAgreesWithDynamicProgramming()
    {
        Random random(6);
        constexpr std::array<std::string_view, 7> alphabet{"a", "b", "c", "ё", "한", "آ", "ஔ"};
        for (int round = 0; round < 400; ++round) {
            const std::size_t length = round % 10 == 0 ? 60 + random.below<std::size_t>(90)
                                                       : 2 + random.below<std::size_t>(7);
            const QString pattern = QString::fromStdString(random.text(alphabet, length));
            const int edits = random.below(std::min(static_cast<int>(length), 5));
            QString text = QString::fromStdString(random.text(alphabet, 40)) + pattern + pattern;
            for (int flaws = random.below(8); flaws > 0; --flaws)
                text.replace(
                    random.below(text.size()), random.below(2),
                    QString::fromStdString(random.text(alphabet, random.below<std::size_t>(2))));

            const Query query{matcher("approximate"), pattern.toStdString(), {{"edits", edits}}};
            const Rope rope(text.toStdString());
            Progress progress;
            auto found = allMatches(**MatchIndex::build(*Searcher::compile(query), Subject(rope),
                                                        progress, {rope.size()}));
            QCOMPARE(find(query, rope, {1 + random.below(30), 2}), describe(found));
            for (Range &match : found) {
                match = {rope.summaryBefore(match.begin).characters,
                         rope.summaryBefore(match.end).characters};
                QVERIFY(distancesToPrefixes(pattern, text.mid(match.begin, match.size())).back() <=
                        edits);
            }
            for (Offset start = 0; start < text.size(); ++start) {
                const auto distances =
                    distancesToPrefixes(pattern, text.mid(start, pattern.size() + edits));
                for (Offset size = 1; size < std::ssize(distances); ++size) {
                    const auto overlaps = [&](Range match) {
                        return match.begin < start + size && start < match.end;
                    };
                    QVERIFY(distances[static_cast<std::size_t>(size)] > edits ||
                            std::any_of(found.begin(), found.end(), overlaps));
                }
            }
            const Offset size = std::ssize(query.pattern);
            const std::string apart(length + 5, '.');
            QCOMPARE(find(query, Rope(apart + query.pattern + apart)),
                     describe(std::array{Range{std::ssize(apart), std::ssize(apart) + size}}));
        }
    }
};

QTEST_GUILESS_MAIN(KindsTest)
#include "tst_kinds.moc"
