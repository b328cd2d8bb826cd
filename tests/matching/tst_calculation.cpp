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

void addResultColumns()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("expression");
    QTest::addColumn<QString>("result");
}

void addResult(const char *text, const QString &expression, const char *result)
{
    QTest::addRow("%s on %s", qPrintable(expression), text) << text << expression << result;
}

} // namespace

class CalculationTest : public QObject {
    Q_OBJECT

private slots:
    void gives_data()
    {
        addResultColumns();
        addResult("0.1", "$0+0.2", "0.3");
        addResult("100.1", "$0-100", "0.1");
        addResult("1", "$0/3", "0.333333333333333");
        addResult("1", "$0/1e7", "0.0000001");
        addResult("010", "-$0", "-10");
        addResult("3", "2+$0*4-1", "13");
        addResult("3", "10 - -$0 // 2 * 2 ^ 2", "18");
        addResult("10", "$0/2 .. 'px' .. 1.5*2", "5px3");
        addResult("9007199254740993", "$0+1", "9007199254740994");
        addResult("9007199254740993", "math.floor($0)", "9007199254740993");
        addResult("0x1f", "$0+1", "32");
        addResult("ff", "tonumber($0, 16)", "255");
        addResult("12", "$0 > 9 and 'many' or 'few'", "many");
        addResult("2.675", "fixed($0, 2)", "2.68");
        addResult("9.995", "fixed($0, 2)", "10.00");
        addResult("-0.001", "fixed($0, 2)", "0.00");
        addResult("0.00001", "fixed($0, 1)", "0.0");
        addResult("7", "fixed($0, 2)", "7.00");
        addResult("3.14159265358979323", "fixed($0, 4)", "3.1416");
        addResult("-7", "pad($0, 4)", "-007");
        addResult("é", "pad($0, 3, '·')", "··é");
        addResult("straße_Öl", "upper($0) .. lower($0)", "STRASSE_ÖLstraße_öl");
        addResult("_utf8TextIO", "snake($0)", "_utf8_text_io");
        addResult("MAX_LINE count", "camel($0) .. ' ' .. pascal($0) .. ' ' .. kebab($0)",
                  "maxLineCount MaxLineCount max-line-count");
        addResult("  a b ", "$0:match('^%s*(.-)%s*$'):gsub('(%w+) (%w+)', '%2}%1')", "b}a");
        addResult("b", "({a = 1, b = 2})[$0] .. [[$1]]", "2$1");
        addResult("8", "string.format('%02x %s', $0+4, 10/2)", "0c 5");
        addResult(
            "1 2 3",
            "(function() local s = 0 for x in $0:gmatch('%d') do s = s + x end return s end)()",
            "6");
        addResult("f(a(b)c) d", "$0:match('%b()')", "(a(b)c)");
        addResult("THE (quick) fox", "$0:gsub('%f[%a]%a', '<%0>')", "<T>HE (<q>uick) <f>ox");
        addResult("say 'a\"b' now", "select(2, $0:match('([\"\\'])(.-)%1'))", "a\"b");
        addResult("abc", "$0:gsub('b*', '-')", "-a-c-");
        addResult("aaa", "$0:gsub('^a', 'b') .. $0:gsub('a', '%%', 2)", "baa%%a");
        addResult("a-]z^", "$0:gsub('[]^-]', '') .. $0:gsub('[^a-y%]]', '')", "aza]");
        addResult("a b c", "$0:gsub('%a', {a = 1, b = false})", "1 b c");
        addResult("a.b)", "$0:find('.', 1, true) .. $0:find(')') .. $0:match('()b', -2)", "243");
        addResult("colour color", "$0:gsub('ou?r%f[%A]', function(s) return #s end)", "col3 col2");
        addResult("^a^a", "$0:gmatch('^a()', 2)()", "5");
    }

