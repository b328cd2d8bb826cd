#include "app/folderdock.h"
#include "findinfiles/folderpanel.h"
#include "look/theme.h"
#include "recipepanel/recipepanel.h"
#include "window/windowfixture.h"

#include <QComboBox>
#include <QLineEdit>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTreeWidget>

using namespace bodkin;
using namespace bodkin::testing;

class RecipeWindowTest : public QObject, WindowFixture {
    Q_OBJECT

    template <typename Widget>
    Widget &child(const char *name = nullptr) const
    {
        return *m_window->findChild<Widget *>(name);
    }

    void addStep(const QString &pattern, const QString &replacement) const
    {
        m_window->findPanel().openReplace();
        m_window->findModel().setPattern(pattern);
        m_window->findModel().setReplacementText(replacement);
        QVERIFY(choose(*m_window, "Add Search to Recipe"));
    }

    QString counts() const
    {
        QStringList all;
        for (QTreeWidgetItemIterator item(&child<QTreeWidget>("steps")); *item != nullptr; ++item)
            all << (*item)->text(3);
        return all.join(u',');
    }

    QString preview() const
    {
        return child<QPlainTextEdit>("recipePreview").toPlainText().simplified();
    }

private slots:
    void init()
    {
        m_folder = freshFolder();
        create_directory(m_folder / "files");
        openWindow();
    }

    void cleanup() { m_window.reset(); }

    void buildsPreviewsAndRunsAsOneStep()
    {
        openFile("text", "a b\nx\na\n");
        QVERIFY(m_window->findChild<RecipePanel *>() == nullptr);
        addStep("a", "b");
        addStep("b", "c");
        QTRY_COMPARE(counts(), "2,3");
        QCOMPARE(preview(), "- 1 a b + 1 c c - 3 a + 3 c");
        QVERIFY(click(child<RecipePanel>(), "Earlier"));
        QTRY_COMPARE(counts(), "1,2");
        child<QTreeWidget>("steps").topLevelItem(0)->setCheckState(0, Qt::Unchecked);
        QTRY_COMPARE(counts(), ",2");

        child<RecipePanel>().saveRecipe(m_folder / "r.json");
        QTRY_VERIFY(shows(*m_window, "Saved r.json"));
        QVERIFY(click(child<RecipePanel>(), "Remove"));
        child<RecipePanel>().openRecipe(m_folder / "r.json");
        QTRY_COMPARE(counts(), ",2");
        child<QTreeWidget>("steps").topLevelItem(0)->setCheckState(0, Qt::Checked);

        QVERIFY(click(child<RecipePanel>(), "Run"));
        QTRY_COMPARE(text(), "b c\nx\nb\n");
        tab().surface().undo();
        QCOMPARE(text(), "a b\nx\na\n");
        child<QComboBox>("recipeTarget").setCurrentIndex(1);
        tab().surface().select({2, 7});
        QVERIFY(click(child<RecipePanel>(), "Run"));
        QTRY_COMPARE(text(), "a c\nx\nb\n");
        QVERIFY(shows(*m_window, "Made 2 replacements"));
        tab().surface().undo();
        QVERIFY(!shows(*m_window, "Made 2 replacements"));
        m_window->findModel().setPattern("a");
        QVERIFY(choose(*m_window, "Select All Matches"));
        QTRY_VERIFY(shows(*m_window, "There are several selections"));
    }

    /// Left alone, this recipe would take hours.
    void aRunSaysThatItStopped_data()
    {
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("message");
        QTest::newRow("Esc") << "{Esc}" << "The run was cancelled. Nothing was replaced.";
        QTest::newRow("typing") << " " << "The run has stopped, since";
        QTest::newRow("another tab") << "{Ctrl+N}" << "The run has stopped, since";
    }

