// Many cursors against one, and a filtered view against a list of lines.

#include "app/viewsurface.h"
#include "editing/linecommands.h"
#include "findcontrol/linefilter.h"
#include "support/testing.h"

#include <QApplication>
#include <QMimeData>
#include <QSignalSpy>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

constexpr std::array lineCommands{commands::duplicateLines, commands::deleteLines,
                                  commands::moveLinesUp, commands::moveLinesDown,
                                  commands::toUpperCase};

struct Editor {
    explicit Editor(const Rope &start)
    {
        document.reset(start);
        view.setOptions({QFont("DejaVu Sans Mono", 10)});
        view.resize(400, 300);
    }

    void press(const QString &keys)
    {
        const QKeyCombination key = keys.size() > 1 ? QKeySequence(keys)[0] : Qt::Key_unknown;
        QKeyEvent event(QEvent::KeyPress, key.key(), key.keyboardModifiers(),
                        keys.size() > 1 ? "" : keys);
        QApplication::sendEvent(&view, &event);
    }

    void settle()
    {
        caret.finishWork();
        while (filter.isBusy())
            QApplication::processEvents();
    }

    std::vector<Selection> cursors() const { return caret.cursors()->all; }

    /// Of no lines at all if there is no filter.
    LineSet shownLines() const { return caret.shownLines().value_or(LineSet()); }

    /// With each selection in «».
    QString marked()
    {
        settle();
        std::string text = document.text().toString();
        const auto all = cursors();
        for (auto one = all.rbegin(); one != all.rend(); ++one) {
            text.insert(static_cast<std::size_t>(one->range().end), "»");
            text.insert(static_cast<std::size_t>(one->range().begin), "«");
        }
        return QString::fromStdString(text);
    }

    /// The lines that have rows, or the others.
    QStringList lines(bool shown) const
    {
        const Rope &text = document.text();
        QStringList found;
        for (Offset line = 0; line < text.lineCount(); ++line) {
            if ((!caret.shownLines() || caret.shownLines()->has(line)) == shown)
                found << utf8::toQString(text.toString(text.lineRange(line)));
        }
        return found;
    }

    Document document;
    TextView view{document};
    Caret &caret = view.caret();
    ViewSurface surface{view};
    LineFilter filter{surface};
};

std::unique_ptr<Editor> editorWith(const QString &marked)
{
    std::string text;
    Cursors cursors;
    for (const QChar c : marked) {
        if (c == u'«')
            cursors.all.push_back(Selection::at(std::ssize(text)));
        else if (c == u'»')
            cursors.all.back().cursor = std::ssize(text);
        else
            text += QString(c).toStdString();
    }
    auto editor = std::make_unique<Editor>(Rope(text));
    if (!cursors.all.empty())
        editor->caret.setCursors(cursors);
    return editor;
}

} // namespace

