// Tabs, indentation, quitting and starting again.

#include "app/startup.h"
#include "base/translations.h"
#include "handover/handover.h"
#include "window/windowfixture.h"

#include <QClipboard>
#include <QMenu>
#include <QProcess>
#include <QTabBar>
#include <QTranslator>

#include <future>
#include <sys/socket.h>
#include <sys/un.h>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

class DesktopTest : public QObject, WindowFixture {
    Q_OBJECT

    /// "a* [b] c", with the current one in brackets.
    QString tabs() const
    {
        QStringList titles;
        for (const DocumentTab *one : m_window->workspace().tabs())
            titles << (one == &tab() ? '[' + one->title() + ']' : one->title());
        return titles.join(u' ');
    }

    void restart(const std::vector<Location> &files = {})
    {
        m_window.reset();
        QVERIFY(waitForDetachedWork(-1)); // for the locks on the recovery files to go
        openWindow();
        startUp(*m_window, files);
    }

    void chooseForTab(int index, const QString &entry) const
    {
        QTabBar *bar = m_window->workspace().tabBar();
        emit bar->customContextMenuRequested(bar->tabRect(index).center());
        QWidget *menu = QApplication::activePopupWidget();
        QVERIFY(menu != nullptr && choose(*menu, entry));
        menu->close();
    }

    /// Leaves "a* Untitled* b [c*]".
    void editThreeOfFour() const
    {
        openFile("a", "1");
        type("x{Ctrl+N}y");
        openFile("b", "2");
        openFile("c", "3");
        type("z");
    }

