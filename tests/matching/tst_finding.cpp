#include "matches/visiblematches.h"
#include "support/testing.h"
#include "support/vectortargets.h"
#include "text/edit.h"
#include "text/utf8.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

/// The rules for finding, applied to every pair of places, with Qt's Unicode tables rather than
/// ICU's.
class Oracle {
public:
    Oracle(Query query, std::string_view text) : m_query(std::move(query)), m_units(unitsOf(text))
    {
    }

    std::vector<Range> find(Range scope) const
    {
        std::vector<Range> found;
        const QString pattern = fold(unitsOf(m_query.pattern));
        for (std::size_t first = 0; first + 1 < m_units.size() && !pattern.isEmpty(); ++first) {
            const auto rest = std::span(m_units).subspan(first);
            std::size_t count = 1;
            while (count + 1 < rest.size() && fold(rest.first(count)).size() < pattern.size())
                ++count;
            if (fold(rest.first(1)).isEmpty() || fold(rest.first(count)) != pattern)
                continue;
            while (m_query.ignoreAccents && isAccent(rest[count].code))
                ++count;
            const Range match{rest[0].offset, rest[count].offset};
            if (isEdge(first) && isEdge(first + count) && scope.contains(match) &&
                (m_query.overlapping || found.empty() || found.back().end <= match.begin))
                found.push_back(match);
        }
        return found;
    }

private:
    struct Unit {
        char32_t code;
        Offset offset;
    };

    static bool isGeneralAccent(char32_t c) { return c >= 0x300 && c <= 0x36F; }
    static bool isAccent(char32_t c)
    {
        return isGeneralAccent(c) || (c >= 0x590 && c < 0x700 && QChar::isMark(c));
    }
    static bool isWord(char32_t c)
    {
        return QChar::isLetter(c) || QChar::isMark(c) || QChar::isDigit(c) || c == '_';
    }

    static QString decomposed(char32_t c)
    {
        const QString own = QString::fromUcs4(&c, 1);
        const QString parts = own.normalized(QString::NormalizationForm_D);
        return parts.size() > own.size() ? parts : own;
    }

    /// With one more for the end.
    std::vector<Unit> unitsOf(std::string_view text) const
    {
        const bool namesCr = m_query.pattern.find('\r') != std::string::npos;
        std::vector<Unit> units;
        for (std::size_t at = 0; at < text.size();) {
            const utf8::Unit unit = utf8::decode(text, at);
            const bool isBreak = unit.code == '\r' && !namesCr;
            units.push_back({isBreak ? U'\n' : (unit.isValid() ? unit.code : U'\uFFFD'),
                             static_cast<Offset>(at)});
            at += isBreak && text.substr(at).starts_with("\r\n") ? 2 : unit.length;
        }
        units.push_back({0, std::ssize(text)});
        return units;
    }

    QString fold(std::span<const Unit> units) const
    {
        QString result;
        for (const Unit &unit : units)
            result += unit.code == 0 ? QString() : decomposed(unit.code);
        for (qsizetype i = 1; i < result.size(); ++i) { // canonical order
            for (qsizetype j = i; j > 0 && result[j].combiningClass() != 0 &&
                                  result[j - 1].combiningClass() > result[j].combiningClass();
                 --j)
                std::swap(result[j - 1], result[j]);
        }
        result.removeIf([&](QChar c) {
            return (m_query.ignoreAccents && isAccent(c.unicode())) ||
                   (m_query.ignoreSpace && c.isSpace());
        });
        return m_query.ignoreCase ? result.toCaseFolded() : result;
    }