class CursorsTest : public QObject {
    Q_OBJECT

private slots:
    void splicesGiveWhatSingleReplacementsDo()
    {
        Random random(1);
        for (int round = 0; round < 200; ++round) {
            std::string text =
                random.anyBytes(random.below<std::size_t>(random.oneIn(9) ? 200'000 : 3000));
            const Rope rope = random.oneIn(2) ? random.fragmented(text) : Rope(text);
            const std::string texts = random.anyBytes(50);
            std::vector<Splice> splices;
            const Offset gap = 1 + random.below(std::ssize(text) / 2 + 1);
            for (Offset at = random.below(2); at <= std::ssize(text);
                 at = splices.back().range.end + random.below(gap + 1))
                splices.push_back(
                    {{at, std::min(at + random.below(gap), std::ssize(text))}, random.rangeIn(50)});
            for (auto one = splices.rbegin(); one != splices.rend(); ++one)
                text.replace(one->range.begin, one->range.size(), texts, one->text.begin,
                             one->text.size());
            QVERIFY(rope.spliced(splices, texts).toString() == text);
        }
    }

    void theReaderAgreesWithTheRope()
    {
        Random random(2);
        const std::string longWord(3000, 'x');
        const std::array<std::string_view, 10> pieces{"a",       "é",    "\n", "\r\n", "表",
                                                      "e\u0301", "\xC3", "я",  "\r",   longWord};
        for (int round = 0; round < 60; ++round) {
            const Rope text =
                random.fragmented(random.text(std::span(pieces).first(8 + round % 3), 60));
            RopeReader reader(text);
            for (int i = 0; i < 60; ++i) {
                const Offset at = random.below(text.size() + 1);
                const Offset line = text.lineAt(at);
                QCOMPARE(reader.lineAt(at), line);
                QCOMPARE(reader.startOfLine(at), text.lineStart(line));
                QCOMPARE(reader.endOfLine(at), text.lineEnd(line));
                QCOMPARE(reader.lineStart(line + i % 3), text.lineStart(line + i % 3));
                const Offset place = text.boundaryAtOrBefore(at);
                QCOMPARE(motion::step(reader, place, motion::Unit::Grapheme, true),
                         motion::next(text, place, motion::Unit::Grapheme));
                QCOMPARE(motion::step(reader, place, motion::Unit::Grapheme, false),
                         motion::previous(text, place, motion::Unit::Grapheme));
            }
        }
    }

    /// Each cursor has a paragraph of its own, and so can be given the same keys alone.
    void manyCursorsDoWhatEachWouldAlone()
    {
        const QStringList keys{
            "x",         "é",         " ",         "Backspace",      "Del",
            "Return",    "Left",      "Right",     "Shift+Left",     "Shift+Right",
            "End",       "Shift+End", "Ctrl+Left", "Ctrl+Backspace", "Tab",
            "Shift+Tab", "Ins",       "Home",      "Shift+Home"};

        constexpr std::array<std::string_view, 6> words{"ab", " ", "é", "e\u0301", "\n", "  c"};
        const std::string margin = repeated("one two\n", 7);
        Random random(3);
        for (int round = 0; round < 150; ++round) {
            std::vector<std::unique_ptr<Editor>> singles;
            QString start;
            for (int i = 2 + random.below(3); i > 0; --i) {
                const std::string before = margin + random.text(words, 3) + "«";
                const std::string inside = random.text(words, random.below<std::size_t>(3)) + "»";
                const QString own =
                    QString::fromStdString(before + inside + random.text(words, 3) + '\n' + margin);
                singles.push_back(editorWith(own));
                start += own;
            }
            const auto many = editorWith(start);
            QStringList done;
            for (int step = 0; step < 5; ++step) {
                const auto command = random.oneIn(4) ? random.pick(lineCommands) : nullptr;
                done << (command != nullptr ? "command" : random.pick(keys));
                const auto apply = [&](Editor &editor) {
                    command != nullptr ? editor.caret.perform(command())
                                       : editor.press(done.back());
                };
                apply(*many); // It is not waited for.
                for (const auto &single : singles)
                    apply(*single);
            }
            QString expected;
            for (const auto &single : singles)
                expected += single->marked();
            const QString brief = QString::fromStdString(margin);
            QCOMPARE(done.join(u',') + many->marked().replace(brief, "…"),
                     done.join(u',') + expected.replace(brief, "…"));
            while (many->document.canUndo())
                many->caret.undo();
            QCOMPARE(many->marked().remove(u'«').remove(u'»'), start.remove(u'«').remove(u'»'));
        }
    }

    void keys_data()
    {
        QTest::addColumn<QString>("start");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char *name, const char *start, const char *keys,
                            const char *expected) {
            QTest::newRow(name) << start << keys << expected;
        };
        row("one undo step", "«a» «b»", "x y Ctrl+Z", "«a» «b»");
        row("redo", "«a» «b»", "x Ctrl+Z Ctrl+Shift+Z", "x«» x«»");
        row("they merge", "a«»b«»c", "Backspace Backspace", "«»c");
        row("add below", "ab«»c\nd\nefg", "Ctrl+Alt+Down Ctrl+Alt+Down", "ab«»c\nd«»\nef«»g");
        row("escape", "a\nb«»", "Ctrl+Alt+Up Esc", "a«»\nb");
        row("down", "é«»a\nbc«»\nddd", "Down", "éa\nb«»c\ndd«»d");
        row("each its own line", "«a» «bb» «c»", "Ctrl+C Right - Ctrl+V", "a-a«» bb-bb«» c-c«»");
        row("or all of it", "«a» «b»", "Ctrl+C Esc Ctrl+V", "a\nb«» b");
        row("cut takes the line", "a\nb«»b\nc", "Ctrl+X Up Right Ctrl+V", "bb\na«»\nc");
        row("and each cursor's", "«»a\nb\n«»c«»\n", "Ctrl+X Esc Ctrl+V", "a\nc\n«»b\n");
        row("its own line breaks", "«a\nb» «c\nd»", "Ctrl+C Ctrl+V", "a\nb«» c\nd«»");
        row("lines go above", "o«»ne\nt«»wo", "Ctrl+C Ctrl+V", "one\no«»ne\ntwo\nt«»wo");
        row("also when cut", "o«»ne\n-\nt«»wo\n+", "Ctrl+X Ctrl+V", "one\n«»-\ntwo\n«»+");
        row("tab on a whole line", "a\n«one»\nb", "Tab", "a\n«\tone»\nb");
        row("or all of its text", "  «one»", "Tab", "\t  «one»");
        row("but not a part", "«o»ne", "Tab", "\t«»ne");
        row("a second home", " a«»\n  b«»", "Home Home", " «»a\n  «»b");
    }

    void keys()
    {
        QFETCH(const QString, start);
        QFETCH(const QString, keys);
        QFETCH(const QString, expected);
        const auto editor = editorWith(start);
        for (const QString &key : keys.split(u' ')) {
            editor->press(key);
            editor->settle();
        }
        QCOMPARE(editor->marked(), expected);
    }

    void theMouseAndInputMethodsMakeAndUseCursors()
    {
        const auto editor = editorWith("abcd\na\nabcd\n");
        editor->view.show();
        QWidget *area = editor->view.viewport();
        const auto at = [&](Offset offset) {
            return editor->view.cursorRect(offset).center() + QPoint(1, 0);
        };
        QTest::mousePress(area, Qt::LeftButton, Qt::AltModifier | Qt::ShiftModifier, at(1));
        QTest::mouseMove(area, at(10));
        QTest::mouseRelease(area, Qt::LeftButton, {}, at(10));
        QCOMPARE(editor->marked(), "a«bc»d\na\na«bc»d\n");
        QTest::mouseClick(area, Qt::LeftButton, Qt::AltModifier, at(6));
        QInputMethodEvent event;
        event.setCommitString("日");
        QApplication::sendEvent(&editor->view, &event);
        event.setCommitString("本", -1, 1);
        QApplication::sendEvent(&editor->view, &event);
        QCOMPARE(editor->marked(), "a本«»d\na本«»\na本«»d\n");
    }

    void aFilterShowsWhatAListOfLinesWould()
    {
        const QStringList keys{"x",          "y",        "-",      "Backspace",
                               "Del",        "Return",   "Up",     "Down",
                               "Down",       "Left",     "Right",  "End",
                               "Shift+Down", "Shift+Up", "Ctrl+A", "Ctrl+Alt+Down",
                               "Ctrl+X",     "Ctrl+V",   "Tab",    "Ctrl+Backspace",
                               "Ctrl+Z",     "Ctrl+Z"};

        for (unsigned seed = 0; seed < 60; ++seed) {
            Random random(seed);
            const std::string lineBreak = random.oneIn(3) ? "\r\n" : "\n";
            const std::array<std::string_view, 7> words{
                "x", "y", "- - - - - - - - - -", "é", lineBreak, lineBreak, lineBreak};
            Editor editor{Rope(random.text(words, 150) + lineBreak)};
            editor.filter.setOn(true);
            for (const char *pattern : {"y", "x"}) {
                editor.filter.keep();
                if (pattern[0] == 'x' || random.oneIn(3))
                    editor.filter.setLiveRule(
                        {{matcher(random.oneIn(2) ? "simd" : "regex"), pattern},
                         random.oneIn(3),
                         random.oneIn(3) ? 1 : 0});
            }
            QApplication::clipboard()->setText("y\nx");
            editor.settle();
            for (int step = 0; step < 40; ++step) {
                QStringList hidden = editor.lines(false);
                const QString key = random.oneIn(8) ? "command" : random.pick(keys);
                key == "command" ? editor.caret.perform(random.pick(lineCommands)())
                                 : editor.press(key);
                editor.settle();
                const QString where = QString("seed %1, step %2, %3").arg(seed).arg(step).arg(key);

                const Rope &text = editor.document.text();
                const QStringList all = utf8::toQString(text.toString()).remove(u'\r').split(u'\n');
                for (qsizetype line = 0; line < all.size(); ++line) {
                    if (!hidden.isEmpty() && all[line] == hidden.front())
                        hidden.removeFirst();
                    const auto passes = [&](const LineFilter::Rule &rule) {
                        const qsizetype end = all.size() - (all.back().isEmpty() ? 1 : 0);
                        bool isNear = false;
                        for (qsizetype i = std::max<qsizetype>(line - rule.context, 0);
                             i <= line + rule.context && i < end; ++i)
                            isNear = isNear ||
                                     all[i].contains(rule.query.pattern.c_str()) != rule.isInverted;
                        return isNear && line < end;
                    };
                    const bool hasCursor =
                        std::ranges::any_of(editor.cursors(), [&](Selection one) {
                            return text.lineAt(one.anchor) == line ||
                                   text.lineAt(one.cursor) == line;
                        });
                    const bool isShown = editor.shownLines().has(line);
                    if (std::ranges::all_of(editor.filter.rules(), passes))
                        QVERIFY2(isShown, qPrintable(where));
                    else
                        QVERIFY2(!isShown || hasCursor || editor.caret.cursors()->areMany(),
                                 qPrintable(where));
                }
                QCOMPARE(editor.shownLines().lineCount(), all.size());
                hidden.removeAll(QString());
                QVERIFY2(hidden.isEmpty() || key == "Ctrl+Z",
                         qPrintable(where + ": lost " + hidden.value(0)));
            }
        }
    }

    void editsLeaveHiddenLinesAlone()
    {
        const auto editor = editorWith("one\nx1\ntwo\nx2\nx3\nthree");
        editor->filter.setOn(true);
        editor->filter.setQuery({matcher("simd"), "x"});
        editor->settle();
        editor->press("Ctrl+A");
        editor->press("Ctrl+C");
        editor->settle();
        QCOMPARE(QApplication::clipboard()->text(), "x1\nx2\nx3\n");
        editor->press("Del");
        QCOMPARE(editor->marked().remove("«»"), "one\ntwo\nthree");
        editor->press("Ctrl+Z");
        editor->view.jumpTo(Selection::at(4));
        for (const char *key : {"Backspace", "Del", "End", "Del"})
            editor->press(key);
        QCOMPARE(editor->marked(), "one\n1«»\ntwo\nx2\nx3\nthree");
        QCOMPARE(editor->lines(true), QStringList({"1", "x2", "x3"}));
        editor->press("Down");
        QCOMPARE(editor->lines(true), QStringList({"x2", "x3"}));
    }

    void theClipboardAndLineMovesUnderAFilter()
    {
        const auto editor = editorWith("one\nx1\ntwo\nx2\nx3\nthree");
        editor->filter.setOn(true);
        editor->filter.setQuery({matcher("simd"), "x"});
        editor->settle();
        const auto after = [&](const QString &keys) {
            for (const QString &key : keys.split(u' ')) {
                editor->press(key);
                editor->settle();
            }
            return bytes(editor->document.text().toString());
        };
        QCOMPARE(after("Ctrl+A Ctrl+C Ctrl+V"), "one\nx1\ntwo\nx2\nx3\nthree");
        QVERIFY(!editor->document.isModified());

        QSignalSpy refusals(&editor->caret, &Caret::refused);
        editor->view.jumpTo(Selection::at(4));
        editor->caret.perform(commands::moveLinesDown());
        QVERIFY(refusals.size() == 1 && refusals[0][0].toString().contains("hidden line"));

        QCOMPARE(after("Ctrl+A Ctrl+X"), "one\ntwo\nthree");
        QCOMPARE(after("Ctrl+V"), "one\nx1\ntwo\nx2\nx3\nthree");
        QCOMPARE(after("Ctrl+A Del x y"), "one\nxy\ntwo\nthree");
    }

    void selectionsThatBecomeHiddenAreNotTypedAt()
    {
        const auto editor = editorWith("«x»1\na\n«x»2\nb");
        editor->filter.setOn(true);
        editor->filter.setLiveRule({{matcher("simd"), "x"}, true});
        editor->settle();
        editor->press("Z");
        QCOMPARE(editor->marked(), "x1\nZ«»a\nx2\nb");
    }

    void aTextThatKeepsGrowingIsFilteredAllTheSame()
    {
        Editor editor{Rope(repeated("x 1\nother\n", 2'000'000))};
        editor.filter.setOn(true);
        editor.filter.setQuery({matcher("regex"), "x \\d$"});
        Offset count = 2'000'000;
        for (int turn = 0; turn < 100; ++turn) {
            editor.document.extend(editor.document.text() +
                                   Rope(turn % 2 == 0 ? "x 1" : "2\nx 3\n"));
            count += turn % 2;
            QTest::qWait(1);
        }
        editor.settle();
        QCOMPARE(editor.filter.count(), count);
        QCOMPARE(editor.shownLines().lineCount(), editor.document.text().lineCount());
    }

    /// It has many blocks, of which an edit rescans few, and a match that reaches across lines.
    void aLargeTextIsFilteredAgainOnlyWhereItChanged()
    {
        Editor editor{Rope(repeated("a\nb\n--------------------------------\n", 50'000))};
        editor.filter.setOn(true);
        editor.filter.setQuery({matcher("regex"), R"(a\nb)"});
        editor.settle();
        QCOMPARE(editor.filter.count(), 100'000);
        const Offset line = editor.document.text().lineStart(90'001);
        editor.view.jumpTo({line, line + 1});
        editor.press("Return");
        editor.settle();
        QCOMPARE(editor.filter.count(), 99'998);
        const LineSet lines = editor.shownLines();
        QVERIFY(!lines.has(90'000) && !lines.has(90'003) && lines.has(90'004) && lines.has(90'005));

        const int row = editor.view.cursorRect(editor.caret.cursor()).top();
        editor.filter.setOn(false);
        QCOMPARE(editor.view.cursorRect(editor.caret.cursor()).top(), row);
    }
};

QTEST_MAIN(CursorsTest)
#include "tst_cursors.moc"
