#include "cli/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;

class CompressedTest : public QObject, CliFixture {
    Q_OBJECT

    static void addFormats()
    {
        QTest::addColumn<QString>("pack");
        for (const char *pack : {"gzip", "bzip2", "xz -0", "xz -0 -F lzma", "zstd -q", "pzstd -q"})
            QTest::newRow(pack) << pack;
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        create_directory(m_folder / "d");
        writeFile(m_folder / "text", "one hit\n");
    }

    void isNeverRewritten_data()
    {
        addFormats();
        for (const char *pack : {"lz4", "lz4 -l", "zip -q0 - text"})
            QTest::newRow(pack) << pack;
    }

    void isNeverRewritten()
    {
        QFETCH(const QString, pack);
        QCOMPARE(shell(pack + " <text >d/packed"), 0);
        const std::string packed = readFile(m_folder / "d/packed");
        for (const char *how : {"--in-place", "--diff", "--"}) {
            QCOMPARE(run({"replace", "-m", "regex", how, ".", "x", "d/packed"}), 2);
            QVERIFY2(m_out.isEmpty() && m_err.contains("compressed with"), m_err.constData());
        }
        QCOMPARE(run({"replace", "--in-place", "--binary", "-m", "regex", ".", "x", "d"}), 0);
        QVERIFY2(m_err.contains("1 compressed"), m_err.constData());
        QVERIFY(readFile(m_folder / "d/packed") == packed);
        QCOMPARE(run({"find", "hit", "d/packed"}), 2);
        QVERIFY(m_out.isEmpty());
    }

    void isSearchedAsFarAsItGoes_data() { addFormats(); }

    void isSearchedAsFarAsItGoes()
    {
        QFETCH(const QString, pack);
        QCOMPARE(shell(QString("(%1 <text; %1 <text; echo) >two").arg(pack)), 0);
        QCOMPARE(run({"find", "-z", "--count", "hit", "two"}), 0);
        QCOMPARE(m_out, "2\n");
        QCOMPARE(shell("(cat two; echo and more than a line end) | \"$0\" find -z --count hit"), 2);
        QCOMPARE(m_out, "2\n");

        QCOMPARE(shell(QString("(%1 <text; seq 999 | %1 | head -c 40) >d/cut").arg(pack)), 0);
        for (const char *path : {"d", "d/cut"}) {
            QCOMPARE(run({"find", "-z", "-l", "hit", path}), 2);
            QVERIFY2(m_out == "d/cut\n" && m_err.contains("cut short"), m_err.constData());
            QCOMPARE(run({"find", "-z", "--count", "hit", path, "text"}), 2);
            QCOMPARE(m_out, "d/cut:1\ntext:1\n");
            QCOMPARE(run({"find", "-z", "zzz", path}), 2);
        }
    }

    void saysWhatFollowsAWholeStream_data() { addFormats(); }

    void saysWhatFollowsAWholeStream()
    {
        QFETCH(const QString, pack);
        QCOMPARE(shell(pack + " <text >one; gzip <text >other"), 0);
        const std::string one = readFile(m_folder / "one");
        const auto search = [&](const std::string &after) {
            return run({"find", "-z", "--count", "hit"}, one + after);
        };
        // The longest puts the start of the second stream across the end of a buffer.
        for (const std::size_t zeros :
             {std::size_t{1}, std::size_t{512}, 128 * 1024 - one.size() - 2}) {
            QVERIFY(search(std::string(zeros, '\0')) == 0 && m_err.isEmpty());
            writeFile(m_folder / "two", one + std::string(zeros, '\0') + one);
            QCOMPARE(run({"find", "-z", "--count", "hit", "two"}), 0);
            QCOMPARE(m_out, "2\n");
        }
        QVERIFY(search(readFile(m_folder / "other")) == 0 && m_out == "2\n");
        for (const std::string &junk :
             {std::string("x"), std::string("junk\n"), std::string("\0\0x", 3),
              one.front() + std::string("junk"), repeated("a signature ", 20'000)}) {
            QCOMPARE(search(junk), 2);
            QVERIFY2(m_out == "1\n" && m_err.contains("complete, but other bytes follow"),
                     m_err.constData());
        }
        for (const std::size_t size :
             std::initializer_list<std::size_t>{1, 2, 3, 5, 9, 13, 14, one.size() - 1}) {
            QCOMPARE(search(one.substr(0, size)), 2);
            QVERIFY2(m_err.contains("cut short"), m_err.constData());
        }
    }

    void aLargeDictionaryIsNoDamage()
    {
        // Its header asks for 1.5 GiB, which would take xz far more to write.
        writeFile(
            m_folder / "xz",
            QByteArray::fromHex("fd377a585a000004e6d6b44602002101250000003b787b410100076f6e65206869"
                                "740a00ddc9a176ce42ea4900012008bb19d9bb1fb6f37d010000000004595a")
                .toStdString());
        QCOMPARE(shell("cat text | zstd -q --long=30 >zstd"), 0);
        QCOMPARE(run({"find", "-z", "--count", "hit", "xz", "zstd"}), 0);
        QCOMPARE(m_out, "xz:1\nzstd:1\n");
    }

    void whatCannotBeUnpackedIsAnError()
    {
        QCOMPARE(shell("zip -q d/a.docx text; lz4 <text >d/b; xz -0 <text | gzip >c"), 0);
        for (const char *path : {"d/a.docx", "d/b", "c"}) {
            QCOMPARE(run({"find", "-z", "zzz", path}), 2);
            QVERIFY2(m_err.contains("compressed") && !m_err.contains("-z"), m_err.constData());
        }
        QCOMPARE(shell("cat d/a.docx | \"$0\" find -z zzz"), 2);
        QCOMPARE(run({"find", "-z", "hit", "d"}), 1);
        QCOMPARE(m_err, "bodkin-cli: Skipped 2 compressed.\n");
    }

    void aPdfIsBinaryAndALookalikeIsText()
    {
        writeFile(m_folder / "d/a.pdf", "%PDF-1.4\nhit\n");
        writeFile(m_folder / "d/b", "BZh9 is no hit\n");
        writeFile(m_folder / "d/c", "PK hit %PDF-\n");
        QCOMPARE(run({"find", "-l", "hit", "d"}), 0);
        QCOMPARE(m_out, "d/b\nd/c\n");
    }
};

QTEST_GUILESS_MAIN(CompressedTest)
#include "tst_compressed.moc"
