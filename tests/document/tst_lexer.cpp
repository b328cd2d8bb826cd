#include "language/catalogue.h"
#include "language/lexedtext.h"
#include "language/lexer.h"
#include "matches/visiblematches.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

const Cancellation uncancelled;

/// A character for each byte: `c` in a comment, `s` in a string, and else a dot. Or the error.
QString mapOf(const LexedText &lexed)
{
    const auto spans = lexed.in(lexed.text().all(), uncancelled);
    if (!spans)
        return spans.error().message;
    QString map(lexed.text().size(), u'.');
    for (const RegionSpan &span : *spans)
        map.replace(span.begin, span.size(),
                    QString(span.size(), span.region == Region::Comment ? u'c' : u's'));
    return map;
}

/// The same with every rule run, in one go.
QString slowMapOf(const std::string &text, const Language &of)
{
    using language::Lexer;
    const auto runs = Lexer(**of.grammar(), {}, Lexer::Detail::Styles, uncancelled).run(text);
    if (!runs)
        return runs.error().message;
    QString map;
    for (const Lexer::Run &run : *runs)
        map.resize(run.end, QChar::fromLatin1(".cs"[static_cast<int>(run.region)]));
    return map;
}

std::string definition(const std::string &id, const std::string &contexts,
                       const std::string &others = {})
{
    return "<language id='" + id + "' name='Mine' version='2.0'><metadata><property name='globs'>" +
           "*.c;*.mine</property></metadata><definitions>" + others + "<context id='" + id +
           "'><include>" + contexts + "</include></context></definitions></language>";
}

constexpr std::string_view pieces[] = {
    "\n",   "\n",       "\n",        "\r\n",    "\r",    " ",      " ",     "x",     "x",  "0u",
    "/*",   "*/",       "//",        "#",       "\"",    "'",      "`",     "\\",    "(",  ")",
    "{",    "}",        "${",        "$(",      "f\"",   "\"\"\"", "R\"a(", ")a\"",  "--", "/",
    "=",    "<script>", "</script>", "<!--",    "-->",   "<<E\n",  "\nE\n", "#if 0", "é",  "\xFF",
    "\xC3", "#endif",   "#define ",  "http://", "case ", "<a b=",  ">",     ";",     "#!"};

void addLanguages()
{
    QTest::addColumn<QString>("id");
    for (const char *id :
         {"cpp", "python3", "js", "sh", "html", "sql", "ruby", "php", "perl", "yaml"})
        QTest::newRow(id) << id;
}

} // namespace

class LexerTest : public QObject {
    Q_OBJECT

private slots:
    void everyInstalledDefinitionLoads()
    {
        const auto languages = Catalogue::installed().languages();
        QVERIFY2(languages.size() > 100, "GtkSourceView's definitions are not installed");
        for (const Language *language : languages)
            VERIFY_OK(language->grammar());
    }

    void regions_data()
    {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("map");
        const auto row = [](const char *name, const char *id, const char *text, const char *map) {
            QTest::newRow(name) << id << QByteArray(text) << map;
        };
        row("escapes", "c", R"(a"\"/*"/*"*/b)", ".ssssssccccc.");
        row("a comment goes on", "c", "//a\\\nb\nc", "cccccc..");
        row("every line end", "c", "//\ra//\r\nb//\nc", "cc..cc...cc..");
        row("a number takes the prefix", "c", R"(0u"a")", "..sss");
        row("invalid bytes", "c", "\"\xFF\"\xC3//\xED\xB0\x80", "sss.ccccc");
        row("raw", "cpp", "R\"x(\n)\")x\"a", "ssssssssss.");
        row("code in an f-string", "python3", "f'a{b}'#", "sss...sc");
        row("division is no regex", "js", "a/b/c//d", ".....ccc");
        row("here-document", "sh", "cat <<E\n'\nE\n#a", "....sss.sss.cc");
        row("a script ends its comment", "html", "<script>//</script>a", "........cc..........");
        row("doubled quotes", "sql", "'a''b'--c", "ssssssccc");
    }

    void regions()
    {
        QFETCH(const QString, id);
        QFETCH(const QByteArray, text);
        QTEST(mapOf(*LexedText::of(Rope(text.toStdString()), {}, id)), "map");
    }

    void styles()
    {
        const auto lexed = LexedText::of(Rope("int a = 1; return \"\\n\";"), "a.c");
        const std::vector<StyleSpan> expected{{{1, 3}, Style::Type},
                                              {{8, 9}, Style::Constant},
                                              {{11, 17}, Style::Keyword},
                                              {{18, 19}, Style::String},
                                              {{19, 20}, Style::Escape}};
        QVERIFY(*lexed->styles(std::array{Range{1, 20}}, uncancelled) == expected);
    }

