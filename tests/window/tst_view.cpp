#include "editing/linecommands.h"
#include "support/dropping.h"
#include "support/testing.h"
#include "view/clipboard.h"
#include "view/textview.h"

#include <QAccessible>
#include <QApplication>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QTextBlock>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

void press(QWidget &widget, QKeyCombination keys, const QString &text = {})
{
    QKeyEvent event(QEvent::KeyPress, keys.key(), keys.keyboardModifiers(), text);
    QApplication::sendEvent(&widget, &event);
}

} // namespace

class ViewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Document> m_document;
    std::unique_ptr<TextView> m_view;

    void show(std::string_view text, bool wraps = false)
    {
        m_view.reset();
        m_document = std::make_unique<Document>();
        m_document->reset(Rope(text));
        m_view = std::make_unique<TextView>(*m_document);
        ViewOptions options{QFont("DejaVu Sans Mono", 10)};
        options.wraps = wraps;
        m_view->setOptions(options);
        m_view->resize(400, 300);
        m_view->show();
        QVERIFY(QTest::qWaitForWindowActive(m_view.get()));
    }

    QByteArray text() const { return bytes(m_document->text().toString()); }
    QString selection() const { return describe(std::array{m_view->caret().selection().range()}); }
    Offset cursor() const { return m_view->caret().cursor(); }
    QPoint pointOf(Offset offset) const
    {
        return m_view->cursorRect(offset).center() + QPoint(1, 0);
    }

    /// The horizontal extent of what a highlight of the range changes on the screen.
    std::pair<int, int> paintedExtent(Range range) const
    {
        const QImage before = m_view->viewport()->grab().toImage();
        m_view->setMatches({{range}});
        const QImage after = m_view->viewport()->grab().toImage();
        m_view->setMatches({});
        std::pair extent(after.width(), 0);
        for (int x = 0; x < after.width(); ++x) {
            if (before.pixel(x, 2) != after.pixel(x, 2))
                extent = {std::min(extent.first, x), x + 1};
        }
        return extent;
    }