    void gives()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, expression);
        QTEST(calculated(text, expression), "result");
    }

    void agreesWithASpreadsheet_data()
    {
        addResultColumns();
        addResult("19.99", "math.floor($0*100)", "1999");
        addResult("-19.99", "math.ceil($0*100)", "-1999");
        addResult("0.07", "math.ceil($0*100)", "7");
        addResult("1.005", "math.floor($0*100 + 0.5)", "101");
        addResult("1000", "math.floor(math.log($0) / math.log(10))", "3");
        addResult("999999999999999", "math.floor($0/2) .. ' ' .. $0/2 // 1",
                  "499999999999999 499999999999999");
        addResult("19.99", "math.tointeger($0*100) .. ' ' .. type(math.tointeger($0))", "1999 nil");
        addResult("19.99", "table.concat({math.modf($0*100)}, ' ')", "1999 0");
        addResult("-100.1", "table.concat({math.modf($0)}, ' ')", "-100 -0.1");
        addResult("0.3", "$0 // 0.1 .. ' ' .. $0 % 0.1 .. ' ' .. math.fmod($0, 0.1)", "3 0 0");
        addResult("-5.5", "$0 // 0.2 .. ' ' .. $0 % 0.2 .. ' ' .. math.fmod($0, 0.2)",
                  "-28 0.1 -0.1");
        addResult("19.99", "$0*100 // 1 .. ' ' .. $0*100 % 100", "1999 99");
        addResult("12345678901234.5", "$0 % 0.07", "0.01");
        addResult("1700000000999999999", "$0 // 1e9", "1700000000");
        addResult("2", "$0 // ($0/3) .. ' ' .. $0 % ($0/3) .. ' ' .. 1/3*3", "3 0 1");
        addResult("80", "$0/60 % 1 * 60 .. ' ' .. -$0/60 % 1 * 60", "20 40");
        addResult("64", "math.floor(($0/12 - $0//12) * 12) .. ' ' .. 301/3 - 298/3", "4 1");
        addResult("0.1", "math.max($0*3, 0.3) == math.min($0*3, 0.3)", "true");
        addResult("0.1",
                  "(function() local s = 0 for i = 1, 1000 do s = s + $0 end return s end)()",
                  "100");

        addResult("255", "($0 & 15) .. ' ' .. (256 | $0) .. ' ' .. ($0 ~ $0) .. ' ' .. ~$0",
                  "15 511 0 -256");
        addResult("0x04", "(1 << $0) .. ' ' .. ($0 >> 1) .. ' ' .. (2^60 | $0)",
                  "16 2 1152921504606846980");
        addResult("19.99", "$0*100 & 0xff", "207");

        addResult("1", "table.concat({$0/3, $0*5.0, 1e15}, $0/2)",
                  "0.3333333333333330.550.51000000000000000");
        addResult("10", "$0:gsub('1', $0*0.5) .. $0:gsub('1', function() return 1/3 end)",
                  "500.3333333333333330");
        addResult("10", "string.len($0*0.5) .. string.rep($0*0.5, 2) .. tostring(0.1*3)", "1550.3");
        addResult("0.07", "('abcdefgh'):sub($0*100) .. ('x'):rep($0*100) .. pad(1, $0*100)",
                  "ghxxxxxxx0000001");
        addResult("19.99", "string.format('%d %x', $0*100, $0*100)", "1999 7cf");
        addResult("2.675", "('%.2f|%+08.2f|%-6.0f|%6.1f'):format($0, $0, 2.5, -0.01)",
                  "2.68|+0002.68|3     |   0.0");
        addResult("2.675", "('%.2e %.3g %.17g %.20f%%'):format($0, $0, 0.1, 0.1)",
                  "2.68e+00 2.68 0.1 0.10000000000000000000%");

        addResult("02", "({'Jan', 'Feb'})[$0] .. ({['02'] = 'a', [2] = 'b'})[$0]", "Feba");
        addResult("0.07", "({[7] = 'a'})[$0*100] .. ({[0.1*3] = 'b'})[0.3]", "ab");
        addResult("0.07", "(function() local t = {1, 2, 3, 4, 5, 6} t[$0*100] = 7 return #t end)()",
                  "7");
        const auto loop = [](const char *text, const char *bounds, const char *result) {
            addResult(
                text,
                QString(
                    "(function() local s = '' for x = %1 do s = s .. x .. ' ' end return s end)()")
                    .arg(bounds),
                result);
        };
        loop("19.99", "1998, $0*100", "1998 1999 ");
        loop("0.3", "0.1, $0, 0.1", "0.1 0.2 0.3 ");
        loop("0.3", "$0, 0, -0.1", "0.3 0.2 0.1 0 ");
        loop("9223372036854775806", "$0, math.huge", "9223372036854775806 9223372036854775807 ");
    }

    void agreesWithASpreadsheet() { gives(); }

    void whatIsNoNumberIsNeverCompared()
    {
        for (const char *expression : {"$0/0 > 1", "0/0 == $0", "math.min($0/0, 9)",
                                       "math.sqrt(-$0) < 1", "math.log(0) < $0"})
            QVERIFY2(calculated("5", expression).contains("is no number"), expression);
        QCOMPARE(calculated("5", "math.min(math.huge, $0) > -math.huge"), "true");
        QVERIFY(calculated("5", "$0 != 1").contains("write ~="));
    }

    void comparesInEveryWay()
    {
        const auto signs = [](const char *text, const QString &left, const QString &right) {
            QStringList holding;
            for (const char *sign : {"==", "~=", "<", "<=", ">", ">="}) {
                const QString result = calculated(text, left + sign + right);
                if (result != "false")
                    holding << (result == "true" ? sign : result);
            }
            return holding.join(u' ');
        };
        for (const auto &[text, left, right] :
             std::to_array<std::array<const char *, 3>>({{"10", "$0", "10"},
                                                         {"010.0", "($0)", "5*2"},
                                                         {"1", "$0", "n"},
                                                         {"1.0", "$0", "line"},
                                                         {"x2", "$0:sub(2)", "#$0"},
                                                         {"0.1", "$0*3", "0.3"},
                                                         {"0.3", "$0", "0.1*3"},
                                                         {"19.99", "$0*100", "1999"}})) {
            QCOMPARE(signs(text, left, right), "== <= >=");
            QCOMPARE(signs(text, right, left), "== <= >=");
        }
        QCOMPARE(signs("9", "$0", "10"), "~= < <=");
        QCOMPARE(signs("9", "$0", "'10'"), "~= > >=");
        QCOMPARE(signs("9007199254740993", "$0", "9007199254740992"), "~= > >=");
        QCOMPARE(signs("123456789012345678901234567890", "10", "$0"), "~= < <=");
        QCOMPARE(calculated("ten", "10 == $0"), "false");
    }

    /// Whole cents are the oracle for prices.
    void pricesComeOutInWholeCents()
    {
        QStringList prices;
        QStringList expected;
        for (int cents = 0; cents < 30'000; ++cents) {
            prices << QString::asprintf("%d.%02d", cents / 100, cents % 100);
            expected << QString::asprintf("%d %d %d %d %d.%d", cents, cents, cents / 7, cents % 7,
                                          (cents + 5) / 100, (cents + 5) / 10 % 10);
        }
        QCOMPARE(calculated(prices.join(u'\n'),
                            "('%d %d %d %d %.1f'):format(math.floor($0*100), "
                            "math.ceil($0*100), $0 // 0.07, $0 % 0.07 * 100, $0)")
                     .split(u'\n'),
                 expected);
    }

    void readsAllOfLua_data()
    {
        addResultColumns();
        addResult("2", "-$0^2 .. ' ' .. 2^$0^3 .. ' ' .. 2^-$0 .. ' ' .. 9-$0-3", "-4 256 0.25 4");
        addResult("2", "1 | 6 ~ 3 & $0 << 1 - 1", "5");
        addResult("2", "not $0 == 2 or 1 .. $0 + 1 == '13' and #$0 + 1", "2");
        addResult("a", "'<' .. $0:gsub('a', 'b')", "<b");
        addResult("a",
                  "#{1, 2; x = 3, [$0] = 4, $0:byte(),} .. type{} .. upper'b' .. upper[=[]]c]=]",
                  "3tableB]]C");
        const auto body = [](const char *statements, const char *result) {
            addResult("2", QString("(function() %1 end)()").arg(statements), result);
        };
        body("local a <const>, b = 1, $0 + 1 (type)(a) return a + b;", "4");
        body("local t = {1, 2} t[1], t[$0+0] = t[2], t[1] return table.concat(t)", "21");
        body("local t = {a = {}} function t.a:f(x) return self == t.a and x * 2 end return "
             "t.a:f($0)",
             "4");
        body("local function f(x) if x < 1 then return 0 elseif x < 2 then return 1 else "
             "return f(x-1) + f(x-2) end end return f(10)",
             "55");
        body("local i = 0 repeat local j = i + 1 i = j until j >= $0 do ; end "
             "while true do i = i + 1 if i > 5 then break end end return i",
             "6");
        body("local s = 0 for i, x in ipairs{5, 6, 7} do if i == $0 then goto on end s = s + x "
             "::on:: end return s",
             "12");
        body("local t = {} for i = 3, 1, -1 do t[i] = i end table.insert(t, 1, 0) table.insert(t, "
             "4) "
             "table.remove(t, $0) t[#t] = nil return #t .. table.concat({table.unpack(t)}, ',')",
             "30,2,3");
        body(
            "local t, long = {}, ('x'):rep(50) t[long], t[-1], t[0.5], t[1 << 40], t[true] = 1, 2, "
            "3, 4, 5 "
            "return t[('xx'):rep(25)] .. t[-1] .. t[1/2] .. t[2^40] .. t[true] .. type(t[0]) .. #t",
            "12345nil0");
    }

    void readsAllOfLua() { gives(); }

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
        for (const char *lossy :
             {"math.floor($0/10)", "math.floor(3^39)", "$0 % 0.5", "math.abs(-$0-1)",
              "(-$0-1) // -1", "('%.2f'):format($0/10)", "('%.20e'):format(0.1)"})
            row(lossy, "lose digits");
        for (const char *undefined :
             {"$0 // 0", "0.5 % 0", "math.fmod(1, 0)", "('%f'):format(1/0)"})
            row(undefined, "division by zero");
        row("1.5 & 1", "1.5 is not a whole number");
        row("1 < 'a'", "“a” is not a number");
        row("(function() for i = 1, 2, 0 do end end)()", "step of zero");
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

    void aLongMatchHasStepsForEachCharacter_data()
    {
        QTest::addColumn<QString>("statements");
        for (const char *statements :
             {"for i = 1, #s do if s:sub(i, i) == 'é' or s:byte(i) == 32 then c = c + 1 end end",
              "local i = 1 while i <= s:len() do c = c + (s:sub(i, i) == ' ' and 1 or 0) i = i + 1 "
              "end",
              "local t = {} for x in s:gmatch('.') do table.insert(t, x) end "
              "for _, x in ipairs(t) do if x == ' ' then c = c + 1 end end",
              "local t = {} for i = 1, #s do t[#t + 1] = s:sub(-i, -i) end "
              "while #t > 0 do if table.remove(t) == ' ' then c = c + 1 end end",
              "local at = s:find('%s+') while at do c = c + 1 at = s:find(' ', at + 1, true) end",
              "for at in s:gmatch('()%S+') do if s:match('^%S+ ', at) and type(s) then c = c + 1 "
              "end end",
              "for at, x in utf8.codes(s) do if utf8.codepoint(s, utf8.offset(s, 1, at)) == 32 "
              "then "
              "c = c + utf8.len(s, at, at) end end",
              "s:gsub('.', function(x) if x == ' ' and s ~= 0 then c = c + 1 end end)"})
            QTest::newRow(statements) << statements;
    }

    void aLongMatchHasStepsForEachCharacter()
    {
        QFETCH(const QString, statements);
        for (const int words : {800, 100'000})
            QCOMPARE(calculated(QString("néé ").repeated(words),
                                "(function(s, c) " + statements + " return c end)($0, 0)"),
                     QString::number(words));
    }

    void memoryThatIsNoLongerUsedDoesNotCount()
    {
        const QString text = QString("ab").repeated(8000);
        QCOMPARE(calculated(text, "(function() local s = '' for i = 1, #$0 do s = $0:sub(i, i) .. "
                                  "s end return s end)()"),
                 QString("ba").repeated(8000));
        QVERIFY(calculated(text,
                           "(function() local t = {} for i = 1, 9999 do t[i] = $0 .. i end end)()")
                    .contains("too much memory"));
    }

    /// Each of these is a few instructions that go through a megabyte, or move very many values.
    void noWorkIsFree()
    {
        for (const char *work :
             {"local x = t[a]", "t[b] = 1", "local x = a == b", "local x = a .. b",
              "local x = zeros + 1", "tonumber(zeros, 2)", "utf8.len(a)", "utf8.offset(a, 1e6)",
              "step(broken, 1)", "a:find('b')", "a:match('%bab')", "a:upper()", "deep(150)"}) {
            const QString result = calculated(
                "x", QString("(function() local a, b, zeros, t = ('a'):rep(1e6), ('a'):rep(1e6), "
                             "('0'):rep(1e6), {} "
                             "local step, broken = utf8.codes(''), 'a' .. ('\\x80'):rep(1e6) "
                             "local function deep(d) if d == 0 then return a:byte(1, 500) end "
                             "return 1, deep(d - 1) end "
                             "for i = 1, 300 do %1 end return 'free' end)()")
                         .arg(work));
            QVERIFY2(result.contains("too many steps"), qPrintable(work + (": " + result)));
        }
    }

    void seesOneKindOfLineBreak_data()
    {
        addResultColumns();
        addResult("a\r\nb\rc\nd", "#$0 .. $0:gsub('\\n', '|')", "7a|b|c|d");
        addResult("a\r\nb\rc\nd", "upper($0)", "A\r\nB\rC\nD");
        addResult("a\r\nb\r\nc", "$0:gsub('\\n', '\\n\\n')", "a\r\n\r\nb\r\n\r\nc");
        addResult("a\rb", "$0 .. '\\n' .. $0:match('[^\\n]*')", "a\rb\ra");
        addResult("a\r\nb", "$0:reverse():rep(2)", "b\r\nab\r\na");
        addResult("a\r\nb\nc", "$0:gsub('\\n', '\\r\\n')", "a\r\nb\r\nc");
        addResult("a,b\r\nc", "$0:gsub(',', '\\r\\n')", "a\r\nb\r\nc");
    }

    void seesOneKindOfLineBreak()
    {
        QFETCH(const QString, text);
        QFETCH(const QString, expression);
        QTEST(replaced(text, "(?s).+", "\\e{" + expression + '}'), "result");
    }

    void seesCrIfThePatternNamesIt()
    {
        QCOMPARE(replaced("a\r\nb", "\\r", "\\e{$0:byte()}"), "a13\nb");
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
