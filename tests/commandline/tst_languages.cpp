#include "commandline/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;

class LanguagesTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init()
    {
        m_folder = freshFolder();
        writeFile(m_folder / "a.c", "n; // n\n\"n\"\n");
        writeFile(m_folder / "b", "#!/bin/sh\nn # n\n");
        writeFile(m_folder / "notes", "n\n");
    }

    void aFolderSkipsAndCountsFilesOfNoLanguage()
    {
        QCOMPARE(run({"find", "--count", "-w", "--in", "comments,strings", "n", "."}), 0);
        QCOMPARE(m_out.replace("./", ""), "a.c:2\nb:1\n");
        QVERIFY2(m_err.contains("Skipped 1 of no known language"), m_err.constData());
    }

    void aNamedFileOfNoLanguageIsAnErrorEvenWithoutAMatch()
    {
        QCOMPARE(run({"find", "--in", "code", "zzz", "notes"}), 2);
        QVERIFY2(m_err.contains("notes: The language is not known"), m_err.constData());
        QCOMPARE(run({"replace", "--in-place", "--in", "code", "n", "m", "notes"}), 2);
        QCOMPARE(bytes(readFile(m_folder / "notes")), "n\n");
    }

    void replacingInAFolderChangesOnlyThoseRegions()
    {
        QCOMPARE(run({"replace", "--in-place", "-w", "--in", "code", "n", "m", "."}), 0);
        QCOMPARE(bytes(readFile(m_folder / "a.c")), "m; // n\n\"n\"\n");
        QCOMPARE(bytes(readFile(m_folder / "b")), "#!/bin/sh\nm # n\n");
        QCOMPARE(bytes(readFile(m_folder / "notes")), "n\n");
    }

    void aCommentMayStartMegabytesBefore()
    {
        const std::string text = "n /*" + repeated("n\n", 3'000'000) + "*/ n";
        writeFile(m_folder / "long.c", text);
        QCOMPARE(run({"find", "--count", "--in", "code", "n", "long.c"}), 0);
        QCOMPARE(m_out, "2\n");
        QCOMPARE(run({"find", "--count", "--in", "comments", "--language", "c", "n"}, text), 0);
        QCOMPARE(m_out, "3000000\n");
    }

    void anEmptyMatchGoesByWhatFollows()
    {
        QCOMPARE(run({"replace", "-m", "regex", "--in", "comments", "--language", "c", "^", ">"},
                     "a\n//b\n"),
                 0);
        QCOMPARE(m_out, "a\n>//b\n");
    }

    void wrongWordsAreNamed()
    {
        QCOMPARE(run({"find", "--in", "code,prose", "n", "a.c"}), 2);
        QVERIFY(m_err.contains("code,prose"));
        QCOMPARE(run({"find", "--language", "javascript", "n", "a.c"}), 2);
        QVERIFY2(m_err.contains("“js”"), m_err.constData());
        QCOMPARE(run({"languages"}), 0);
        QVERIFY(m_out.contains("\npython3 "));
    }
};

QTEST_GUILESS_MAIN(LanguagesTest)
#include "tst_languages.moc"