private slots:
    void cleanupTestCase() { m_view.reset(); }

    /// The deliberate differences from QPlainTextEdit:
    /// 1. Backspace removes a whole grapheme, not just its last code point.
    /// 2. Up on the first row goes to the start of the text, and Down on the last to its end.
    /// 3. Enter indents, and Tab indents a selection; this test leaves both out.
    /// 4. The column kept for Up and Down is forgotten by every other key.
    /// 5. Home at the start of a line goes to the end of its indentation.
    /// 6. Copy and Cut take the line when nothing is selected.
    void agreesWithQPlainTextEdit()
    {
        const QStringList pieces{"word",  " ",       "  ",
                                 "naïve", "e\u0301", "слово",
                                 "漢字",  "😀",      "👩‍👩‍👧",
                                 ", ",    "(x_1)",   "שלום",
                                 "مرحبا", "\t",      "\n",
                                 "\n"};
        constexpr std::array keys{Qt::Key_Left, Qt::Key_Right, Qt::Key_Left, Qt::Key_Right,
                                  Qt::Key_Up,   Qt::Key_Down,  Qt::Key_Home, Qt::Key_End};
        Random random(1);
        for (int round = 0; round < 12; ++round) {
            QString start;
            for (int i = 0; i < 40; ++i)
                start += random.pick(pieces);
            show(start.toStdString());
            m_view->setOptions({m_view->options().font, {.isAutomatic = false}});
            QPlainTextEdit peer(start);
            peer.setFont(m_view->options().font);
            peer.setLineWrapMode(QPlainTextEdit::NoWrap);
            peer.setTabStopDistance(4 * QFontMetricsF(peer.font()).horizontalAdvance(u' '));
            peer.document()->setDocumentMargin(0);
            peer.resize(3000, 3000);
            peer.show();

            for (int step = 0; step < 250; ++step) {
                const Qt::KeyboardModifiers control =
                    random.oneIn(3) ? Qt::ControlModifier : Qt::NoModifier;
                const Qt::KeyboardModifiers shift =
                    random.oneIn(3) ? Qt::ShiftModifier : Qt::NoModifier;
                QKeyCombination key(control | shift, random.pick(keys));
                QString typed;
                if (random.oneIn(4))
                    typed = random.pick(pieces.first(13));
                if (!typed.isEmpty())
                    key = Qt::Key_unknown;
                else if (random.oneIn(8))
                    key = QKeyCombination(control,
                                          random.oneIn(2) ? Qt::Key_Backspace : Qt::Key_Delete);
                else if (random.oneIn(8))
                    key = random.pick(
                        std::array<QKeyCombination, 4>{Qt::CTRL | Qt::Key_C, Qt::CTRL | Qt::Key_X,
                                                       Qt::CTRL | Qt::Key_V, Qt::Key_Return});
                const bool isVertical = key.key() == Qt::Key_Up || key.key() == Qt::Key_Down;
                if (isVertical)
                    key = QKeyCombination(shift, key.key());

                QTextCursor theirs = peer.textCursor();
                const QTextBlock target =
                    key.key() == Qt::Key_Up ? theirs.block().previous() : theirs.block().next();
                const auto mode = shift ? QTextCursor::KeepAnchor : QTextCursor::MoveAnchor;
                if (isVertical && (theirs.hasSelection() || target.text().isRightToLeft() ||
                                   theirs.block().text().isRightToLeft()))
                    continue; // Qt aligns these lines on the right, and starts from an end of the
                              // selection.
                if (key.key() == Qt::Key_Home && theirs.atBlockStart())
                    continue; // 5
                if (!theirs.hasSelection() &&
                    (key == (Qt::CTRL | Qt::Key_C) || key == (Qt::CTRL | Qt::Key_X)))
                    continue; // 6
                if (isVertical)
                    m_view->caret().select(m_view->caret().selection()); // 4
                theirs.setVerticalMovementX(-1);
                peer.setTextCursor(theirs);
                if (key == QKeyCombination(Qt::Key_Backspace) && !theirs.hasSelection()) { // 1
                    theirs.movePosition(QTextCursor::PreviousCharacter, QTextCursor::KeepAnchor);
                    theirs.removeSelectedText();
                } else if (isVertical && !target.isValid()) { // 2
                    theirs.movePosition(
                        key.key() == Qt::Key_Up ? QTextCursor::Start : QTextCursor::End, mode);
                    peer.setTextCursor(theirs);
                } else {
                    press(peer, key, typed);
                }
                press(*m_view, key, typed);

                const auto positionOf = [&](Offset offset) {
                    return m_document->text().summaryBefore(offset).utf16();
                };
                const QString ours = QString("%1 %2 %3")
                                         .arg(positionOf(m_view->caret().selection().anchor))
                                         .arg(positionOf(cursor()))
                                         .arg(QString::fromUtf8(text()));
                const QString expected = QString("%1 %2 %3")
                                             .arg(peer.textCursor().anchor())
                                             .arg(peer.textCursor().position())
                                             .arg(peer.toPlainText());
                if (ours != expected)
                    qWarning() << round << step << QKeySequence(key) << theirs.anchor()
                               << theirs.position() << theirs.block().position()
                               << theirs.block().text() << target.text();
                QCOMPARE(ours, expected);
            }
        }
    }

    void lineBreaksAndInvalidBytesAreOneStep()
    {
        show("a\r\n\xFF\r\nb");
        for (const Offset expected : {1, 3, 4, 6}) {
            press(*m_view, Qt::Key_Right);
            QCOMPARE(cursor(), expected);
        }
        press(*m_view, Qt::Key_Backspace);
        press(*m_view, Qt::Key_Return);
        m_view->selectAll();
        m_view->cut();
        m_view->paste();
        QCOMPARE(text(), "a\r\n\xFF\r\nb");
        const std::unique_ptr<QMimeData> copied(mimeDataFor(Rope("é"), {0, 2}));
        QCOMPARE(copied->data("text/plain;charset=utf-8"), "é"); // as Wayland asks for it
        QApplication::clipboard()->setText("x\ny");
        m_view->paste();
        QCOMPARE(text(), "a\r\n\xFF\r\nbx\r\ny");
    }

    void undoGoesWordByWordAndRestoresTheSelection()
    {
        show("old text");
        m_view->caret().select({0, 3});
        QTest::keyClicks(m_view.get(), "one two");
        press(*m_view, Qt::Key_Backspace);
        press(*m_view, Qt::Key_Backspace);
        for (const char *expected : {"one two text", "one  text", "old text"}) {
            press(*m_view, Qt::CTRL | Qt::Key_Z);
            QCOMPARE(text(), expected);
        }
        QCOMPARE(selection(), "0-3");
        QVERIFY(!m_document->isModified());
    }

    void indents()
    {
        show("  a\n\nb\r\nc");
        m_view->caret().select({2, 8});
        press(*m_view, Qt::Key_Tab);
        QTRY_COMPARE(text(), "\t  a\n\n\tb\r\nc");
        for (const char *expected : {"  a\n\nb\r\nc", "a\n\nb\r\nc"}) {
            press(*m_view, Qt::SHIFT | Qt::Key_Backtab);
            QTRY_COMPARE(text(), expected);
        }
        show("\t x");
        m_view->setOptions({m_view->options().font, {4, true}});
        for (const Qt::Key key : {Qt::Key_End, Qt::Key_Return, Qt::Key_Tab})
            press(*m_view, key);
        QCOMPARE(text(), "\t x\n\t    ");
    }

    void editsWholeLines()
    {
        using namespace commands;
        show("  a\r\nb\nc");
        press(*m_view, Qt::Key_Home);
        QCOMPARE(cursor(), 2);
        const std::vector<std::pair<decltype(&duplicateLines), const char *>> steps{
            {moveLinesUp, "  a\r\nb\nc"},           {moveLinesDown, "b\n  a\r\nc"},
            {duplicateLines, "b\n  a\r\n  a\r\nc"}, {moveLinesDown, "b\n  a\r\nc\r\n  a"},
            {moveLinesDown, "b\n  a\r\nc\r\n  a"},  {duplicateLines, "b\n  a\r\nc\r\n  a\r\n  a"},
            {deleteLines, "b\n  a\r\nc\r\n  a"},    {moveLinesUp, "b\n  a\r\n  a\r\nc"},
            {toUpperCase, "b\n  a\r\n  A\r\nc"}};
        for (const auto &[command, expected] : steps) {
            m_view->caret().perform(command());
            QCOMPARE(text(), expected);
        }
        m_view->caret().moveTo(0, false);
        press(*m_view, Qt::Key_Insert);
        QTest::keyClicks(m_view.get(), "xy");
        QCOMPARE(text(), "xy\n  a\r\n  A\r\nc");
    }

    void composesThroughAnInputMethod()
    {
        show("a😀b");
        m_view->caret().moveTo(5, false);
        const int before = m_view->cursorRect(6).x();
        QInputMethodEvent composing("にほ", {});
        QApplication::sendEvent(m_view.get(), &composing);
        QCOMPARE(text(), "a😀b");
        QVERIFY(m_view->cursorRect(6).x() > before);
        QCOMPARE(m_view->inputMethodQuery(Qt::ImCursorPosition), 3);
        QCOMPARE(m_view->inputMethodQuery(Qt::ImSurroundingText), "a😀b");

        QInputMethodEvent commit;
        commit.setCommitString("日本");
        QApplication::sendEvent(m_view.get(), &commit);
        QCOMPARE(text(), "a😀日本b");
        commit.setCommitString("é", -4, 3);
        QApplication::sendEvent(m_view.get(), &commit);
        QCOMPARE(text(), "aé本b");
    }

    void wrapsAndMovesByRows()
    {
        show(repeated("four five ", 30) + "\nend", true);
        press(*m_view, Qt::Key_Down);
        const Offset second = cursor();
        QVERIFY(second > 20 && second < 60 && second % 5 == 0);
        press(*m_view, Qt::Key_Up);
        press(*m_view, Qt::Key_End);
        QCOMPARE(cursor(), second - 1);
        QCOMPARE(m_view->horizontalScrollBar()->maximum(), 0);
    }

    void reachesEveryPlaceInAHugeLine_data()
    {
        QTest::addColumn<QString>("unit");
        QTest::addColumn<bool>("wraps");
        for (const char *unit : {"ACGT", "слово и ", "漢\tx"}) {
            QTest::addRow("%s", unit) << unit << false;
            QTest::addRow("%s wrapped", unit) << unit << true;
        }
    }

    void reachesEveryPlaceInAHugeLine()
    {
        QFETCH(const QString, unit);
        QFETCH(const bool, wraps);
        show(repeated(unit.toStdString(), 2'000'000), wraps);
        Random random(2);
        for (int round = 0; round < 40; ++round) {
            const Offset size = m_document->text().size();
            m_view->jumpTo(Selection::at(
                round == 0 ? size : random.below(size / KiB) * KiB + random.below(9)));
            for (int step = 0; step < 3; ++step) {
                QVERIFY(m_view->viewport()->rect().contains(m_view->cursorRect(cursor()).center()));
                QCOMPARE(m_view->offsetAt(pointOf(cursor())), cursor());
                press(*m_view, Qt::Key_Left);
            }
            const auto ranges = m_view->visibleRanges();
            QVERIFY(ranges.size() == 1 && ranges[0].size() < 8 * KiB &&
                    ranges[0].contains({cursor(), cursor()}));
        }
    }

    void scrollBarReachesBothEnds()
    {
        for (const bool wraps : {false, true}) {
            show(repeated(repeated("word ", 30) + '\n', 500), wraps);
            QScrollBar *bar = m_view->verticalScrollBar();
            bar->setValue(bar->maximum());
            QCOMPARE(m_view->visibleRanges().back().end, m_document->text().size());
            const Offset last = m_view->scroller().top();
            bar->triggerAction(QScrollBar::SliderSingleStepSub);
            QVERIFY(m_view->scroller().top() < last && m_view->scroller().top() >= last - 151);
            bar->setValue(0);
            QCOMPARE(m_view->scroller().top(), 0);
        }
    }

    void selectsWithTheMouse()
    {
        show("one twö_2 three\n" + repeated("line\n", 200));
        QWidget *viewport = m_view->viewport();
        QTest::mouseDClick(viewport, Qt::LeftButton, {}, pointOf(5));
        QCOMPARE(selection(), "4-10");
        QTest::mouseClick(viewport, Qt::LeftButton, {}, pointOf(5));
        QCOMPARE(selection(), "0-17");
        QTest::mouseClick(viewport, Qt::LeftButton, {}, pointOf(19));
        QTest::mouseClick(viewport, Qt::LeftButton, Qt::ShiftModifier, pointOf(2));
        QCOMPARE(selection(), "2-19");

        QTest::mousePress(viewport, Qt::LeftButton, {}, pointOf(0));
        QTest::mouseMove(viewport, {100, viewport->height() + 80});
        QTRY_COMPARE(cursor(), m_document->text().size());
        QTest::mouseRelease(viewport, Qt::LeftButton);
    }

    void takesDroppedText()
    {
        show("one two");
        QMimeData data;
        data.setText("X");
        dropOn(m_view->viewport(), pointOf(3), data);
        QCOMPARE(text(), "oneX two");
        m_view->caret().perform(commands::drop(Rope("X"), 8, true));
        QCOMPARE(text(), "one twoX");
        m_view->caret().undo();
        QCOMPARE(text(), "oneX two");
    }

    void highlightsLieOnTheirGlyphs()
    {
        for (const std::string_view line : {"ab [cd] ef", "漢😀\t[e\u0301字]x", "\x01\xFF[a\x02]b",
                                            "שלום ע[ול]ם", "مرحبا با[لعا]لم"}) {
            const Range range{static_cast<Offset>(line.find('[')),
                              static_cast<Offset>(line.find(']')) - 1};
            show(bytes(line).replace('[', "").replace(']', "").toStdString());
            const auto [left, right] =
                std::minmax({pointOf(range.begin).x(), pointOf(range.end).x()});
            const auto painted = paintedExtent(range);
            QVERIFY2(std::abs(painted.first - left) <= 2 && std::abs(painted.second - right) <= 2 &&
                         right - left > 8,
                     line.data());
            QCOMPARE(m_view->offsetAt(pointOf(range.begin)), range.begin);
        }
    }

    void aPreviewTakesRoomButIsNoText()
    {
        show("one two");
        const int before = m_view->cursorRect(4).x();
        m_view->setMatches({{{0, 3}, 0, "eleven"}});
        QVERIFY(m_view->cursorRect(4).x() > before + 30);
        QCOMPARE(m_view->offsetAt(pointOf(3) + QPoint(20, 0)), 3);
        QCOMPARE(text(), "one two");

        m_view->caret().select({4, 7});
        m_view->setMatches({{{0, 3}, 0, std::string(70, 'x')}, {{4, 7}, 0, "y"}});
        QVERIFY(!m_view->cursorRect(7).isEmpty());
    }

    void servesScreenReaders()
    {
        show("a😀 word\nnext");
        QAccessibleTextInterface *accessible =
            QAccessible::queryAccessibleInterface(m_view.get())->textInterface();
        QCOMPARE(accessible->characterCount(), 13);
        int start = 0;
        int end = 0;
        QCOMPARE(accessible->textAtOffset(5, QAccessible::WordBoundary, &start, &end), "word");
        QCOMPARE(std::pair(start, end), std::pair(4, 8));
        QCOMPARE(accessible->textAfterOffset(0, QAccessible::LineBoundary, &start, &end), "next");
        QCOMPARE(accessible->textBeforeOffset(3, QAccessible::CharBoundary, &start, &end), "😀");
        accessible->setSelection(0, 1, 3);
        QCOMPARE(selection(), "1-5");
        QCOMPARE(accessible->offsetAtPoint(accessible->characterRect(5).topLeft() + QPoint(2, 2)),
                 5);
    }
};

QTEST_MAIN(ViewTest)
#include "tst_view.moc"
