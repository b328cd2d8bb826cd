#include "app/commandpalette.h"
#include "app/startup.h"
#include "editing/typing.h"
#include "findbar/patternfield.h"
#include "findcontrol/savedsearches.h"
#include "support/dropping.h"
#include "window/windowfixture.h"

#include <QMenu>
#include <QMenuBar>
#include <QMimeData>
#include <QPointer>
#include <QToolButton>
#include <QTreeWidget>

using namespace bodkin;
using namespace bodkin::testing;
namespace fs = std::filesystem;

class WindowTest : public QObject, WindowFixture {
    Q_OBJECT

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    void findSwitchReplaceUndoSave()
    {
        const std::string original =
            "\xEF\xBB\xBF" + repeated("The other\u00A0\xFF thing\r\n", 5000) + "end";
        openFile("story.txt", original);
        QCOMPARE(m_window->windowTitle(), "story.txt");
        type("{Ctrl+H}the");
        QTRY_COMPARE(count(), "1 of 10,000");
        QVERIFY(status("algorithm").startsWith("SIMD · "));
        QTRY_VERIFY(tab().view().decorations().matches.size() > 20);
        QVERIFY(static_cast<MarkedScrollBar *>(tab().view().verticalScrollBar())->marks().size() >
                100);
        type("{Return}{Return}");
        QTRY_COMPARE(count(), "3 of 10,000");

        for (const QString name : {"Naive", "Rabin–Karp", "Finite automaton", "Boyer–Moore", "SIMD",
                                   "Knuth–Morris–Pratt"}) {
            QVERIFY(choose(*m_window, name));
            settle();
            QVERIFY(status("algorithm").startsWith(name + " · "));
            QCOMPARE(count(), "3 of 10,000");
        }

        type("{Tab}X");
        QTRY_COMPARE(tab().view().decorations().matches.at(0).preview.value_or(""), "X");
        QCOMPARE(m_window->windowTitle(), "story.txt");
        type("{Ctrl+Alt+Return}");
        QTRY_VERIFY(shows(*m_window, "Replaced 10,000 matches."));
        QCOMPARE(m_window->windowTitle(), "story.txt*");
        type("{Ctrl+S}");
        QTRY_COMPARE(m_window->windowTitle(), "story.txt");
        QVERIFY(bytes(readFile(m_folder / "story.txt")) ==
                bytes(original).replace("The", "X").replace("the", "X"));

        QVERIFY(choose(*m_window, "Undo"));
        QTRY_VERIFY(count().endsWith("of 10,000"));
        type("{Ctrl+S}");
        QTRY_VERIFY(readFile(m_folder / "story.txt") == original);
    }

    void editCommandsGoWhereTheFocusIs()
    {
        openFile("a", "cat cats");
        QApplication::clipboard()->setText("s");
        type("{Ctrl+F}cat");
        settle();
        QVERIFY(choose(*m_window, "Paste"));
        QTRY_COMPARE(m_window->findModel().pattern(), "cats");
        QVERIFY(choose(*m_window, "Select All") && choose(*m_window, "Cut") &&
                choose(*m_window, "Undo"));
        QCOMPARE(m_window->findModel().pattern(), "cats");
        type("{Alt+Return}");
        QVERIFY(choose(*m_window, "Paste"));
        QCOMPARE(text(), "cat cats");
        type("{Esc}{Esc}{Home}");
        QVERIFY(choose(*m_window, "Paste"));
        QCOMPARE(text(), "catscat cats");
    }

    void thePreviewStaysThroughAClickOnReplace()
    {
        openFile("a", "a a");
        type("{Ctrl+H}a{Tab}b");
        settle();
        for (QToolButton *button : m_window->findPanel().findChildren<QToolButton *>()) {
            if (button->text() == "Replace")
                QTest::mouseClick(button, Qt::LeftButton);
        }
        settle();
        QCOMPARE(text(), "b a");
        QCOMPARE(tab().view().decorations().matches.at(0).preview.value_or(""), "b");
        type("{Ctrl+Z}");
        QCOMPARE(text(), "a a");
    }

