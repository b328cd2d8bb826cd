#include "host/loadguard.h"
#include "language/lexedtext.h"
#include "replace/replaceall.h"
#include "support/testing.h"

#include <sys/wait.h>
#include <unistd.h>

using namespace bodkin;
using namespace bodkin::testing;

class HostTest : public QObject {
    Q_OBJECT

private slots:
    void choosingLoadsOnlyWhatItNeeds()
    {
        const QStringList folders{MATCHER_DIR, testPluginFolder("example")};
        for (const QString id : {"", "kmp", "shift-or"}) {
            const auto few = MatcherRegistry::forChoosing(id, folders);
            QVERIFY(few.matchers().size() <= 2);
            QCOMPARE((*few.choose(id))->id(), (*MatcherRegistry(folders).choose(id))->id());
        }
        QVERIFY(MatcherRegistry::forChoosing("none", folders)
                    .choose("none")
                    .error()
                    .message.contains("regex"));
    }

    void loadsTheShippedMatchers()
    {
        QStringList found;
        for (const MatcherPtr &one : registry().matchers())
            found.append(one->id() + u':' + one->kindName());
        QCOMPARE(found.join(u','),
                 "simd:literal,boyer-moore:literal,automaton:literal,kmp:literal,naive:literal,"
                 "rabin-karp:literal,regex:regex,aho-corasick:term "
                 "list,approximate:approximate,structure:code");
        QVERIFY(registry().rejected().empty());
        QCOMPARE((*registry().choose())->id(), "simd");
    }

    void skipsWithAReason_data()
    {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QString>("reason");
        const auto junk = [](const char *name, std::string_view content) {
            const auto folder = freshFolder();
            writeFile(folder / name, content);
            return QString::fromStdString(folder);
        };
        QTest::newRow("text") << junk("notes.txt", "hello") << "not a shared library";
        QTest::newRow("text named .so") << junk("fake.so", "hello") << "not a shared library";
        QTest::newRow("stub of a library") << junk("cut.so", "\177ELF") << "cut.so";
        QTest::newRow("no symbol")
            << testPluginFolder("no_symbol") << "does not export bodkin_matcher_entry";
        QTest::newRow("next major")
            << testPluginFolder("next_major") << "version 2 of the interface";
        QTest::newRow("taken id") << testPluginFolder("taken_id") << "kmp, is taken by";
        QTest::newRow("no scan") << testPluginFolder("no_scan") << "lacks one of the functions";
    }

    void skipsWithAReason()
    {
        QFETCH(const QString, folder);
        QFETCH(const QString, reason);
        const MatcherRegistry mixed({MATCHER_DIR, folder, testPluginFolder("example")});
        QCOMPARE(mixed.matchers().size(), registry().matchers().size() + 1);
        QCOMPARE(mixed.rejected().size(), 1U);
        QVERIFY2(mixed.rejected()[0].reason.contains(reason),
                 qPrintable(mixed.rejected()[0].reason));
    }

    void saysWhereItLooked()
    {
        QVERIFY(MatcherRegistry({"/no/such/folder"})
                    .choose()
                    .error()
                    .message.contains("/no/such/folder"));
        QVERIFY(registry().choose("nope").error().message.contains("rabin-karp"));
    }

    void neverLooksInTheWorkingDirectory()
    {
        qputenv("BODKIN_PLUGIN_PATH", ":/a::/b:");
        QCOMPARE(MatcherRegistry::standardFolders({"/c"}, "/lib"),
                 QStringList({"/lib", MatcherRegistry::userFolder(), "/a", "/b", "/c"}));
        qunsetenv("BODKIN_PLUGIN_PATH");
    }

    void rescanFindsAMendedFile()
    {
        const auto folder = freshFolder();
        const auto install = [&](const QString &name) {
            std::filesystem::remove(folder / "mine.so");
            std::filesystem::copy((testPluginFolder(name) + u'/' + name + ".so").toStdString(),
                                  folder / "mine.so");
        };
        install("next_major");
        MatcherRegistry own({QString::fromStdString(folder)});
        QVERIFY(own.matchers().empty());
        install("example");
        own.rescan();
        QVERIFY(own.find("shift-or"));
        std::filesystem::remove(folder / "mine.so");
        own.rescan();
        QVERIFY(own.matchers().empty());
    }

