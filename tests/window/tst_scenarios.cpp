// The same scenarios on our view, and on Qt's two editors through the installed library.

#include "app/viewsurface.h"
#include "findbar/findpanel.h"
#include "support/driving.h"
#include "text/utf8.h"

#include <bodkin/findbar.h>
#include <bodkin/searchtarget.h>

#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QTextEdit>
#include <QVBoxLayout>

using namespace bodkin;
using namespace bodkin::testing;

namespace {

/// An editor with a bar below it.
class Host : public QWidget {
public:
    /// With the selection in «», and each other highlight in ‹›.
    virtual QString marked() const = 0;
    virtual QString text() const = 0;
    virtual void select(int start, int end) = 0;
    virtual void setReadOnly() = 0;

protected:
    void arrange(QWidget *editor, QWidget *bar)
    {
        setLayout(new QVBoxLayout);
        layout()->addWidget(editor);
        layout()->addWidget(bar);
        editor->setFocus();
        resize(640, 400);
    }

    QString mark(std::pair<qsizetype, qsizetype> selection,
                 const std::vector<std::pair<qsizetype, qsizetype>> &highlights) const
    {
        std::map<qsizetype, QString> signs;
        for (const auto &span : highlights) {
            signs[span.first] += span == selection ? "«" : "‹";
            signs[span.second] += span == selection ? "»" : "›";
        }
        QString result = text();
        for (auto sign = signs.rbegin(); sign != signs.rend(); ++sign)
            result.insert(sign->first, sign->second);
        return result;
    }
};

class ViewHost : public Host {
public:
    explicit ViewHost(const QString &text)
    {
        m_document.reset(Rope(text.toStdString()));
        m_panel.setSurface(&m_surface);
        m_view.addActions(m_panel.actions());
        arrange(&m_view, &m_panel);
    }

    QString text() const override { return utf8::toQString(m_document.text().toString()); }
    void select(int start, int end) override
    {
        m_view.caret().select(
            {m_document.text().offsetOfUtf16(start), m_document.text().offsetOfUtf16(end)});
    }
    void setReadOnly() override { m_document.setReadOnly(true); }

    QString marked() const override
    {
        const auto spanOf = [&](Range range) {
            return std::pair<qsizetype, qsizetype>(
                m_document.text().summaryBefore(range.begin).utf16(),
                m_document.text().summaryBefore(range.end).utf16());
        };
        std::vector<std::pair<qsizetype, qsizetype>> spans;
        for (const Highlight &highlight : m_view.decorations().matches)
            spans.push_back(spanOf(highlight.range));
        return mark(spanOf(m_surface.selection()), spans);
    }

private:
    Document m_document;
    TextView m_view{m_document};
    ViewSurface m_surface{m_view};
    FindModel m_model{registry()};
    FindPanel m_panel{m_model};
};

template <typename Editor>
class QtHost : public Host {
public:
    explicit QtHost(const QString &text)
    {
        editor->setPlainText(text);
        arrange(editor, bar);
    }

    QString text() const override
    {
        return editor->document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
    }
    void setReadOnly() override { editor->setReadOnly(true); }

    void select(int start, int end) override
    {
        QTextCursor cursor = editor->textCursor();
        cursor.setPosition(start);
        cursor.setPosition(end, QTextCursor::KeepAnchor);
        editor->setTextCursor(cursor);
    }

    QString marked() const override
    {
        std::vector<std::pair<qsizetype, qsizetype>> spans;
        for (const auto &extra : editor->extraSelections()) {
            if (extra.format.fontUnderline())
                spans.emplace_back(extra.cursor.selectionStart(), extra.cursor.selectionEnd());
        }
        return mark({editor->textCursor().selectionStart(), editor->textCursor().selectionEnd()},
                    spans);
    }

    Editor *editor = new Editor(this);
    FindBar *bar = new FindBar(editor, this);
};

/// The least that a widget of one's own has to do.
class LineTarget : public SearchTarget {
public:
    explicit LineTarget(QLineEdit *line) : SearchTarget(line), m_line(line) {}

