#include "app/folderdock.h"
#include "findinfiles/folderpanel.h"
#include "window/windowfixture.h"

#include <QMenu>

using namespace bodkin;
using namespace bodkin::testing;

class CodeTest : public QObject, WindowFixture {
    Q_OBJECT

    void openCode(const char *name, std::string_view content) const
    {
        openFile(name, content);
        QTRY_VERIFY(status("language") != "Plain Text");
    }

    void chooseLanguage(const QString &name) const
    {
        QMenu *menu = m_window->findChild<QToolButton *>("language")->menu();
        emit menu->aboutToShow();
        for (QAction *action : menu->findChildren<QAction *>()) {
            if (action->text() == name)
                action->trigger();
        }
    }

    /// How many pixels of the text area are of a clear hue that no fill has.
    int colouredPixels() const
    {
        const QImage image = tab().view().viewport()->grab().toImage();
        int coloured = 0;
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                const QColor pixel = image.pixelColor(x, y);
                coloured +=
                    pixel.hue() > 260 && pixel.hue() < 290 && pixel.saturation() > 100 ? 1 : 0;
            }
        }
        return coloured;
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    /// `|` is a cursor, and `~` the anchor of the next.
    void keys_data()
    {
        QTest::addColumn<QByteArray>("name");
        QTest::addColumn<QByteArray>("before");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QByteArray>("after");
        const auto row = [](const char *title, const char *name, std::string_view before,
                            const char *keys, std::string_view after) {
            QTest::newRow(title) << bytes(name) << bytes(before) << keys << bytes(after);
        };
        row("comment", "a.c", "  a|\nb", "{Ctrl+/}", "  // a|\nb");
        row("marks line up", "a.py", "~  a\r\n\r\n    b\r\n|c", "{Ctrl+/}",
            "~  # a\r\n\r\n  #   b\r\n|c");
        row("uncomment", "a.c", "~ // a\n\n//b|", "{Ctrl+/}", "~ a\n\nb|");
        row("mixed lines are all commented", "a.sh", "# |a\nb\n|c", "{Ctrl+/}", "# # |a\nb\n# |c");
        row("a blank line", "a.c", "\t|", "{Ctrl+/}", "\t// |");
        row("block marks", "a.html", " <a>|\n|\n", "{Ctrl+/}", " <!-- <a>| -->\n|\n");
        row("block marks alone", "a.css", "|", "{Ctrl+/}", "/* | */");
        row("and back", "a.css", "~a{}\nb{}|", "{Ctrl+/}{Ctrl+/}", "~a{}\nb{}|");
        row("an end mark is refused", "a.css", "|a /* b */", "{Ctrl+/}", "|a /* b */");
        row("after a bracket", "a.c", "  f( // c|", "{Return}", "  f( // c\n      |");
        row("between brackets", "a.js", "{|} [|]\r\n", "{Return}",
            "{\r\n    |\r\n} [\r\n    |\r\n]\r\n");
        row("not in a comment or a string", "a.c", "// {|\n\"{|\"", "{Return}",
            "// {\n|\n\"{\n|\"");
        row("a colon", "a.py", "if a:|\n# b:|", "{Return}", "if a:\n    |\n# b:\n|");
        row("not C's colon", "a.c", "a:|", "{Return}", "a:\n|");
        row("a level back", "a.c", "        |a\n      |b\nc    |\n\t|", "{Backspace}",
            "    |a\n    |b\nc   |\n|");
        row("partners", "a.c", "|(a[|')'] /*)*/) {}| |(", "{Ctrl+]}", "(a[')']| /*)*/|) {|} |(");
        row("many cursors", "a.c", repeated("f(|)\n", 3000), "{Return}{Backspace}{Ctrl+]}",
            repeated("f(\n|\n)\n", 3000));
    }

    void keys()
    {
        QFETCH(const QByteArray, name);
        QFETCH(const QByteArray, before);
        QFETCH(const QString, keys);
        std::string plain;
        Cursors cursors;
        std::optional<Offset> anchor;
        for (const char byte : before) {
            if (byte == '~')
                anchor = std::ssize(plain);
            else if (byte == '|')
                cursors.all.push_back(
                    {std::exchange(anchor, {}).value_or(std::ssize(plain)), std::ssize(plain)});
            else
                plain += byte;
        }
        openCode(name.constData(), plain);
        tab().indentation().choose(true, 4);
        Caret &caret = tab().view().caret();
        caret.setCursors(cursors);
        type(keys);
        caret.finishWork();
        QByteArray marked = text();
        for (const Selection one : std::views::reverse(caret.cursors()->all)) {
            marked.insert(one.cursor, '|');
            if (!one.isEmpty())
                marked.insert(one.anchor, '~');
        }
        QTEST(marked, "after");
    }

    void coloursFollowEditsAndTheLanguageAndGiveWayToMatches()
    {
        openCode("a.c", "return (\")\");");
        QCOMPARE(status("language"), "C");
        QTRY_VERIFY(colouredPixels() > 0);
        type("/*");
        QTRY_COMPARE(colouredPixels(), 0);
        type("{Ctrl+Z}{End}{Left}");
        QTRY_COMPARE(tab().view().colourer().brackets(), (std::vector<Offset>{7, 11}));
        QTRY_VERIFY(colouredPixels() > 0);
        chooseLanguage("Plain Text");
        QCOMPARE(colouredPixels(), 0);
        type("{Ctrl+/}");
        QVERIFY(shows(tab(), "The language is not known"));
        chooseLanguage("Detect");
        QTRY_VERIFY(colouredPixels() > 0);
        type("{Ctrl+F}return");
        QTRY_COMPARE(colouredPixels(), 0);
    }

    void theBarCountsOnlyCodeAndSaysWhatItLeftOut()
    {
        openCode("a.c", "n;\nn; // n n\nf(\"n\", n); */ n;\n");
        type("{Ctrl+H}{Alt+R}n{Tab}\\#");
        QVERIFY(choose(m_window->findPanel(), "In Code"));
        QTRY_VERIFY(shows(*m_window, "2 more in comments, 1 more in strings"));
        QCOMPARE(m_window->findPanel().controller().count(), 4);
        tab().setFocus();
        type("{Ctrl+Home}{Down}/*");
        QTRY_COMPARE(count(), "2 matches");
        QTRY_VERIFY(shows(*m_window, "5 more in comments"));
        m_window->findPanel().perform(FindController::Command::ReplaceAll);
        QTRY_COMPARE(text(), "1;\n/*n; // n n\nf(\"n\", n); */ 2;\n");
        QTRY_VERIFY(shows(*m_window, "Replaced 2"));
        QVERIFY(click(m_window->findPanel(), "In Code"));
        QTRY_COMPARE(m_window->findPanel().controller().count(), 5);
    }

    void aFilterAndAPinFollowTheRegionsAndTheLanguage()
    {
        openFile("notes", "x\n# x\n// x\n");
        type("{Ctrl+F}x");
        QVERIFY(choose(m_window->findPanel(), "In Comments"));
        QTRY_VERIFY(shows(*m_window, "The language is not known"));
        QCOMPARE(count(), "Error");
        chooseLanguage("C");
        QTRY_COMPARE(m_window->findPanel().controller().count(), 1);
        type("{Alt+K}x{Alt+O}");
        const auto shown = [this](Offset line) {
            const auto &lines = tab().view().caret().shownLines();
            return lines && lines->has(line);
        };
        const auto pinned = [this] {
            const auto &pins = tab().view().decorations().pinned;
            return pins.empty() || pins.begin()->second.empty()
                       ? -1
                       : pins.begin()->second.front().range.begin;
        };
        QTRY_VERIFY(shown(2) && !shown(1) && pinned() == 9);
        chooseLanguage("sh");
        QTRY_VERIFY(shown(1) && pinned() == 4);
    }

    void theChoiceOfRegionsIsKept()
    {
        QVERIFY(choose(m_window->findPanel(), "In Code"));
        QVERIFY(choose(m_window->findPanel(), "In Strings"));
        const RegionSet chosen = RegionSet().without(Region::Comment);
        QVERIFY(StoredSearch::read(m_window->findModel().search().written()).within == chosen);
        m_window->close();
        openWindow();
        QVERIFY(m_window->findModel().within() == chosen);
    }

    void theFolderPanelGoesByEachFilesLanguage()
    {
        create_directories(m_folder / "tree/.git");
        writeFile(m_folder / "tree/a.py", "cat # cat\n");
        writeFile(m_folder / "tree/notes", "cat\n");
        openFile("tree/open", "cat; // cat\n");
        type("{Ctrl+Shift+H}cat{Tab}dog");
        QVERIFY(choose(*m_window->folders().panel(), "In Code"));
        QTRY_VERIFY(shows(*m_window, "1 match in 1 file") &&
                    shows(*m_window, "2 of no known language"));
        chooseLanguage("C");
        QTRY_VERIFY(shows(*m_window, "2 matches in 2 files"));
        type("{Ctrl+Alt+Return}");
        answer("Replace");
        QTRY_COMPARE(text(), "dog; // cat\n");
        QTRY_COMPARE(bytes(readFile(m_folder / "tree/a.py")), "dog # cat\n");
    }
};

QTEST_MAIN(CodeTest)
#include "tst_code.moc"
