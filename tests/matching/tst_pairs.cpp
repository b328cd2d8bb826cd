#include "commandline/clifixture.h"
#include "recipe/pairs.h"

#include <QStringEncoder>

using namespace bodkin;
using namespace bodkin::testing;

class PairsTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void everyWayOfSavingGivesOneResult()
    {
        const QList<QStringList> pairs{
            {"left", "right"}, {"right", "left"}, {"1,5; \"x\"", "Größe für\nÄpfel"}, {"gone", ""}};
        Random random(23);
        for (int round = 0; round < 300; ++round) {
            const QString separator(random.pick(std::string_view(",;\t")));
            const bool quotesAll = random.oneIn(2);
            const QString lineBreak = random.pick(std::array{"\n", "\r\n", "\r"});
            const QString before = separator.repeated(random.below(3));
            const QString between = separator.repeated(1 + random.below(2));
            const QString after = separator.repeated(random.below(3));
            const auto cell = [&](QString text) {
                const bool needsQuotes =
                    text.contains(separator) || text.contains(u'"') || text.contains(u'\n');
                return quotesAll || needsQuotes
                           ? u'"' + text.replace("\"", "\"\"").replace("\n", lineBreak) + u'"'
                           : text;
            };
            QStringList lines;
            const int heading = random.below(3);
            if (heading == 2)
                lines << before + "Renames" + between + after << "";
            for (const QStringList &pair :
                 heading > 0 ? QList<QStringList>{{"Find", "Replace"}} + pairs : pairs) {
                lines << before + cell(pair[0]) + between + cell(pair[1]) + after;
                if (random.oneIn(4))
                    lines << (random.oneIn(2) ? before + between + after : "");
            }
            const auto encoding =
                random.pick(std::array{QStringEncoder::Utf8, QStringEncoder::Utf16LE,
                                       QStringEncoder::Utf16BE, QStringEncoder::Latin1});
            const bool hasMark = encoding != QStringEncoder::Utf8 || random.oneIn(2);
            const QByteArray file =
                QStringEncoder(encoding, hasMark ? QStringEncoder::Flag::WriteBom
                                                 : QStringEncoder::Flag::Default)
                    .encode(lines.join(lineBreak) + (random.oneIn(2) ? lineBreak : ""));
            writeFile(m_folder / "pairs.csv", file.toStdString());

            const auto read = Pairs::read(m_folder / "pairs.csv");
            QVERIFY2(read, qPrintable(read ? "" : read.error().message + lines.join(u'\n')));
            QList<QStringList> found;
            for (const Pairs::Pair &pair : read->rows)
                found << QStringList{pair.find.c_str(), pair.put.c_str()};
            QCOMPARE(found, pairs);
            QCOMPARE(read->notes.join("").contains("header"), heading > 0);
        }
    }

    void reads_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("result");
        const auto row = [](const char *name, const char *file, const char *result) {
            QTest::newRow(name) << file << result;
        };
        row("decimal commas", "1,5;2,5\n", "1,5>2,5|");
        row("columns by heading", "Note,Replace with,Find what\nwhy,b,a\n", "a>b|");
        row("a lone row is a pair", "old,new\n", "old>new|");
        row("only deletions", "a,\nb,\n", "a>|b>|");
        row("spaces count", "a ,b\nc, d\n", "a >b|c> d|");
        row("typed with a header", "Find, Replace\na, \"b, c\"\n", "a>b, c|");
        row("headed by a style guide", "Term;Preferred\na;b\n", "a>b|");
        row("named separator", "sep=;\na,b;c\n", "a,b>c|");
        row("ambiguous", "\na,b;c\n",
            "Line 2: The cells could part at the semicolon or at the comma");
        row("an entity, typed", "&amp;, &\n",
            "Line 1: The cells could part at the semicolon or at the comma, here and on every "
            "line. That would replace “&amp” by “, &”, or “&amp;” by “ &”.");
        for (const char *file : {"&lt;, <\n&gt;, >\n", "f(), g();\n", "a; b,c\n", "a, b; c\n",
                                 "&amp;,&\n&quot;,\"\n", "&amp;,&,why\n", "&amp;, \"a, b\"\n"})
            row(file, file, "Line 1: The cells could part at the semicolon or at the comma");
        for (const char *file : {"\"a\", \"b\"\n", "\"a\", \"b\"\n\"c\",\"d\"\n"})
            row(file, file, "Line 1: There is a space before a quote");
        row("a tab and a comma", "a\t, b\n", "Line 1: The cells could part at the tab or at the");
        row("an entity under a header", "Find, Replace\n&amp;, &\n", "&amp;>&|");
        row("an entity in quotes", "\"&amp;\",&\n", "&amp;>&|");
        row("a comma under a header", "Find;Replace\n&amp;, &\n", "&amp>, &|");
        row("a comma in quotes", "and;\", and\"\n", "and>, and|");
        row("a semicolon in quotes", "a,\"b; c\"\n", "a>b; c|");
        row("another line decides", "Smith, J.;J. Smith\nDr;Doctor\n",
            "Smith, J.>J. Smith|Dr>Doctor|");
        row("typed without a header", "a, b\nc, d\n",
            "Line 1: Every replacement starts with a space");
        row("one cell", "a;b\nc\n", "Line 2: It needs two cells");
        row("three cells", "a,b\nc,d,e\n", "Line 2: There is a third column");
        row("beyond the header", "Find,Replace\nc,d,e\n", "Line 2: It has more cells");
        row("open quote", "a,b\n\"c,d\ne,f\n", "Line 2: A quote is never closed");
        row("nothing to find", "a,\"b\nb\"\n,d\n", "Line 3: There is nothing to find");
        row("only a header", "Find;Replace\n", "It has no pairs");
    }

    void reads()
    {
        QFETCH(const QString, file);
        QFETCH(const QString, result);
        const auto pairs = Pairs::parse(file.toStdString());
        QString found = pairs ? "" : pairs.error().message.left(result.size());
        for (const Pairs::Pair &pair : pairs ? pairs->rows : std::vector<Pairs::Pair>())
            found += QString::fromStdString(pair.find + '>' + pair.put + '|');
        QCOMPARE(found, result);
    }

    void pointsOutSpacesThatMayNotBeMeant()
    {
        QVERIFY(Pairs::parse("a,b\nc ,d\n")->notes.join("").contains("line 2"));
        QVERIFY(Pairs::parse("a,b\n\"c \",d\n")->notes.isEmpty());
    }

    void swapsInOnePass()
    {
        writeFile(m_folder / "p.csv",
                  "Find;Replace\nleft;right\nright;left\nleftover;\"a\nb\"\nleft;right\n");
        QCOMPARE(run({"replace", "--pairs", "p.csv"}, "left right leftover\r\n"), 0);
        QCOMPARE(m_out, "right left a\r\nb\r\n");
        QVERIFY(m_err.contains("Line 1 (Find, Replace) was taken as a header"));
        QCOMPARE(run({"replace", "--pairs", "p.csv", "-iw", "--preserve-case"}, "LEFT Right lefty"),
                 0);
        QCOMPARE(m_out, "RIGHT Left lefty");
    }

    void refusesTwoReplacementsForOneTerm()
    {
        writeFile(m_folder / "p.csv", "a,1\nb,2\nA,3\n");
        QCOMPARE(run({"replace", "--pairs", "p.csv"}, "aA"), 0);
        QCOMPARE(m_out, "13");
        QCOMPARE(run({"replace", "--pairs", "p.csv", "-i"}, "aA"), 2);
        QVERIFY2(m_err.contains("Lines 1 and 3") && m_out.isEmpty(), m_err.constData());
    }

    void takesAHundredThousand()
    {
        std::string file;
        for (int i = 0; i < 100'000; ++i)
            file += QString("https://example.org/a/long/way/down/the/site/%1.html,/%1\n")
                        .arg(i)
                        .toStdString();
        writeFile(m_folder / "p.csv", file);
        QCOMPARE(run({"replace", "--pairs", "p.csv"},
                     "<https://example.org/a/long/way/down/the/site/99999.html>"),
                 0);
        QCOMPARE(m_out, "</99999>");
    }
};

QTEST_GUILESS_MAIN(PairsTest)
#include "tst_pairs.moc"