    qsizetype length() const override { return m_line->text().size(); }
    QString text(Span span) const override
    {
        return m_line->text().mid(span.start, span.end - span.start);
    }
    Span selection() const override
    {
        return {std::max(m_line->selectionStart(), 0), std::max(m_line->selectionEnd(), 0)};
    }
    void select(Span span) override
    {
        m_line->setSelection(static_cast<int>(span.start), static_cast<int>(span.end - span.start));
    }

private:
    QLineEdit *m_line;
};

} // namespace

class ScenariosTest : public QObject {
    Q_OBJECT

    /// `text` may have a selection in «».
    static std::unique_ptr<Host> open(QString text)
    {
        QFETCH_GLOBAL(const int, kind);
        const auto start = static_cast<int>(text.indexOf(u'«'));
        const auto end = static_cast<int>(text.indexOf(u'»'));
        text.remove(u'«').remove(u'»');
        std::unique_ptr<Host> host;
        if (kind == 0)
            host = std::make_unique<ViewHost>(text);
        else if (kind == 1)
            host = std::make_unique<QtHost<QPlainTextEdit>>(text);
        else
            host = std::make_unique<QtHost<QTextEdit>>(text);
        if (start >= 0)
            host->select(start, end - 1);
        activate(*host);
        return host;
    }

    static void activate(QWidget &window)
    {
        window.show();
        QVERIFY(QTest::qWaitForWindowActive(&window));
    }