    void coloursARegexAndItsGroupsAlike()
    {
        openFile("a", "k=1");
        type(R"({Ctrl+H}{Alt+R}(\w)=(\d){Tab}$2)");
        settle();
        const auto fills = [&](const char *name) {
            QStringList texts;
            for (const auto &mark : m_window->findChild<PatternField *>(name)->extraSelections()) {
                if (mark.format.background() == Theme(m_window->palette()).group(2).fill)
                    texts << mark.cursor.selectedText();
            }
            return texts.join(u' ');
        };
        QCOMPARE(fills("pattern") + ", " + fills("replacement"), "( ), $2");
        QCOMPARE(describe(tab().view().decorations().matches.at(0).groups), "0-1 2-3");
    }

    void aKindOfMatcherShowsAfterARestart()
    {
        QVERIFY(choose(*m_window, "Approximate (Myers)") && m_window->close());
        openWindow();
        type("{Ctrl+F}");
        QVERIFY(click(m_window->findPanel(), "Approximate"));
        QCOMPARE(m_window->findModel().matcher()->id(), "simd");
    }

    void aNameThatIsNoFileYetOpensEmpty()
    {
        startUp(*m_window, {{m_folder / "new.txt"}});
        QTRY_COMPARE(tab().file().activity(), OpenFile::Activity::None);
        QCOMPARE(m_window->windowTitle(), "new.txt");
        QVERIFY(!fs::exists(m_folder / "new.txt") && !shows(*m_window, "file"));
        type("text{Ctrl+S}");
        QTRY_COMPARE(m_window->windowTitle(), "new.txt");
        QCOMPARE(bytes(readFile(m_folder / "new.txt")), "text");
    }

    void aFileHasOneTabUnderAnyName()
    {
        openFile("a", "old");
        fs::create_hard_link(m_folder / "a", m_folder / "twin");
        m_window->workspace().open({m_folder / "twin"});
        QCOMPARE(m_window->workspace().count(), 1);
        type("x{Ctrl+N}new");
        tab().saveTo(m_folder / "twin", {});
        QVERIFY(shows(*m_window, "“a” is open in another tab"));
        m_window->workspace().tabAt(0)->view().caret().undo();
        tab().saveTo(m_folder / "twin", {});
        QTRY_COMPARE(m_window->workspace().count(), 1);
        QCOMPARE(bytes(readFile(m_folder / "a")) + text(), "newnew");
    }

    void offersAnotherEncodingForAWrongGuess()
    {
        openFile("a", "na\xE8in\n");
        type("{Ctrl+F}naèin");
        QTRY_VERIFY(shows(*m_window, "No matches; 1 if the file is read as Windows-1252"));
        QVERIFY(click(*m_window, "Reopen in That Encoding"));
        QTRY_COMPARE(text(), "naèin\n");
    }

    void wrapsAVeryLongPattern()
    {
        openFile("a", "");
        type("{Ctrl+F}earlier{Return}");
        auto *field = qobject_cast<PatternField *>(QApplication::focusWidget());
        const int oneLine = field->height();
        const QString pattern(5000, u'x');
        field->setValue(pattern);
        QTRY_VERIFY(field->height() > 2 * oneLine);
        type("{Up}");
        QVERIFY(field->value() == pattern && field->textCursor().position() < pattern.size());
        type("{Ctrl+Home}{Up}");
        QCOMPARE(field->value(), "earlier");
        QTRY_COMPARE(field->height(), oneLine);
    }

    void remembersTheLastRun()
    {
        openFile("a:1", "one\ntwo\n");
        tab().goTo(2, 3);
        openFile("b\xE9", "");
        m_window->workspace().setCurrentIndex(0);
        QVERIFY(choose(*m_window, "Knuth–Morris–Pratt") && choose(*m_window, "Word Wrap"));
        m_window->resize(700, 500);
        type("{Ctrl+F}a, \"b\"{Alt+C}");
        QVERIFY(m_window->close());

        openWindow();
        startUp(*m_window, {});
        QCOMPARE(m_window->workspace().count(), 2);
        QTRY_COMPARE(labelText(*m_window, "place"), "Line 2, column 3");
        QCOMPARE(m_window->size(), QSize(700, 500));
        QVERIFY(tab().view().options().wraps);
        QCOMPARE(m_window->findModel().matcher()->id(), "kmp");
        QCOMPARE(m_window->findModel().patternHistory(), QStringList{"a, \"b\""});
        QVERIFY(!m_window->findModel().query().ignoreCase);
    }