    bool handOverFromAThread(const std::vector<Location> &files) const
    {
        auto result = std::async(std::launch::async, handOver, files);
        while (result.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready)
            QApplication::processEvents();
        return result.get();
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup()
    {
        m_window.reset();
        fs::remove_all(Journal::defaultFolder());
        fs::remove_all(m_folder); // Qt cannot remove a name that is not UTF-8.
    }

    void followsTheIndentation_data()
    {
        QTest::addColumn<QByteArray>("config");
        QTest::addColumn<QByteArray>("content");
        QTest::addColumn<QString>("shown");
        QTest::addColumn<QByteArray>("typed");
        const auto row = [](const char *name, const char *config, const char *content,
                            const char *shown, const char *typed) {
            QTest::newRow(name) << "root = true\n" + QByteArray(config) << QByteArray(content)
                                << shown << QByteArray(typed);
        };
        row("nothing to go by", "", "a\n b\n", "Tabs: 4", "\t");
        row("two spaces", "", "a\r\n  b\r\n    c\r\n\r\n  d(e,\r\n          f)", "Spaces: 2", "  ");
        row("comments", "", "/*\n * a\n */\nb\n    /*\n     * c\n     */\n", "Spaces: 4", "    ");
        row("mostly tabs", "", "a\n\tb\n\tc\nd\n  e\n", "Tabs: 4", "\t");
        row("configured", "[*.c]\nindent_style = space\nindent_size = 3\ntab_width = 8", "a\n\tb",
            "Spaces: 3", "   ");
        row("configured tabs", "[*]\nindent_style = tab\ntab_width = 8", "a\n  b", "Tabs: 8", "\t");
        row("half configured", "[*]\nindent_style = space", "a\n  b", "Spaces: 2", "  ");
        row("another section", "[*.py]\nindent_style = tab", "a\n  b", "Spaces: 2", "  ");
        row("nonsense", "[*]\nindent_size = 0\nindent_style = x", "a\n  b", "Spaces: 2", "  ");
    }

    void followsTheIndentation()
    {
        QFETCH(const QByteArray, config);
        QFETCH(const QByteArray, content);
        QFETCH(const QString, shown);
        QFETCH(const QByteArray, typed);
        writeFile(m_folder / ".editorconfig", config.toStdString());
        openFile("a.c", content.toStdString());
        QTRY_COMPARE(status("indentation"), shown);
        type("{Tab}");
        QCOMPARE(text(), typed + content);
    }

    void aChosenIndentationHoldsForOneDocument()
    {
        openFile("a", "a\n  b\n");
        QTRY_COMPARE(status("indentation"), "Spaces: 2");
        QVERIFY(choose(*m_window, "8 Spaces"));
        type("{Ctrl+A}{Tab}{Ctrl+S}");
        QTRY_COMPARE(tabs(), "[a]");
        QCOMPARE(text(), "        a\n          b\n");
        QCOMPARE(status("indentation"), "Spaces: 8");
        type("{Ctrl+N}");
        QCOMPARE(status("indentation"), "Tabs: 4");
    }

    void quittingAsksOnce_data()
    {
        QTest::addColumn<QString>("button");
        QTest::addColumn<QByteArray>("files");
        QTest::newRow("save") << "Save All" << QByteArray("x1y2");
        QTest::newRow("discard") << "Discard All" << QByteArray("12");
    }

    void quittingAsksOnce()
    {
        QFETCH(const QString, button);
        QFETCH(const QByteArray, files);
        openFile("a", "1");
        type("x");
        openFile("b", "2");
        type("y");
        QVERIFY(!m_window->close());
        answer(button);
        QTRY_VERIFY(!m_window->isVisible());
        QCOMPARE(bytes(readFile(m_folder / "a") + readFile(m_folder / "b")), files);
        restart();
        QCOMPARE(tabs(), "a [b]");
    }

    void keptWorkWaitsForTheLastTabs()
    {
        editThreeOfFour();
        QVERIFY(!m_window->close());
        answer("Keep for Next Time");
        QTRY_VERIFY(!m_window->isVisible());
        QCOMPARE(bytes(readFile(m_folder / "a")), "1");

        restart({{m_folder / "message"}});
        QCOMPARE(tabs(), "[message]");
        QVERIFY(m_window->close());

        restart();
        QTRY_COMPARE(tabs(), "a* Untitled* b [c*]");
        QCOMPARE(labelText(*m_window, "place"), "Line 1, column 2");
        QVERIFY(!m_window->close());
        answer("Keep for Next Time");
        QTRY_VERIFY(!m_window->isVisible());

        restart({{m_folder / "a"}});
        QTRY_COMPARE(tabs(), "[a*]");
        QCOMPARE(text(), "x1");
    }

    void workThatCannotBeKeptStopsTheQuit()
    {
        makePrivateFolder(Journal::defaultFolder().parent_path());
        writeFile(Journal::defaultFolder(), "in the way");
        type("x");
        QVERIFY(!m_window->close());
        answer("Keep for Next Time");
        QTRY_VERIFY(shows(*m_window, "cannot be kept for recovery"));
        QVERIFY(m_window->isVisible());
    }

    void recoveryKeepsTheOrder()
    {
        editThreeOfFour();
        QVERIFY(!m_window->close());
        answer("Keep for Next Time");
        QTRY_VERIFY(!m_window->isVisible());
        const std::vector files(fs::directory_iterator(Journal::defaultFolder()), {});
        QCOMPARE(files.size(), 3U);
        for (const Path &file : files) // as a crash would have left them
            fs::rename(file, Path(file).replace_extension(".recovery"));
        restart();
        answer("Recover");
        QTRY_COMPARE(tabs(), "a* Untitled* b [c*]");
    }

    void remembersAndTicksTheChosenEncoding()
    {
        openFile("a", "café");
        tab().reload(*Encoding::named("KOI8-R"));
        QTRY_COMPARE(status("encoding"), "KOI8-R");
        QVERIFY(m_window->close());
        restart();
        QTRY_COMPARE(status("encoding"), "KOI8-R");
        type("{Ctrl+W}{Ctrl+Shift+T}");
        QTRY_COMPARE(status("encoding"), "KOI8-R");

        QMenu *menu = m_window->findChild<QToolButton *>("encoding")->menu();
        emit menu->aboutToShow();
        QStringList ticked;
        for (const QAction *action : menu->findChildren<QAction *>()) {
            if (action->isChecked() && action->menu() == nullptr)
                ticked << action->text();
        }
        QCOMPARE(ticked, QStringList({"KOI8-R", "KOI8-R"}));
    }

    void tellsNamesakesApart()
    {
        for (const char *name : {"one/src/a", "two/src/a", "two/b", "two/doc/a"}) {
            fs::create_directories((m_folder / name).parent_path());
            openFile(name, "");
        }
        QCOMPARE(tabs(), "a — one/src a — two/src b [a — doc]");
        QCOMPARE(m_window->windowTitle(), "a — doc");
        chooseForTab(0, "Close");
        QCOMPARE(m_window->workspace().tabText(0), "a — src");
    }

    void closesOthersAndReopens()
    {
        editThreeOfFour();
        chooseForTab(2, "Copy Path");
        QCOMPARE(QApplication::clipboard()->text(), displayName(m_folder / "b"));
        chooseForTab(2, "Close Others");
        answer("Cancel");
        QCOMPARE(m_window->workspace().count(), 4);
        chooseForTab(2, "Close Others");
        answer("Discard All");
        QTRY_COMPARE(tabs(), "[b]");
        type("{Ctrl+Shift+T}{Ctrl+Shift+T}{Ctrl+Shift+T}");
        QCOMPARE(tabs(), "b c [a]");
        QTRY_COMPARE(selection(), "1-1");
    }

    void showsThatAFileIsReadOnly()
    {
        writeFile(m_folder / "a", "text");
        fs::permissions(m_folder / "a", fs::perms::owner_read);
        m_window->workspace().open({m_folder / "a"});
        QTRY_COMPARE(m_window->windowTitle(), "a (read-only)");
        QVERIFY(shows(*m_window, "The file is read-only."));
        type("x");
        tab().saveTo(m_folder / "b", {});
        QTRY_COMPARE(m_window->windowTitle(), "b");
    }

    void anArchiveIsReadOnlyFromTheStart_data()
    {
        QTest::addColumn<QByteArray>("front");
        QTest::newRow("zip") << QByteArray();
        QTest::newRow("after a script") << QByteArray("#!/usr/bin/env python3\n");
    }

    void anArchiveIsReadOnlyFromTheStart()
    {
        QFETCH(const QByteArray, front);
        writeFile(m_folder / "member", "text");
        QCOMPARE(QProcess::execute("zip", {"-qj", displayName(m_folder / "a.zip"),
                                           displayName(m_folder / "member")}),
                 0);
        const std::string archive = front.toStdString() + readFile(m_folder / "a.zip");
        const auto isGuarded = [&](const QString &name) {
            QTRY_COMPARE(m_window->windowTitle(), name + " (read-only)");
            type("x");
            QCOMPARE(text(), bytes(archive));
            QVERIFY(shows(*m_window, "compressed with zip. It is read-only."));
        };
        openFile("a", archive);
        QVERIFY(shows(*m_window, "compressed with zip. It is read-only."));
        isGuarded("a");
        tab().saveTo(m_folder / "copy", {});
        isGuarded("copy");

        openFile("b", "text");
        writeFile(m_folder / "b", archive);
        isGuarded("b");
        writeFile(m_folder / "b", "text");
        QTRY_COMPARE(m_window->windowTitle(), "b");
        QVERIFY(!tab().file().document().isReadOnly());
    }

    void everyCommandCanBeTranslated()
    {
        const QString folder = qEnvironmentVariable("XDG_DATA_HOME") + "/bodkin/translations";
        QCOMPARE(QProcess::execute(SOURCE_DIR "/tests/support/pseudo-language",
                                   {folder + "/bodkin_de.qm"}),
                 0);
        QLocale::setDefault(QLocale("de_AT"));
        const auto undo = qScopeGuard([] {
            QLocale::setDefault(QLocale::system());
            qDeleteAll(qApp->findChildren<QTranslator *>());
        });
        QVERIFY(loadTranslation());
        openWindow();
        type("{Ctrl+H}a");
        QTRY_COMPARE(count(), "⟦No matches⟧");
        // Matchers bring their own names.
        QStringList english;
        for (const QAction *action : m_window->findChildren<QAction *>()) {
            const auto isNamed = [&](const MatcherPtr &one) {
                return action->text().remove(u'&').startsWith(one->name());
            };
            if (!action->text().isEmpty() && !action->text().contains(u'⟦') &&
                std::ranges::none_of(registry().matchers(), isNamed))
                english << action->text();
        }
        QCOMPARE(english.join(u'|'), "");
    }

    void takesFilesFromALaterStart()
    {
        QVERIFY(!handOverFromAThread({{m_folder / "a"}}));
        receiveFiles(*m_window);
        writeFile(m_folder / "a\xE9:\n", "one\ntwo");
        QVERIFY(handOverFromAThread({{m_folder / "new"}, {m_folder / "a\xE9:\n", 2, 2}}));
        QTRY_COMPARE(selection(), "5-5");
        QCOMPARE(m_window->workspace().count(), 2);

        const Path folder = toPath(qEnvironmentVariable("XDG_RUNTIME_DIR")) / "bodkin-windows";
        QVERIFY(fs::status(folder).permissions() == fs::perms::owner_all);

        // Version 1 of the protocol, byte for byte.
        const File peer(socket(AF_UNIX, SOCK_STREAM, 0));
        if (peer.descriptor() < 0)
            QFAIL("There is no socket.");
        sockaddr_un address{.sun_family = AF_UNIX};
        fs::directory_iterator(folder)->path().native().copy(address.sun_path,
                                                             sizeof address.sun_path - 1);
        QCOMPARE(
            ::connect(peer.descriptor(), reinterpret_cast<sockaddr *>(&address), sizeof address),
            0);
        std::string request = "bodkin-open 1||" + (m_folder / "a\xE9:\n").native() + "|1|3|";
        std::ranges::replace(request, '|', '\0');
        QVERIFY(peer.write(request) == 0 && shutdown(peer.descriptor(), SHUT_WR) == 0);
        QTRY_COMPARE(selection(), "2-2");
        char reply = 0;
        QVERIFY(recv(peer.descriptor(), &reply, 1, 0) == 1 && reply == '1');

        fs::permissions(folder, fs::perms::all);
        QVERIFY(!handOverFromAThread({}));
        fs::permissions(folder, fs::perms::owner_all);
        m_window.reset();
        QVERIFY(fs::is_empty(folder));
    }
};

QTEST_MAIN(DesktopTest)
#include "tst_desktop.moc"