    /// Waits after each key, as a person would, unless the keys are meant to come in a rush.
    static void typeSlowly(const QString &keys)
    {
        for (const QString &part : keys.split(u'|')) {
            type(part);
            QTest::qWait(5);
            QVERIFY(waitForDetachedWork(-1));
            QTest::qWait(5);
        }
    }

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<int>("kind");
        QTest::newRow("TextView") << 0;
        QTest::newRow("QPlainTextEdit") << 1;
        QTest::newRow("QTextEdit") << 2;
    }

    void scenario_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QString>("expected");
        QTest::addColumn<QString>("message");
        const auto row = [](const char *name, const char *text, const char *keys,
                            const char *expected, const char *message) {
            QTest::newRow(name) << text << keys << expected << message;
        };
        row("as you type", "😀 Cat cat\ncats", "{Ctrl+F}cat", "😀 «Cat» ‹cat›\n‹cat›s", "1 of 3");
        row("from the cursor", "cat «»cat", "{Ctrl+F}cat", "‹cat› «cat»", "2 of 2");
        row("next", "a a a", "{Ctrl+F}a{Return}{F3}", "‹a› ‹a› «a»", "3 of 3");
        row("wraps forwards", "a a", "{Ctrl+F}a{Return}{Return}", "«a» ‹a›",
            "continued from the start");
        row("wraps backwards", "a a", "{Ctrl+F}a{Shift+Return}", "‹a› «a»",
            "continued from the end");
        row("backspace returns", "ab abc", "{Ctrl+F}abc|{Backspace}", "«ab» ‹ab›c", "1 of 2");
        row("overlaps", "aaaa", "{Ctrl+F}aa{Return}", "‹a«a›‹a»a›", "2 of 3");
        row("match case", "Cat cat", "{Ctrl+F}cat{Alt+C}", "Cat «cat»", "1 of 1");
        row("whole word", "cats cat", "{Ctrl+F}cat{Alt+W}", "cats «cat»", "1 of 1");
        row("seeded", "a.b «a.b» axb", "{Ctrl+F}", "‹a.b› «a.b» axb", "2 of 2");
        row("seeded as a regex", "a.b «a.b» axb", "{Alt+R}{Ctrl+F}", "‹a.b› «a.b» axb", "2 of 2");
        row("two lines", "a\nb a b", "{Ctrl+F}a{Ctrl+Return}b", "«a\nb» a b", "1 of 1");
        row("history", "a b", "{Ctrl+F}a{Return}{Ctrl+F}b{Return}{Up}", "«a» b", "1 of 1");
        row("previous reverses next", "a12 b345", "{Ctrl+F}{Alt+R}\\d+{Shift+F3}", "a‹12› b«345»",
            "2 of 2");
        row("and again", "a12 b345", "{Ctrl+F}{Alt+R}\\d+{Shift+F3}{Shift+F3}", "a«12» b‹345›",
            "1 of 2");
        row("closing clears", "a a", "{Ctrl+F}a|{Esc}", "a a", "");
        row("follows edits", "a a", "{Ctrl+F}a|{Esc}{F3}|{End} a", "‹a› ‹a› ‹a›", "3 matches");
        row("follows undo", "a a", "{Ctrl+F}a|{Esc}{F3}|{Del}|{Ctrl+Z}{Home}", "‹a› ‹a›",
            "2 matches");
        row("replace one", "a a a", "{Ctrl+H}a{Tab}aa{Return}", "‹a›‹a› «a» ‹a›", "3 of 4");
        row("lookbehind", "k=1 j=1", "{Ctrl+H}{Alt+R}(?<=j=)1{Tab}2{Return}", "k=1 j=2",
            "No matches");
        row("match reset", "id:7 8", "{Ctrl+H}{Alt+R}(i)d:\\K\\d{Tab}$1{Return}", "id:i 8",
            "No matches");
        row("empty matches move on", "a\nb", "{Ctrl+H}{Alt+R}${Tab}\\#{Return}{Return}",
            "a1«»\nb2‹›", "1 of 2");
        row("replace all", "1\u00A0kg😀 aaaaa", "{Ctrl+H}aa{Tab}b{Ctrl+Alt+Return}",
            "1\u00A0kg😀 bba", "Replaced 2 matches. Skipped 2 overlapping matches.");
        row("is one undo step", "a\na a", "{Ctrl+H}a{Tab}xy{Ctrl+Alt+Return}|{Esc}{Ctrl+Z}",
            "a\na a", "");
        row("undo from a field", "a", "{Ctrl+H}a{Tab}b{Ctrl+Alt+Return}|{Ctrl+Z}|{F3}", "«a»",
            "1 of 1");
        row("undo at once", "a", "{Ctrl+H}a{Tab}b{Ctrl+Alt+Return}{Ctrl+Z}|{F3}", "«a»", "1 of 1");
        row("redo from a field", "a a",
            "{Ctrl+H}a{Tab}b{Return}|{Return}|{Ctrl+Z}{Ctrl+Z}{Ctrl+Shift+Z}|{F3}", "b «a»",
            "1 of 1");
        row("undo in a field again", "a", "{Ctrl+H}a{Tab}b{Ctrl+Alt+Return}|c{Ctrl+Z}", "b",
            "No matches");
        row("undo is no seed", "a1 a2",
            "{Ctrl+H}{Alt+R}a\\d{Tab}b{Ctrl+Alt+Return}|{Esc}{Ctrl+Z}|{Ctrl+H}|{Esc}{Home}{F3}",
            "«a1» ‹a2›", "1 of 2");
        row("a match is no seed", "a1 a2", "{Ctrl+F}{Alt+R}a\\d|{Esc}|{Ctrl+F}", "«a1» ‹a2›",
            "1 of 2");
        row("whole lines", "«a\nb\n»c", "{Ctrl+H}{Alt+L}{Alt+R}^{Tab}// {Ctrl+Alt+Return}|{Esc}",
            "// a\n// b\nc", "");
        row("preserve case", "Cat CAT", "{Ctrl+H}cat{Tab}dog{Alt+P}{Ctrl+Alt+Return}", "Dog DOG",
            "Replaced 2");
        row("in selection", "x «x\nx» x", "{Ctrl+H}{Alt+L}x{Tab}y{Ctrl+Alt+Return}", "x y\ny x",
            "Replaced 2");
        row("chosen after typing", "x «x\nx» x", "{Ctrl+H}x|{Alt+L}", "x «x»\n‹x› x", "1 of 2");
        row("the scope follows", "x «x x» x",
            "{Ctrl+H}{Alt+L}x{Tab}x-x{Ctrl+Alt+Return}|{Shift+F3}{Home}", "x ‹x›-‹x› ‹x›-‹x› x",
            "4");
        row("takes back a seed", "x «x\nx» x", "{Ctrl+F}{Alt+L}", "x x\nx x", "");
        row("no selection", "x", "{Ctrl+F}{Alt+L}", "x", "Select some text first");
        row("bad pattern", "(a", "{Ctrl+H}{Alt+R}a(b{Tab}x{Ctrl+Alt+Return}", "(a",
            "missing closing parenthesis. (at character 3)");
        row("bad template", "a", "{Ctrl+H}{Alt+R}a{Tab}x$2{Ctrl+Alt+Return}", "«a»",
            "no group 2. (at character 2)");
        row("gave up", "b aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabb\nab",
            "{Ctrl+H}{Alt+R}(a+)+\\1b\\1${Tab}x{Ctrl+Alt+Return}",
            "b aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabb\nab", "Gave up");
    }

    void scenario()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, keys);
        QFETCH(const QString, expected);
        QFETCH(const QString, message);
        const auto host = open(text);
        typeSlowly(keys);
        QTRY_VERIFY2_WITH_TIMEOUT(message.isEmpty() || shows(*host, message),
                                  qPrintable(labelText(*host, "count") + host->marked()), 20'000);
        const auto plain = [](QString marked) {
            return marked.replace(u'«', u'‹').replace(u'»', u'›');
        };
        if (message == "4") // Where the cursor is after Replace All is each editor's own affair.
            QTRY_COMPARE(plain(host->marked()), expected);
        else
            QTRY_COMPARE(host->marked(), expected);
    }

    void oneAtATimeEqualsAll()
    {
        Random random(1);
        constexpr std::array<std::string_view, 5> alphabet{"ab", "Ab", " ", "\n", "😀"};
        for (const char *setup :
             {"ab{Tab}é{Alt+P}", "{Alt+R}(a)(b){Tab}\\#$2\\n", "{Alt+R}b\\K {Tab}"}) {
            const QString text = QString::fromStdString("ab " + random.text(alphabet, 25));
            QString all;
            for (const bool singly : {false, true}) {
                const auto host = open(text);
                typeSlowly(QString("{Ctrl+H}") + setup);
                QTRY_VERIFY(labelText(*host, "count").startsWith("1 of "));
                const int count = labelText(*host, "count").mid(5).toInt();
                typeSlowly(singly ? QString("{Return}").repeated(count) : "{Ctrl+Alt+Return}");
                QTRY_VERIFY(host->text() != text);
                all = singly ? all : host->text();
                QTRY_COMPARE(host->text(), all);
            }
        }
    }

    void suggestsALooserOption()
    {
        const auto host = open("New\nYork");
        type("{Ctrl+F}new york");
        QTRY_VERIFY(shows(*host, "No matches; 1 if white space is ignored"));
        QVERIFY(click(*host, "Ignore White Space"));
        QTRY_COMPARE(host->marked(), "«New\nYork»");
    }

    void aNewSelectionBecomesTheScope()
    {
        const auto host = open("«x x» x x");
        typeSlowly("{Ctrl+H}{Alt+L}x{Tab}y");
        host->select(4, 7);
        typeSlowly("{Ctrl+H}|{Ctrl+Alt+Return}");
        QTRY_COMPARE(host->text(), "x x y y");
    }

    void offersItsOwnSpellingOfAHabit()
    {
        const auto host = open("cats cat");
        typeSlowly(R"({Ctrl+H}{Alt+R}\<cat\>{Tab}[$&])");
        for (const char *hint : {"\\b", "$0"}) {
            QTRY_VERIFY(shows(*host, hint));
            QVERIFY(click(*host, "Change It"));
        }
        typeSlowly("{Ctrl+Alt+Return}");
        QTRY_COMPARE(host->text(), "cats [cat]");
    }

    void showsEachOptionThatIsOn()
    {
        const auto host = open("it’s");
        type("{Ctrl+F}it's");
        QTRY_VERIFY(shows(*host, "No matches; 1 if typography is ignored"));
        QVERIFY(click(*host, "Ignore Typography"));
        QTRY_COMPARE(host->marked(), "«it’s»");
        QVERIFY(click(*host, "Ignore Typography")); // Now it is the chip, which turns it off.
        QTRY_COMPARE(labelText(*host, "count"), "No matches");
    }

    void buttonsGiveWayToTheField()
    {
        const auto host = open("Cat cat");
        type("{Ctrl+H}cat{Alt+C}");
        host->resize(400, 400);
        const QWidget *field = host->findChild<QWidget *>("pattern");
        QTRY_COMPARE(host->width(), 400);
        QTRY_VERIFY(field->width() > 24 * field->fontMetrics().horizontalAdvance(u'0'));
        QVERIFY(!click(*host, "Find Next") && click(*host, "Match Case"));
        QTRY_VERIFY(labelText(*host, "count").endsWith("of 2"));
    }

    void respectsReadOnly()
    {
        const auto host = open("a");
        host->setReadOnly();
        typeSlowly("{Ctrl+H}a{Tab}b{Ctrl+Alt+Return}{Return}");
        QTRY_VERIFY(shows(*host, "read-only"));
        QCOMPARE(host->text(), "a");
    }

    void adapterKeepsFormatsAndOtherSelections()
    {
        QtHost<QTextEdit> host({});
        host.editor->setHtml("<b>cat</b> <i>cat</i><table><tr><td>x</td><td>cat</td></tr></table>");
        host.editor->setExtraSelections({{host.editor->textCursor(), {}}});
        activate(host);
        host.bar->setPattern("cat");
        host.bar->setReplacement("tiger");
        QVERIFY(host.bar->setMatcher("kmp") && !host.bar->setMatcher("none"));
        host.bar->openFind();
        QTRY_COMPARE(host.editor->extraSelections().size(), 4);
        QTRY_COMPARE(host.bar->matchCount(), 3);
        host.bar->replaceAll();
        QTRY_COMPARE(host.bar->matchCount(), 0);
        const QString html = host.editor->toHtml();
        QVERIFY(html.contains("font-weight:700;\">tiger") && html.contains("italic;\">tiger") &&
                html.contains(">tiger</p></td>"));
        QTRY_COMPARE(host.editor->extraSelections().size(), 1);

        host.editor->setDocument(new QTextDocument("cat😀cat", host.editor));
        QTRY_COMPARE(host.bar->matchCount(), 2);
        host.editor->setHtml("a<br>b");
        for (const auto &[pattern, replacement] :
             {std::pair("a\nb", "a\nc"), {"c", "😀"}, {"😀", "😁"}}) {
            host.bar->setPattern(pattern);
            host.bar->setReplacement(replacement);
            host.bar->replaceAll();
        }
        QTRY_COMPARE(host.editor->document()->toRawText(), "a\u2028😁");
        host.bar->setPattern("cat");
        host.editor->setPlainText("cat");
        QTRY_COMPARE(host.bar->matchCount(), 1);
        delete host.editor;
        host.bar->findNext();
        QTRY_COMPARE(host.bar->matchCount(), 0);
    }

    void anotherWidgetCanBeATarget()
    {
        QLineEdit line("one twö two");
        FindBar bar(new LineTarget(&line));
        bar.setPattern("TWO");
        bar.findNext();
        QTRY_COMPARE(line.selectionStart(), 8);
    }
};

QTEST_MAIN(ScenariosTest)
#include "tst_scenarios.moc"