    void detection_data()
    {
        QTest::addColumn<QString>("path");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("id");
        const auto row = [](const char *path, const char *text, const char *id) {
            QTest::newRow((QByteArray(path) + ' ' + text).simplified().constData())
                << path << text << id;
        };
        row("a.b/x.cpp", "", "cpp");
        row("x.py", "", "python3");
        row("Makefile", "", "makefile");
        row("CMakeLists.txt", "", "cmake");
        row("x.c.in", "", "c");
        row("Containerfile", "", "docker");
        row("Dockerfile.dev", "", "docker");
        row("Jenkinsfile", "", "groovy");
        row("Makefile.am", "", "automake");
        row("composer.lock", "", "json");
        row("x.bash", "", "sh");
        row("x.cjs", "", "js");
        row("x.cppm", "", "cpp");
        row("x.csproj", "", "xml");
        row("x.cts", "", "typescript");
        row("x.hxx", "", "cpphdr");
        row("x.inl", "", "cpphdr");
        row("x.ipp", "", "cpphdr");
        row("x.jsonc", "", "json");
        row("x.m", "// a\n#import <a.h>\n", "objc");
        row("x.m", "% a\n", "matlab");
        row("x.pl", "%h = ();\n", "perl");
        row("x.pl", "% a\n:- module(a, []).", "prolog");
        row("x.pro", "SOURCES += a.cpp", "");
        row("x.ts", "<?xml version='1.0'?>", "xml");
        row("X.SQL", "", "sql");
        row("x.C", "", "cpp");
        row("x.yml.dist", "", "yaml");
        row("x.mts", "", "typescript");
        row("x.pyw", "", "python3");
        row("x.ui", "", "xml");
        row("x.zsh", "", "sh");
        row("x.config", "<?xml version='1.0'?>", "xml");
        row("x.inc", "<?php\n", "php");
        row("x.c/notes", "", "");
        row("x", "#!/bin/bash -e\n", "sh");
        row("x", "#!/usr/bin/env -S A=b python3.11\r\n", "python3");
        row("x.pl", "#!/bin/sh\n", "perl");
        row("x.h", "// -*- C++ -*-\n", "cpp");
        row("x", "\n# -*- coding: utf-8; mode: ruby -*-\n", "ruby");
        row("x.c", "# -*- coding: utf-8 -*-\n", "c");
        row("x", "\n\n\n\n\n\n\n// vim: set ts=2 ft=javascript:\n", "js");
        row("x", "\n\n\n\n\n\n vim: ft=c\n\n\n\n\n\n\n", "");
    }

    void detection()
    {
        QFETCH(const QString, path);
        QFETCH(const QString, text);
        const Language *found =
            Catalogue::installed().detect(path.toStdString(), Rope(text.toStdString()));
        QTEST(found != nullptr ? found->id : QString(), "id");
    }

    void ownDefinitions_data()
    {
        QTest::addColumn<QByteArray>("xml");
        QTest::addColumn<QString>("says");
        const auto row = [](const char *name, const std::string &xml, const char *says) {
            QTest::newRow(name) << bytes(xml) << says;
        };
        row("sound", definition("mine", "<context ref='def:shell-like-comment'/>"), ".cc");
        row("a style is enough",
            definition("mine", "<context style-ref='own'><match>#.*</match></context>",
                       "<style id='own' map-to='def:doc-comment'/>"),
            ".cc");
        row("no comments", definition("mine", "<context ref='def:string'/>"),
            "cannot tell code from comments in Mine");
        row("no XML", "<language", "mine.lang, line 1");
        row("no context", definition("mine", "<context ref='x'/>"), "no context “x”");
        row("no language", definition("mine", "<context ref='x:y'/>"), "“x”, which is not");
        row("bad regex", definition("mine", "\n<context><match>(</match></context>"),
            "line 2: A regular expression is wrong");
        row("endless regex",
            definition("mine", R"(<context><match>\%{r}</match></context>)",
                       R"(<define-regex id='r'>\%{r}</define-regex>)"),
            "includes itself");
        row("endless nesting",
            definition(
                "mine",
                "<context id='a' class='comment'><start/><include><context ref='a'/></include>"
                "</context>"),
            "Line 1 cannot be read as Mine: it is nested too deeply");
        row("circles",
            definition("mine",
                       "<context "
                       "class='comment'><start/><end/></context><context><start/><end/></context>"),
            "circles");
    }