    /// A sample of the released format, which must stay readable.
    void readsSettingsOfVersion1()
    {
        m_window.reset();
        fs::copy(SOURCE_DIR "/tests/window/version1.ini", m_folder / "settings.ini",
                 fs::copy_options::overwrite_existing);
        openWindow();
        const Preferences &preferences = m_window->preferences();
        QVERIFY(preferences.view.wraps && preferences.view.showsSpace &&
                preferences.view.indentation == Indentation({8, true, false}));
        QVERIFY(preferences.zoom == 2 && preferences.view.font.pointSize() == 12 &&
                preferences.currentTab == 1);
        QVERIFY(preferences.recentFiles.at(0) == "/notes/caf\xE9.txt");
        const Location &second = preferences.tabs.at(1).location;
        QVERIFY(second.path == "/notes/a:b.txt" && second.line == 3 && second.column == 4 &&
                !second.encoding);
        const FindModel &find = m_window->findModel();
        QVERIFY(
            find.query() ==
            Query({matcher("approximate"), "", {{"edits", 2}}, false, true, false, true, true}));
        QCOMPARE(find.patternHistory(), QStringList({"one, two", "three\nfour"}));
        QCOMPARE(find.replacementHistory(), QStringList({"five"}));
    }

    void readsTheSavedSearchesAndKeptTabsOfVersion1()
    {
        QSettings settings(SOURCE_DIR "/tests/window/version1-saved.ini", QSettings::IniFormat);
        const auto tabs = Preferences::load(settings).tabs;
        QCOMPARE(tabs.at(0).location.encoding.value_or(Encoding()), *Encoding::named("cp1251"));
        QVERIFY(tabs.at(1).location.path.empty() && tabs.at(1).recoveryId == "1734567890123-42");

        SavedSearches saved;
        saved.load(Preferences::valuesOf(settings));
        FindModel model(registry());
        QVERIFY(saved.recall("a/b", model));
        QVERIFY(model.query() == Query({.matcher = matcher("approximate"),
                                        .pattern = "café, \"b\"",
                                        .parameters = {{"edits", 2}},
                                        .overlapping = false,
                                        .ignoreAccents = true,
                                        .ignoreTypography = true}));
        QVERIFY(model.replacement().text == "c" && model.replacement().preserveCase);
    }

    void thePaletteRunsCommandsAndChangesTheirKeys()
    {
        const auto inPalette = [](const QString &keys) {
            type("{Ctrl+Shift+P}");
            QTRY_VERIFY(qobject_cast<CommandPalette *>(QApplication::activeWindow()));
            type(keys);
        };
        type("a");
        inPalette("lines dup{Return}");
        QTRY_COMPARE(text(), "a\na");
        activate();
        inPalette("upper");
        QVERIFY(click(*m_window, "Change Key"));
        type("{Ctrl+D}");
        QVERIFY(shows(*m_window, "Edit › Duplicate Lines no longer has that key."));
        type("{Esc}");

        tab().view().caret().undo();
        tab().view().caret().undo();
        QVERIFY(m_window->close());
        openWindow();
        type("b{Ctrl+D}");
        QCOMPARE(text(), "B");
        inPalette("duplicate");
        QVERIFY(click(*m_window, "Usual Key"));
        type("{Esc}");
        activate();
        type("{Ctrl+D}");
        QCOMPARE(text(), "B\nB");

        // A key that was taken away comes back once it is free.
        inPalette("duplicate");
        QVERIFY(click(*m_window, "Change Key"));
        type("{Ctrl+F}");
        QVERIFY(click(*m_window, "Usual Key"));
        type("{Esc}");
        activate();
        type("{Ctrl+F}");
        QVERIFY(m_window->findPanel().isOpen());
    }

