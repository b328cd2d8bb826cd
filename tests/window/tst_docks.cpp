#include "app/folderdock.h"
#include "findinfiles/folderpanel.h"
#include "inspector/examples.h"
#include "inspector/statediagram.h"
#include "window/windowfixture.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTableView>

using namespace bodkin;
using namespace bodkin::testing;

class DocksTest : public QObject, WindowFixture {
    Q_OBJECT

    QTableView *table(const char *name) const { return m_window->findChild<QTableView *>(name); }

    QString row(const char *name, int number) const
    {
        const QAbstractItemModel *model = table(name)->model();
        // A model keeps only the rows in view.
        table(name)->scrollTo(model->index(number, model->columnCount() - 1));
        QStringList cells;
        for (int column = 0; column < model->columnCount(); ++column)
            cells.append(model->index(number, column).data().toString());
        return cells.join(u'|');
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    void listsMatchesAndFollowsEdits()
    {
        openFile("a", "one cat\n  cat <b>two\n");
        type("{Ctrl+F}cat{Alt+Return}");
        QTRY_COMPARE(row("results", 1), "a|2|cat <b>two");
        type("{Down}");
        QTRY_COMPARE(selection(), "10-13");
        type("{Return}");
        QVERIFY(tab().view().hasFocus());
        type("{Ctrl+Home}cat{Return}");
        QTRY_COMPARE(labelText(*m_window, "summary"), "3 matches");
        QTRY_COMPARE(row("results", 2), "a|3|cat <b>two");
        type("{Ctrl+A}{Del}");
        QTRY_COMPARE(table("results")->model()->rowCount(), 0);
    }

    void listsMillionsLazily()
    {
        openFile("a", repeated("x\n", 1'500'000));
        type("{Ctrl+F}x{Alt+Return}");
        QTRY_COMPARE_WITH_TIMEOUT(labelText(*m_window, "summary"),
                                  "Matches 1 to 1,000,000 of 1,500,000", 30'000);
        QTRY_COMPARE(row("results", 999'999), "a|1,000,000|x");
        QVERIFY(choose(*m_window, "Next Page"));
        QTRY_COMPARE(row("results", 499'999), "a|1,500,000|x");
    }

    void coversAllDocuments()
    {
        openFile("a", "x 1\n2\n");
        openFile("b", "none");
        openFile("c", "x x\n");
        type("{Ctrl+H}x{Tab}y{Alt+Return}");
        m_window->findChild<QComboBox *>()->setCurrentIndex(1);
        QTRY_COMPARE(row("results", 2), "c|1|x x");
        QVERIFY(choose(*m_window, "Copy Matching Lines"));
        QTRY_COMPARE(QApplication::clipboard()->text(), "x 1\nx x\n");
        QTest::mouseClick(table("results")->viewport(), Qt::LeftButton, {}, {9, 5});
        QTRY_COMPARE(tab().name(), "a");

        QVERIFY(choose(*m_window, "Replace All in All Open Documents"));
        QTRY_VERIFY(shows(*m_window, "Replaced 3 matches. Documents changed: 2."));
        QCOMPARE(text(), "y 1\n2\n");
        QVERIFY(!m_window->workspace().tabAt(1)->file().document().isModified());
        m_window->workspace().closeTab(*m_window->workspace().tabAt(1));
        m_window->workspace().tabAt(1)->view().caret().undo();
        QTRY_COMPARE(labelText(*m_window, "summary"), "2 matches");
    }

    void filtersLinesInAllListedDocuments()
    {
        openFile("a", "x 1\n2\n");
        openFile("b", "none");
        openFile("c", "3\nx\n");
        type("{Ctrl+F}x{Alt+Return}");
        m_window->findChild<QComboBox *>()->setCurrentIndex(1);
        QVERIFY(choose(*m_window, "Keep Only Matching Lines"));
        QTRY_VERIFY(shows(*m_window, "Documents changed: 2."));
        std::string all;
        for (DocumentTab *one : m_window->workspace().tabs())
            all += one->surface().text().toString() + '|';
        QCOMPARE(bytes(all), "x 1\n|none|x\n|");
    }

    void filtersLinesAsOneStep()
    {
        openFile("a", "x\ny\nx\n");
        type("{Ctrl+F}x");
        QVERIFY(choose(*m_window, "Delete Matching Lines"));
        QTRY_COMPARE(text(), "y\n");
        QVERIFY(choose(*m_window, "Undo") && choose(*m_window, "Keep Only Matching Lines"));
        QTRY_COMPARE(text(), "x\nx\n");
    }

    void helpHasEveryWorkedExample()
    {
        const auto offered = workedExamples();
        const QJsonArray wanted =
            QJsonDocument::fromJson(
                bytes(readFile(SOURCE_DIR "/tests/commandline/cases/worked-examples.json")))
                .array();
        QVERIFY(!wanted.isEmpty());
        for (const QJsonValue example : wanted) {
            QVERIFY(std::any_of(offered.begin(), offered.end(), [&](const Example &one) {
                return example["matcher"] == one.matcher && example["text"] == one.text &&
                       example["pattern"] == one.pattern;
            }));
        }
    }

    void stepsThroughAnExample()
    {
        QVERIFY(choose(*m_window, "Knuth–Morris–Pratt: ababaca in ababababacababaca"));
        QTRY_VERIFY(table("prefix") != nullptr);
        QCOMPARE(row("prefix", 0), "0|0|1|2|3|0|1");
        type(QString("{F7}").repeated(7) + "{F6}");
        QCOMPARE(
            labelText(*m_window, "sentence"),
            "Mismatch after 5 characters; the prefix function gives 3, so the pattern moves by 2.");
        QVERIFY(table("prefix")->model()->index(0, 4).data(Qt::BackgroundRole).isValid());
        type("{Shift+F7}");
        QVERIFY(labelText(*m_window, "totals").endsWith("comparisons: 13 · valid shifts: 1"));
        type("{F8}");
        QTRY_VERIFY(labelText(*m_window, "totals").contains("comparisons: 14"));

        QVERIFY(choose(*m_window, "Finite automaton"));
        QTRY_VERIFY(m_window->findChild<StateDiagram *>() != nullptr);
        tab().view().caret().select({2, 12});
        QTRY_VERIFY(labelText(*m_window, "totals").startsWith("Step 0 of 10"));
        QVERIFY(choose(*m_window, "SIMD"));
        QTRY_VERIFY(shows(*m_window, "does not offer tracing"));
    }

    void stepsThroughARegex()
    {
        QVERIFY(choose(*m_window, "Regular expression: ab+c in abac abbbc ac"));
        QTRY_VERIFY(m_window->findChild<StateDiagram *>() != nullptr);
        QVERIFY(labelText(*m_window, "plan").contains("Engine: linear"));
        type("{F7}");
        QCOMPARE(labelText(*m_window, "sentence"), "Reading 'a' in state 0 leads to state 1.");
        type("{Shift+F7}");
        QCOMPARE(labelText(*m_window, "sentence"), "A match of 5 characters starts here.");
    }

    void anExamplesParametersCanBeEditedAndDoNotStay()
    {
        QVERIFY(choose(*m_window, "Rabin–Karp: 31415 in 2359023141526739921"));
        QTRY_VERIFY(table("constants") != nullptr);
        QCOMPARE(row("constants", 0), "7|3");
        m_window->findChild<QDoubleSpinBox *>("modulus")->setValue(11);
        QTRY_COMPARE(row("constants", 0), "10|1");
        type("{Ctrl+N}");
        QVERIFY(m_window->findModel().matcher()->id() == "simd" &&
                m_window->findModel().pattern().isEmpty());
        QVERIFY(choose(*m_window, "Rabin–Karp"));
        QCOMPARE(m_window->findModel().parameters().at("radix"), 256);
    }

    void thePanelsLeaveTheTextMostOfTheWindow()
    {
        m_window->resize(1200, 800);
        type("cat{Ctrl+F}cat{Ctrl+Shift+F}");
        QTRY_VERIFY(m_window->centralWidget()->width() > 700);
        QVERIFY(m_window->folders().panel()->isVisible());
        QTRY_VERIFY(m_window->folders().panel()->width() <= 450);
        type("{Ctrl+Alt+R}");
        QTRY_VERIFY(m_window->findChild<QWidget *>("recipeDock") != nullptr);
        QCoreApplication::processEvents();
        QVERIFY(m_window->centralWidget()->width() > 700);
    }

    void comparesAndFlagsAndPicks()
    {
        MatcherRegistry plugins({MATCHER_DIR, testPluginFolder("misses_overlaps")});
        openWindow(plugins);
        type("aaaa{Ctrl+F}aa");
        QVERIFY(choose(*m_window, "Compare All"));
        QTRY_VERIFY(shows(*m_window, "other matches than the rest: <b>Faulty</b> & Co."));
        QVERIFY(row("comparison", 0).startsWith("SIMD|") && row("comparison", 0).endsWith("|–|3"));
        QVERIFY(row("comparison", 4).endsWith("|4|3"));
        const QTableView *view = table("comparison");
        QTest::mouseClick(view->viewport(), Qt::LeftButton, {},
                          view->visualRect(view->model()->index(4, 0)).center());
        QCOMPARE(m_window->findModel().matcher()->id(), "kmp");
        m_window.reset();
    }
};

QTEST_MAIN(DocksTest)
#include "tst_docks.moc"