    void ownDefinitions()
    {
        QFETCH(const QByteArray, xml);
        QFETCH(const QString, says);
        const auto folder = freshFolder();
        writeFile(folder / "mine.lang", xml.toStdString());
        const Catalogue catalogue(QStringList{folder.c_str()} + Catalogue::standardFolders());
        const QString map = mapOf(LexedText(Rope("a#b"), catalogue.find("mine")));
        QVERIFY2(map.contains(says), qPrintable(map));
        QCOMPARE(catalogue.detect("a.c", {})->id, xml.contains("globs") ? "mine" : "c");
    }

    void withoutDefinitionsItSaysWhatToInstall()
    {
        QVERIFY(Catalogue({}).find("c").error().message.contains("libgtksourceview-5-common"));
    }

    void aLineBeyondTheLimitIsRefusedAndThoseBeforeItAreNot()
    {
        const auto lexed =
            LexedText::of(Rope("//\n" + std::string(LexedText::longestLine + 1, 'x')), "a.c");
        QCOMPARE(lexed->in({0, 3}, uncancelled)->size(), 1);
        QVERIFY(mapOf(*lexed).contains("Line 2 cannot be read as C: it is longer than"));
    }

    void itLexesOnlyWhatItMust()
    {
        const Rope text(repeated("int a; // b\n", 100'000));
        const auto lexed = LexedText::of(text, "a.c");
        QVERIFY(lexed->in({0, 10}, uncancelled));
        QVERIFY(lexed->extent() <= LexedText::usualChunkSize);
        QVERIFY(lexed->in(text.all(), uncancelled));
        const auto reach = [&](std::string_view typed) {
            const Rope after = text.replaced({600'000, 600'000}, Rope(typed));
            const auto ranges = lexed->edited(after, Change{600'000, 0, std::ssize(typed)})
                                    ->differencesFrom(*lexed, after.size(), uncancelled);
            return ranges->back().end - ranges->front().begin;
        };
        QVERIFY(reach("x") < 3 * LexedText::usualChunkSize);
        QVERIFY(reach("/*") >= 600'000);
    }

    void editsLeaveItAsIfFresh_data() { addLanguages(); }

    /// So are the matches of an index that follows them, and those in view.
    void editsLeaveItAsIfFresh()
    {
        QFETCH(const QString, id);
        const Language *language = *Catalogue::installed().find(id);
        Progress progress;
        for (unsigned seed = 0; seed < 12; ++seed) {
            Random random(seed);
            const RegionSet within = RegionSet::none().with(random.pick(everyRegion));
            const auto searcher =
                Searcher::compile({.matcher = matcher(seed % 2 == 0 ? "simd" : "regex"),
                                   .pattern = "x",
                                   .within = within});
            const auto subjectOf = [](const LexedTextPtr &lexed) {
                Subject subject(lexed->text());
                subject.setRegions(lexed);
                return subject;
            };
            LexedTextPtr lexed = std::make_shared<LexedText>(
                random.fragmented(random.text(pieces, 1500)), language, 1 + random.below(100));
            auto index =
                MatchIndex::build(*searcher, subjectOf(lexed), progress, {.blockSize = 50});
            for (int round = 0; round < 20; ++round) {
                std::vector<ChangeSet> changes;
                do {
                    Rope text = lexed->text();
                    ChangeSet all;
                    do {
                        const Offset at = random.below(text.size() + 1);
                        const Range range{at, std::min(at + random.below(4), text.size())};
                        const Rope with(random.text(pieces, random.below(3U)));
                        text = text.replaced(range, with);
                        all = all.followedBy(Change{at, range.size(), with.size()});
                    } while (random.oneIn(3));
                    lexed = lexed->edited(text, changes.emplace_back(all));
                    QVERIFY(lexed->in({0, random.below(text.size())}, progress));
                } while (random.oneIn(3));
                index = (*index)->updated(subjectOf(lexed), changes, progress);
                VERIFY_OK(index);

                const std::string text = lexed->text().toString();
                const QString map = slowMapOf(text, *language);
                std::vector<Range> expected;
                for (Offset at = 0; at < std::ssize(text); ++at) {
                    if (text[static_cast<std::size_t>(at)] == 'x' &&
                        within.has(static_cast<Region>(QString(".cs").indexOf(map[at]))))
                        expected.push_back({at, at + 1});
                }
                QCOMPARE((*index)->count(), std::ssize(expected));
                QCOMPARE(describe(allMatches(**index)), describe(expected));
                const std::array all{lexed->text().all()};
                QCOMPARE(nearbyMatches(**searcher, subjectOf(lexed), all, progress)->size(),
                         expected.size());
                if (random.oneIn(2))
                    continue;
                QCOMPARE(mapOf(*lexed), map);
                QVERIFY(*lexed->styles(all, progress) ==
                        *LexedText(lexed->text(), language).styles(all, progress));
            }
        }
    }
};

QTEST_GUILESS_MAIN(LexerTest)
#include "tst_lexer.moc"