    void thePaletteHasTheCommandsOfThePanels()
    {
        const auto &commands = m_window->findChild<Keymap *>()->commands();
        for (const QString id :
             {"option.in.comments", "folder.narrow", "recipe.open", "recipe.save"})
            QVERIFY2(std::ranges::count(commands, id, &Keymap::Command::id) == 1, qPrintable(id));
    }

    void theSearchMenuIsShort()
    {
        const QList<QAction *> entries = m_window->menuBar()->actions().at(2)->menu()->actions();
        QVERIFY(std::ranges::count(entries, false, &QAction::isSeparator) <= 16);
    }

    void asksBeforeDroppingWork()
    {
        openFile("a", "");
        type("kept{Ctrl+N}lost{Ctrl+W}");
        answer("Cancel");
        QCOMPARE(m_window->workspace().count(), 2);
        type("{Ctrl+W}");
        answer("Discard");
        QCOMPARE(m_window->workspace().count(), 1);
        QVERIFY(!m_window->close());
        answer("Save");
        QTRY_VERIFY(!m_window->isVisible());
        QCOMPARE(bytes(readFile(m_folder / "a")), "kept");
    }

    void quittingAsksAgainAboutWhatChangedMeanwhile()
    {
        openFile("a", "");
        openFile("b", "");
        type("x");
        QVERIFY(!m_window->close());
        m_window->workspace().tabAt(0)->view().caret().perform(commands::type("late"));
        answer("Discard");
        answer("Save");
        QTRY_VERIFY(!m_window->isVisible());
        QCOMPARE(bytes(readFile(m_folder / "a") + readFile(m_folder / "b")), "late");
    }

    void aSaveDuringSaveAsGoesToTheNewFile()
    {
        openFile("a", "old");
        tab().file().save(m_folder / "b", {});
        tab().view().caret().perform(commands::type("new "));
        tab().save();
        QTRY_COMPARE(m_window->windowTitle(), "b");
        QCOMPARE(bytes(readFile(m_folder / "a") + ',' + readFile(m_folder / "b")), "old,new old");
    }

    void aChangedFileOpensBesideItsRecoveredText()
    {
        QVERIFY(Journal(Journal::defaultFolder(), m_folder / "a", {}, Rope("old"))
                    .record(Rope("mine")));
        writeFile(m_folder / "a", "theirs");
        startUp(*m_window, {{m_folder / "a"}});
        answer("Recover");
        QTRY_COMPARE(m_window->workspace().count(), 2);
        QCOMPARE(text(), "mine");
        QVERIFY(tab().file().path().empty() && shows(*m_window, "was left alone"));
    }

    void aFailedSaveKeepsTheWindowOpenAndOffersAWayOut()
    {
        openFile("latin", "caf\xE9 cr\xE8me br\xFBl\xE9\x65, d\xE9j\xE0 pr\xEAte\n");
        QVERIFY(shows(*m_window, "The encoding is a guess: Windows-1252."));
        type("ж");
        QVERIFY(!m_window->close());
        answer("Save");
        QTRY_VERIFY(shows(*m_window, "cannot hold the character “ж” (U+0436) on line 1"));
        QVERIFY(m_window->isVisible() && tab().file().document().isModified());
        QVERIFY(click(*m_window, "Save as UTF-8"));
        QTRY_COMPARE(status("encoding"), "UTF-8");
        QCOMPARE(bytes(readFile(m_folder / "latin")), "жcafé crème brûlée, déjà prête\n");

        tab().reload(*Encoding::named("Windows-1252"));
        QTRY_VERIFY(text().startsWith("Ð¶cafÃ©"));
    }

    void convertsLineEnds()
    {
        openFile("a", "a\r\nb\nc\r\n");
        QCOMPARE(status("lineEnds"), "Mixed, mostly CRLF");
        QVERIFY(choose(*m_window, "To LF (Unix)"));
        QTRY_COMPARE(text(), "a\nb\nc\n");
        type("{Ctrl+Z}");
        QCOMPARE(text(), "a\r\nb\nc\r\n");
    }