    void skipsAPluginThatCrashedTheLastRun()
    {
        const QString guard = QString::fromStdString(freshFolder());
        const QStringList folders{testPluginFolder("crashes_loading"), testPluginFolder("example")};
        const pid_t child = fork();
        if (child == 0)
            _exit(static_cast<int>(MatcherRegistry(folders, guard).matchers().size()));
        int status = 0;
        waitpid(child, &status, 0);
        QVERIFY(WIFSIGNALED(status));

        const MatcherRegistry next(folders, guard);
        QVERIFY(next.find("shift-or"));
        QCOMPARE(next.rejected().size(), 1U);
        QVERIFY(next.rejected()[0].crashed);
    }

    void doesNotBlameAPluginThatIsStillLoading()
    {
        const QString folder = QString::fromStdString(freshFolder());
        LoadGuard running(folder);
        running.enter(MATCHER_DIR "/kmp.so");
        QVERIFY(!LoadGuard(folder).blames(MATCHER_DIR "/kmp.so"));
    }

    void refusesImpossibleRanges()
    {
        QVERIFY(find({testPlugin("bad_range"), "b"}, Rope("abc")).contains("impossible match"));
    }

    void checksParameters()
    {
        QVERIFY(find({matcher("rabin-karp"), "a", {{"radix", 1}}}, Rope("a"))
                    .contains("radix must be from 2"));
        QVERIFY(find({matcher("kmp"), "a", {{"edits", 1}}}, Rope("a")).contains("no parameter"));
    }

    void runsAPluginOfVersion1()
    {
        const Query query{testPlugin("frozen"), "a", {{"least", 3}}};
        const Subject subject(Rope("aa aaa\r\naaaa"));
        QCOMPARE(find(query, subject.text()), "3-6 8-12");
        QCOMPARE(Searcher::compile({query.matcher, "ab"}).error().position, 1);

        Progress progress;
        const SearcherPtr searcher = *Searcher::compile(query);
        const auto replaced =
            replaceMatches(*searcher, *Replacer::compile(*searcher, {"<${last}>"}, "\n"), subject,
                           subject.shifts(), 0, progress);
        QCOMPARE(bytes(replaced->text.toString()), "aa <a>\r\n<a>");

        bodkin_tracer tracer{};
        QVERIFY(searcher->pattern(true).scan({.text = "aaa", .end = 3, .tracer = &tracer},
                                             [](auto) { return true; }));
        QCOMPARE(tracer.comparisons, 7U);
    }

    void runsAPluginOfVersion1_1()
    {
        const Query query{testPlugin("frozen_1_1"), "a"};
        const Rope text(repeated("aa-aaa ", 200));
        const SearcherPtr searcher = *Searcher::compile(query);
        QVERIFY(searcher->isWindowed());
        QVERIFY(divide(Subject(text).shifts(), *searcher, text, {.blockSize = 5}).size() > 100);
        const QString whole = find(query, text);
        QVERIFY(whole.startsWith("0-2 3-6 7-9 "));
        QCOMPARE(find(query, text, {.blockSize = 5}), whole);
    }

    void runsAPluginOfVersion1_2()
    {
        const MatcherPtr frozen = testPlugin("frozen_1_2");
        const Rope text("x /* x */ \"x\" // y\n// x");
        Subject subject(text);
        subject.setRegions(LexedText::of(text, "a.c"));
        Progress progress;
        const auto index = MatchIndex::build(*Searcher::compile({frozen, "x"}), subject, progress);
        VERIFY_OK(index);
        QCOMPARE(describe(allMatches(**index)), "2-9 19-23");
        QCOMPARE(frozen->plan()->describe(nullptr), "It reads the comments.");
    }

