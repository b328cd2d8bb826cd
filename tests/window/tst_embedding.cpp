// The installed library as a host program sees it.

#include "look/theme.h"
#include "support/driving.h"

#include <bodkin/findbar.h>

#include <QPlainTextEdit>
#include <QScrollBar>
#include <QSignalSpy>
#include <QTextBrowser>
#include <QVBoxLayout>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

template <typename Editor>
struct Host : QWidget {
    explicit Host(const QString &text)
    {
        editor->setPlainText(text);
        setLayout(new QVBoxLayout);
        layout()->addWidget(editor);
        layout()->addWidget(bar);
        editor->setFocus();
        resize(640, 400);
        show();
        QVERIFY(QTest::qWaitForWindowActive(this));
    }

    Editor *editor = new Editor(this);
    FindBar *bar = new FindBar(editor, this);
};

/// The box round all that a widget paints in a colour.
QRect painted(QWidget *widget, const QColor &colour)
{
    const QImage image = widget->grab().toImage();
    QRect box;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (image.pixel(x, y) == colour.rgb())
                box |= QRect(x, y, 1, 1);
        }
    }
    return box;
}

template <typename Editor>
void checkPainting()
{
    const QString filler = QString("-\n").repeated(100);
    const Host<Editor> host(filler + "key=12 other=3\n" + filler);
    const Theme theme(host.editor->palette());
    QWidget *viewport = host.editor->viewport();
    type(R"({Ctrl+H}{Alt+R}(\w+)=(\d+))");
    QTRY_VERIFY(painted(viewport, theme.group(2).fill).isValid());
    QTRY_VERIFY(qAbs(painted(viewport, theme.group(2).fill).right() -
                     host.editor->cursorRect().left()) <= 2);
    QVERIFY(painted(viewport, theme.group(1).fill).right() <
            painted(viewport, theme.group(2).fill).left());
    QScrollBar *scrollBar = host.editor->verticalScrollBar();
    QVERIFY(qAbs(painted(scrollBar, QColor(0xD08A00)).top() - scrollBar->height() / 2) < 5);

    type("{Tab}$2");
    QTRY_VERIFY(painted(viewport, theme.good.fill).isValid());
    const int narrow = painted(viewport, theme.good.fill).width();
    type("$1$1");
    QTRY_VERIFY(painted(viewport, theme.good.fill).width() > 2 * narrow);
    QVERIFY(!host.editor->document()->isUndoAvailable());

    QTRY_VERIFY((type("{Esc}"), !host.bar->isVisible()));
    QVERIFY(painted(viewport, theme.good.fill).isNull() &&
            painted(scrollBar, QColor(0xD08A00)).isNull());
}

} // namespace

class EmbeddingTest : public QObject {
    Q_OBJECT

private slots:
    void paintsOnAPlainTextEdit() { checkPainting<QPlainTextEdit>(); }
    void paintsOnATextEdit() { checkPainting<QTextEdit>(); }

    void highlightsOutliveTheHostsOwn()
    {
        const Host<QPlainTextEdit> host("a a a");
        type("{Ctrl+F}a");
        QTRY_COMPARE(host.editor->extraSelections().size(), 3);
        const QColor fill = Theme(host.editor->palette()).match().fill;
        host.editor->setExtraSelections({{host.editor->textCursor(), {}}});
        QVERIFY(painted(host.editor->viewport(), fill).isValid());
        QCOMPARE(host.editor->extraSelections().size(), 4);
        QTRY_VERIFY((type("{Esc}"), !host.bar->isVisible()));
        QVERIFY(painted(host.editor->viewport(), fill).isNull());
        QCOMPARE(host.editor->extraSelections().size(), 1);
    }