    void opensLocationsAndDrops()
    {
        writeFile(m_folder / "a", "one\ntwö words\n");
        m_window->workspace().open(Location::parse((m_folder / "a:2:5").native()));
        QTRY_COMPARE(selection(), "9-9");
        QCOMPARE(m_window->workspace().count(), 1);

        writeFile(m_folder / "<b>&[*]", "");
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(displayName(m_folder / "missing")),
                      QUrl::fromLocalFile(displayName(m_folder / "<b>&[*]"))});
        dropOn(m_window.get(), {99, 99}, data);
        QTRY_VERIFY(shows(*m_window, "missing: Cannot open the file: No such file"));
        QCOMPARE(m_window->workspace().count(), 2);
        QCOMPARE(m_window->workspace().tabText(1), "<b>&&[*]");
    }

    void eachTabKeepsItsPlace()
    {
        openFile("a", "x x x");
        openFile("b", "x x");
        type("{Ctrl+F}x{Return}");
        QTRY_COMPARE(count(), "2 of 2");
        type("{Ctrl+PgUp}{F3}");
        QTRY_COMPARE(count(), "1 of 3");
        type("{Ctrl+PgDown}");
        QTRY_COMPARE(count(), "2 of 2");
    }

    void aSelectedWordShowsItsOccurrences()
    {
        openFile("a", "cat cats Cat cat");
        tab().view().caret().select({0, 3});
        QTRY_VERIFY(tab().view().decorations().occurrences == std::vector<Highlight>({{{13, 16}}}));
        QCOMPARE(labelText(*m_window, "place"), "Line 1, column 4 · 3 selected");
    }

    void aPluginThatHangsBlocksNothing()
    {
        MatcherRegistry plugins({MATCHER_DIR, testPluginFolder("hangs")});
        openWindow(plugins);
        QVERIFY(choose(*m_window, "<b>Faulty</b>  Co"));
        type("some text{Ctrl+F}t");
        QTRY_VERIFY(shows(*m_window, "Searching…"));
        type("{Esc}");
        QTRY_COMPARE(count(), "Cancelled");
        QVERIFY(choose(*m_window, "SIMD"));
        QTRY_COMPARE(count(), "1 of 2");
        m_window.reset();
    }

    void editsWithoutMatchersAndRescans()
    {
        const Path folder = freshFolder();
        writeFile(folder / "junk.so", "junk");
        MatcherRegistry plugins({displayName(folder)});
        openWindow(plugins);
        type("abab{Ctrl+F}ab");
        QCOMPARE(text(), "abab");
        QVERIFY(shows(*m_window, "Bodkin looked in " + displayName(folder)));

        QVERIFY(choose(*m_window, "Plugins…"));
        const auto *list = m_window->findChild<QTreeWidget *>();
        QCOMPARE(list->topLevelItem(0)->text(2), "It is not a shared library.");
        fs::copy(toPath(testPluginFolder("example")) / "example.so", folder);
        QVERIFY(click(*list->window(), "Rescan"));
        QCOMPARE(list->topLevelItem(1)->text(0), "Shift-Or (shift-or)");
        QTRY_COMPARE(count(), "1 of 2");
        m_window.reset();
    }

    void isUsableByKeyboardAndInANarrowWindow()
    {
        type("{Ctrl+H}{Alt+R}");
        m_window->resize(600, 400);
        QTRY_COMPARE(m_window->width(), 600);
        QTRY_VERIFY(m_window->findChild<QWidget *>("pattern")->width() > 150);
        for (const QAction *menu : m_window->menuBar()->actions())
            QVERIFY(!QString("CWRLP").contains(menu->text().section(u'&', 1).front().toUpper()));
        for (const QAbstractButton *button :
             m_window->findPanel().findChildren<QAbstractButton *>())
            QVERIFY(!button->accessibleName().isEmpty() && !button->toolTip().isEmpty() &&
                    (button->focusPolicy() & Qt::TabFocus) != 0);
        for (const QLabel *label : m_window->findChildren<QLabel *>())
            QCOMPARE(label->textFormat(), Qt::PlainText);
    }
};

QTEST_MAIN(WindowTest)
#include "tst_window.moc"
