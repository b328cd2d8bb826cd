#include "commandline/clifixture.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

namespace {

QByteArray dataOf(const QJsonObject &example, const QString &key)
{
    return example.contains(key + "_hex")
               ? QByteArray::fromHex(example[key + "_hex"].toString().toLatin1())
               : example[key].toString().toUtf8();
}

constexpr const char *casesFolder = SOURCE_DIR "/tests/commandline/cases";

QByteArray caseFile(const QString &name)
{
    return bytes(readFile(fs::path(casesFolder) / name.toStdString()));
}

/// The key of the file that stands in place of pattern and replacement, if there is one.
QString tableOf(const QJsonObject &example)
{
    for (const char *key : {"pairs", "recipe"}) {
        if (example.contains(QString(key)))
            return key;
    }
    return {};
}

/// Each lacks only the name of the text. A pattern without a matcher goes to every literal one.
QList<QStringList> commandsFor(const QJsonObject &example)
{
    const QStringList flags = example["flags"].toVariant().toStringList();
    if (const QString table = tableOf(example); !table.isEmpty())
        return {QStringList{"replace", "--" + table, table} + flags};
    QStringList ids{example["matcher"].toString()};
    if (ids[0].isEmpty())
        ids = QStringList{"simd", "naive",       "rabin-karp", "automaton",
                          "kmp",  "boyer-moore", "shift-or"};
    const bool replaces = example.contains(u"replacement");
    QList<QStringList> commands;
    for (const QString &id : ids) {
        QStringList arguments =
            replaces ? QStringList{"replace"} : QStringList{"find", "--offsets"};
        arguments << "--plugin-dir" << testPluginFolder("example") << "-m" << id << flags << "--"
                  << example["pattern"].toString();
        if (replaces)
            arguments << example["replacement"].toString();
        commands << arguments;
    }
    return commands;
}

} // namespace

class ExamplesTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void examples_data()
    {
        QTest::addColumn<QJsonObject>("example");
        const QStringList files = QDir(casesFolder).entryList({"*.jsonl"});
        QVERIFY(!files.isEmpty());
        for (const QString &file : files) {
            for (const QByteArray &line : caseFile(file).trimmed().split('\n')) {
                const QJsonObject example = QJsonDocument::fromJson(line).object();
                QVERIFY2(example.contains(u"name"), line.constData());
                QTest::newRow(qPrintable(example["name"].toString())) << example;
            }
        }
    }

    void examples()
    {
        QFETCH(const QJsonObject, example);
        const QString file = example["file"].toString("text");
        writeFile(m_folder / file.toStdString(), dataOf(example, "text").toStdString());
        const QString table = tableOf(example);
        if (!table.isEmpty())
            writeFile(m_folder / table.toStdString(), dataOf(example, table).toStdString());
        const bool replaces = !table.isEmpty() || example.contains(u"replacement");
        QByteArray expected = dataOf(example, "result");
        for (const auto &match : example["matches"].toArray())
            expected += QByteArray::number(match[0].toInt()) + ' ' +
                        QByteArray::number(match[1].toInt()) + '\n';
        const int status =
            example["error"].toBool() ? 2 : static_cast<int>(!replaces && expected.isEmpty());

        for (QStringList arguments : commandsFor(example)) {
            QCOMPARE(run(arguments << file), status);
            QCOMPARE(m_out, expected);
            QVERIFY(status != 2 || !m_err.isEmpty());
            QVERIFY2(m_err.contains(dataOf(example, "says")) && !m_err.contains("nknown option"),
                     m_err.constData());
        }
    }

    void explainReproducesTheWorkedExamples()
    {
        const QJsonArray examples =
            QJsonDocument::fromJson(caseFile("worked-examples.json")).array();
        QCOMPARE(examples.size(), 7);
        for (const QJsonValue example : examples) {
            QStringList arguments{"explain", "--json", "-m", example["matcher"].toString(),
                                  example["pattern"].toString()};
            for (const QString &name : example["set"].toObject().keys())
                arguments << "--set" << name + u'=' + QString::number(example["set"][name].toInt());
            QCOMPARE(run(arguments, example["text"].toString().toStdString()), 0);
            const QJsonDocument answer = QJsonDocument::fromJson(m_out);
            QCOMPARE(answer["matcher"], example["matcher"]);
            QCOMPARE(answer["shifts"], example["shifts"]);
            QCOMPARE(answer["comparisons"].toInt(),
                     example["comparisons"].toInt(answer["comparisons"].toInt()));
            for (const QString &name : example["tables"].toObject().keys())
                QCOMPARE(answer["tables"][name]["rows"], example["tables"][name]);
            QJsonArray spurious;
            for (const auto &step : answer["steps"].toArray()) {
                if (step[u"event"] == "spurious")
                    spurious.append(step[u"shift"]);
            }
            QCOMPARE(spurious, example["spurious"].toArray());
        }
        QCOMPARE(run({"explain", "-m", "kmp", "ab"}, "aab"), 0);
        QVERIFY2(m_out.contains("  text     a  a  b\n  pattern  a  b\n           =  x\n"),
                 m_out.constData());
    }

    void explainSaysHowARegexIsSearched()
    {
        const auto says = [&](const char *pattern, const char *text, const char *expected) {
            return run({"explain", "-m", "regex", pattern}, text) == 0 && m_out.contains(expected);
        };
        QVERIFY2(says(R"(\b\w+ness\b)", "", "Literals: every match holds “ness”."),
                 m_out.constData());
        QVERIFY2(says("(?i)k+я|[0-9]x", "", "“[0-9][Xx]” or “[Kk]Я”"), m_out.constData());
        QVERIFY2(says("b", "a\r\nb", "a 0A  b"), m_out.constData());
        QVERIFY2(says("a.*b", "", "Cuts: after each line break."), m_out.constData());
        QVERIFY2(says("(?s)a.*?b", "", "Cuts: none; a part of the text"), m_out.constData());
        QVERIFY2(says(R"((a)\1)", "aa", R"(the backreference \1 keeps it from)"),
                 m_out.constData());
        QVERIFY2(says("ab+c", "xabbc", "Reading 'b' in state 2 leads to state 2."),
                 m_out.constData());
        QVERIFY2(m_out.contains("Valid shifts: 1\n"), m_out.constData());
    }
};

QTEST_GUILESS_MAIN(ExamplesTest)
#include "tst_examples.moc"
