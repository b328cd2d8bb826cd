#include "commandline/clifixture.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <fcntl.h>
#include <unistd.h>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

class CliTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void printsEachFormat()
    {
        writeFile(m_folder / "a", "one\r\né two two\rtwo");
        writeFile(m_folder / "b", "none");
        QCOMPARE(run({"find", "two", "a"}), 0);
        QCOMPARE(m_out, "2:3:é two two\n2:7:é two two\n3:1:two\n");
        QCOMPARE(run({"find", "one", "a", "b", "-"}, "one"), 0);
        QCOMPARE(m_out, "a:1:1:one\nb:1:2:none\n-:1:1:one\n");
        QCOMPARE(run({"find", "--count", "two", "a", "b"}), 0);
        QCOMPARE(m_out, "a:3\nb:0\n");
        QCOMPARE(run({"find", "--json", "e\né", "a"}), 0);
        QCOMPARE(m_out,
                 R"({"path":"a","line":1,"column":3,"start":2,"end":7,"text":"e\u000d\u000aé"})"
                 "\n");
        QCOMPARE(run({"find", "x"}, repeated("é", 3000) + "x" + repeated("é", 3000)), 0);
        QCOMPARE(m_out, bytes("1:3001:…" + repeated("é", 40) + "x" + repeated("é", 40) + "…\n"));
        QCOMPARE(run({"matchers", "--json"}), 0);
        QCOMPARE(QJsonDocument::fromJson(m_out)[0]["id"], "simd");
        QCOMPARE(shell("echo É | LC_ALL=C \"$0\" find -i --count é"), 0);
    }

    void explainsEachError()
    {
        const std::vector<std::pair<QStringList, const char *>> wrong{
            {{}, "No command"},
            {{"seek"}, "no command"},
            {{"find"}, "takes PATTERN"},
            {{"find", "--fast", "a"}, "fast"},
            {{"find", "--count", "--json", "a"}, "only one"},
            {{"find", "-m", "nope", "a"}, "no matcher"},
            {{"find", "--set", "edits", "a"}, "NAME=VALUE"},
            {{"find", "-m", "regex", "ab("}, "at offset 3"},
            {{"find", "-m", "regex", "--ignore-space", "a"}, "white space"},
            {{"find", "a", "/dev/zero"}, "device"},
            {{"replace", "a", "b", "."}, "--in-place, --diff or --check"},
            {{"find", "-g", "[a", "a", "."}, "glob"},
            {{"find", "-C", "x", "a"}, "number"},
            {{"find", "-f", "none"}, "none: Cannot open"},
            {{"find", "--plugin-dir", "none", "a"}, "no folder"},
            {{"replace", "--in-place", "a", "b"}, "needs a file"},
            {{"explain", "a"}, "does not offer tracing"},
            {{"find", "-m", "regex", R"((a+)+\1b\1$)"}, "gave up"},
            {{"replace", "-m", "regex", R"((a+)+\1b\1$|c)", "x"}, "gave up"}};
        for (const auto &[arguments, cause] : wrong) {
            QCOMPARE(run(arguments, std::string(60, 'a') + "bb\nab"), 2);
            QVERIFY2(m_err.contains(cause) && m_out.isEmpty(), m_err.constData());
        }
        QCOMPARE(shell("echo a | \"$0\" find a > /dev/full"), 2);
        QVERIFY(m_err.contains("No space left"));
    }

    void replacesInPlaceAndGoesOnAfterAFailure()
    {
        writeFile(m_folder / "a", "aaa");
        writeFile(m_folder / "b", "b");
        const auto untouched = fs::last_write_time(m_folder / "b") - std::chrono::hours(1);
        fs::last_write_time(m_folder / "b", untouched);
        QCOMPARE(run({"replace", "--in-place", "aa", "x", "missing", "b", "a"}), 2);
        QVERIFY(m_err.contains("missing: Cannot open") &&
                m_err.contains("a: Replaced 1 match. Skipped 1 overlapping match."));
        QCOMPARE(bytes(readFile(m_folder / "a")), "xa");
        QVERIFY(fs::last_write_time(m_folder / "b") == untouched);

        writeFile(m_folder / "a", std::string(9000, 'a'));
        QCOMPARE(shell("ulimit -f 4; \"$0\" replace --in-place a b a"), 2);
        QVERIFY(m_err.contains("File too large") &&
                readFile(m_folder / "a") == std::string(9000, 'a'));
    }

    void findsInAFolder()
    {
        QCOMPARE(
            shell("mkdir -p d/b d/.git && cd d && echo x >b/z && echo x x >b.c && echo y >c && "
                  "echo x >.h && echo x >log && echo log >.gitignore && printf 'x\\0' >bin"),
            0);
        QCOMPARE(run({"find", "x", "d/"}), 0);
        QCOMPARE(m_out + m_err, "d/b/z:1:1:x\nd/b.c:1:1:x x\nd/b.c:1:3:x x\n");
        QCOMPARE(run({"find", "--count", "x", "./d", "d/c", "d/log"}), 0);
        QCOMPARE(m_out, "./d/b/z:1\n./d/b.c:2\nd/c:0\nd/log:1\n");
        QCOMPARE(run({"find", "-l", "--hidden", "--no-ignore", "--binary", "-g", "!b", "x", "d"}),
                 0);
        QCOMPARE(m_out, "d/.h\nd/b.c\nd/bin\nd/log\n");
        QCOMPARE(shell("echo 'x x' >p; \"$0\" find -l -f p d"), 0);
        QCOMPARE(m_out, "d/b.c\n");
        QCOMPARE(run({"find", "q", "d"}), 1);
        QVERIFY(m_err.contains("Skipped 1 ignored, 2 hidden and 1 binary."));

        writeFile(m_folder / "d/a", std::string(60, 'a') + "bb\nab");
        QCOMPARE(run({"find", "-l", "-m", "regex", R"((a+)+\1b\1$|y)", "d"}), 2);
        QVERIFY(m_out == "d/c\n" && m_err.contains("d/a: ") && m_err.contains("gave up"));
        QCOMPARE(run({"replace", "--in-place", "-m", "regex", R"((a+)+\1b\1$|y)", "", "d"}), 2);
        QVERIFY(m_err.contains("No file was changed.") && readFile(m_folder / "d/c") == "y\n");

        // More than is kept waiting for its turn.
        writeFile(m_folder / "d/a", repeated("y\n", 300'000));
        QCOMPARE(shell("\"$0\" find y d >d/out; wc -l <d/out; tail -n 2 d/out"), 0);
        QCOMPARE(m_out, "300001\nd/a:300000:1:y\nd/c:1:1:y\n");
    }

    void tellsOfSlipsOnTheCommandLine()
    {
        QCOMPARE(shell("echo main >a.c; echo main >b.h; \"$0\" find -g '*.c' main *"), 0);
        QVERIFY2(m_err.contains("b.h: A glob does not apply"), m_err.constData());
        QCOMPARE(shell("\"$0\" replace --diff -g '!b.*' main x *"), 0);
        QVERIFY2(m_err.contains("b.h: A glob does not apply"), m_err.constData());
        QVERIFY(run({"find", "-g", "*.c", "main", "a.c", "."}) == 0 && m_err.isEmpty());
        QCOMPARE(run({"find", "-m", "structure", "--in", "code", "main", "a.c"}), 0);
        QVERIFY2(m_err.contains("--in also leaves out"), m_err.constData());
        QCOMPARE(shell("git init -q --bare -b main r; cd r; \"$0\" replace --in-place main x ."),
                 2);
        QCOMPARE(bytes(readFile(m_folder / "r/HEAD")), "ref: refs/heads/main\n");
    }

    void printsContext()
    {
        writeFile(m_folder / "a", "1\n2\r\nx x\r4\nx\n6\n7\n8\n9\nx\n11");
        writeFile(m_folder / "b", repeated("-\n", 300'000) + "x\n");
        QCOMPARE(run({"find", "-C", "1", "x", "a"}), 0);
        QCOMPARE(m_out, "2-2\n3:1:x x\n3:3:x x\n4-4\n5:1:x\n6-6\n--\n9-9\n10:1:x\n11-11\n");
        QCOMPARE(run({"find", "-B2", "-A0", "-m", "regex", "^1$|x\\n\\z", "."}), 0);
        QCOMPARE(m_out, "./a:1:1:1\n--\n./b-299999--\n./b-300000--\n./b:300001:1:x\n");
    }

    void gitAppliesTheDiffAndUndoTakesItBack()
    {
        Random random(5);
        constexpr std::array<std::string_view, 8> parts{"a",   "b",   "\n",   "\n",
                                                        "c\n", "c\n", "\r\n", "é"};
        fs::create_directories(m_folder / "repo/old/sub");
        for (int i = 0; i < 60; ++i)
            writeFile(m_folder / "repo/old/sub" / std::to_string(i),
                      random.text(parts, random.below<std::size_t>(i < 30 ? 6 : 150)));
        for (const char *name : {"a space", "q\"\\\t\n", "\xFF\x1B"})
            writeFile(m_folder / "repo/old" / name, "ab\nba");
        writeFile(m_folder / "repo/old/wide", std::string("\xFF\xFE"
                                                          "a\0b\0\n\0a\0",
                                                          10));
        QCOMPARE(shell("git init -q repo"), 0);
        for (const char *change :
             {"ab x", "'a\\n' ''", "'b$' '\\n\\n'", "'(?s)a.*' ''", "'\\A|\\z' z"}) {
            const QString script = QString("cd repo; rm -rf one two; cp -r old one; cp -r old two; "
                                           "\"$0\" replace -m regex --in-place %1 one && cd two && "
                                           "\"$0\" replace -m regex --diff %1 . >../patch && "
                                           "diff -r . ../old && git apply ../patch && cd .. && "
                                           "diff -r one two && ! cmp -s /dev/null patch && "
                                           "\"$0\" undo && diff -r one old");
            QVERIFY2(shell(script.arg(change)) == 0, (change + m_out + m_err).constData());
        }
        fs::remove_all(m_folder / "repo"); // Qt cannot name all of its files.
        writeFile(m_folder / "f", "1\n2\n3\n4\na\na\n7\n8\n9\n10\n");
        QCOMPARE(run({"replace", "--diff", "a", "b", "./f"}), 0);
        QCOMPARE(m_out,
                 "--- a/f\n+++ b/f\n@@ -2,8 +2,8 @@\n 2\n 3\n 4\n-a\n-a\n+b\n+b\n 7\n 8\n 9\n");
    }

    void aDiffAppliesFromAnyWorkingDirectory()
    {
        const QString plant =
            "for d in . lib lib/lib a a/a b b/b a/b a/b/b a/b/a/b 'lib/lib/a b'; do "
            "mkdir -p \"$d\"; echo x >\"$d/f\"; done; ";
        QCOMPARE(shell("git init -q ."), 0);
        for (const char *from : {".", "lib", "lib/lib", "a", "b", "a/b"}) {
            for (const char *apply : {"git apply", "patch -sfp1"}) {
                const QString script =
                    plant +
                    "cd %1; \"$0\" replace --diff x y . | %2 && ! grep -rx --exclude-dir=.git x .";
                QVERIFY2(shell(script.arg(from, apply)) == 0, (from + m_out + m_err).constData());
            }
        }
        QCOMPARE(shell(plant + "cd lib; \"$0\" replace --diff x y lib/f | git apply; cat f lib/f"),
                 0);
        QCOMPARE(m_out, "x\ny\n");
        QCOMPARE(shell("cd lib; \"$0\" replace --diff x y f .."), 2);
        QVERIFY2(m_out.isEmpty() && m_err.contains("outside the working"), m_err.constData());
        QCOMPARE(shell("cd lib; \"$0\" replace --diff x y ../lib/f \"$PWD/f\" | git apply"), 0);
    }

    void saysThatAPrintedReplaceSavesNothing()
    {
        writeFile(m_folder / "f", "old");
        QCOMPARE(run({"replace", "-i", "old", "new", "f"}), 0);
        QVERIFY2(m_err.contains("unchanged") && m_err.contains("--in-place"), m_err.constData());
        QCOMPARE(run({"replace", "old", "new"}, "old"), 0);
        QVERIFY(!m_err.contains("--in-place"));
    }

    void tellsOfAnUnfinishedReplace()
    {
        const QString start = "export XDG_STATE_HOME=$PWD/state; ";
        QCOMPARE(shell(start + "\"$0\" undo"), 1);
        QCOMPARE(shell(start + "echo a >f; echo a >g; \"$0\" replace --in-place a b f g; "
                               "for r in state/bodkin/undo/*; do mv $r ${r%.done}.replacing; done; "
                               "\"$0\" undo --list"),
                 0);
        QVERIFY(m_out.contains("“a” → “b”: 2 matches in 2 files") &&
                m_out.contains("(unfinished)"));
        QCOMPARE(shell(start + "\"$0\" find b f"), 0);
        QVERIFY(m_err.contains("A replace was interrupted"));
        QCOMPARE(shell(start + "\"$0\" undo --keep 2>/dev/null && \"$0\" find b f"), 0);
        QCOMPARE(m_err, "");
        QCOMPARE(shell(start + "echo c >g; \"$0\" undo"), 2);
        QVERIFY(m_err.contains("/g: It has changed since") && m_err.contains("Restored 1 file."));
        QCOMPARE(bytes(readFile(m_folder / "f") + readFile(m_folder / "g")), "a\nc\n");

        // Without a place for the record, only named files are still changed.
        QCOMPARE(shell("XDG_STATE_HOME=$PWD/g \"$0\" replace --in-place a b ."), 2);
        QCOMPARE(shell("XDG_STATE_HOME=$PWD/g \"$0\" replace --in-place a b f"), 0);
        QVERIFY(m_err.contains("cannot be undone") && readFile(m_folder / "f") == "b\n");
    }

    void aFileIsOneFileUnderAnyName()
    {
        writeFile(m_folder / "a", "lib");
        fs::create_symlink("a", m_folder / "soft");
        QCOMPARE(run({"replace", "--in-place", "lib", "libfoo", "a", "soft", "./a"}), 0);
        fs::create_hard_link(m_folder / "a", m_folder / "hard");
        QCOMPARE(run({"replace", "--in-place", "foo", "foo2", "hard", "a"}), 0);
        QCOMPARE(bytes(readFile(m_folder / "a")), "libfoo2");
    }

    void doesNotFeedOnItsOwnOutput()
    {
        writeFile(m_folder / "a.log", "x\n");
        QCOMPARE(shell("touch z.log; \"$0\" find x *.log > z.log"), 2);
        QVERIFY(m_err.contains("z.log: It is also the output"));
        QCOMPARE(bytes(readFile(m_folder / "z.log")), "a.log:1:1:x\n");
        QCOMPARE(shell("\"$0\" replace x y a.log >> a.log"), 2);
        QCOMPARE(shell("\"$0\" replace x y < a.log >> a.log"), 2);
        QCOMPARE(bytes(readFile(m_folder / "a.log")), "x\n");
    }

    void standardInputIsReadOnce()
    {
        writeFile(m_folder / "f", "head\n" + repeated("a\n", 300'000));
        QCOMPARE(shell("(read -r line; \"$0\" replace a é; cat) < f"), 0);
        QVERIFY(m_out == bytes(repeated("é\n", 300'000)));
    }

    void printsWhatIsSettledWhenAPipeGoesQuiet_data()
    {
        QTest::addColumn<QStringList>("arguments");
        QTest::addColumn<QByteArray>("expected");
        const QByteArray line = "2:3:é ERROR 5\n";
        QTest::newRow("literal") << QStringList{"find", "ERROR"} << line;
        QTest::newRow("terms") << QStringList{"find", "-i", "-m", "aho-corasick", "error\nx"}
                               << line;
        QTest::newRow("regex") << QStringList{"find", "-m", "regex", R"(E\w+ \d$)"} << line;
        QTest::newRow("replace") << QStringList{"replace", "ERROR", "x"}
                                 << QByteArray("ok\né x 5\n");
    }

    void printsWhatIsSettledWhenAPipeGoesQuiet()
    {
        QFETCH(const QStringList, arguments);
        QFETCH(const QByteArray, expected);
        QProcess process;
        process.start(PROGRAM_DIR "/bodkin-cli", arguments);
        process.write("ok\né ERROR 5\nERR");
        QTRY_COMPARE_WITH_TIMEOUT(process.peek(100), expected, 20'000);
        process.write("OR 6\n");
        process.closeWriteChannel();
        QVERIFY(process.waitForFinished());
        QVERIFY(process.readAll().endsWith(" 6\n"));
    }

    void tellsOfHabitsOtherEncodingsAndInterruptedSaves()
    {
        QCOMPARE(run({"replace", "-m", "regex", "a", "[$&]"}, "a"), 0);
        QVERIFY2(m_out == "[$&]" && m_err.contains("$0"), m_err.constData());
        writeFile(m_folder / "a", "na\xE8in\n");
        QCOMPARE(run({"find", "naèin", "a"}), 1);
        QVERIFY2(m_err.contains("matches with --encoding Windows-1252"), m_err.constData());

        const fs::path copy = m_folder / "bodkin/safe-copies/1";
        fs::create_directories(copy);
        writeFile(copy / "origin", "bodkin-safe-copy 1\n/some/file");
        QCOMPARE(shell("XDG_STATE_HOME=$PWD \"$0\" find na a"), 0);
        QVERIFY2(m_err.contains("A save of /some/file was interrupted"), m_err.constData());
    }

    void talliesAcrossFiles()
    {
        writeFile(m_folder / "a", repeated("b a b c\n", 100'000));
        writeFile(m_folder / "b", "c x\ny");
        QCOMPARE(run({"find", "--tally", "-m", "regex", R"(x\ny|\w)", "."}), 0);
        QCOMPARE(m_out, "200000\tb\n100001\tc\n100000\ta\n1\tx\\ny\n");
        QCOMPARE(run({"find", "--tally", "z", "a"}), 1);
    }

    void searchesCompressedFilesOnlyWhenAsked()
    {
        writeFile(m_folder / "log", repeated("one hit\n", 100'000));
        QCOMPARE(shell("mkdir d; gzip <log >d/a.gz; xz -0 <log >d/b.xz; zstd -q <log >d/c.zst"), 0);
        QCOMPARE(run({"find", "--count", "-z", "hit", "d", "log"}), 0);
        QCOMPARE(m_out, "d/a.gz:100000\nd/b.xz:100000\nd/c.zst:100000\nlog:100000\n");
        QCOMPARE(run({"find", "hit", "d"}), 1);
        QVERIFY2(m_err.contains("3 compressed") && m_err.contains("-z"), m_err.constData());
        QCOMPARE(run({"find", "--count", "one hit", "d/a.gz"}), 2);
        QVERIFY2(m_out.isEmpty() && m_err.contains("compressed with gzip") && m_err.contains("-z"),
                 m_err.constData());
        QCOMPARE(shell("head -c 900 d/a.gz | \"$0\" find -z hit"), 2);
        QVERIFY2(m_out.startsWith("1:5:one hit\n") && m_err.contains("cut short"),
                 m_err.constData());
    }

    void segmentsLeaveNoSeams()
    {
        constexpr std::size_t lines = 1'100'000;
        const std::string text = repeated("ab é ab\r\n", lines) + "last";
        writeFile(m_folder / "big", text);
        QCOMPARE(run({"find", "--count", "--ignore-space", "babé"}, text), 0);
        QCOMPARE(m_out, "1099999\n");
        QCOMPARE(run({"find", "--count", "--no-overlap", "aaa"}, std::string(10'000'000, 'a')), 0);
        QCOMPARE(m_out, "3333333\n");
        QCOMPARE(run({"find", "last", "big"}), 0);
        QCOMPARE(m_out, "1100001:1:last\n");
        QCOMPARE(run({"replace", "b\nab é a", "\n", "big"}), 0);
        QVERIFY(m_out == bytes("ab é a" + repeated("\r\n", lines - 1) + "b\r\nlast"));
    }

    void aReplacementIsWrittenAsTheWholeFileRequires()
    {
        const std::string rest = repeated("plain\n", 800'000) + repeated("line\r\n", 900'000) +
                                 "d\xE9j\xE0 pr\xEAte, la cr\xE8me br\xFBl\xE9\x65";
        writeFile(m_folder / "big", "X" + rest);
        QCOMPARE(run({"replace", "X", "é\n", "big"}), 0);
        QVERIFY(m_out == bytes("\xE9\r\n" + rest));
        QCOMPARE(run({"replace", "X", "é\n"}, "X" + rest), 0);
        QVERIFY(m_out == bytes("\xE9\r\n" + rest));
        QCOMPARE(run({"replace", "-m", "regex", "X", R"(\u00E9\n)", "big"}), 0);
        QVERIFY(m_out == bytes("\xE9\r\n" + rest));
    }

    void everyWayOfReadingAgreesOnTheEncoding()
    {
        const std::string text =
            "caf\xE9\n" + repeated("ASCII\n", 200'000) + repeated("привет\n", 30'000);
        writeFile(m_folder / "text", text);
        for (const char *id : {"simd", "regex"}) {
            for (const char *file : {"text", "-"}) {
                QCOMPARE(run({"find", "--count", "-m", id, "привет", file}, text), 0);
                QCOMPARE(m_out, "30000\n");
            }
        }
    }

    void streamsAFileLargerThanMemory()
    {
#ifdef __SANITIZE_ADDRESS__
        QSKIP("The sanitizer needs more memory than the cap allows.");
#endif
        writeFile(m_folder / "huge", "needle");
        fs::resize_file(m_folder / "huge", 1024 * MiB);
        QCOMPARE(shell("ulimit -d 400000; \"$0\" find --count needle huge"), 0);
        QCOMPARE(m_out, "1\n");
        QCOMPARE(shell("ulimit -d 400000; cat huge | \"$0\" replace needle pin | wc -c"), 0);
        QCOMPARE(m_out.trimmed().toLongLong(), 1024 * MiB - 3);
        QCOMPARE(shell("ulimit -d 400000; \"$0\" find -m regex --count 'n\\w+' huge"), 0);
        QCOMPARE(shell("ulimit -d 400000; \"$0\" find -m regex '(?s)needle.*' huge"), 2);
        QVERIFY(m_err.contains("not enough memory"));
    }

    void aTerminalGetsColourButNoEscapeCodesFromTheText()
    {
        const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
        std::array<char, 4096> buffer{};
        QVERIFY(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0 &&
                ptsname_r(terminal, buffer.data(), buffer.size()) == 0);
        writeFile(m_folder / "a", "\x1B]0;x\a hit \xC2\x9B\n");
        QCOMPARE(
            shell(
                QString(
                    "export TERM=xterm NO_COLOR=; (\"$0\" find hit a; \"$0\" replace hit x a) > %1")
                    .arg(buffer.data())),
            0);
        QByteArray shown;
        QVERIFY(QTest::qWaitFor([&] {
            shown.append(buffer.data(),
                         std::max<ssize_t>(read(terminal, buffer.data(), buffer.size()), 0));
            return shown.count('\n') == 2;
        }));
        close(terminal);
        QCOMPARE(shown,
                 "1:8:\\x1B]0;x\\x07 \x1B[1;31mhit\x1B[0m \\x9B\r\n\\x1B]0;x\\x07 x \\x9B\r\n");
    }
};

QTEST_GUILESS_MAIN(CliTest)
#include "tst_cli.moc"
