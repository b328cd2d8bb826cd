#include "replace/replaceall.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

/// The new text, or "error: " and the message.
QString replaced(const QString &text, const char *pattern, const QString &with,
                 const Tuning &tuning = {})
{
    const Subject subject{Rope(text.toStdString())};
    const SearcherPtr searcher =
        *Searcher::compile({.matcher = matcher("regex"), .pattern = pattern});
    Progress progress;
    const auto replacer = Replacer::compile(*searcher, {with.toStdString()},
                                            subject.text().summary().usualLineBreak());
    const auto result = replacer ? replaceMatches(*searcher, *replacer, subject, subject.shifts(),
                                                  0, progress, tuning)
                                 : replacer.error();
    return result ? QString::fromStdString(result->text.toString())
                  : "error: " + result.error().message;
}

QString calculated(const QString &text, const QString &expression)
{
    return replaced(text, ".+", "\\e{" + expression + '}');
}

} // namespace

class CalculationTest : public QObject {
    Q_OBJECT

private slots:
    void gives_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expression");
        QTest::addColumn<QString>("result");
        const auto row = [](const char *text, const char *expression, const char *result) {
            QTest::addRow("%s on %s", expression, text) << text << expression << result;
        };
        row("0.1", "$0+0.2", "0.3");
        row("100.1", "$0-100", "0.1");
        row("1", "$0/3", "0.333333333333333");
        row("1", "$0/1e7", "0.0000001");
        row("010", "-$0", "-10");
        row("3", "2+$0*4-1", "13");
        row("3", "10 - -$0 // 2 * 2 ^ 2", "18");
        row("10", "$0/2 .. 'px' .. 1.5*2", "5px3");
        row("9007199254740993", "$0+1", "9007199254740994");
        row("9007199254740993", "math.floor($0)", "9007199254740993");
        row("0x1f", "$0+1", "32");
        row("ff", "tonumber($0, 16)", "255");
        row("12", "$0 > 9 and 'many' or 'few'", "many");
        row("2.675", "fixed($0, 2)", "2.68");
        row("9.995", "fixed($0, 2)", "10.00");
        row("-0.001", "fixed($0, 2)", "0.00");
        row("0.00001", "fixed($0, 1)", "0.0");
        row("7", "fixed($0, 2)", "7.00");
        row("3.14159265358979323", "fixed($0, 4)", "3.1416");
        row("-7", "pad($0, 4)", "-007");
        row("é", "pad($0, 3, '·')", "··é");
        row("straße_Öl", "upper($0) .. lower($0)", "STRASSE_ÖLstraße_öl");
        row("_utf8TextIO", "snake($0)", "_utf8_text_io");
        row("MAX_LINE count", "camel($0) .. ' ' .. pascal($0) .. ' ' .. kebab($0)",
            "maxLineCount MaxLineCount max-line-count");
        row("  a b ", "$0:match('^%s*(.-)%s*$'):gsub('(%w+) (%w+)', '%2}%1')", "b}a");
        row("b", "({a = 1, b = 2})[$0] .. [[$1]]", "2$1");
        row("8", "string.format('%02x %s', $0+4, 10/2)", "0c 5");
        row("1 2 3",
            "(function() local s = 0 for x in $0:gmatch('%d') do s = s + x end return s end)()",
            "6");
        row("f(a(b)c) d", "$0:match('%b()')", "(a(b)c)");
        row("THE (quick) fox", "$0:gsub('%f[%a]%a', '<%0>')", "<T>HE (<q>uick) <f>ox");
        row("say 'a\"b' now", "select(2, $0:match('([\"\\'])(.-)%1'))", "a\"b");
        row("abc", "$0:gsub('b*', '-')", "-a-c-");
        row("aaa", "$0:gsub('^a', 'b') .. $0:gsub('a', '%%', 2)", "baa%%a");
        row("a-]z^", "$0:gsub('[]^-]', '') .. $0:gsub('[^a-y%]]', '')", "aza]");
        row("a b c", "$0:gsub('%a', {a = 1, b = false})", "1 b c");
        row("a.b)", "$0:find('.', 1, true) .. $0:find(')') .. $0:match('()b', -2)", "243");
        row("colour color", "$0:gsub('ou?r%f[%A]', function(s) return #s end)", "col3 col2");
        row("^a^a", "$0:gmatch('^a()', 2)()", "5");
    }

    void gives()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, expression);
        QTEST(calculated(text, expression), "result");
    }

    void refuses_data()
    {
        QTest::addColumn<QString>("expression");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char *expression, const char *reason) {
            QTest::newRow(expression) << expression << reason;
        };
        for (const char *lossy : {"$0+1", "1+$0", "$0*1*2", "-2-$0", "$0/10", "2^53+1",
                                  "('1'..$0)+0", "fixed(1/3, 20)", "'0.12345678901234567'*1"})
            row(lossy, "lose digits");
        for (const char *absent :
             {"os.time()", "io.open('x')", "load('')", "math.random()", "pcall(error)", "pairs({})",
              "getmetatable('')", "table.sort({})"})
            row(absent, "there is no");
        for (const char *endless :
             {"(function() while true do end end)()", "(''):rep(1 << 60)", "pad(1, 1 << 60)",
              "('a'):rep(99):find(('a*'):rep(30) .. 'b')",
              "('a'):rep(1e6):find(('a'):rep(5e5) .. 'b', 1, true)",
              "(function() local a, b = ('a'):rep(2e6), ('a'):rep(2e6) while a <= b do end end)()"})
            row(endless, "too many steps");
        row("(function() local s = 'ab' for i = 1, 40 do s = s .. s end end)()", "too m");
        row("('abcdefgh'):rep(1e7)", "too much memory");
        row("(function(f) return f(f) end)(function(f) return (f(f)) end)", "nest too deeply");
        row("(function() x = 1 end)()", "nothing is kept");
        row("(function() string.x = 1 end)()", "nothing is kept");
        row("(function() _ENV = {} end)()", "reserved");
        row("tostring({})", "has table");
        row("('%p'):format('')", "%p");
        for (const char *malformed : {"$0:find('[9')", "$0:find('9%')", "$0:match('(9')",
                                      "$0:match('9)')", "$0:find('%1')", "$0:gsub('9', '%2')"})
            row(malformed, "malformed");
        row("nil", "has nil");
        row("1/0", "division by zero");
        row("('é'):sub(1, 1)", "part of a character");
        row("1) end, (2", "do not pair");
        row("$0--1", "no comments");
        row("$0 +", "Bad replacement");
        row("$1", "no group 1");
        row("", "needs an expression");
    }

    void refuses()
    {
        QFETCH(const QString, expression);
        QFETCH(const QString, reason);
        const QString result = calculated("9223372036854775807", expression);
        QVERIFY2(result.startsWith("error: ") && result.contains(reason), qPrintable(result));
    }

    void aPatternPaysForWhatItDoes()
    {
        const QString text = QString("word,").repeated(20'000) + "end";
        QCOMPARE(calculated(text, "select(2, $0:match('(.*),(.*)'))"), "end");
        QCOMPARE(calculated(text, "select(2, $0:gsub('(.-),', '%1'))"), "20000");
        QCOMPARE(calculated(text, "#$0:gsub('end', ('x'):rep(1000))"), "101000");
    }

    void knowsItsGroupsNumberAndLine()
    {
        QCOMPARE(replaced("a1 2\r\n\r\nb3", R"((?<name>[a-z])?(\d))",
                          R"(\e{${name} .. $2 .. '\n' .. n .. line})", {3, 2}),
                 "a1\r\n11 2\r\n21\r\n\r\nb3\r\n33");
    }

    void namesTheFirstMatchThatFails()
    {
        const QString text = QString("1 2\n").repeated(50) + "3 é\n" + QString("x\n").repeated(50);
        for (const Tuning &tuning : {Tuning(), Tuning{4, 3}})
            QCOMPARE(replaced(text, R"(\w)", R"(\e{$0+1})", tuning),
                     "error: Line 51, column 3: The calculation failed: “é” is not a number.");
    }
};

QTEST_GUILESS_MAIN(CalculationTest)
#include "tst_calculation.moc"