    void aRunSaysThatItStopped()
    {
        QFETCH(const QString, keys);
        QFETCH(const QString, message);
        openFile("text", repeated("a\n", 500'000));
        const DocumentTab &own = tab();
        writeFile(m_folder / "r.json",
                  R"({"version": 1, "steps": [{"matcher": "regex", "pattern": "a",
            "replacement": "\\e{(function() for i = 1, 99999 do end return 'b' end)()}"}]})");
        QVERIFY(choose(*m_window, "Recipe…"));
        child<RecipePanel>().openRecipe(m_folder / "r.json");
        QTRY_COMPARE(child<QTreeWidget>("steps").topLevelItemCount(), 1);
        QVERIFY(click(child<RecipePanel>(), "Run"));
        tab().setFocus();
        type(keys);
        QVERIFY(shows(*m_window, message));
        child<RecipePanel>().hide();
        QVERIFY(waitForDetachedWork(-1));
        QVERIFY(own.file().document().text().toString().find('b') == std::string::npos);
    }

    void tellsOfSlipsInARecipeFile()
    {
        openFile("text", "a \ba\n");
        QVERIFY(choose(*m_window, "Recipe…"));
        const auto open = [&](const std::string &pattern) {
            writeFile(m_folder / "r.json",
                      "{\"version\": 1, \"steps\": [{\"replacement\": \"\", \"pattern\": \"" +
                          pattern + "\"}]}");
            child<RecipePanel>().openRecipe(m_folder / "r.json");
        };
        open(R"(\s)");
        QTRY_VERIFY(shows(*m_window, "Line 1, column 58: JSON has no escape"));
        QCOMPARE(counts(), "");
        open(R"(\ba)");
        QTRY_COMPARE(counts(), "1");
        QVERIFY(shows(*m_window, "is a backspace"));
        open("a");
        QTRY_COMPARE(counts(), "2");
        QVERIFY(!shows(*m_window, "is a backspace"));
    }

    void addsOnlyTheSearchThatTheUserSees()
    {
        openFile("files/open", "a b b\n");
        type("{Ctrl+H}a{Tab}old{Esc}{Ctrl+F}{Ctrl+Alt+R}");
        QVERIFY(counts().isEmpty() && m_window->findPanel().isReplacing());
        type("{Ctrl+Shift+H}{Ctrl+A}b{Tab}{Ctrl+A}c{Ctrl+Alt+R}");
        QTRY_COMPARE(preview(), "- 1 a b b + 1 a c c");
    }

    void thePreviewFollowsTheTheme()
    {
        type("a");
        addStep("a", "b");
        QTRY_COMPARE(counts(), "1");
        const auto lightness = [this] {
            return child<QPlainTextEdit>("recipePreview")
                .textCursor()
                .blockFormat()
                .background()
                .color()
                .lightness();
        };
        QVERIFY(lightness() > 128);
        m_window->setPalette(Theme::darkPalette());
        QTRY_VERIFY(lightness() < 128);
    }

    void quittingAsksAboutUnsavedSteps()
    {
        addStep("a", "b");
        QVERIFY(!m_window->close());
        QCOMPARE(child<QMessageBox>().defaultButton(),
                 child<QMessageBox>().button(QMessageBox::Cancel));
        answer("Cancel");
        child<RecipePanel>().saveRecipe(m_folder / "r.json");
        QTRY_VERIFY(shows(*m_window, "Saved r.json"));
        QVERIFY(m_window->close());

        openWindow();
        type("unsaved");
        addStep("a", "b");
        QVERIFY(!m_window->close());
        answer("Discard Them");
        QVERIFY(m_window->isVisible());
        answer("Discard");
        QVERIFY(!m_window->isVisible());
    }

    void whatIsEditedDuringASaveIsUnsaved()
    {
        addStep("a", "b");
        child<RecipePanel>().saveRecipe(m_folder / "r.json");
        child<QTreeWidget>("steps").topLevelItem(0)->setCheckState(0, Qt::Unchecked);
        QTRY_VERIFY(shows(*m_window, "Saved r.json"));
        QVERIFY(!m_window->close());
        answer("Cancel");
    }

    void runsPairsAndStepsInAFolder()
    {
        writeFile(m_folder / "files" / "closed", "left right\n");
        openFile("files/open", "up\n");
        writeFile(m_folder / "p.csv", "Find;Replace\nleft;right\nright;left\n");
        QVERIFY(choose(*m_window, "Recipe…"));
        child<RecipePanel>().addPairs(m_folder / "p.csv");
        QTRY_VERIFY(shows(*m_window, "taken as a header"));
        addStep("up", "down");
        child<QComboBox>("recipeTarget").setCurrentIndex(2);
        QTRY_COMPARE(counts(), "2,1");
        QCOMPARE(preview(), "closed - 1 left right + 1 right left open - 1 up + 1 down");

        QVERIFY(click(child<RecipePanel>(), "Run"));
        answer("Replace");
        QTRY_COMPARE(text(), "down\n");
        QCOMPARE(bytes(readFile(m_folder / "files" / "closed")), "right left\n");
        QVERIFY(choose(*m_window, "Undo Replace in Files"));
        QTRY_VERIFY(shows(*m_window, "“left …” → “right …”"));
        answer("Undo");
        QTRY_COMPARE(text(), "up\n");
        QCOMPARE(bytes(readFile(m_folder / "files" / "closed")), "left right\n");
    }

    void showsWhatAStepByLanguageDoesInAClosedFile()
    {
        writeFile(m_folder / "files" / "closed.c", "f(a); // a\n");
        openFile("files/open", "");
        writeFile(m_folder / "r.json", R"json({"version": 1, "steps": [
            {"pattern": "a", "replacement": "b", "in": "code"},
            {"pattern": "f(${x})", "replacement": "g(${x})", "matcher": "structure"}]})json");
        QVERIFY(choose(*m_window, "Recipe…"));
        child<RecipePanel>().openRecipe(m_folder / "r.json");
        child<QComboBox>("recipeTarget").setCurrentIndex(2);
        QTRY_COMPARE(preview(), "closed.c - 1 f(a); // a + 1 g(b); // a");
    }

    void countsEachStepInAnOpenDocument()
    {
        openFile("files/open", "a a\n");
        addStep("a", "b");
        addStep("b", "c");
        child<QComboBox>("recipeTarget").setCurrentIndex(2);
        QVERIFY(click(child<RecipePanel>(), "Run"));
        answer("Replace");
        QTRY_VERIFY(shows(*m_window, "Replaced 4 matches in 1 file."));
    }

    void narrowsFindInFiles()
    {
        writeFile(m_folder / "files" / "both", "A 1\nA 2\nA 2\nB\n");
        writeFile(m_folder / "files" / "other", "B\n");
        openFile("files/open", "A 2\nA 2\n");
        m_window->folders().openFolder(m_folder / "files");
        const FolderResults &results = m_window->folders().panel()->results();
        const auto found = [&] {
            return results.state() == FolderResults::State::Complete
                       ? describeMatches(results.totals().matches,
                                         results.totals().filesWithMatches)
                       : QString();
        };
        const auto chooseFiles = [&](int index) {
            child<QComboBox>("whichFiles").setCurrentIndex(index);
            emit child<QComboBox>("whichFiles").activated(index);
        };
        type("A");
        QTRY_COMPARE(found(), "5 matches in 2 files");
        QVERIFY(choose(*m_window, "Narrow the Search"));
        chooseFiles(3);
        type("{Backspace}B");
        QTRY_COMPARE(found(), "1 match in 1 file");
        chooseFiles(2);
        type("{Backspace}A");
        QTRY_COMPARE(found(), "2 matches in 1 file");
        chooseFiles(0);
        child<QLineEdit>("onLines").setText("2");
        QTRY_COMPARE(found(), "4 matches in 2 files");
        child<QSpinBox>("maxCount").setValue(1);
        QTRY_COMPARE(found(), "2 matches in 2 files");
        m_window->folders().editResults();
        QTRY_COMPARE(text(), "both:2\nA 2\nopen:1\nA 2\n");
        m_window->workspace().closeTab(tab());
        activate();

        m_window->folders().panel()->replace();
        type("C{Return}");
        answer("Replace");
        QTRY_COMPARE(text(), "C 2\nA 2\n");
        QCOMPARE(bytes(readFile(m_folder / "files" / "both")), "A 1\nC 2\nA 2\nB\n");
    }
};

QTEST_MAIN(RecipeWindowTest)
#include "tst_recipewindow.moc"
