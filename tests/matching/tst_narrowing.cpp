#include "commandline/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;

class NarrowingTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init()
    {
        m_folder = freshFolder();
        create_directory(m_folder / "f");
    }

    /// Some lines are far longer than what a part of a file keeps of its neighbours.
    void takesWholeLinesInAStream()
    {
        Random random(3);
        std::string text;
        std::string expected;
        Offset count = 0;
        while (text.size() < 5'000'000) {
            const bool starts = random.oneIn(2);
            const bool ends = random.oneIn(2);
            const std::size_t words = random.below<std::size_t>(random.oneIn(50) ? 30'000 : 9);
            const std::string lineBreak = random.oneIn(2) ? "\n" : "\r\n";
            const auto line = [&](const char *word) {
                return (starts ? "+" : " ") + repeated(word, words) + (ends ? "#" : "") + lineBreak;
            };
            text += line("ab ");
            expected += line(starts && !ends ? "x " : "ab ");
            count += starts && !ends ? static_cast<Offset>(words) : 0;
        }
        writeFile(m_folder / "text", text);
        for (const QStringList &search :
             {QStringList{"ab"}, {"-m", "regex", "a\\w+"}, {"-m", "regex", "a[^b]*b"}}) {
            const QStringList rest =
                QStringList{"--on-lines", "^\\+", "--not-on-lines", "#$"} + search;
            QCOMPARE(run(QStringList{"find", "--count"} + rest << "text"), 0);
            QCOMPARE(m_out.trimmed().toLongLong(), count);
            QCOMPARE(run(QStringList{"replace"} + rest << "x", text), 0);
            QVERIFY(m_out == bytes(expected));
        }
        QCOMPARE(run({"find", "--on-lines", "(", "ab", "text"}), 2);
        QVERIFY2(m_err.contains("for the lines"), m_err.constData());
    }

    void stopsAtTheMostInEachFile()
    {
        writeFile(m_folder / "f" / "a", "x1 x2\nx3\n");
        writeFile(m_folder / "f" / "b", repeated("x.\n", 2'000'000));
        QCOMPARE(run({"find", "--max-count", "2", "--count", "x", "f"}), 0);
        QCOMPARE(m_out, "f/a:2\nf/b:2\n");
        QCOMPARE(run({"find", "--max-count", "1", "-A1", "x", "f/a"}), 0);
        QCOMPARE(m_out, "1:1:x1 x2\n2-x3\n");
        QCOMPARE(run({"find", "--max-count", "0", "-l", "x", "f"}), 1);
        QCOMPARE(shell("yes | \"$0\" find --max-count 2 --tally y"), 0);
        QCOMPARE(m_out, "2\ty\n");
        const QByteArray expected = bytes(repeated("y.\n", 1'500'000) + repeated("x.\n", 500'000));
        QCOMPARE(run({"replace", "--max-count", "1500000", "x", "y", "f/b"}), 0);
        QVERIFY(m_out == expected);
        QCOMPARE(run({"replace", "--max-count", "1500000", "--in-place", "x", "y", "f"}), 0);
        QVERIFY(bytes(readFile(m_folder / "f" / "b")) == expected);
    }

    void narrowsAStepOfARecipe()
    {
        writeFile(m_folder / "r.json", R"({"version": 1, "steps": [
            {"pattern": "a", "replacement": "b", "on-lines": "2", "not-on-lines": "^-"},
            {"pattern": "a", "replacement": "c", "max-count": 1}]})");
        QCOMPARE(run({"replace", "--recipe", "r.json"}, "a 1\na 2\n- a 2\n"), 0);
        QCOMPARE(m_out, "c 1\nb 2\n- a 2\n");
    }

    void passesListsOfFilesOn()
    {
        writeFile(m_folder / "f" / "both\nnames", "A B");
        writeFile(m_folder / "f" / "one", "A");
        writeFile(m_folder / "f" / "empty", "");
        writeFile(m_folder / "f" / "binary", std::string(3, '\0'));
        QCOMPARE(run({"find", "--files-without-match", "B", "f"}), 0);
        QCOMPARE(m_out, "f/empty\nf/one\n");
        QCOMPARE(run({"find", "--files-without-match", "A", "f/one"}), 1);
        QCOMPARE(shell(R"("$0" find -l0 A f | "$0" find -l0 --files-from - B)"), 0);
        QCOMPARE(m_out, QByteArray("f/both\nnames") + '\0');
        QCOMPARE(run({"find", "--files-from", "-", "A"}, "f/one\r\n"), 0);
        QCOMPARE(m_out, "f/one:1:1:A\n");
        QCOMPARE(run({"find", "--files-from", "-", "A"}, ""), 1);
        QCOMPARE(run({"replace", "--in-place", "--files-from", "-", "A", "C"}, ""), 0);
        QCOMPARE(run({"find", "--files-from", "-", "A"}, "missing\n"), 2);
    }

    void printsATemplate()
    {
        QCOMPARE(run({"find", "-m", "regex", "--format", "\\e{line}: $2=\\U$1", "(\\w)(\\d)"},
                     "a1 b2\n\nc3"),
                 0);
        QCOMPARE(m_out, "1: 1=A\n1: 2=B\n3: 3=C\n");
        QCOMPARE(run({"find", "-i", "--format", "\\#<$0>", "a"}, "a A"), 0);
        QCOMPARE(m_out, "1<a>\n2<A>\n");
        QCOMPARE(run({"find", "--format", "$1", "a"}, "a"), 2);
    }

    void asksGitButRunsNothingThatItsSettingsName()
    {
        QCOMPARE(shell(SOURCE_DIR "/tests/matching/make-repository"), 0);
        const std::string index = readFile(m_folder / "r/.git/index");
        QCOMPARE(run({"find", "-l", "--changed", "x", "r"}), 0);
        QCOMPARE(m_out, "r/edited\nr/sub/new\n");
        QCOMPARE(run({"find", "-l", "--changed=one", "x", "r/sub", "r/same", "r/edited"}), 0);
        QCOMPARE(m_out, "r/sub/later\nr/sub/new\nr/edited\n");
        QCOMPARE(shell(R"(cd r && "$0" replace --check --changed x y)"), 1);
        QCOMPARE(m_out, "./edited\n./sub/new\n");
        QCOMPARE(run({"find", "--changed=--output=ran", "x", "r"}), 2);
        QCOMPARE(run({"replace", "--check", "--changed=nowhere", "x", "y", "r"}), 2);
        QVERIFY(!exists(m_folder / "ran"));
        QVERIFY(readFile(m_folder / "r/.git/index") == index);
    }
};

QTEST_GUILESS_MAIN(NarrowingTest)
#include "tst_narrowing.moc"
