#include "folding/preservecase.h"
#include "hints/fieldsyntax.h"
#include "matches/matchinglines.h"
#include "replace/replaceall.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

QString replaceAll(const Query &query, const Replacement &replacement, const Rope &text)
{
    Progress progress;
    const Subject subject(text);
    const SearcherPtr searcher = *Searcher::compile(query);
    const auto replacer =
        Replacer::compile(*searcher, replacement, text.summary().usualLineBreak());
    if (!replacer)
        return QString("error at %1").arg(replacer.error().position);
    const auto replaced =
        replaceMatches(*searcher, *replacer, subject, subject.shifts(), 0, progress);
    return QString::fromStdString(replaced->appliedTo(text).text.toString());
}

} // namespace

class ReplacingTest : public QObject {
    Q_OBJECT

private slots:
    void replaceAllSplicesTheDisjointMatches()
    {
        Random random(1);
        Progress progress;
        constexpr std::array<std::string_view, 6> alphabet{"a", "a", "a", "b", "é", "\r\n"};
        for (int round = 0; round < 600; ++round) {
            const auto [id, pattern] = random.pick(
                std::array<std::pair<const char *, const char *>, 6>{{{"simd", "aa"},
                                                                      {"kmp", "aba"},
                                                                      {"simd", "a\n"},
                                                                      {"regex", "b*"},
                                                                      {"aho-corasick", "aa\naab"},
                                                                      {"approximate", "abab"}}});
            Query query{matcher(id), pattern};
            const std::string gap(round % 50 == 0 ? 40'000 : 0, '.');
            const std::string old = random.text(alphabet, 150) + gap + random.text(alphabet, 150);
            Subject subject(random.fragmented(old));
            if (random.oneIn(3))
                subject.setScope(random.rangeIn(std::ssize(old)));
            const std::string with =
                random.text(std::span(alphabet).first(5), random.below<std::size_t>(3));
            const SearcherPtr searcher = *Searcher::compile(query, true);
            const Offset overlapping = (*MatchIndex::build(searcher, subject, progress))->count();
            query.overlapping = false;
            const auto matches =
                allMatches(**MatchIndex::build(*Searcher::compile(query, true), subject, progress));
            std::string expected = old;
            for (auto match = matches.rbegin(); match != matches.rend(); ++match)
                expected.replace(static_cast<std::size_t>(match->begin),
                                 static_cast<std::size_t>(match->size()), with);

            const Tuning tuning{gap.empty() ? 1 + random.below(50) : 0, 1 + random.below(3)};
            const auto replaced =
                replaceMatches(*searcher, *Replacer::compile(*searcher, {with}, "\n"), subject,
                               subject.shifts(), 0, progress, tuning);
            const Edit edit = replaced->appliedTo(subject.text());
            QCOMPARE(bytes(edit.text.toString()), bytes(expected));
            QCOMPARE(replaced->count, std::ssize(matches));
            QCOMPARE(replaced->skipped, overlapping - replaced->count);
            QCOMPARE(edit.changes.inserted(), replaced->count * std::ssize(with));
            EditBuilder again(subject.text());
            for (ChangeSet::Reader splice(edit.changes); splice; ++splice)
                again.replace(splice->before, edit.text, splice->after);
            QVERIFY(again.finish().text.toString() == expected);
        }
    }

    void templates_data()
    {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *source, const QString &expected) {
            QTest::newRow(source) << source << expected;
        };
        row("$0|$2|${1}0|${first}", "ab Straße|Straße|ab0|ab");
        row("$$1 $ $x ${ ${} ${a b}$", "$1 $ $x ${ ${} ${a b}$");
        row(R"(\\\t\x41\xe9)", "\\\tAé");
        row(R"(\U$2\E$2)", "STRASSEStraße");
        row(R"(\u\L$2\l\UAB)", "StraßeaB");
        row(R"(\u$3x)", "X");
        row(R"(\#\###)", "1001");
        row(R"(\u2013\x{2013}\u{1F600}\uD83D\uDE00\u00e9a)", "––😀😀éa");
        row(R"(\uface \uab12 \u12 \uFACE)", "Face Ab12 12 \uFACE");
        row(R"(\(\$$1\)\.\/\-\«)", "($ab)./-«");
        row(R"(x\uD83D)", "error at 1");
        row(R"(\x{110000})", "error at 0");
        row(R"(\x{20)", "error at 0");
        row("ab$4", "error at 2");
        row("$12", "error at 0");
        row("${nope}", "error at 0");
        row("${99999999999999999999999}", "error at 0");
        row(R"(a\q)", "error at 1");
        row(R"(\x4)", "error at 0");
        row(R"(ab\)", "error at 2");
    }