    void tellsTheHostWhatHappens()
    {
        const Host<QPlainTextEdit> host("cat Cat cats cat");
        const QSignalSpy current(host.bar, &FindBar::currentMatchChanged);
        const QSignalSpy errors(host.bar, &FindBar::errorChanged);
        const QSignalSpy replaced(host.bar, &FindBar::replaced);
        QCOMPARE(host.bar->options(), FindBar::OverlappingMatches);
        QCOMPARE(host.bar->currentMatch(), -1);
        host.bar->setOptions(FindBar::MatchCase | FindBar::WholeWord);
        host.bar->setPattern("cat");
        host.bar->findPrevious();
        QTRY_COMPARE(labelText(host, "count"), "2 of 2");
        QCOMPARE(host.bar->currentMatch(), 1);
        QCOMPARE(current.last().at(0), 1);

        host.bar->setMatcher("regex");
        host.bar->setPattern("(cat");
        QTRY_COMPARE(errors.size(), 1);
        QVERIFY(host.bar->errorString().contains("missing closing parenthesis"));
        QCOMPARE(errors.last().at(0), host.bar->errorString());
        host.bar->setPattern("(cat)");
        host.bar->setReplacement("$2");
        host.bar->replaceAll();
        QTRY_VERIFY(host.bar->errorString().contains("no group 2"));

        host.bar->setOptions(FindBar::PreserveCase);
        host.bar->setReplacement("dog");
        host.bar->replaceAll();
        QTRY_COMPARE(replaced.size(), 1);
        QCOMPARE(replaced.last().at(0), 4);
        QCOMPARE(host.editor->toPlainText(), "dog Dog dogs dog");
        QCOMPARE(errors.last().at(0), QString());
    }

    void restoresItsState()
    {
        QByteArray state;
        {
            const Host<QPlainTextEdit> host("a");
            host.bar->setMatcher("kmp");
            type("{Ctrl+F}earlier{Alt+W}{Return}");
            state = host.bar->saveState();
        }
        const Host<QPlainTextEdit> host("a");
        for (const QByteArray &bad : {QByteArray(), state.chopped(1), QByteArray("[1]"),
                                      QByteArray(state).replace("version\":1", "version\":2")})
            QVERIFY(!host.bar->restoreState(bad));
        QCOMPARE(host.bar->matcher(), "simd");
        QVERIFY(host.bar->restoreState(state));
        QCOMPARE(host.bar->matcher(), "kmp");
        QCOMPARE(host.bar->options(), FindBar::WholeWord | FindBar::OverlappingMatches);
        type("{Ctrl+F}{Up}");
        QCOMPARE(host.bar->pattern(), "earlier");
    }

    /// A sample of the released format, which must stay readable.
    void readsAStateOfVersion1()
    {
        const Host<QPlainTextEdit> host("kitten");
        QVERIFY(host.bar->restoreState(R"({"version":1,"find/matcher":"approximate",
            "parameters/approximate/edits":2,"find/patterns":["sittin"],"find/matchCase":true})"));
        QVERIFY(host.bar->options().testFlag(FindBar::MatchCase));
        type("{Ctrl+F}{Up}");
        QTRY_COMPARE(host.bar->matchCount(), 1);
    }

    void followsALog()
    {
        const Host<QPlainTextEdit> host("start");
        host.editor->setReadOnly(true);
        host.editor->setMaximumBlockCount(20);
        type("{Ctrl+F}error");
        for (int line = 0; line < 30; ++line) {
            host.editor->appendPlainText(line % 3 == 0 ? "😀 error" : "fine");
            QTRY_COMPARE_WITH_TIMEOUT(host.bar->matchCount(),
                                      host.editor->toPlainText().count("error"), 5000);
        }
        host.editor->moveCursor(QTextCursor::End);
        host.bar->findPrevious();
        QTRY_COMPARE(labelText(host, "count"), "6 of 6");
        for (int line = 0; line < 6; ++line)
            host.editor->appendPlainText("error");
        QTRY_COMPARE(labelText(host, "count"), "4 of 10");
        QCOMPARE(host.editor->textCursor().selectedText(), "error");
    }

    void followsABrowserFromPageToPage()
    {
        const auto folder = freshFolder();
        writeFile(folder / "a.html", "<h1>cat</h1><ul><li><a href=b.html>c<b>at</b></a></ul>");
        writeFile(folder / "b.html", "<table><tr><td>cat<td>cat</table>cat");
        const Host<QTextBrowser> host({});
        host.editor->setSource(QUrl::fromLocalFile(QString::fromStdString(folder / "a.html")));
        type("{Ctrl+F}cat");
        QTRY_COMPARE(labelText(host, "count"), "1 of 2");
        host.editor->setSource(QUrl("b.html"));
        QTRY_COMPARE(host.bar->matchCount(), 3);
        host.editor->backward();
        QTRY_COMPARE(host.bar->matchCount(), 2);
        host.bar->replaceAll();
        QTRY_COMPARE(host.bar->errorString(), "The text is read-only.");
    }
};

QTEST_MAIN(EmbeddingTest)
#include "tst_embedding.moc"