    bool isEdge(std::size_t index) const
    {
        if (index == 0)
            return true;
        const char32_t before = m_units[index - 1].code;
        const char32_t after = m_units[index].code;
        const QString pair = QString::fromUcs4(std::array{before, after}.data(), 2);
        const bool isFinal = after == 0x11AB;
        if (!isGeneralAccent(after) && after > 0x300 &&
            (isFinal ||
             (QChar::isMark(after) && pair.normalized(QString::NormalizationForm_C).size() == 1) ||
             after == 0x1161))
            return false;
        const bool areStacked =
            QChar::combiningClass(after) != 0 && decomposed(before).back().combiningClass() != 0;
        return !(m_query.wholeWord && isWord(before) && isWord(after)) &&
               !(isGeneralAccent(after) && !QChar::isSpace(before)) && !areStacked;
    }

    Query m_query;
    std::vector<Unit> m_units;
};

const std::vector<std::vector<std::string_view>> &alphabets()
{
    static const std::vector<std::vector<std::string_view>> all{
        {"a", "A", "b", " ", "_"},
        {"k", "K", "\u212A", "s", "ſ", "ß", "ẞ", "-"},
        {"e", "é", "É", "e\u0301", "E\u0301", "è", " "},
        {"a", "\n", "\r\n", "\r", "\t", "\u00A0"},
        {"ậ", "a\u0323\u0302", "a\u0302\u0323", "â\u0323", "ạ\u0302", "â", "a"},
        {"й", "Й", "и", "и\u0306", "в", "\u1C80", "."},
        {"σ", "ς", "Σ", "İ", "i", "ı", "😀"},
        {"한", "하", "\u1112\u1161\u11AB", "が", "か\u3099", "か"},
        {"\u0623", "\u0627\u0654", "\u0627", "\u0628\u064E\u0651", "\u0628\u0651\u064E",
         "\u0623\u064E"},
        {"Å", "\u212B", "å", "A\u030A", "a", "\n"},
    };
    return all;
}

Query randomQuery(Random &random, std::span<const std::string_view> alphabet)
{
    return {nullptr,
            random.text(alphabet, 1 + random.below<std::size_t>(3)),
            {},
            random.oneIn(2),
            random.oneIn(4),
            !random.oneIn(3),
            random.oneIn(4),
            random.oneIn(4)};
}

} // namespace

class FindingTest : public QObject {
    Q_OBJECT

private slots:
    void cleanup() { useVectorTarget(); }

    void everyLiteralMatcherAgreesWithTheOracle()
    {
        Random random(1);
        const auto matchers = literalMatchers();
        const auto targets = vectorTargets();
        int withMatches = 0;
        for (int round = 0; round < 1500; ++round) {
            useVectorTarget(random.pick(targets).bit);
            const auto &alphabet = random.pick(alphabets());
            Query query = randomQuery(random, alphabet);
            // A few letters at a time, so that some windows hold nothing that needs folding.
            std::string text;
            for (int part = random.oneIn(10) ? 12 : 1; part > 0; --part) {
                const std::array few{random.pick(alphabet), random.pick(alphabet),
                                     random.pick(alphabet), random.pick(alphabet)};
                text += random.text(few, random.below<std::size_t>(40)) +
                        (random.oneIn(5) ? "\xC3" : "") + (random.oneIn(2) ? query.pattern : "");
            }
            const Rope rope = random.fragmented(text);
            Range scope = random.oneIn(4) ? random.rangeIn(rope.size()) : rope.all();
            scope = {rope.boundaryAtOrBefore(scope.begin), rope.boundaryAtOrBefore(scope.end)};
            const QString expected = describe(Oracle(query, text).find(scope));
            withMatches += expected.isEmpty() ? 0 : 1;
            for (const MatcherPtr &one : matchers) {
                query.matcher = one;
                const QString found =
                    find(query, rope, {1 + random.below(60), 1 + random.below(3)}, scope);
                if (found != expected)
                    qWarning() << round << one->id() << bytes(query.pattern) << bytes(text)
                               << query.ignoreCase << query.wholeWord << query.ignoreAccents
                               << query.ignoreSpace;
                QCOMPARE(found, expected);
            }
        }
        QVERIFY(withMatches > 700);
    }