    void templates()
    {
        QFETCH(const QString, source);
        QTEST(replaceAll({matcher("regex"), R"((?<first>\w+) (\w+)(!)?)"}, {source.toStdString()},
                         Rope("ab Straße")),
              "expected");
    }

    void lineBreaksFollowTheDocument()
    {
        const Rope text("a,b\r\nc\r\nd\n");
        QCOMPARE(replaceAll({matcher("regex"), ","}, {"\\n"}, text), "a\r\nb\r\nc\r\nd\n");
        QCOMPARE(replaceAll({matcher("regex"), ","}, {"\\x0d\\n\\n"}, text),
                 "a\r\n\nb\r\nc\r\nd\n");
        QCOMPARE(replaceAll({matcher("regex"), "(?s)c(.*)"}, {"$1"}, text), "a,b\r\n\r\nd\n");
        QCOMPARE(replaceAll({matcher("regex"), "\\\\r|b$"}, {"X"}, text), "a,X\r\nc\r\nd\n");
        QCOMPARE(replaceAll({matcher("simd"), "\r\n"}, {"\n"}, text), "a,b\nc\nd\n");
    }

    void aRegexTakesAnInvalidByteForACharacter()
    {
        Progress progress;
        const Subject subject(Rope("é \"caf\xE9\" and\r\n\"b\x80\""));
        const SearcherPtr searcher = *Searcher::compile({matcher("regex"), "\"([^\"]*)\""});
        const auto replaced =
            replaceMatches(*searcher, *Replacer::compile(*searcher, {"<$1>"}, "\n"), subject,
                           subject.shifts(), 0, progress);
        QCOMPARE(bytes(replaced->text.toString()), "é <caf\xE9> and\r\n<b\x80>");
        QCOMPARE(find({matcher("regex"), "(?<=b)"}, subject.text()), "17-17");
    }

    void crHasManyNames()
    {
        for (const char *name : {"\r", R"(\r)", R"(\xd)", R"(\x0D)", R"(\x{00d})", R"(\cM)",
                                 R"(\015)", R"(\o{15})", R"(\N{U+D})"})
            QCOMPARE(find({matcher("regex"), name}, Rope("a\r\nb")), "1-2");
        QCOMPARE(find({matcher("regex"), R"(\xd9|\Q\r\E|a$)"}, Rope("a\r\nb")), "0-1");
    }