    /// The figures are those of every platform with 64-bit pointers.
    void layoutIsPinned()
    {
        if (sizeof(void *) != 8)
            QSKIP("The layout is pinned for 64-bit platforms.");
        using List = QList<std::size_t>;
        using M = bodkin_matcher;
        QCOMPARE(List({offsetof(M, abi_major), offsetof(M, abi_minor), offsetof(M, id),
                       offsetof(M, name), offsetof(M, description), offsetof(M, preprocessing),
                       offsetof(M, matching), offsetof(M, kind), offsetof(M, capabilities),
                       offsetof(M, rank), offsetof(M, max_pattern_length), offsetof(M, parameters),
                       offsetof(M, parameter_count), offsetof(M, compile), offsetof(M, scan),
                       offsetof(M, release), offsetof(M, reach), offsetof(M, extension)}),
                 List({0, 4, 8, 16, 24, 32, 40, 48, 52, 56, 64, 72, 80, 88, 96, 104, 112, 120}));
        using S = bodkin_scan;
        QCOMPARE(
            List({offsetof(S, text), offsetof(S, length), offsetof(S, begin), offsetof(S, end),
                  offsetof(S, last_shift), offsetof(S, report), offsetof(S, cancelled),
                  offsetof(S, allows), offsetof(S, error), offsetof(S, host), offsetof(S, facts)}),
            List({8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88}));
        using P = bodkin_pattern;
        QCOMPARE(List({offsetof(P, flags), offsetof(P, bytes), offsetof(P, length),
                       offsetof(P, parameters)}),
                 List({4, 8, 16, 24}));
        using T = bodkin_step;
        QCOMPARE(List({offsetof(T, shift), offsetof(T, text_offset), offsetof(T, known_begin),
                       offsetof(T, known_end), offsetof(T, table), offsetof(T, row),
                       offsetof(T, column), offsetof(T, sentence)}),
                 List({8, 16, 24, 32, 40, 48, 56, 64}));
        QCOMPARE(List({sizeof(bodkin_match), sizeof(bodkin_error), sizeof(bodkin_parameter),
                       sizeof(bodkin_captures), sizeof(bodkin_spellings), sizeof(bodkin_table),
                       sizeof(bodkin_step), sizeof(bodkin_tracer), sizeof(bodkin_trace)}),
                 List({24, 264, 40, 24, 8, 56, 72, 32, 8}));
        QCOMPARE(
            List({sizeof(bodkin_cuts), BODKIN_CUT, BODKIN_CUT_SEALED, BODKIN_CUT_CONTEXT,
                  BODKIN_BEYOND_ASCII, BODKIN_WHOLE_WORDS, BODKIN_TEXT_UTF8, BODKIN_TEXT_ASCII}),
            List({8, 1, 2, 128, 128, 4, 1, 2}));
        QCOMPARE(sizeof(bodkin_language), 8U);
        QCOMPARE(List({sizeof(bodkin_regions), sizeof(bodkin_region), offsetof(bodkin_region, end),
                       offsetof(bodkin_region, kind), BODKIN_REGION_NONE, BODKIN_REGION_COMMENT,
                       BODKIN_REGION_STRING, BODKIN_KIND_CODE}),
                 List({8, 24, 8, 16, 0, 1, 2, 4}));
        QCOMPARE(
            List({BODKIN_ABI_MAJOR, BODKIN_CANCELLED, BODKIN_BAD_PATTERN, BODKIN_UNSUPPORTED,
                  BODKIN_OUT_OF_MEMORY, BODKIN_GAVE_UP, BODKIN_KIND_REGEX, BODKIN_KIND_TERM_LIST,
                  BODKIN_KIND_APPROXIMATE, BODKIN_IGNORE_CASE, BODKIN_CHECK_EDGES, BODKIN_EDGE_END,
                  BODKIN_EVENT_MISMATCH, BODKIN_EVENT_VALID, BODKIN_EVENT_SPURIOUS,
                  BODKIN_EVENT_TRANSITION, BODKIN_EVENT_FILTER}),
            List({1, 1, 2, 3, 4, 5, 1, 2, 3, 1, 2, 1, 1, 2, 3, 4, 5}));
    }
};

QTEST_GUILESS_MAIN(HostTest)
#include "tst_host.moc"
