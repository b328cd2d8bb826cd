#include "app/folderdock.h"
#include "app/keymap.h"
#include "app/startup.h"
#include "filesearch/hits.h"
#include "findbar/patternfield.h"
#include "findinfiles/folderpanel.h"
#include "transaction/transaction.h"
#include "window/windowfixture.h"

#include <QMessageBox>

using namespace bodkin;
using namespace bodkin::testing;

class FindInFilesTest : public QObject, WindowFixture {
    Q_OBJECT

    Path plantTree() const
    {
        const Path root = m_folder / "tree";
        create_directories(root / "sub");
        create_directory(root / ".git");
        writeFile(root / ".gitignore", "ignored");
        writeFile(root / "ignored", "cat");
        writeFile(root / "a", "cat <b>cat\ncat\n");
        writeFile(root / "b", "a cat");
        writeFile(root / "sub/open", "cat");
        return root;
    }

    /// Answers the question that starts so with its first button.
    void agreeTo(const QString &question) const
    {
        QTRY_VERIFY2(shows(*m_window, question), qPrintable(question));
        m_window->findChildren<QMessageBox *>().constLast()->button(QMessageBox::Yes)->click();
    }

    void waitToSee(const QString &message) const
    {
        QTRY_VERIFY2(shows(*m_window, message), qPrintable(message));
        QTRY_VERIFY(QApplication::activeModalWidget() == nullptr);
        activate();
        QTRY_VERIFY(m_window->folders().panel() == nullptr ||
                    m_window->folders().panel()->results().state() !=
                        FolderResults::State::Searching);
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    void findsInFilesAsTheyAreEdited()
    {
        const Path root = plantTree();
        openFile("tree/sub/open", "cat");
        type("cat {Ctrl+Shift+F}cat");
        waitToSee("6 matches in 3 files");
        QCOMPARE(m_window->folders().panel()->folder(), canonical(root));
        QVERIFY(shows(*m_window, "Skipped 1 ignored and 1 hidden."));

        type("{F4}{F4}");
        QTRY_COMPARE(tab().name() + ' ' + selection(), "a 7-10");
        type("{Shift+F4}{Shift+F4}");
        QTRY_COMPARE(tab().name() + ' ' + selection(), "open 4-7");
        type("dog");
        waitToSee("5 matches in 3 files");

        QVERIFY(click(*m_window, "Include"));
        waitToSee("6 matches in 4 files");
        type("{Ctrl+Shift+F}{Tab}{Tab}b, ign*");
        waitToSee("2 matches in 2 files");
        type("[");
        waitToSee("The glob “ign*[”");
        type("{Esc}");
        QVERIFY(!m_window->folders().panel()->isVisible());
    }

    void replacesWhatIsTickedAndUndoesIt()
    {
        const Path root = plantTree();
        openFile("tree/sub/open", "cat");
        type("{Ctrl+Shift+H}{Alt+R}c(a)t{Tab}$1\\#");
        waitToSee("5 matches in 3 files");
        QVERIFY(!m_window->findPanel().isOpen());
        // The second match of the first file, and all of the next file.
        type("{Tab}{Tab}{Tab}{Down}{Down}{Down}{Space}{Down}{Down}{Space}{Ctrl+Alt+Return}");
        agreeTo("Replace 3 matches in 2 files with “$1\\#”?");
        waitToSee("Replaced 3 matches in 2 files. 1 open document is edited but not saved.");
        QCOMPARE(bytes(readFile(root / "a") + readFile(root / "b") + readFile(root / "sub/open")),
                 "a1 <b>cat\na2\na catcat");
        QCOMPARE(text(), "a1");

        QVERIFY(choose(*m_window, "Undo Replace in Files"));
        agreeTo("Undo this replace in files?");
        waitToSee("Restored 1 file. Undid it in 1 open document.");
        QCOMPARE(bytes(readFile(root / "a")) + text(), "cat <b>cat\ncat\ncat");
        QVERIFY(!tab().file().document().isModified());

        QVERIFY(choose(*m_window, "Redo Replace in Files"));
        agreeTo("Redo this replace in files?");
        waitToSee("Changed 1 file again. Redid it in 1 open document.");
        QCOMPARE(bytes(readFile(root / "a") + readFile(root / "sub/open")) + text(),
                 "a1 <b>cat\na2\ncata1");
    }

    void aFileThatWasLookedAtKeepsItsUndo()
    {
        const Path root = plantTree();
        openFile("tree/b", "a cat");
        type("{Ctrl+Shift+H}cat{Tab}dog{Return}");
        agreeTo("Replace 5 matches in 3 files");
        waitToSee("Replaced 5 matches in 3 files.");
        type("{Ctrl+S}");
        QTRY_VERIFY(!tab().file().document().isModified());
        QCOMPARE(bytes(readFile(root / "b")), "a dog");

        openWindow();
        QVERIFY(choose(*m_window, "Undo Replace in Files"));
        agreeTo("Undo this replace in files?");
        waitToSee("Restored 3 files.");
        QCOMPARE(bytes(readFile(root / "b")), "a cat");
    }

    void aReplaceCanLeaveNoRecord()
    {
        const Path root = plantTree();
        startUp(*m_window, {{root}});
        QVERIFY(choose(*m_window, "Keep No Undo Record"));
        type("cat{Ctrl+Shift+H}{Tab}dog{Return}");
        agreeTo("it cannot be undone");
        waitToSee("Replaced 5 matches in 3 files.");
        QVERIFY(choose(*m_window, "Undo Replace in Files"));
        waitToSee("The last replace kept no undo record");
        QCOMPARE(bytes(readFile(root / "b")), "a dog");
    }

    void thePanelTellsOfGuessedEncodings()
    {
        const Path root = plantTree();
        writeFile(root / "korean", "cat // \xC3\xEB\xBC\xD2\n");
        startUp(*m_window, {{root}});
        type("취소");
        waitToSee("korean, as ");
        openFile("tree/looked-at", "un caf\xE9, a cat");
        type("{Ctrl+Shift+H}cat{Tab}é{Return}");
        QTRY_VERIFY(shows(*m_window, "in a guessed encoding in:\nkorean\nlooked-at\n"));
    }

    void anUntickStaysWithItsMatch_data()
    {
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("expected");
        QTest::newRow("moved") << "{Alt+Down}" << "new 2\nold 1\nnew 3\n";
        QTest::newRow("moved past") << "{Down}{Alt+Up}" << "new 2\nold 1\nnew 3\n";
        QTest::newRow("cut and pasted") << "{End}{Ctrl+X}{Down}{Ctrl+V}" << "new 2\nold 1\nnew 3\n";
        QTest::newRow("deleted") << "{Ctrl+Shift+K}" << "new 2\nnew 3\n";
        QTest::newRow("restored") << "{Ctrl+Shift+K}{F4}{Ctrl+Z}" << "old 1\nnew 2\nnew 3\n";
        QTest::newRow("in capitals") << "{Ctrl+U}" << "OLD 1\nnew 2\nnew 3\n";
        QTest::newRow("with another before it") << "{Home}old " << "new old 1\nnew 2\nnew 3\n";
        QTest::newRow("a slip in the pattern")
            << "{Ctrl+Shift+H}{End}x{Backspace}" << "old 1\nnew 2\nnew 3\n";
        QTest::newRow("another glob")
            << "{Ctrl+Shift+H}{Tab}{Tab}{Tab}xa{Home}{Del}" << "old 1\nnew 2\nnew 3\n";
    }

    void anUntickStaysWithItsMatch()
    {
        QFETCH(const QString, keys);
        QFETCH(const QString, expected);
        create_directory(m_folder / "tree");
        openFile("tree/a", "old 1\nold 2\nold 3\n");
        type("{Ctrl+Shift+H}old{Tab}new");
        waitToSee("3 matches in 1 file");
        type("{Tab}{Tab}{Tab}{Down}{Down}{Space}{Return}");
        QTRY_COMPARE(selection(), "0-3");
        type(keys + "{Ctrl+Alt+Return}");
        agreeTo("with “new”?");
        waitToSee("Replaced");
        QCOMPARE(text(), expected.toUtf8());
    }

    void replacingInFilesSparesWhatAFilterHides()
    {
        create_directory(m_folder / "tree");
        openFile("tree/a", "old x\nold y\n");
        type("{Alt+O}y{Esc}{Ctrl+Shift+H}{Ctrl+A}old{Tab}new");
        waitToSee("1 match in 1 file");
        QVERIFY(shows(*m_window, "The lines that the filter of a hides are left out."));
        type("{Return}");
        agreeTo("Replace 1 match in 1 file");
        waitToSee("Replaced 1 match");
        QCOMPARE(text(), "old x\nnew y\n");
    }

    void fixingEachResultByTypingSkipsNone()
    {
        const Path root = plantTree();
        startUp(*m_window, {{root}});
        type("{Ctrl+H}dog{Ctrl+Shift+F}cat");
        waitToSee("5 matches in 3 files");
        type("{F4}");
        QTRY_COMPARE(tab().view().decorations().matches.size(), 3U);
        type("{F3}");
        QTRY_COMPARE(selection(), "7-10");
        QVERIFY(!m_window->findPanel().isOpen());

        // Only the file that is edited is searched again.
        writeFile(root / "later", "cat");
        type("{Shift+F4}");
        for (const char *place : {"a 0-3", "a 5-8", "a 7-10", "b 2-5", "open 0-3"}) {
            QTRY_COMPARE(tab().name() + ' ' + selection(), place);
            type("x{F4}");
        }
        waitToSee("No matches");
        type("{Ctrl+Alt+Return}");
        QCOMPARE(QApplication::focusWidget()->objectName(), "folderReplacement");
    }

    void editsTheResultsOfManyFilesAsOneDocument()
    {
        using namespace std::string_literals;
        const Path root = m_folder / "tree";
        create_directory(root);
        const std::string mixed = "cat 1\r\n-\n-\ncat 2\ncat 3";
        const std::string wide = "\xFF\xFE"
                                 "c\0a\0t\0\r\0\n\0"s;
        writeFile(root / "a", mixed);
        writeFile(root / "b", wide);
        openFile("tree/c", "-\ncat\n");
        type("{Ctrl+Shift+F}cat{Ctrl+Shift+E}");
        QTRY_COMPARE(text(), "a:1\ncat 1\n  … 4\ncat 2\ncat 3\nb:1\ncat\nc:2\ncat\n");
        waitToSee("5 matches");
        type("{Backspace}");
        QVERIFY(shows(*m_window, "That would change a heading."));

        // The headings have matches of this too.
        type("{Ctrl+H}a{Tab}é{Ctrl+Alt+Return}");
        QTRY_VERIFY(shows(*m_window, "Replaced 5 matches."));
        type("{Esc}{Ctrl+Home}{Down}{Down}{Down}{Down}{Ctrl+D}{Ctrl+Z}{Ctrl+Shift+Z}{Ctrl+S}");
        agreeTo("Change 6 lines in 3 files?");
        waitToSee("Changed 6 lines in 3 files.");
        QCOMPARE(bytes(readFile(root / "a")), "cét 1\r\n-\n-\ncét 2\ncét 3\ncét 3");
        QCOMPARE(bytes(readFile(root / "b")), bytes("\xFF\xFE"
                                                    "c\0\xE9\0t\0\r\0\n\0"s));
        const SearchSurface &open = m_window->workspace().tabOf(root / "c")->surface();
        QCOMPARE(bytes(open.text().toString()), "-\ncét\n");
        QVERIFY(!tab().file().document().isModified());

        QVERIFY(choose(*m_window, "Undo Replace in Files"));
        agreeTo("Edited results under");
        waitToSee("Restored 2 files. Undid it in 1 open document.");
        QVERIFY(readFile(root / "a") == mixed && readFile(root / "b") == wide);

        // The edits are unsaved again.
        QVERIFY(tab().file().document().isModified());
        type("{Ctrl+S}");
        agreeTo("Change 6 lines in 3 files?");
        QTRY_COMPARE(bytes(readFile(root / "a")), "cét 1\r\n-\n-\ncét 2\ncét 3\ncét 3");
        QVERIFY(!shows(*m_window, "Restored 2 files"));
    }

    void anOpenSearchPassesOverTheHeadingsOfEditedResults()
    {
        startUp(*m_window, {{plantTree()}});
        type("cat");
        waitToSee("5 matches");
        type("{Ctrl+F}{Ctrl+A}a");
        QVERIFY(choose(*m_window, "Edit Results"));
        QTRY_COMPARE(tab().name(), "Results");
        settle();
        QTRY_VERIFY(shows(*m_window, "6 matches") || shows(*m_window, "of 6"));
        type("{Ctrl+H}{Tab}o{Ctrl+Alt+Return}");
        QTRY_VERIFY(shows(*m_window, "Replaced 6 matches."));
        QVERIFY(!shows(*m_window, "hidden line"));
        type("{Ctrl+F}{Ctrl+A}sub/");
        QTRY_VERIFY(shows(*m_window, "No matches; 1 in the headings"));
    }

    void editedResultsWarnOfAGuessOnlyForNewCharacters()
    {
        create_directory(m_folder / "tree");
        writeFile(m_folder / "tree/a", "un caf\xE9, a cat\n");
        startUp(*m_window, {{m_folder / "tree"}});
        type("cat{Ctrl+Shift+E}");
        QTRY_COMPARE(tab().name(), "Results");
        waitToSee("1 match");
        tab().setFocus();
        type("{End}s{Ctrl+S}");
        QTRY_VERIFY(shows(*m_window, "Change 1 line"));
        QVERIFY(!shows(*m_window, "in a guessed encoding"));
        answer("Cancel");
        type("ü{Ctrl+S}");
        QTRY_VERIFY(shows(*m_window, "in a guessed encoding"));
    }

    void thePanelHasTheKeysThatTheUserChose()
    {
        const auto assign = [this](const QString &id, const QKeySequence &key) {
            auto *keymap = m_window->findChild<Keymap *>();
            keymap->assign(*std::ranges::find(keymap->commands(), id, &Keymap::Command::id), {key});
        };
        assign("option.regex", Qt::Key_F9);
        startUp(*m_window, {{plantTree()}});
        type("^cat{F9}");
        waitToSee("3 matches in 2 files");
        QVERIFY(!m_window->findModel().isRegex());
        assign("search.replaceAll", Qt::Key_F10);
        type("{Ctrl+Shift+H}{Tab}dog{F10}");
        QTRY_VERIFY(shows(*m_window, "Replace 3 matches in 2 files"));
    }

    void theFilesOfARepositoryAreNotRewritten()
    {
        create_directories(m_folder / "bare/objects");
        create_directories(m_folder / "bare/refs");
        writeFile(m_folder / "bare/HEAD", "ref: refs/heads/main\n");
        writeFile(m_folder / "bare/refs/one", "cat");
        startUp(*m_window, {{m_folder / "bare/refs"}});
        type("cat{Ctrl+Shift+H}{Tab}dog{Return}");
        waitToSee("the store of a version control system");
        type("{Ctrl+Shift+E}");
        QTRY_COMPARE(tab().name(), "Results");
        tab().setFocus();
        type("x{Ctrl+S}");
        QTRY_VERIFY(shows(tab(), "the store of a version control system"));
        QCOMPARE(bytes(readFile(m_folder / "bare/refs/one")), "cat");
    }

    void editedResultsLeaveOutWhatIsUnticked()
    {
        startUp(*m_window, {{plantTree()}});
        type("cat{Ctrl+Shift+H}");
        waitToSee("5 matches");
        m_window->findChild<QWidget *>("folderResults")->setFocus();
        type("{Home}{Down}{Down}{Down}{Space}{Down}{Space}");
        waitToSee("2 unticked");
        type("{Ctrl+Shift+E}");
        QTRY_COMPARE(tab().name(), "Results");
        QCOMPARE(text(), "a:1\ncat <b>cat\nsub/open:1\ncat\n");
    }

    void editedResultsLeaveOutAFileThatHasChanged()
    {
        const Path root = plantTree();
        startUp(*m_window, {{root}});
        type("cat{Ctrl+Shift+E}");
        QTRY_COMPARE(tab().name(), "Results");
        waitToSee("5 matches");
        writeFile(root / "b", "another cat");
        type("{Ctrl+H}cat{Tab}dog{Ctrl+Alt+Return}");
        QTRY_VERIFY(tab().file().document().isModified());
        type("{Ctrl+S}");
        agreeTo("Change 3 lines in 2 files?");
        waitToSee("/b: The file has changed since its lines were taken.");
        QCOMPARE(bytes(readFile(root / "b") + readFile(root / "sub/open")), "another catdog");
        QVERIFY(tab().file().document().isModified());

        // A second save goes on from the first.
        tab().setFocus();
        type("{Ctrl+End}{Left}s{Ctrl+S}");
        agreeTo("Change 1 line in 1 file?");
        QTRY_COMPARE(bytes(readFile(root / "sub/open")), "dogs");
    }

    void thePanelKeepsItsHistoryAndTakesBackItsWordOnUnsavedDocuments()
    {
        plantTree();
        openFile("tree/sub/open", "cat");
        type("{Ctrl+Shift+H}cat{Tab}dog{Return}");
        agreeTo("Replace 5 matches");
        waitToSee("edited but not saved");
        type("{Ctrl+S}");
        QTRY_VERIFY(!shows(*m_window, "edited but not saved"));
        QVERIFY(shows(*m_window, "Replaced 5 matches") && m_window->close());
        openWindow();
        startUp(*m_window, {{m_folder / "tree"}});
        type("{Up}");
        QCOMPARE(m_window->findChild<PatternField *>("folderPattern")->value(), "cat");
    }

    void aFileThatChangedAfterThePreviewStopsTheReplace()
    {
        const Path root = plantTree();
        startUp(*m_window, {{root}});
        type("cat");
        waitToSee("5 matches in 3 files");
        writeFile(root / "b", "no longer a cat");
        type("{Ctrl+Shift+H}{Tab}{Return}");
        agreeTo("This will delete 5 matches in 3 files.");
        waitToSee("/b: The file has changed since it was searched. No file was changed.");
        QCOMPARE(bytes(readFile(root / "a")), "cat <b>cat\ncat\n");
    }

    void anUnfinishedReplaceIsOfferedAtTheStart()
    {
        const Path file = plantTree() / "b";
        ReplaceOptions options;
        options.undo.interfereWithRecord = [](RecordStep step) {
            return step == RecordStep::Finish ? EIO : 0;
        };
        Progress progress;
        QVERIFY(replaceInFiles(std::array{ReplaceTarget{{file}}},
                               **Searcher::compile({matcher("simd"), "cat"}), {"dog"}, progress,
                               options));
        startUp(*m_window, {});
        QVERIFY(shows(*m_window, "A replace was interrupted") &&
                click(*m_window, "Restore the Files"));
        waitToSee("Restored 1 file.");
        QCOMPARE(bytes(readFile(file)), "a cat");
    }

    void rowsHaveContextAndAPreview()
    {
        const Subject text(Rope("1\nx1 x2\r\n3\n4\n5\n6\nx3\nx4" + repeated(".", 300)));
        const auto searcher =
            Searcher::compile({.matcher = matcher("regex"), .pattern = R"(x(\d))"});
        HitRequest request{{1, 4}, 2, Replacement{"$1\\#"}};
        request.choice.set(0, false);
        const auto hits = listHits(text, **searcher, request, {});
        VERIFY_OK(hits);
        std::string rows;
        for (const Hit &hit : *hits) {
            for (const ContextLine &line : hit.before)
                rows += line.text + ' ';
            rows += std::to_string(hit.line) + ':' + hit.head + '[' + hit.matched + '>' +
                    hit.replacement.value_or("") + "] ";
            for (const ContextLine &line : hit.after)
                rows += line.text + ' ';
        }
        QCOMPARE(bytes(rows), "2:x1 [x2>21] 3 4 5 6 7:[x3>32] 8:[x4>43] ");
        QVERIFY(hits->back().tail.ends_with("..…"));
    }
};

QTEST_MAIN(FindInFilesTest)
#include "tst_findinfiles.moc"
