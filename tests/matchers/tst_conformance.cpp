#include "host/conformance.h"
#include "support/testing.h"
#include "support/vectortargets.h"

using namespace bodkin;
using namespace bodkin::testing;

class ConformanceTest : public QObject {
    Q_OBJECT

    static void addTargets()
    {
        QTest::addColumn<qint64>("target");
        for (const auto [name, target] : vectorTargets())
            QTest::newRow(name) << qint64{target};
    }

    static void useTarget()
    {
        QFETCH(const qint64, target);
        useVectorTarget(target);
    }

    static void runSuite(const MatcherPtr &one)
    {
        for (const ConformanceCheck &check : conformanceChecks()) {
            const Status status = check.run(one, [](const QString &) {});
            QVERIFY2(status, qPrintable(status ? QString()
                                               : one->id() + ", " + check.name + ": " +
                                                     status.error().message));
        }
    }

private slots:
    void cleanup() { useVectorTarget(); }

    void everyMatcherConforms()
    {
        for (const MatcherPtr &one : registry().matchers())
            runSuite(one);
        runSuite(testPlugin("example"));
        runSuite(testPlugin("incode"));
    }

    void simdConformsOnEachTarget_data() { addTargets(); }
    void simdConformsOnEachTarget()
    {
        useTarget();
        runSuite(matcher("simd"));
    }

    /// Ѡ and Ѐ lie between the spellings of р under its bit mask; runs reach the Two-Way fallback.
    void simdIgnoresCaseAsFoldingDoes_data() { addTargets(); }
    void simdIgnoresCaseAsFoldingDoes()
    {
        useTarget();
        Random random(1);
        const std::vector<std::vector<std::string_view>> alphabets{{"a", "A", "b", "@", "`"},
                                                                   {"р", "Р", "Ѡ", "Ѐ", "я", "Я"},
                                                                   {"σ", "ς", "Σ", "β"},
                                                                   {"a", "A"},
                                                                   {"р", "Р"}};
        for (int round = 0; round < 150; ++round) {
            const auto &alphabet = random.pick(alphabets);
            const std::string pattern = random.text(
                alphabet, 1 + random.below<std::size_t>(alphabet.size() == 2 ? 120 : 7));
            const Rope text(random.text(alphabet, 900) + "x" + random.text(alphabet, 300));
            const Tuning whole{text.size()};
            QCOMPARE(find({matcher("simd"), pattern, {}, true}, text, whole),
                     find({matcher("kmp"), pattern, {}, true}, text, whole));
        }
    }

    void simdNoticesOneWrongByteAnywhere()
    {
        Random random(2);
        const std::string pattern = random.text(std::vector<std::string_view>{"a", "b", "c"}, 300);
        std::string text;
        for (std::size_t wrong = 0; wrong < pattern.size(); ++wrong)
            text += std::string(pattern).replace(wrong, 1, "x") + ' ';
        const Rope rope(text + pattern);
        const QString last = QString("%1-%2").arg(text.size()).arg(rope.size());
        for (const bool ignoreCase : {false, true})
            QCOMPARE(find({matcher("simd"), pattern, {}, ignoreCase}, rope, {rope.size()}), last);
    }

    /// Long enough for every stage of its adapting, and for it to start over.
    void simdAdaptsWithoutLosingAMatch_data() { addTargets(); }
    void simdAdaptsWithoutLosingAMatch()
    {
        useTarget();
        Random random(3);
        constexpr std::array<std::string_view, 12> letters{"a", "b", "c", "d", "e", "f",
                                                           "g", "h", "i", "j", "я", "Q"};
        std::string text;
        while (text.size() < 5 * MiB / 2)
            text +=
                repeated(random.text(std::span(letters).first(1 + random.below<std::size_t>(12)),
                                     1 + random.below<std::size_t>(9000)),
                         1 + random.below<std::size_t>(9));
        for (const std::size_t length : {1, 2, 3, 4, 5, 7, 9, 14, 40, 300}) {
            const std::string pattern =
                QString::fromStdString(text.substr(random.below(text.size() / 2), 1000))
                    .mid(1, static_cast<qsizetype>(length))
                    .toStdString();
            const auto digest = [&](const char *id) {
                std::uint64_t sum = 0;
                const Status status =
                    (*CompiledPattern::compile(matcher(id), pattern))
                        .scan({text, 0, text.size()}, [&](std::span<const bodkin_match> matches) {
                            for (const bodkin_match &match : matches)
                                sum = sum * 31 + match.start;
                            return true;
                        });
                return status ? sum : 0;
            };
            QVERIFY(digest("kmp") != 0);
            QCOMPARE(digest("simd"), digest("kmp"));
        }
    }

    void everyWindowSeamIsInvisible()
    {
        const Rope text("abaababaabaababaababa");
        for (const MatcherPtr &one : literalMatchers()) {
            for (Offset size = 1; size <= text.size(); ++size) {
                QCOMPARE(find({one, "abaaba"}, text, {size}), "0-6 5-11 8-14 13-19");
                QCOMPARE(
                    find({.matcher = one, .pattern = "abaaba", .overlapping = false}, text, {size}),
                    "0-6 8-14");
            }
        }
    }

    void rabinKarpIsRightWithAnyModulus()
    {
        Random random(2);
        for (int round = 0; round < 300; ++round) {
            const Parameters parameters{{"modulus", round % 2 == 0
                                                        ? 1 + random.below(7)
                                                        : (1LL << 53) - 1 - random.below(99)},
                                        {"radix", random.oneIn(4) ? 1024 : 2 + random.below(1000)},
                                        {"zero", random.below(256)}};
            constexpr std::array<std::string_view, 3> alphabet{"a", "0", "я"};
            const std::string pattern = random.text(alphabet, 1 + random.below<std::size_t>(4));
            const Rope text(random.text(alphabet, 200));
            QCOMPARE(find({matcher("rabin-karp"), pattern, parameters}, text),
                     find({matcher("naive"), pattern}, text));
        }
    }

    void patternsOfAMebibyteWork()
    {
        const std::string pattern = repeated("0123456789abcde", 70'000);
        for (const MatcherPtr &one : literalMatchers()) {
            const QString found = find({one, pattern, {}, true}, Rope("xy" + pattern + "z"));
            QVERIFY(one->id() == "automaton" ? found.contains("automaton takes at most 65")
                                             : found == "2-1050002");
        }
        QVERIFY(find({matcher("simd"), std::string(4 * MiB + 1, 'a')}, Rope("a"))
                    .contains("limit of 4 MiB"));
    }
};

QTEST_GUILESS_MAIN(ConformanceTest)
#include "tst_conformance.moc"
