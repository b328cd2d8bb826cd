// Term lists and approximate search, each against a plain way of getting its answer.

#include "base/job.h"
#include "support/testing.h"

#include <numeric>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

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
    void aSlowSearchCanBeCancelled()
    {
        const Subject subject(Rope(std::string(8 * MiB, 'a')));
        const Query query{matcher("naive"), std::string(500'000, 'a') + 'b'};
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

    /// Small blocks are read in one lane, and large ones in several.
    void aLongListFindsTheSameInEveryLane()
    {
        Random random(7);
        constexpr std::array<std::string_view, 4> alphabet{"a", "b", "c", "d"};
        Query query{matcher("aho-corasick")};
        for (int i = 0; i < 100; ++i)
            query.pattern += random.text(alphabet, 4 + random.below<std::size_t>(5)) + '\n';
        const Rope text(random.text(alphabet, 100'000));
        const QString expected = find(query, text, {1000, 1});
        QVERIFY(expected.count(u'-') > 5000);
        QCOMPARE(find(query, text, {text.size(), 1}), expected);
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