    /// Folding and the shortcut rely on both of these.
    void unicodeIsAsAssumed()
    {
        for (const bool typography : {false, true}) {
            const unicode::Folding folding{.letterCase = true,
                                           .composition = true,
                                           .accents = typography,
                                           .space = typography,
                                           .typography = typography};
            std::vector<bool> isVisited(0xF0000);
            unicode::forEachThatMayChange(folding, [&](char32_t c) { isVisited[c] = true; });
            for (char32_t c = 0; c < isVisited.size(); c = c == 0x30000 ? 0xE0000 : c + 1) {
                const std::u32string parts = unicode::fold(c, folding);
                QVERIFY(typography ||
                        std::all_of(parts.begin() + 1, parts.end(), unicode::attaches));
                QVERIFY2(isVisited[c] ||
                             (parts == std::u32string{c} && unicode::combiningClass(c) == 0),
                         qPrintable(QString::number(c, 16)));
            }
        }
    }

    void plainQueriesAreNotFolded()
    {
        const std::string text = "The “quick” café, Привет, 你好\r\n";
        for (const char *pattern : {"the quick", "café", "привет", "мой", "你好"}) {
            const auto searcher = Searcher::compile({matcher("simd"), pattern, {}, true});
            QVERIFY2(!(*searcher)->mustFold(text, Rope(text).summary()), pattern);
        }
    }

