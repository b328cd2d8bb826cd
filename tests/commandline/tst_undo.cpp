#include "commandline/clifixture.h"
#include "files/file.h"

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

class UndoTest : public QObject, CliFixture {
    Q_OBJECT

    Path m_state;

    QByteArray contents() const
    {
        return bytes(readFile(m_folder / "a") + ' ' + readFile(m_folder / "b"));
    }

    int replace(const QStringList &arguments)
    {
        return run(QStringList{"replace", "--in-place"} + arguments);
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        m_state = freshFolder();
        qputenv("XDG_STATE_HOME", m_state.c_str());
        writeFile(m_folder / "a", "one");
        writeFile(m_folder / "b", "one two");
    }

    void afterAReplaceThatChangedNothingUndoChangesNothing_data()
    {
        QTest::addColumn<QStringList>("arguments");
        QTest::newRow("no match") << QStringList{"zzz", "y", "."};
        QTest::newRow("no match in a file") << QStringList{"zzz", "y", "a"};
        QTest::newRow("the same text") << QStringList{"two", "two", "."};
        QTest::newRow("no such folder") << QStringList{"two", "y", "missing"};
        QTest::newRow("a bad pattern") << QStringList{"-m", "regex", "(", "y", "."};
        QTest::newRow("an unknown option") << QStringList{"--fast", "two", "y", "."};
        QTest::newRow("no replacement") << QStringList{"two"};
        QTest::newRow("no pattern file") << QStringList{"-f", "missing", "y", "."};
        QTest::newRow("unencodable") << QStringList{"--encoding", "latin1", "two", "日", "."};
    }

    void afterAReplaceThatChangedNothingUndoChangesNothing()
    {
        QFETCH(const QStringList, arguments);
        QCOMPARE(replace({"one", "1", "."}), 0);
        replace(arguments);
        QCOMPARE(run({"undo"}), 1);
        QVERIFY2(m_err.contains("changed nothing") && contents() == "1 1 two", m_err.constData());
        QCOMPARE(run({"undo"}), 0);
        QCOMPARE(contents(), "one one two");

        replace(arguments);
        QCOMPARE(replace({"one", "1", "."}), 0);
        QCOMPARE(run({"replace", "--diff", "zzz", "y", "."}), 0);
        QCOMPARE(run({"undo"}), 0);
        QCOMPARE(contents(), "one one two");
    }

    void redoGoesBackUpInOrder()
    {
        QCOMPARE(run({"redo"}), 1);
        QVERIFY(replace({"one", "1", "."}) == 0 && replace({"1", "uno", "."}) == 0);
        QVERIFY(run({"undo"}) == 0 && run({"undo"}) == 0 && run({"undo"}) == 1);
        QCOMPARE(run({"redo"}), 0);
        QCOMPARE(contents(), "1 1 two");
        QCOMPARE(run({"redo"}), 0);
        QCOMPARE(contents(), "uno uno two");
        QCOMPARE(run({"redo"}), 1);
        QVERIFY(run({"undo"}) == 0 && replace({"two", "2", "."}) == 0);
        QCOMPARE(run({"redo"}), 1);
        QCOMPARE(contents(), "1 1 2");
    }

    void redoLeavesAFileThatHasChanged()
    {
        QVERIFY(replace({"one", "1", "."}) == 0 && run({"undo"}) == 0);
        writeFile(m_folder / "a", "own");
        QCOMPARE(run({"redo"}), 2);
        QVERIFY(m_err.contains("/a: It has changed since the undo") && contents() == "own 1 two");
        writeFile(m_folder / "a", "one");
        QCOMPARE(run({"redo"}), 0);
        QCOMPARE(contents(), "1 1 two");
    }

    void aFileThatCannotBeRestoredBlocksNothing()
    {
        QVERIFY(replace({"two", "2", "."}) == 0 && replace({"one", "1", "."}) == 0);
        fs::permissions(m_folder / "a", fs::perms::owner_read);
        QCOMPARE(run({"undo"}), 2);
        QVERIFY2(m_err.contains("read-only"), m_err.constData());
        QCOMPARE(run({"undo"}), 0);
        QVERIFY2(!m_err.contains("interrupted") && contents() == "1 one two", m_err.constData());
        fs::permissions(m_folder / "a", fs::perms::owner_all);
        QCOMPARE(run({"undo"}), 0);
        QCOMPARE(contents(), "one one two");
    }

    void noUndoLeavesNoOldText()
    {
        QCOMPARE(replace({"two", "2", "."}), 0);
        writeFile(m_folder / "a", "hunter2");
        writeFile(m_folder / "c", "hunter2");
        fs::permissions(m_folder / "c", fs::perms::owner_read);
        QCOMPARE(replace({"--no-undo", "hunter2", "x", "."}), 2);
        QCOMPARE(contents(), "hunter2 one 2");
        fs::permissions(m_folder / "c", fs::perms::owner_all);
        fs::create_hard_link(m_folder / "c", m_folder / "d");
        QCOMPARE(replace({"--no-undo", "hunter2", "x", "."}), 0);
        QCOMPARE(shell("grep -r hunter2 . \"$XDG_STATE_HOME\""), 1);
        QCOMPARE(run({"undo"}), 1);
        QVERIFY2(m_err.contains("no undo record") && contents() == "x one 2", m_err.constData());
        QCOMPARE(run({"undo"}), 0);
        QCOMPARE(contents(), "x one two");
    }

    void aFileThatStaysTheSameIsNotWritten()
    {
        const std::string clean = repeated("a clean line\n", 60'000);
        writeFile(m_folder / "a", clean);
        writeFile(m_folder / "b", clean + "end \n");
        writeFile(m_folder / "c", "xy\n");
        fs::permissions(m_folder / "a", fs::perms::owner_read);
        fs::permissions(m_folder / "c", fs::perms::owner_read);
        const auto stamp = FileStamp::of(m_folder / "a");
        QCOMPARE(replace({"-m", "regex", "[ \\t]*$", "", "."}), 0);
        QVERIFY2(m_err.contains(" in 1 file."), m_err.constData());
        QVERIFY(FileStamp::of(m_folder / "a") == stamp);
        QVERIFY(readFile(m_folder / "b") == clean + "end\n");
        // Two edits that cancel out.
        QCOMPARE(replace({"-m", "aho-corasick", "x\ny", "\nxy", "c"}), 0);
        QVERIFY2(m_err.contains("was not written"), m_err.constData());
    }

    void twoAtOnceLoseNoChange()
    {
        for (int round = 0; round < 10; ++round) {
            writeFile(m_folder / "a", "one two");
            QCOMPARE(shell("(\"$0\" replace --in-place one 1 . && printf 1) & "
                           "(\"$0\" replace --in-place two 2 . && printf 2) & wait"),
                     0);
            const QByteArray now = bytes(readFile(m_folder / "a"));
            QVERIFY2(!m_out.isEmpty() && now.contains('1') == m_out.contains('1') &&
                         now.contains('2') == m_out.contains('2'),
                     m_err.constData());
        }
    }
};

QTEST_GUILESS_MAIN(UndoTest)
#include "tst_undo.moc"