    void habitsOfOtherToolsArePointedOut_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("replacement");
        QTest::addColumn<QString>("expected");
        QTest::newRow("the match") << "a" << "[$&] $&1" << "[$0] ${0}1";
        QTest::newRow("names") << "(?<n>a)" << "$+{n}$<n>" << "${n}${n}";
        QTest::newRow("condition") << "(a)|b" << "(?1a:b)" << "no spelling";
        QTest::newRow("needless condition") << "(a)|b" << "(?1$1:)" << "${1}";
        QTest::newRow("word edges") << R"(\<word\>[\<]\\<)" << "" << R"(\bword\b[\<]\\<)";
        QTest::newRow("tags") << R"(\<b\>x\<\/b\>)" << "" << "";
        QTest::newRow("escaped") << "a" << R"($$& \$& $&nbsp; \(?1a:b))" << "";
    }

    void habitsOfOtherToolsArePointedOut()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, replacement);
        QString corrected;
        for (const Habit &habit :
             findHabits(Matcher::Kind::Regex, pattern.toStdString(), replacement.toStdString()))
            corrected += QString::fromStdString(habit.corrected.value_or("no spelling"));
        QTEST(corrected, "expected");
    }

    void holesOfOtherToolsArePointedOut()
    {
        const auto corrected = [](const char *pattern, const char *replacement) {
            const auto habits = findHabits(Matcher::Kind::Code, pattern, replacement);
            return bytes(habits.empty() ? "" : habits.front().corrected.value_or(""));
        };
        QCOMPARE(corrected("f($A, $$$B, $...C,$$$, :[d])", ""),
                 "f(${A}, ${B...}, ${C...},${...}, ${d})");
        QCOMPARE(corrected("rm $DIR", ""), "");
        QCOMPARE(corrected("f($A, ${b})", ""), "");
        QCOMPARE(corrected("f(${a})", "$a $$a $b $$$a :[a]"), "${a} $$a $b ${a} ${a}");
    }

    void fieldsAreColouredBySyntax()
    {
        // A letter for each byte: its role, or the number of its group.
        const auto roles = [](std::string_view source, const std::vector<SyntaxSpan> &spans) {
            QByteArray result(std::ssize(source), ' ');
            for (const SyntaxSpan &span : spans)
                std::fill_n(result.begin() + span.range.begin, span.range.size(),
                            span.group > 0 ? '0' + span.group
                                           : "gceo#"[static_cast<int>(span.role)]);
            return result;
        };
        const std::string_view pattern = R"(a(?<n>[)\]]+|\()(?:.(b))(?#(x)(c)";
        const auto spans = spansOfPattern(Matcher::Kind::Regex, pattern);
        QCOMPARE(roles(pattern, spans), " 11111cccccooee1gggc2 2g######3 ");
        QVERIFY(spans.front().partner == Range({15, 16}));
        QVERIFY(!spans.back().partner);
        const std::string_view source = R"(a${n}\U$2\t$9$0\q)";
        QCOMPARE(roles(source, spansOfTemplate(Matcher::Kind::Regex, source, pattern)),
                 " 1111oo22ee  gg  ");

        constexpr auto kind = Matcher::Kind::Code;
        const std::string_view code = "f(${a}, '${b...}' /**/ $${ ${a}";
        QCOMPARE(roles(code, spansOfPattern(kind, code)), " o1111  c2222222c #### e o 1111");
        QCOMPARE(roles("g(${b})", spansOfTemplate(kind, "g(${b})", code)), "  2222 ");
    }

    void aSelectionOfLinesHasNoPartOfTheNext()
    {
        const Rope text("a\r\nb\r\n\r\nc");
        QCOMPARE(find({matcher("regex"), "^"}, text, {}, Range{0, 6}), "0-0 3-3");
        QCOMPARE(find({matcher("regex"), "$"}, text, {}, Range{0, 6}), "1-1 4-4");
        QCOMPARE(find({matcher("regex"), "$"}, text, {}, Range{0, 4}), "1-1 4-4");
    }

    void preservesCase()
    {
        const auto cased = [](const char *model, const char *replacement) {
            return bytes(withCaseOf(model, replacement));
        };
        QCOMPARE(cased("OLD_key", "new_VAL"), "NEW_val");
        QCOMPARE(cased("Old Key", "brand new value"), "Brand New Value");
        QCOMPARE(cased("Old key", "brand new value"), "Brand new value");
        QCOMPARE(cased("PLAN-B", "new-idea"), "NEW-IDEA");
        QCOMPARE(cased("Кот", "пёс"), "Пёс");
        QCOMPARE(cased("A", "the"), "The");
        QCOMPARE(cased("iPhone", "myPad"), "myPad");
        QCOMPARE(cased("Widget", "dataGrid"), "DataGrid");
        QCOMPARE(cased("MyApp", "newTool"), "NewTool");
        QCOMPARE(cased("HTTPServer", "_webHost"), "_WebHost");
        QCOMPARE(cased("get_MyApp", "set_newTool"), "set_NewTool");
        QCOMPARE(bytes(withCaseOf("OLD", "a-bc-d", std::array{Range{2, 2}, Range{2, 4}})),
                 "A-bc-D");
        QCOMPARE(bytes(withCaseOf("Old", "ab", std::array{Range{0, 1}})), "ab");
        QCOMPARE(bytes(withCaseOf("Old", "(ab", std::array{Range{0, 1}})), "(Ab");
        QCOMPARE(cased("42", "Forty"), "Forty");
    }

    void preservesCaseInNames_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("replacement");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *pattern, const char *replacement, const char *text,
                            const char *expected) {
            QTest::addRow("%s for %s", replacement, pattern)
                << pattern << replacement << text << expected;
        };
        row("filterbar", "SieveStrip", "filterBar FilterBar FILTERBAR filterbar filterBAR",
            "sieveStrip SieveStrip SIEVESTRIP sievestrip sieveStrip");
        row("oldhost", "HTTPServer", "oldHost OldHost", "httpServer HTTPServer");
        row("oldids", "URLsSeen", "oldIds", "urlsSeen");
        row("oldid", "URL", "oldId", "url");
        row("éléphantrose", "ÂneGris", "éléphantRose", "âneGris");
        row("m_filterbar", "m_SieveStrip", "m_filterBar m_FilterBar", "m_sieveStrip m_SieveStrip");
        row(R"(old_name\((\w+)\))", "new_name($1)",
            "OLD_NAME(id) OLD_NAME(my_Id) Old_Name(ID) old_name(ID) OLD_name(a_b)",
            "NEW_NAME(id) NEW_NAME(my_Id) New_Name(ID) new_name(ID) NEW_name(a_b)");
        row(R"(old_name\((\w+)\))", "a_new_name($1, nil)", "OLD_NAME(id)", "A_NEW_NAME(id, NIL)");
        row(R"(old_name\((\w+)\))", R"(new_name_\#(\e{$1 .. 'x'}))", "OLD_NAME(id)",
            "NEW_NAME_1(idx)");
        row(R"(old_name\(\w+\))", "new_name()", "OLD_NAME(id)", "NEW_NAME()");
        row(R"(old_name\(id\))", "new_name(key)", "OLD_NAME(id) old_name(ID)",
            "NEW_NAME(key) new_name(KEY)");
        row(R"(oldname\(id\))", "NewName(userId)", "oldName(id)", "newName(userId)");
        row(R"((\w+)\.old_name)", "$1.new_name", "self.OLD_NAME Self.old_name",
            "self.NEW_NAME Self.new_name");
        row(R"((\w+)\.oldname\(\))", "NewName($1)", "Box.oldName() box.OldName()",
            "newName(Box) NewName(box)");
        row(R"(oldname\((\w+)\))", "$1.newName()", "OldName(box)", "box.NewName()");
        row(R"(get(\w+))", "FetchAll$1", "getItems GetItems GET_items",
            "fetchAllItems FetchAllItems FETCHALL_items");
        row(R"(get(\w+))", "$1Getter", "getUser", "UserGetter");
        row(R"((\w+)bar)", "$1strip", "filterBar filterbar FILTERBAR",
            "filterStrip filterstrip FILTERSTRIP");
        row(R"((\w+)_x)", "$1_new", "OLD_X", "OLD_NEW");
        row(R"(docs/(\w+))", "$1.bak", "Docs/readme", "readme.bak");
        row("cat", "big $0 food", "Cat CAT", "Big Cat food BIG CAT FOOD");
        row("cat", "$0 food", "Cat", "Cat food");
        row("old key", "it's file.txt", "Old Key", "It's File.txt");
        row(R"((?<=(\w) )old)", "new$1", "x OLD", "x NEWx");
    }

    void preservesCaseInNames()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, replacement);
        QFETCH(const QString, text);
        QTEST(
            replaceAll(
                {.matcher = matcher("regex"), .pattern = pattern.toStdString(), .ignoreCase = true},
                {replacement.toStdString(), true}, Rope(text.toStdString())),
            "expected");
    }

    void termsMapToLines()
    {
        const Query query{matcher("aho-corasick"), "one\n\ntwo\n", {}, true};
        QCOMPARE(replaceAll(query, {"1\n2\n"}, Rope("two ONE")), "2 1");
        QCOMPARE(replaceAll(query, {"1\n"}, Rope("two ONE")), "1 1");
        QCOMPARE(replaceAll(query, {"1\n\n"}, Rope("two ONE")), " 1");
        QCOMPARE(replaceAll(query, {"uno\ndos", true}, Rope("Two ONE")), "Dos UNO");
    }

    void keepsAndDeletesLines()
    {
        Progress progress;
        const std::string far(9000, '.');
        const Rope text("a x x\r\nb\nx" + far + "\rc\nx");
        const MatchIndexPtr index =
            *MatchIndex::build(*Searcher::compile({matcher("simd"), "x"}), Subject(text), progress);
        QCOMPARE(bytes(keepLines(*index, Lines::Matching, progress)->text.toString()),
                 bytes("a x x\r\nx" + far + "\rx"));
        QCOMPARE(bytes(keepLines(*index, Lines::Others, progress)->text.toString()), "b\nc\n");
        QCOMPARE(bytes(*collect(*index, Excerpt::Matches, 99, progress)), "x\nx\nx\nx\n");
        QCOMPARE(bytes(*collect(*index, Excerpt::Lines, MiB, progress)),
                 bytes("a x x\r\nx" + far + "\rx\n"));
        QVERIFY(!collect(*index, Excerpt::Lines, 99, progress));

        const MatchIndexPtr spanning =
            *MatchIndex::build(*Searcher::compile({matcher("regex"), "1\n2|^$"}),
                               Subject(Rope("0\n1\n2\n\n3")), progress);
        QCOMPARE(bytes(keepLines(*spanning, Lines::Others, progress)->text.toString()), "0\n3");
    }
};

QTEST_GUILESS_MAIN(ReplacingTest)
#include "tst_replacing.moc"
