#include "support/testing.h"
#include "trace/comparison.h"
#include "trace/trace.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

Result<Trace> record(const Query &query, std::string_view text,
                     Trace::Limits limits = Trace::usualLimits)
{
    return Trace::record(**Searcher::compile(query), Subject(Rope(text)), Cancellation(), limits);
}

} // namespace

class TraceTest : public QObject {
    Q_OBJECT

private slots:
    void tracedRunsFindTheSameShiftsWithinTheirBounds()
    {
        Random random(1);
        constexpr std::array<std::string_view, 4> alphabet{"a", "a", "b", "é"};
        for (int round = 0; round < 200; ++round) {
            const auto letters = std::span(alphabet).first(1 + random.below<std::size_t>(4));
            const std::string pattern = random.text(letters, 1 + random.below<std::size_t>(5));
            const std::string text = pattern + random.text(letters, 60);
            for (const char *id : {"naive", "rabin-karp", "automaton", "kmp", "boyer-moore"}) {
                const Query query{matcher(id), pattern};
                const Subject subject{Rope(text)};
                const auto totals =
                    traceTotals(**Searcher::compile(query), subject, Cancellation());
                const auto trace = record(query, text);
                std::vector<Range> traced;
                for (const Offset shift : totals->shifts)
                    traced.push_back({shift, shift + std::ssize(pattern)});
                QCOMPARE(describe(traced), find(query, subject.text()));

                std::vector<Offset> valid;
                std::uint64_t compared = 0;
                for (const Trace::Step &step : trace->steps) {
                    if (step.event == BODKIN_EVENT_VALID)
                        valid.push_back(step.realShift);
                    compared +=
                        step.event == BODKIN_EVENT_MATCH || step.event == BODKIN_EVENT_MISMATCH ? 1
                                                                                                : 0;
                    QVERIFY(step.sentence.endsWith(u'.'));
                }
                QCOMPARE(valid, totals->shifts);
                QCOMPARE(compared, totals->comparisons);
                const std::size_t n = trace->text.size();
                QVERIFY(query.matcher->id() != "kmp" || compared <= 2 * n);
                QVERIFY(query.matcher->id() != "automaton" || trace->steps.size() == n);
            }
        }
    }

    void boyerMooreHasBothTablesAndGalilsRule()
    {
        const auto trace = record({matcher("boyer-moore"), "abcab"}, "abcab");
        QCOMPARE(trace->tables.at(0).rows.at(0), std::vector<std::int64_t>({1, 3, 2, 5}));
        QCOMPARE(trace->tables.at(1).rows.at(0), std::vector<std::int64_t>({3, 3, 3, 5, 1}));
        QCOMPARE(record({matcher("boyer-moore"), std::string(50, 'a')}, std::string(1000, 'a'))
                     ->steps.back()
                     .totals.comparisons,
                 1000U);
    }

    void aTraceIsBoundedAndSaysSo()
    {
        const Query query{matcher("naive"), "aaab"};
        QVERIFY(!record(query, std::string(10, 'a'), {10, 50})->isCut);
        QVERIFY(record(query, std::string(11, 'a'), {10, 50})->isCut);
        const auto cut = record(query, std::string(100, 'a'), {100, 50});
        QVERIFY(cut->isCut && cut->steps.size() == 50);
    }

    void tablesNeedNoText()
    {
        const auto trace = record({matcher("automaton"), "abc"}, "");
        QCOMPARE(trace->tables.size(), 1U);
        QCOMPARE(trace->tables[0].columns, QStringList({"a", "b", "c", "other"}));
    }

    void anyPluginCanTraceOrSayThatItDoesNot()
    {
        const auto trace = record({testPlugin("frozen"), "a"}, "baab");
        QCOMPARE(trace->tables.at(0).name, "limits");
        QCOMPARE(trace->steps.at(0).sentence, "A step.");
        QCOMPARE(record({matcher("simd"), "a"}, "a").error().kind, Error::Kind::Unsupported);
    }

    void comparisonFlagsTheOddOneOut()
    {
        Progress progress;
        std::vector<std::optional<Measurement>> results;
        for (const MatcherPtr &one :
             {matcher("simd"), testPlugin("misses_overlaps"), matcher("kmp")})
            results.emplace_back(*measure({one, "aa"}, Subject(Rope("aaaa")), progress));
        QCOMPARE(findDissenters(results), std::vector<bool>({false, true, false}));
        QVERIFY(!results[0].value_or(Measurement()).comparisons);
        QCOMPARE(results[2].value_or(Measurement()).comparisons, 4U);
    }
};

QTEST_GUILESS_MAIN(TraceTest)
#include "tst_trace.moc"
