#include "window/windowfixture.h"

#include <QCheckBox>
#include <QComboBox>
#include <QInputDialog>
#include <QMenu>
#include <QTableView>

#include <fcntl.h>

using namespace bodkin;
using namespace bodkin::testing;

class MatchToolsTest : public QObject, WindowFixture {
    Q_OBJECT

    QString filtered() const { return labelText(tab(), "filterSummary"); }
    void append(std::string_view more) const
    {
        QCOMPARE(File::open(m_folder / "log", O_WRONLY | O_APPEND).write(more), 0);
    }

    QList<QAction *> openSaved() const
    {
        for (QMenu *menu : m_window->findChildren<QMenu *>()) {
            if (menu->title() == "Saved Searches") {
                emit menu->aboutToShow();
                return menu->actions();
            }
        }
        return {};
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    void aKeptFilterNarrowsEverythingThatActsOnMatches()
    {
        openFile("a", "db x\nweb x\ndb y\nweb x\ndb x\n");
        type("{Alt+O}db");
        QTRY_COMPARE(filtered(), "Filter with “db”: 3 of 5 lines");
        QVERIFY(click(tab(), "Keep and Narrow"));
        type("x");
        QTRY_COMPARE(filtered(), "Filter with “x”: 2 of 5 lines");
        settle();
        type("{F3}");
        QTRY_COMPARE(selection(), "25-26");
        QCOMPARE(count(), "2 of 2");
        QVERIFY(choose(*m_window, "Copy Matching Lines"));
        QTRY_COMPARE(QApplication::clipboard()->text(), "db x\ndb x\n");
        QVERIFY(choose(*m_window, "Keep Only Matching Lines"));
        QTRY_VERIFY(shows(*m_window, "Turn the filter off first"));
        QVERIFY(choose(*m_window, "Delete Matching Lines"));
        QTRY_COMPARE(text(), "web x\ndb y\nweb x\n");
        QVERIFY(choose(*m_window, "Undo"));
        type("{Ctrl+H}{Tab}z{Ctrl+Alt+Return}");
        QTRY_COMPARE(text(), "db z\nweb x\ndb y\nweb x\ndb z\n");
        QVERIFY(shows(*m_window, "Left 2 matches, so as to change no hidden line."));
        tab().findChild<QCheckBox *>()->click();
        QTRY_COMPARE(filtered(), "Filter without “x”: 3 of 5 lines");
        type("{Alt+O}");
        QVERIFY(!tab().view().caret().shownLines() && !shows(*m_window, "Filter"));
    }

    void theListAndTheTallyCoverWhatAKeptFilterShows()
    {
        openFile("a", "db x1\nweb x2\ndb x1\ndb x3\n");
        type("{Alt+O}db");
        QTRY_VERIFY(click(tab(), "Keep and Narrow"));
        type(R"({Alt+R}x\d{Alt+Return})");
        m_window->findChild<QComboBox *>("grouping")->setCurrentIndex(1);
        QTRY_COMPARE(labelText(*m_window, "summary"), "2 different · 3 matches");
        type("{Ctrl+F}web");
        QTRY_VERIFY(shows(*m_window, "No matches; 1 on lines that the filter hides"));
    }

    void replacingKeepsTheFilterAndShowsWhatChanged()
    {
        openFile("a", "ERROR old\ninfo old\nERROR b\n");
        type("{Alt+O}ERROR{Ctrl+H}old{Tab}new{Ctrl+Alt+Return}");
        QTRY_COMPARE(text(), "ERROR new\ninfo old\nERROR b\n");
        type("{Ctrl+H}ERROR{Tab}{Ctrl+A}fine{Ctrl+Alt+Return}");
        QTRY_COMPARE(filtered(), "Filter: 0 of 3 lines, and 2 that were changed");
        QCOMPARE(text(), "fine new\ninfo old\nfine b\n");
        QCOMPARE(tab().view().caret().shownLines().value_or(LineSet()).count(), 2);
    }

    void keepAndNarrowStaysInPlace()
    {
        openFile("a", "-\nx1\n-\nx2\n");
        type("{Alt+O}x");
        QTRY_COMPARE(selection(), "2-3");
        QVERIFY(click(tab(), "Keep and Narrow"));
        settle();
        QCOMPARE(selection(), "2-3");
        type("x");
        QTRY_COMPARE(count(), "1 of 2");
    }

    void tabReachesTheFiltersControlsAndNeverTheText()
    {
        openFile("a", "x\n");
        type("{Alt+O}x");
        QTRY_COMPARE(selection(), "0-1");
        QStringList reached;
        for (int i = 0; i < 40; ++i) {
            type("{Tab}");
            if (const auto *button = qobject_cast<QAbstractButton *>(QApplication::focusWidget()))
                reached << button->text();
        }
        QCOMPARE(text(), "x\n");
        QVERIFY(reached.contains("Invert") && reached.contains("Keep and Narrow"));
    }

    void theNextOccurrenceOfAWordIsAWholeWord()
    {
        openFile("a", "id valid id");
        type("{Alt+J}{Alt+J}x");
        QTRY_COMPARE(text(), "x valid x");
        type("{Ctrl+Z}{Ctrl+Home}{Shift+Right}{Shift+Right}{Alt+J}x");
        QTRY_COMPARE(text(), "x valx id");
    }

    void aLogThatWasRewrittenSharesItsTextAsItGrows()
    {
        openFile("log", repeated("old\n", 50'000));
        writeFile(m_folder / "log", repeated("new\n", 50'000));
        QTRY_VERIFY(text().startsWith("new"));
        const Rope rewritten = tab().surface().text();
        for (int i = 1; i <= 3; ++i) {
            append("more\n");
            tab().file().checkDisk();
            QTRY_COMPARE(text().size(), 200'000 + 5 * i);
        }
        QVERIFY(tab().surface().text().contiguous({0, 9}).value_or("").data() ==
                rewritten.contiguous({0, 9}).value_or("").data());
        type("{Ctrl+Z}");
        QCOMPARE(text().size(), 200'000);
    }

    void aReplacementDoesNotJoinAHiddenLine()
    {
        openFile("a", "x\nhidden\nx\nx\n");
        type(R"({Ctrl+H}{Alt+R}x\n{Alt+O})");
        QTRY_COMPARE(tab().filter().count(), 3);
        type("{Tab}y{Return}");
        QTRY_VERIFY(shows(*m_window, "That would change a hidden line"));
        type("{Ctrl+Alt+Return}");
        QTRY_COMPARE(text(), "x\nhidden\nyy");
    }

    void selectsEveryMatchOrTheNextOccurrence()
    {
        openFile("a", "aaaaa cat cats cat");
        type("{Ctrl+F}aa{Alt+Shift+Return}");
        QTRY_VERIFY(tab().view().hasFocus());
        QVERIFY(labelText(*m_window, "place").endsWith("2 cursors"));
        type("b{Esc}{End}{Alt+J}{Alt+J}");
        QTRY_VERIFY(tab().view().caret().cursors()->areMany());
        type("dog");
        QTRY_COMPARE(text(), "bba dog cats dog");
    }

    void refusesMoreCursorsThanItsLimit()
    {
        openFile("a", std::string(Cursors::most + 1, 'a'));
        type("{Ctrl+F}a{Alt+Shift+Return}");
        QTRY_VERIFY_WITH_TIMEOUT(
            shows(*m_window, "up to 1,000,000 cursors. Replace All has no limit"), 20'000);
        QVERIFY(!tab().view().caret().cursors()->areMany());
    }

    void followsALogThatGrowsIsCutAndRotated()
    {
        openFile("log", repeated("é ok\r\n", 500));
        const auto isAtBottom = [this] {
            return tab().view().scroller().isAtBottom() &&
                   tab().view().caret().cursor() == text().size();
        };
        type("{Ctrl+F}{Alt+R}bäd${Esc}{F3}{Ctrl+End}");
        for (const std::string_view part : {"1 b\xC3",
                                            "\xA4"
                                            "d\r",
                                            "\n2 bäd\r\n"}) {
            append(part);
            QTRY_COMPARE(text(), bytes(readFile(m_folder / "log")));
            QVERIFY(isAtBottom());
        }
        QTRY_COMPARE(count(), "2 matches");
        QCOMPARE(tab().surface().text().lineCount(), 503);

        tab().view().verticalScrollBar()->setValue(7);
        append(repeated("more\r\n", 50));
        QTRY_COMPARE(tab().surface().text().lineCount(), 553);
        QCOMPARE(tab().view().verticalScrollBar()->value(), 7);
        type("{Ctrl+End}{Alt+O}");
        append(repeated("3 bäd\r\nok\r\n", 100));
        QTRY_COMPARE(tab().filter().count(), 102);
        QVERIFY(isAtBottom());

        writeFile(m_folder / "log", "bäd\r\n");
        QTRY_COMPARE(tab().filter().count(), 1);
        std::filesystem::rename(m_folder / "log", m_folder / "log.1");
        writeFile(m_folder / "log", repeated("new bäd\r\n", 200));
        QTRY_COMPARE(tab().filter().count(), 200);
        QVERIFY(isAtBottom() && !tab().file().document().isModified());
    }

    void pinnedSearchesStayWhileAnotherIsTyped()
    {
        openFile("a", "a b b c");
        type("{Ctrl+F}a{Alt+K}b{Alt+K}c");
        const auto &pinned = tab().view().decorations().pinned;
        QTRY_VERIFY(pinned.size() == 2 && pinned.at(2).size() == 2);
        QTRY_COMPARE(count(), "1 of 1");
        QCOMPARE(static_cast<MarkedScrollBar *>(tab().view().verticalScrollBar())
                     ->pinnedMarks()
                     .at(2)
                     .size(),
                 2U);
        type("{Esc}{End} b");
        QVERIFY(QTest::qWaitFor([this] { return click(*m_window, "b · 3"); }));
        QTRY_VERIFY(pinned.size() == 1 && pinned.at(1).at(0).range == Range({0, 1}));
    }

    void aSavedSearchComesBackWhole()
    {
        type("{Ctrl+H}{Alt+R}{Alt+W}(a), \"b\"{Tab}$1");
        const Query query = m_window->findModel().query();
        openSaved();
        QVERIFY(choose(*m_window, "Save This Search…"));
        auto *dialog = m_window->findChild<QInputDialog *>();
        dialog->setTextValue("a/b");
        dialog->accept();
        activate();
        type("{Alt+R}{Alt+W}");
        QVERIFY(m_window->close());
        openWindow();
        QCOMPARE(openSaved().at(0)->text(), "a/b");
        openSaved().at(0)->trigger();
        QVERIFY(m_window->findModel().query() == query);
        QCOMPARE(m_window->findModel().replacementText(), "$1");
    }

    void talliesAGroupAndShowsItsMatches()
    {
        openFile("a", "s=200 s=<b> s=200\ns=404 s=200 s=404 s=");
        type(R"({Ctrl+F}{Alt+R}s=(\S+)?{Alt+Return})");
        auto *grouping = m_window->findChild<QComboBox *>("grouping");
        QTRY_COMPARE(grouping->itemText(2), "Tally group 1");
        grouping->setCurrentIndex(2);
        QTRY_COMPARE(labelText(*m_window, "summary"), "3 different · 7 matches");
        QVERIFY(choose(*m_window, "Copy Tally"));
        QCOMPARE(QApplication::clipboard()->text(), "3\t200\n2\t404\n1\t<b>\n");
        const auto *tally = m_window->findChild<QTableView *>("tally");
        QTest::mouseClick(tally->viewport(), Qt::LeftButton, {},
                          tally->visualRect(tally->model()->index(1, 1)).center());
        QTRY_COMPARE(labelText(*m_window, "summary"), "3 different · 2 matches of “404”");
        const auto *list = m_window->findChild<QTableView *>("results");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualRect(list->model()->index(1, 2)).center());
        QTRY_COMPARE(selection(), "30-35");

        // Everything else now goes by that row too.
        QTRY_COMPARE(count(), "2 of 2");
        type("{F3}");
        QTRY_COMPARE(selection(), "18-23");
        type("{Ctrl+H}{Tab}-{Ctrl+Alt+Return}");
        QTRY_COMPARE(text(), "s=200 s=<b> s=200\n- s=200 - s=");
        type("{Ctrl+Z}");
        QVERIFY(choose(*m_window, "Delete Matching Lines"));
        QTRY_COMPARE(text(), "s=200 s=<b> s=200\n");
        QVERIFY(click(*m_window, "Only “404”"));
        QTRY_COMPARE(labelText(*m_window, "summary"), "2 different · 3 matches");
    }
};

QTEST_MAIN(MatchToolsTest)
#include "tst_matchtools.moc"
