#include "commandline/clifixture.h"

using namespace bodkin::testing;

class CheckPluginTest : public QObject, CliFixture {
    Q_OBJECT

private slots:
    void init() { m_folder = freshFolder(); }

    void checkPlugin_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const char *expected) {
            QTest::newRow(name) << name << expected;
        };
        row("example", "conforms");
        row("no_symbol", "FAIL  descriptor\n      It does not export");
        row("crashes_loading", "loading the library: it crashed");
        row("crashes_scanning", "it crashed (Killed)");
        row("bad_range", "impossible match");
        row("misses_overlaps",
            "pattern \"aa\", text \"aaa\", range 0–3: expected 0–2, 1–3, got 0–2");
        row("reads_past_end", "FAIL  reads past the text's ends");
        row("ignores_cancel", "never called cancelled()");
        row("shares_state", "FAIL  several threads");
        row("false_cuts", "FAIL  cuts\n      pattern \"ab\", text \"ab\": with the cut at 1");
        row("false_horizon", "FAIL  horizon");
        row("hangs", "it hung");
    }

    void checkPlugin()
    {
        QFETCH(const QString, name);
        QFETCH(const QString, expected);
        QCOMPARE(run({"check-plugin", testPluginFolder(name) + u'/' + name + ".so"}),
                 name == "example" ? 0 : 2);
        QVERIFY2(m_out.contains(expected.toUtf8()), m_out.constData());
    }
};

QTEST_GUILESS_MAIN(CheckPluginTest)
#include "tst_checkplugin.moc"
