#include "commandline/clifixture.h"
#include "recipe/recipefile.h"
#include "rewrite/chain.h"
#include "transaction/transaction.h"

#include <QStringEncoder>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

Recipe randomRecipe(Random &random)
{
    constexpr std::array literals{"a", "ab", "aa", "b\n", "é", " ", "1"};
    constexpr std::array texts{"", "a", "ba", "\n", "é1", "aab"};
    constexpr std::array regexes{"a+", "^",      "$",   "\\s+",          "(?<=a)b", "\\w*",
                                 ".",  "\\r\\n", "\\n", "(?s)1.{0,9}?b", "\\bb",    "1[^1]*1"};
    constexpr std::array templates{"",    "$0$0",  "\\n",           "\\r\\n",  "b",
                                   "\\#", "\\U$0", "\\e{#$0+line}", "\\e{n%2}"};
    Recipe recipe;
    for (int steps = 2 + random.below(4); steps > 0; --steps) {
        const bool isRegex = random.oneIn(2);
        recipe.steps.push_back(
            {.query = {.matcher = matcher(isRegex ? "regex" : "simd"),
                       .pattern = isRegex ? random.pick(regexes) : random.pick(literals),
                       .ignoreCase = random.oneIn(4),
                       .wholeWord = random.oneIn(8)},
             .replacement = {isRegex ? random.pick(templates) : random.pick(texts)},
             .isEnabled = !random.oneIn(8)});
    }
    return recipe;
}

std::string randomText(Random &random, std::size_t length)
{
    const std::string_view lineBreak = random.oneIn(2) ? "\n" : "\r\n";
    return random.text(
        std::array<std::string_view, 8>{"a", "a", "b", "A", " ", "é", "1", lineBreak}, length);
}

struct OneByOne {
    std::string text;
    std::vector<Offset> counts;
    std::vector<std::string_view> lineBreaks;
};

OneByOne runOneByOne(const Passes &passes, std::string_view original)
{
    OneByOne result;
    Rope text(original);
    for (const Pass &pass : passes) {
        Progress progress;
        const auto plan =
            planReplaceAll(MatchSet::in(text, pass.searcher->query()), pass.replacement, progress);
        result.lineBreaks.push_back(text.summary().usualLineBreak());
        result.counts.push_back(plan->count);
        text = plan->edit.after().text;
    }
    result.text = text.toString();
    return result;
}

} // namespace

class RecipesTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void isItsStepsInADocumentAndInParts()
    {
        Random random(1);
        for (int round = 0; round < 300; ++round) {
            const Passes passes = *randomRecipe(random).compile();
            const Rope text(
                randomText(random, random.below<std::size_t>(round % 4 == 0 ? 12'000 : 60)));
            const OneByOne expected = runOneByOne(passes, text.toString());

            Progress progress;
            const auto plan = planRecipe(passes, Subject(text), {text}, progress);
            VERIFY_OK(plan);
            QCOMPARE(plan->counts, expected.counts);
            EditBuilder replayed(text);
            for (ChangeSet::Reader splice(plan->edit.changes()); splice; ++splice)
                replayed.replace(splice->before, plan->edit.after().text, splice->after);
            QCOMPARE(bytes(replayed.finish().text.toString()), bytes(expected.text));

            auto chain = Chain::of(
                passes, {.givesChanges = true, .lineBreaks = expected.lineBreaks}, progress);
            Rope before;
            std::string after;
            for (Offset at = 0, end = -1; end < text.size(); at = end) {
                using enum Segmenter::Flow;
                end = text.boundaryAtOrBefore(std::min(at + random.below(900), text.size()));
                const auto flow = random.oneIn(2) ? Steady : Quiet;
                const auto piece =
                    chain->feed(text.slice({at, end}), end == text.size() ? Ended : flow);
                VERIFY_OK(piece);
                EditBuilder edit(piece->around);
                for (ChangeSet::Reader splice(piece->changes); splice; ++splice)
                    edit.replace(splice->before, piece->after, splice->after);
                QCOMPARE(bytes(edit.finish().text.toString()), bytes(piece->after.toString()));
                before = before + piece->around;
                after += piece->after.toString();
            }
            QCOMPARE(bytes(before.toString()), bytes(text.toString()));
            QCOMPARE(bytes(after), bytes(expected.text));
            QCOMPARE(chain->counts(), expected.counts);
        }
    }

    void theLanguageIsThatOfTheFile()
    {
        Recipe recipe{{{{matcher("simd"), "#!/bin/sh\n"}}, {{matcher("simd"), "a"}, {"b"}}}};
        recipe.steps.back().query.within = RegionSet::none().with(Region::Code);
        writeFile(m_folder / "r.json", recipeAsJson(recipe)->toStdString());
        writeFile(m_folder / "tool", "#!/bin/sh\na # a\n");
        QCOMPARE(run({"replace", "--recipe", "r.json"}, readFile(m_folder / "tool")), 0);
        QCOMPARE(m_out, "b # a\n");
        QCOMPARE(run({"replace", "--recipe", "r.json", "--in-place", "tool"}), 0);
        QCOMPARE(bytes(readFile(m_folder / "tool")), "b # a\n");
    }

    void holdsBackNoFinishedLineOfAQuietPipe()
    {
        const Recipe recipe{{{{matcher("simd"), "ERROR"}, {"fault"}},
                             {{matcher("regex"), "fault (\\d)$"}, {"[$1]"}}}};
        writeFile(m_folder / "r.json", recipeAsJson(recipe)->toStdString());
        QProcess process;
        process.start(PROGRAM_DIR "/bodkin-cli",
                      {"replace", "--recipe", displayName(m_folder / "r.json")});
        process.write("ERROR 5\nERR");
        QTRY_VERIFY_WITH_TIMEOUT(process.peek(100).startsWith("[5]"), 20000);
        process.write("OR 6\n");
        process.closeWriteChannel();
        QVERIFY(process.waitForFinished());
        QCOMPARE(process.readAll(), "[5]\n[6]\n");
    }

    /// The whole is cancelled after the part has been made, and the part must still see it.
    void aPartOfSomeWorkStopsWithTheWhole()
    {
        Progress whole;
        Progress part(&whole);
        const Cancellation inner(&part);
        part.expect(1);
        part.advance(1);
        QVERIFY(!inner.isCancelled() && whole.percent() == 0);
        whole.cancel();
        QVERIFY(inner.isCancelled());
    }

    void isItsStepsInFiles()
    {
        Random random(2);
        for (int round = 0; round < 40; ++round) {
            const Recipe recipe = randomRecipe(random);
            const bool isWide = random.oneIn(3);
            const auto stored = [&](const std::string &text) {
                const QByteArray wide =
                    QStringEncoder(QStringEncoder::Utf16LE).encode(QString::fromStdString(text));
                return isWide ? "\xFF\xFE" + wide : bytes(text);
            };
            const std::string text =
                randomText(random, round == 0 ? 2'000'000 : random.below<std::size_t>(300));
            const QByteArray expected = stored(runOneByOne(*recipe.compile(), text).text);
            const bool changes = expected != stored(text);
            writeFile(m_folder / "r.json", recipeAsJson(recipe)->toStdString());
            writeFile(m_folder / "text", stored(text).toStdString());

            QCOMPARE(run({"replace", "--recipe", "r.json", "text"}), 0);
            QCOMPARE(m_out, expected);
            QCOMPARE(run({"replace", "--recipe", "r.json", "--check", "text"}), changes ? 1 : 0);
            QCOMPARE(m_out, changes ? "text\n" : "");
            QCOMPARE(run({"replace", "--recipe", "r.json", "--in-place", "text"}), 0);
            QCOMPARE(bytes(readFile(m_folder / "text")), expected);
            if (changes)
                QCOMPARE(run({"undo"}), 0);
            QCOMPARE(bytes(readFile(m_folder / "text")), stored(text));
        }
    }

    void keepsToASelection()
    {
        const Recipe recipe{{{{.matcher = matcher("simd"), .pattern = "a"}, {"bbb"}},
                             {{.matcher = matcher("simd"), .pattern = "b"}, {"c"}}}};
        Subject subject(Rope("ab ab ab"));
        subject.limitTo(Range{3, 5});
        Progress progress;
        const auto plan = planRecipe(*recipe.compile(true), subject, {subject.text()}, progress);
        QCOMPARE(bytes(plan->edit.after().text.toString()), "ab cccc ab");
    }

    void runsVersion1OnAFolder()
    {
        const QString recipe = SOURCE_DIR "/tests/matching/version1.json";
        writeFile(m_folder / "a", "Colour: 8px\n");
        writeFile(m_folder / "b", "left café right cafes\n");
        writeFile(m_folder / "c", "rem\n");
        QCOMPARE(run({"replace", "--recipe", recipe, "--check", "."}), 1);
        QCOMPARE(m_out, "./a\n./b\n");
        QCOMPARE(run({"replace", "--recipe", recipe, "--diff", "a"}), 0);
        QVERIFY2(m_out.endsWith("-Colour: 8px\n+Color: 0.5rem\n"), m_out.constData());
        QCOMPARE(run({"replace", "--recipe", recipe, "--in-place", "."}), 0);
        QCOMPARE(bytes(readFile(m_folder / "b")), "right bar left cafes\n");
        QCOMPARE(run({"replace", "--check", "rem", "rem", "."}), 0);
    }

    void aStepKeepsToCommentsWhereThereIsALanguage()
    {
        writeFile(
            m_folder / "r.json",
            R"({"version": 1, "steps": [{"pattern": "a", "replacement": "b", "in": "comments"},
            {"pattern": "x", "replacement": "\/\/"}, {"pattern": "a", "replacement": "c", "in": "comments"}]})");
        writeFile(m_folder / "one.c", "a; // a\na; x a\n");
        writeFile(m_folder / "two", "a x a\n");
        QCOMPARE(run({"replace", "--recipe", "r.json", "--in-place", "-g", "!*.json", "."}), 0);
        QCOMPARE(bytes(readFile(m_folder / "one.c")), "a; // b\na; // c\n");
        QCOMPARE(bytes(readFile(m_folder / "two")), "a // a\n");
    }

    void aFailedCalculationChangesNothing()
    {
        writeFile(m_folder / "r.json",
                  R"({"version": 1, "steps": [{"pattern": "2", "replacement": "3"},
            {"pattern": "\\w+", "matcher": "regex", "replacement": "\\e{$0+1}"}]})");
        create_directory(m_folder / "files");
        writeFile(m_folder / "files" / "a", "1\n");
        writeFile(m_folder / "files" / "b", repeated("222222222222222\n", 200'000) + "1 x");
        QCOMPARE(run({"replace", "--recipe", "r.json", "--in-place", "files"}), 2);
        QVERIFY2(m_err.contains("files/b: Step 2: Line 200001, column 3"), m_err.constData());
        QCOMPARE(bytes(readFile(m_folder / "files" / "a")), "1\n");
        for (const char *way : {"--", "--in-place"}) {
            QCOMPARE(run({"replace", "-m", "regex", way, "\\w+", "\\e{$0+1}", "files/b"}), 2);
            QVERIFY2(m_err.contains("Line 200001, column 3"), m_err.constData());
        }
    }

    void readsEveryEscapeThatJsonHas()
    {
        const auto recipe = parseRecipe(
            "{\"version\": 1, \"steps\": [{\"pattern\": "
            "\"\\\"\\\\b\\/\\f\\n\\r\\t\\u0008\\uD83D\\ude00\", \"replacement\": \"pattern\"}]}",
            registry());
        VERIFY_OK(recipe);
        QCOMPARE(bytes(recipe->steps[0].query.pattern), "\"\\b/\f\n\r\t\b😀");
        QCOMPARE(recipe->warnings, QStringList());
    }

    void readsWhateverItStores()
    {
        std::string all = R"("a": 1, "a": {\s\uD83D😀)";
        for (int byte = 0; byte < 0x80; ++byte)
            all += {static_cast<char>(byte), '\\', static_cast<char>(byte)};
        const Recipe::Step step{{.matcher = matcher("simd"), .pattern = all}, {all}};
        const auto recipe = parseRecipe(recipeAsJson({{step, step}})->toStdString(), registry());
        VERIFY_OK(recipe);
        QCOMPARE(bytes(recipe->steps.at(1).query.pattern), bytes(all));
        QCOMPARE(bytes(recipe->steps.at(1).replacement.text), bytes(all));
    }

    void warnsThatABackspaceIsNoEdgeOfAWord()
    {
        writeFile(m_folder / "r.json", R"({"version": 1, "steps": [
{"pattern": "\ba\b", "replacement": "x", "matcher": "regex"}]})");
        QCOMPARE(run({"replace", "--recipe", "r.json"}, "a \ba\b"), 0);
        QCOMPARE(m_out, "a x");
        QVERIFY2(
            m_err.contains(R"(r.json: Line 2, column 14: In JSON, \b is a backspace. Write \\b)") &&
                m_err.contains("in 2 places"),
            m_err.constData());
    }

    void namesWhatIsWrong_data()
    {
        QTest::addColumn<QString>("json");
        QTest::addColumn<QString>("reason");
        const auto step = [](const char *keys, const char *reason) {
            QTest::newRow(keys)
                << QString(
                       R"({"version": 1, "steps": [{"pattern": "a", "replacement": ""}, {%1}]})")
                       .arg(keys)
                << QString("Step 2: ") + reason;
        };
        step(R"("patern": "a", "replacement": "")", "The key “patern” is unknown");
        step(R"("pattern": "a")", "“replacement” is missing");
        step(R"("pattern": "a", "replacement": 1)", "“replacement” must be");
        step(R"("pattern": "a", "replacement": "", "ignore-case": "yes")", "“ignore-case” must be");
        step(R"("pattern": "a", "replacement": "", "matcher": "sed")", "There is no matcher “sed”");
        step(R"("pattern": "a", "replacement": "$1", "matcher": "regex")", "Bad replacement");
        QTest::newRow("later") << R"({"version": 2, "more": 1})" << "It has version 2";
        QTest::newRow("no version") << R"({"steps": []})" << "A recipe has the form";
        QTest::newRow("no JSON") << "{\n\"version\": 1,,\n}" << "Line 2: It is not JSON";

        const auto typed = [](const char *keys, const char *reason) {
            QTest::newRow(keys) << QString("{\"version\": 1,\r\n\"steps\": [\r{%1}]}").arg(keys)
                                << QString("Line 3, column ") + reason;
        };
        typed(R"("pattern": "é\s+$")", R"(15: JSON has no escape \s. Write \\s,)");
        typed(R"("replacement": "\\\e{1}")", R"(20: JSON has no escape \e. Write \\e,)");
        typed("\"on-lines\": \"\\\"\\é\"", R"(17: JSON has no escape \é. Write \\é,)");
        typed(R"("p\attern": "")", R"(4: JSON has no escape \a. Write \\a,)");
        typed("\"pattern\": \"it\\'s\"", R"(16: JSON has no escape \'. Write ' alone)");
        typed(R"("pattern": "C:\users")", R"(16: In JSON, \u needs four)");
        typed(R"("pattern": "\uD83Dx")", R"(14: \uD83D is only half)");
        typed(R"("pattern": "\uDE00")", R"(14: \uDE00 is only half)");
        typed("\"pattern\": \"a\\\nb\"", "15: In JSON, a backslash cannot stand before");
        typed(R"("pattern": "a", "patt\u0065rn": "b")",
              "18: The key “pattern” is given twice, first at line 3, column 2.");
        typed(R"("set": {"edits": 1, "edits": 2})", "22: The key “edits” is given twice");
        typed(R"("in": "{", "set": {}, "in": "}")", "24: The key “in” is given twice");
        QTest::newRow("steps twice") << R"({"version": 1, "steps": [], "steps": []})"
                                     << "Line 1, column 29: The key “steps” is given twice";
        QTest::newRow("a quote is missing") << "{\"a\": b\",\n\"c\": \"\\\\s\", \\s}"
                                            << "Line 1: It is not JSON";
    }

    void namesWhatIsWrong()
    {
        QFETCH(const QString, json);
        QFETCH(const QString, reason);
        const auto recipe = parseRecipe(json.toStdString(), registry());
        const auto passes = recipe ? recipe->compile() : recipe.error();
        QVERIFY(!passes);
        QCOMPARE(passes.error().message.left(reason.size()), reason);
    }
};

QTEST_GUILESS_MAIN(RecipesTest)
#include "tst_recipes.moc"
