// What decides an encoding other than the bytes, and what is said when nothing does.

#include "commandline/clifixture.h"

using namespace bodkin;
using namespace bodkin::testing;
using namespace std::string_literals;

class DeclaredTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void aDeclarationDecides_data()
    {
        QTest::addColumn<QByteArray>("head");
        QTest::addColumn<QByteArray>("written"); // for é; empty if it is refused
        const auto row = [](const char *name, const char *head, const char *written) {
            QTest::newRow(name) << QByteArray(head) << QByteArray(written);
        };
        row("XML", "<?xml version='1.0'\n encoding = 'iso-8859-1'?>", "\xE9");
        row("meta", "<!doctype html>\n<html><META CharSet=ISO-8859-2>", "\xE9");
        row("http-equiv",
            R"(<meta content="text/html; charset=macintosh" http-equiv="Content-Type">)", "\x8E");
        row("HTML's ASCII", "<meta charset='us-ascii'>", "\xE9");
        row("CSS", "@charset \"latin1\";", "\xE9");
        row("second line", "#!/bin/sh\r\n# coding=cp437\r\n", "\x82");
        row("Emacs", "/* -*- mode: c; coding: iso-latin-1-unix -*- */", "\xE9");
        row("Vim", "# vim: set fileencoding=latin_1 :", "\xE9");
        row("ASCII", "# coding: ascii", "");
        row("too small", "# coding: koi8-r", "");
        row("before a guess", "# coding: cp437\nun caf\xE9 tr\xE8s d\xE9j\xE0", "\x82");
        row("UTF-8 before a guess", "# coding: utf-8\ncaf\xE9", "é");
        row("after a mark", "\xEF\xBB\xBF# coding: latin-1", "é");
        row("after evident UTF-8", "# coding: latin-1\nà", "é");
        row("third line", "#\n#\n# coding: latin-1", "é");
        row("no comment", "open(f, encoding=latin1)", "é");
        row("commented out", "<html><!-- <meta charset=latin1> -->", "é");
        row("another meta", "<meta name='x' content='a charset=latin1'>", "é");
        row("not HTML", "print('<meta charset=latin1>')", "é");
        row("not at the start", "<a/><?xml version='1.0' encoding='latin1'?>", "é");
        row("impossible", "<?xml version='1.0' encoding='UTF-16'?>", "é");
        row("unknown", "# coding: style", "é");
    }

    void aDeclarationDecides()
    {
        QFETCH(const QByteArray, head);
        QFETCH(const QByteArray, written);
        for (const std::size_t lines : {1U, 600'000U}) {
            const std::string start = head.toStdString() + repeated("\n    ", lines);
            writeFile(m_folder / "f", start + "@@");
            const int status = written.isEmpty() ? 2 : 0;
            QCOMPARE(run({"replace", "@@", "é"}, start + "@@"), status);
            QVERIFY(status != 0 || m_out == bytes(start) + written);
            QCOMPARE(run({"replace", "--in-place", "@@", "é", "."}), status);
            QCOMPARE(bytes(readFile(m_folder / "f")).mid(std::ssize(start)),
                     status == 0 ? written : "@@");
        }
    }

    void evidentUtf8OutweighsADeclarationHoweverLate()
    {
        const std::string start = "# coding: latin-1" + repeated("\n    ", 600'000) + "à";
        writeFile(m_folder / "f", "#@@\n" + start);
        QCOMPARE(run({"replace", "--in-place", "@@", "é", "f"}), 0);
        QVERIFY(readFile(m_folder / "f") == "#é\n" + start);
    }

    void inAFolderTheChosenEncodingIsForTheOtherFiles()
    {
        const std::string gap = repeated("\n", 600'000);
        const std::vector<std::pair<std::string, std::string>> files{
            {"x", "\xE9"},
            {"x\xE0", "\xE9\xE0"},
            {"xà", "éà"},
            {"x" + gap + "à", "é" + gap + "à"},
            {"\xEF\xBB\xBFx", "\xEF\xBB\xBFé"},
            {"\xFF\xFEx\0"s, "\xFF\xFE\xE9\0"s}};
        for (std::size_t i = 0; i < files.size(); ++i)
            writeFile(m_folder / std::to_string(i), files[i].first);
        QCOMPARE(run({"find", "-l", "--encoding", "latin1", "à", "."}), 0);
        QCOMPARE(m_out, "./1\n./2\n./3\n");
        QCOMPARE(run({"find", "--encoding", "latin1", "à", "2"}), 1);
        QCOMPARE(run({"replace", "--in-place", "--encoding", "latin1", "x", "é", "."}), 0);
        for (std::size_t i = 0; i < files.size(); ++i)
            QVERIFY(readFile(m_folder / std::to_string(i)) == files[i].second);
    }

    void aWrongGuessIsNotSilent()
    {
        writeFile(m_folder / "f", "x // \xC3\xEB\xBC\xD2\n");
        QCOMPARE(run({"find", "취소", "."}), 1);
        QVERIFY2(m_err.contains("./f: There are matches with --encoding"), m_err.constData());
        QCOMPARE(run({"replace", "--in-place", "취소", "y", "."}), 0);
        QVERIFY2(m_err.contains("./f: There are matches with --encoding"), m_err.constData());
        QCOMPARE(run({"replace", "--in-place", "x", "y", "."}), 0);
        QVERIFY(!m_err.contains("beyond ASCII"));
        QCOMPARE(run({"replace", "--in-place", "y", "°", "."}), 0);
        QVERIFY2(m_err.contains("./f: The new characters beyond ASCII"), m_err.constData());

        // Half of these bytes are UTF-8 by chance.
        writeFile(m_folder / "f", "x // \xC3\xA5\xC3\xA2\xB0\xA1\n");
        QCOMPARE(run({"find", "책창가", "."}), 1);
        QVERIFY2(m_err.contains("There are matches with"), m_err.constData());
        QCOMPARE(run({"replace", "--in-place", "x", "가", "."}), 0);
        QVERIFY2(m_err.contains("./f: The new characters beyond ASCII"), m_err.constData());
    }

    void aPatternFileIsReadLikeAnyText()
    {
        writeFile(m_folder / "text", "a\né\n");
        for (const std::string &list : {"a\ré\r"s, "a\r\né\r\n"s,
                                        "\xEF\xBB\xBF"
                                        "a\ré"s,
                                        "\xFF\xFE"
                                        "a\0\r\0\n\0\xE9\0\r\0\n\0"s,
                                        "\0a\0\r\0\xE9\0\r"s}) {
            writeFile(m_folder / "list", list);
            QCOMPARE(run({"find", "--count", "-m", "aho-corasick", "-f", "list", "text"}), 0);
            QCOMPARE(m_out, "2\n");
            QCOMPARE(run({"find", "--count", "-f", "list", "text"}), 0);
        }
        QCOMPARE(shell("echo a | gzip | \"$0\" find -f - text"), 2);
        QVERIFY(run({"find", "-f", "-", "text"}) == 1 && m_err.contains("is empty"));
    }
};

QTEST_GUILESS_MAIN(DeclaredTest)
#include "tst_declared.moc"