    void typographyCanBeIgnored_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("set");
        QTest::newRow("quotes") << "\"a\" 'b' \"c\"" << "“a” ‚b‘ «c»";
        QTest::newRow("dashes") << "1-2-3-4-5" << "1–2—3−4‑5";
        QTest::newRow("spaces") << "a b c d" << "a\u00A0b\u2009c\u3000d";
        QTest::newRow("invisible") << "abcde" << "a\u00ADb\u200Bc\u2060\u200Dd\uFEFFe";
        QTest::newRow("forms") << "office A1 \u03A9 1/2..." << "oﬃce Ａ１ \u2126 ½…";
        QTest::newRow("with accents") << "\u00C5 ガ" << "\u212B ｶﾞ";
        QTest::newRow("a whole phrase") << "صلى الله عليه وسلم" << "\uFDFA";
    }

    void typographyCanBeIgnored()
    {
        QFETCH(const QString, typed);
        QFETCH(const QString, set);
        for (const auto &[pattern, text] : {std::pair(typed, set), std::pair(set, typed)}) {
            const Rope rope('<' + text.toStdString() + '>');
            for (const char *id : {"simd", "kmp", "aho-corasick", "approximate"}) {
                const Query query{.matcher = matcher(id),
                                  .pattern = pattern.toStdString(),
                                  .ignoreTypography = true};
                QCOMPARE(find(query, rope), describe(std::array{Range{1, rope.size() - 1}}));
            }
            QCOMPARE(find({matcher("simd"), pattern.toStdString()}, rope), "");
        }
    }

    void aStreamIsSettledToItsLastWholeLine()
    {
        const auto settled = [](const Query &query, std::string_view text) {
            return Scanner(**Searcher::compile(query), Subject(Rope(text)), Cancellation())
                .settledEnd();
        };
        QCOMPARE(settled({matcher("simd"), "ab"}, "ab\nab\n"), 6);
        QCOMPARE(settled({matcher("aho-corasick"), "a\nb"}, "ab\nab\r"), 3);
        QCOMPARE(settled({matcher("simd"), "b\nc"}, "ab\nab\n"), 0);
    }

    void aMatchCrossesAnyAmountOfIgnoredText()
    {
        const Rope text("ab" + std::string(300'000, ' ') + "c" + repeated("\u0301", 1000) + "d");
        QCOMPARE(find({.matcher = matcher("simd"),
                       .pattern = "bc",
                       .ignoreAccents = true,
                       .ignoreSpace = true},
                      text, {100}),
                 "1-302003");
    }

    void indexAfterEditsEqualsAFreshSearch()
    {
        Random random(2);
        Progress progress;
        for (int round = 0; round < 120; ++round) {
            const auto &alphabet = random.pick(alphabets());
            Query query = randomQuery(random, alphabet);
            query.matcher = matcher(random.pick(
                std::array{"simd", "simd", "kmp", "aho-corasick", "approximate", "regex"}));
            const bool isScoped = random.oneIn(3);
            const auto searcher = Searcher::compile(query, isScoped);
            if (!searcher)
                continue; // too short for an edit, or an option that a regex lacks
            Rope text(
                random.text(std::span(alphabet).first(1 + random.below(alphabet.size())), 1500));
            Range scope = isScoped ? random.rangeIn(text.size()) : text.all();
            Subject subject(text);
            subject.setScope(scope);
            MatchIndexPtr index =
                *MatchIndex::build(*searcher, subject, progress, {5 + random.below(300), 2});
            for (int update = 0; update < 8; ++update) {
                std::vector<ChangeSet> changes;
                while (changes.empty() || random.oneIn(3)) {
                    const Offset at = random.oneIn(5)
                                          ? random.pick(std::array{scope.begin, scope.end})
                                          : random.below(text.size() + 1);
                    const Edit edit = Edit::replacing(
                        text,
                        Range{at, at + random.below(random.oneIn(9) ? 700 : 4)}.clampedTo(
                            text.all()),
                        random.text(alphabet, random.below<std::size_t>(4)));
                    text = edit.text;
                    scope = changes.emplace_back(edit.changes).map(scope);
                }
                subject = Subject(text);
                subject.setScope(scope);
                index = *index->updated(subject, changes, progress);
                QCOMPARE(describe(allMatches(*index)),
                         find(query, text, {}, isScoped ? std::optional(scope) : std::nullopt));
            }
        }
    }

    void anEditRescansOnlyItsNeighbourhood()
    {
        const Rope text(repeated("one two ", 500'000));
        Progress progress;
        const MatchIndexPtr index = *MatchIndex::build(*Searcher::compile({matcher("simd"), "two"}),
                                                       Subject(text), progress);
        QCOMPARE(progress.percent(), 100);
        const Edit edit = Edit::replacing(text, {2'000'000, 2'000'003}, "two");
        QCOMPARE((*index->updated(Subject(edit.text), std::array{edit.changes}, progress))->count(),
                 500'001);
        QVERIFY(progress.percent() < 10);
    }

    void indexAnswersLikeAList()
    {
        Random random(3);
        Progress progress;
        constexpr std::array<std::string_view, 4> alphabet{"a", "a", "b", "\r\n"};
        for (const auto &[id, pattern] : {std::pair("simd", "aa"),
                                          {"regex", "a*"},
                                          {"regex", "|b"},
                                          {"regex", "b\\Ka|bbbb"},
                                          {"approximate", "abba"}}) {
            const Subject subject(Rope(random.text(alphabet, 900)));
            const MatchIndexPtr index = *MatchIndex::build(
                *Searcher::compile({matcher(id), pattern}), subject, progress, {70});
            const auto list = allMatches(*index);
            for (Offset number = 0; number < index->count(); ++number) {
                const Range match = list[static_cast<std::size_t>(number)];
                QVERIFY(static_cast<Range>(*index->at(number, progress)) == match);
                QCOMPARE(*index->countBefore(match, progress), number);
            }
            for (int round = 0; round < 40; ++round) {
                const std::array ranges{Range{random.below(200), 300},
                                        Range{600, 600 + random.below(200)}};
                const auto shown = *visibleMatches(*index, ranges, nullptr, progress);
                for (const Range match : list) {
                    const bool isShown =
                        std::any_of(shown.begin(), shown.end(),
                                    [&](const Highlight &h) { return h.range == match; });
                    const Range start{match.begin, match.begin};
                    QVERIFY(isShown || !(ranges[0].contains(start) || ranges[1].contains(start)));
                    QVERIFY(!isShown || match.touches(ranges[0]) || match.touches(ranges[1]));
                }
            }
        }
    }
};

QTEST_GUILESS_MAIN(FindingTest)
#include "tst_finding.moc"
