#include "commandline/clifixture.h"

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

    void anArchiveWithSomethingInFrontIsNeverRewritten_data()
    {
        QTest::addColumn<QString>("make");
        QTest::addColumn<bool>("isSkipped"); // If not, only a replace finds out, and stops.
        const QString script = "echo '#!/bin/sh'; echo exit; ";
        const QString longScript = script + "seq 30000; ";
        const QString zip = "zip -q0 a.zip text; cat a.zip";
        const QString program = R"(printf 'MZ\0\0program'; )";
        const auto hex = [](const QByteArray &digits) {
            QString escapes;
            for (const char byte : QByteArray::fromHex(digits))
                escapes += u'\\' + QString::number(static_cast<std::uint8_t>(byte), 8);
            return "printf '" + escapes + "'; cat text text text text";
        };
        QTest::newRow("zipapp") << script + zip << true;
        QTest::newRow("adjusted offsets")
            << "(" + script + zip + ") >b.zip; zip -qA b.zip; cat b.zip" << true;
        QTest::newRow("long script") << longScript + zip << true;
        QTest::newRow("large jar") << script + "seq 999999 >big; zip -q0 a.zip big; " + zip << true;
        QTest::newRow("batch file") << "printf '@java -jar x'; " + zip + "; echo" << true;
        QTest::newRow("program") << program + zip << true;
        QTest::newRow("zip64") << program + "zip -q0 -fz a.zip text; cat a.zip" << true;
        QTest::newRow("long comment")
            << longScript + "seq 5000 | zip -q0z a.zip text; cat a.zip" << false;
        for (const QString pack : {"gzip", "bzip2", "xz -0", "zstd -q", "lz4"})
            QTest::newRow(qPrintable(pack)) << script + pack + " <text" << true;
        QTest::newRow("gzip after a long script") << longScript + "gzip <text" << false;
        QTest::newRow("7z")
            << program + hex("377abcaf271c0004dff085c108000000000000004200000000000000bf497caa")
            << false;
        QTest::newRow("rar 4") << program + hex("526172211a0700cf907300000d00000000000000")
                               << false;
        QTest::newRow("rar 5") << program + hex("526172211a0701003392b5e50a01050600050101808000")
                               << false;
    }

    void anArchiveWithSomethingInFrontIsNeverRewritten()
    {
        QFETCH(const QString, make);
        QFETCH(const bool, isSkipped);
        QCOMPARE(shell("(" + make + ") >d/packed"), 0);
        const std::string packed = readFile(m_folder / "d/packed");
        for (const char *how : {"--in-place", "--diff", "--check", "--"}) {
            QCOMPARE(run({"replace", "-m", "regex", how, "[a-z]", "xx", "d/packed"}), 2);
            QVERIFY2(m_out.isEmpty() && m_err.contains("the rest is compressed with"),
                     m_err.constData());
        }
        QCOMPARE(run({"replace", "--in-place", "--binary", "-m", "regex", "[a-z]", "xx", "d"}),
                 isSkipped ? 0 : 2);
        QVERIFY2(m_err.contains(isSkipped ? "1 compressed" : "No file was changed"),
                 m_err.constData());
        QVERIFY(readFile(m_folder / "d/packed") == packed);
        if (isSkipped) {
            QCOMPARE(run({"find", "-z", "zzz", "d/packed"}), 2);
            QVERIFY2(!m_err.contains("-z"), m_err.constData());
        }
    }

    void theMarksOfArchivesAloneProtectNothing()
    {
        using namespace std::string_literals;
        const std::string marks =
            "PK\3\4 PK\1\2 7z\xBC\xAF\x27\x1C Rar!\x1A\x07\0 Rar!\x1A\x07\1\0 "s +
            repeated("words ", 9) + "PK\5\6" + std::string(18, '\0');
        writeFile(m_folder / "a", "#!/bin/sh\nhit " + marks);
        QCOMPARE(run({"replace", "--in-place", "hit", "miss", "a"}), 0);
        QVERIFY(readFile(m_folder / "a") == "#!/bin/sh\nmiss " + marks);
        QCOMPARE(
            shell("zip -q0 a.zip text; tar cf a.tar -b1 text a.zip; \"$0\" find --count hit a.tar"),
            0);
        QCOMPARE(m_out, "2\n");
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
             {std::size_t{1}, std::size_t{512}, std::size_t{128} * 1024 - one.size() - 2}) {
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
