// Tabs, indentation, quitting and starting again.

#include "app/startup.h"
#include "app/windowfixture.h"

#include <QClipboard>
#include <QMenu>
#include <QTabBar>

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
};

QTEST_MAIN(DesktopTest)
#include "tst_desktop.moc"
