#include "language/lexedtext.h"
#include "matchers/plaincode.h"
#include "support/testing.h"

using namespace bodkin;
using namespace bodkin::testing;

namespace {

using Words = std::vector<std::string>;

Result<CompiledPattern> compiled(std::string_view pattern, std::uint32_t flags = 0)
{
    return CompiledPattern::compile(matcher("structure"), pattern, {}, flags);
}

/// As "match|group|group ¦ match|group|group".
QString shown(std::string_view text, const Result<GroupList> &found)
{
    if (!found)
        return "error: " + found.error().message;
    QStringList matches;
    for (const auto &groups : *found) {
        QStringList parts;
        for (const auto &[start, end] : groups)
            parts.append(QString::fromUtf8(bytes(text.substr(start, end - start))));
        matches.append(parts.join(u'|'));
    }
    return matches.join(u" ¦ ");
}

QString search(std::string_view pattern, std::string_view text, std::uint32_t flags = 0)
{
    const auto ready = compiled(pattern, flags);
    return shown(text, ready ? PlainCode(text).scan(*ready) : ready.error());
}

/// Tries every way to fill the holes, on tokens that it is given. No hole is at an end.
class Oracle {
public:
    Oracle(const Words &pattern, const Words &text) : m_pattern(pattern), m_text(text) {}

    /// In tokens.
    GroupList all()
    {
        GroupList found;
        for (std::size_t at = 0; at < m_text.size(); ++at) {
            m_groups = {{at, at}};
            m_names = {""};
            if (matches(0, at)) {
                found.push_back(m_groups);
                at = m_groups[0].second - 1;
            }
        }
        return found;
    }

private:
    bool isFilling(std::size_t first, std::size_t last, bool isLong) const
    {
        std::string due;
        for (std::size_t at = first; at < last; ++at) {
            const char c = m_text[at][0];
            if (const auto kind = std::string_view("([{").find(c); kind != std::string::npos)
                due += ")]}"[kind];
            else if (due.ends_with(c))
                due.pop_back();
            else if (c == ')' || c == ']' || c == '}' ||
                     (!isLong && due.empty() && (c == ',' || c == ';')))
                return false;
        }
        return due.empty() && (isLong || first < last);
    }

    Words tokens(std::size_t first, std::size_t last) const
    {
        const auto part = std::span(m_text).subspan(first, last - first);
        return {part.begin(), part.end()};
    }

    bool matches(std::size_t element, std::size_t at)
    {
        m_groups[0].second = at;
        if (element == m_pattern.size())
            return true;
        const std::string &wanted = m_pattern[element];
        if (!wanted.starts_with("${"))
            return at < m_text.size() && m_text[at] == wanted && matches(element + 1, at + 1);
        const std::string name = wanted.substr(2, 1);
        const auto group =
            static_cast<std::size_t>(std::ranges::find(m_names, name) - m_names.begin());
        const bool isNew = group == m_names.size();
        for (std::size_t end = at; end <= m_text.size(); ++end) {
            if (!isFilling(at, end, wanted.ends_with("...}")))
                continue;
            if (isNew) {
                m_names.push_back(name);
                m_groups.emplace_back(at, end);
            }
            if (tokens(at, end) == tokens(m_groups[group].first, m_groups[group].second) &&
                matches(element + 1, end))
                return true;
            if (isNew) {
                m_names.pop_back();
                m_groups.pop_back();
            }
        }
        return false;
    }

    const Words &m_pattern;
    const Words &m_text;
    Words m_names;
    GroupList::value_type m_groups;
};

void addCode(Random &random, Words &words, const Words &atoms, int count, int depth)
{
    for (; count > 0; --count) {
        if (depth == 0 || !random.oneIn(4)) {
            words.push_back(random.pick(atoms));
            continue;
        }
        const std::string_view pair = random.pick(std::array{"()", "()", "[]", "{}"});
        words.emplace_back(1, pair[0]);
        addCode(random, words, atoms, random.below(4), depth - 1);
        words.emplace_back(1, pair[1]);
    }
}

/// Tokens with random space and comments between them.
struct Spaced {
    Spaced(Random &random, const Words &words, std::span<const std::string_view> gaps)
    {
        for (const std::string &word : words) {
            const auto isMark = [](char c) {
                return std::string_view("()[]{},;").find(c) != std::string::npos;
            };
            if (text.empty() || !(isMark(word[0]) || isMark(text.back())) || text.back() == '}' ||
                random.oneIn(2))
                text += random.pick(gaps);
            places.emplace_back(text.size(), text.size() + word.size());
            text += word;
        }
    }

    GroupList inBytes(GroupList list) const
    {
        for (auto &groups : list) {
            for (auto &[first, last] : groups) {
                last = places[last - 1].second;
                first = std::min(places[first].first, last);
            }
        }
        return list;
    }

    std::string text;
    std::vector<std::pair<std::size_t, std::size_t>> places;
};

} // namespace

class StructureTest : public QObject {
    Q_OBJECT

private slots:
    void finds_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected"); // Groups follow a |, and matches a ¦.
        const auto row = [](const char *name, const char *pattern, const char *text,
                            const char *expected) {
            QTest::newRow(name) << pattern << text << expected;
        };
        row("a hole has no comments at its ends", "f(${x})", "f( /*a*/ b /*c*/ d /*e*/ )",
            "f( /*a*/ b /*c*/ d /*e*/ )|b /*c*/ d");
        row("the outer call first", "f(${x})", "f(f(a))", "f(f(a))|f(a)");
        row("the inner call otherwise", "f(${x})", "f(f(a), b)", "f(a)|a");
        row("a long hole takes statements", "{${b...}}", "{ a; b, c; }", "{ a; b, c; }|a; b, c;");
        row("the last argument", "f(${...}, ${z})", "f(a, b, c)", "f(a, b, c)|a, b|c");
        row("whole words", "x", "x xy $x x1 éx x_ “x”", "x ¦ x");
        row("whole operators", "a = ${x}", "a == b; a += c; a=-1", "a=-1|-1");
        row("whole numbers", "1", "1.5 1e-1 1'0'0 0x1 1. 1..2", "1");
        row("a joined line", "f(a, b)", "f(a, \\\r\n b)", "f(a, \\\r\n b)");
        row("a comment in the pattern", "f(/* ) */ a)", "f(a)", "f(a)");
        row("a digit separator", "f(1'0'0, '${c}')", "f(1'0'0, 'c')", "f(1'0'0, 'c')|c");
        row("a shell's braces", "rm $${${v}}", "rm ${dir} $x", "rm ${dir}|dir");
        row("tags", "<b>${x}</b>", "<b>one two</b><b>3</b>", "<b>one two</b>|one two ¦ <b>3</b>|3");

        row("a stray opener", "f(${x...})", "f(a; f(b); }  f(c)", "f(b)|b ¦ f(c)|c");
        row("a stray closer", "f(${x...})", "f(a]); ) f(b)", "f(b)|b");

        row("a string's content", "f(\"${s}\")", "f(\"a, \\\")\") f('b') f(c) f(\"\")",
            "f(\"a, \\\")\")|a, \\\") ¦ f(\"\")|");
        row("part of a string", "\"${a}: ${b}.\"", R"("k: v: w.." "k: v")",
            R"("k: v: w.."|k|v: w.)");
        row("space counts in a string", "\"a b\"", R"("a  b" "a b")", "\"a b\"");
        row("code is not in a string", "a", R"("a" f"a" f"{a}")", "a");
        row("a prefix is no word", "f", R"(f"a")", "");
        row("a prefix belongs to its string", "\"${s}\"", R"(f"a" , "b")", "\"b\"|b");
        row("a string with code", "p(f\"${s}\")", R"(p(f"{a, b} c{d}"))",
            R"(p(f"{a, b} c{d}")|{a, b} c{d})");
        row("three quotes", "\"${s}\"", R"("""a""")", "");
        row("backquotes", "f(${x})", "f(`a, ${b}`)", "f(`a, ${b}`)|`a, ${b}`");
        row("between backquotes", "f(`${x}`)", "f(`a, b`)", "f(`a, b`)|a, b");
        row("a name in and out of quotes", "{\"${n}\", ${n}}", R"({"a", b} {"c", c})",
            R"({"c", c}|c)");
        row("a name in two strings", "f('${n}', '<${n}>')", "f('a', '<b>') f('c', '<c>')",
            "f('c', '<c>')|c");
        row("line ends in a string", "'a\nb'", "'a\r\nb'", "'a\r\nb'");

        const auto operand = [&](const char *name, const char *before, const char *one,
                                 const char *after) {
            QTest::addRow("leading: %s", name)
                << "${x} == 0" << before + QString(one) + " == 0" << QString("%1 == 0|%1").arg(one);
            QTest::addRow("trailing: %s", name)
                << "0 == ${x}" << "0 == " + QString(one) + after << QString("0 == %1|%1").arg(one);
        };
        operand("a chain", "a && ", "p->next(1).q[2]", " + 1");
        operand("a wrapped chain", "", "a\n  .b()\n  ?.c", "\n(d)");
        operand("a spaced call", "return ", "f (a, b)", " {}");
        operand("brackets", "return ", "(a + b)", " and c");
        operand("brackets in SQL", "WHERE ", "(a)", " OR b");
        operand("a dereference", "a * ", "*p++", " * b");
        operand("a statement", "if (a) ", "*p", ";");
        operand("a cast", "a - ", "(struct b *)&c", ")");
        operand("a plain cast", "", "(int) c", ",");
        operand("a template", "a < ", "::std::get<v<int>>(t)", " > b");
        operand("a keyword as a name", "", "in[0].if(a)", " b");
        operand("new", "", "new A(1)", ";");
        operand("strings", "a ", R"(f"{b}" "c".d)", " e");
        operand("a number", "", "-1.5e-3", "-1");
        operand("a shell's variable", "[ ", "${a}", " ]");
        row("a prefix is outside a call", "${v}.size()", "!a.b.size()", "a.b.size()|a.b");
        row("the longest receiver", "${v}.f()", "a.f().f().g()", "a.f().f()|a.f()");
        row("a binary minus", "${x} == 0", "a[1] -b == 0", "b == 0|b");
        row("the same operands", "${x} == ${x}", "a.b == b; -c == c; d == d.e; f[1] == f[ 1 ]",
            "f[1] == f[ 1 ]|f[1]");
        row("a designator", "${x} = 0", "{.a = 0}", "a = 0|a");
        row("only a hole", "${x}", "a.b + f(c)", "a.b|a.b ¦ f(c)|f(c)");
    }

    void finds()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, text);
        QTEST(search(pattern.toStdString(), text.toStdString()), "expected");
    }

    void keepsToTheLanguage_data()
    {
        QTest::addColumn<QString>("id");
        QTest::addColumn<QByteArray>("pattern");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QByteArrayList>("matches");
        const auto row = [](const char *id, const char *pattern, const char *text,
                            const QByteArrayList &matches = {}) {
            QTest::addRow("%s: %s", id, QByteArray(text).simplified().constData())
                << id << QByteArray(pattern) << QByteArray(text) << matches;
        };
        const char *asserts = "assert ${a} == ${b}";
        row("python3", asserts, "assert a\nx = 1\nassert b == c", {"assert b == c"});
        row("python3", asserts, "assert a # why\r\nx == c");
        row("python3", asserts, "assert a \\\n == c", {"assert a \\\n == c"});
        row("python3", asserts, "assert f(a,\n b) == c", {"assert f(a,\n b) == c"});
        row("python3", "assert ${a...} == 1", "assert a, b\nx == 1");
        row("python3", "if ${x} is None:", "if a:\n  if b is None:", {"if b is None:"});
        row("python3", "return ${x}", "return\nf()\nreturn g()", {"return g()"});
        row("python3", "${a} - ${b}", "a\n-b\n(c\n-d)", {"c\n-d"});
        row("python3", "x = ${a} if ${c}", "x = 1\nif y: z");
        row("python3", "for ${a} if", "{k for k\n in y\n if z}", {"for k\n in y\n if"});
        row("python3", "if ${c}: ${s}", "if a:\n  b()", {"if a:\n  b()"});
        row("python3", "try: ${...} except", "try:\n a\n b\nexcept", {"try:\n a\n b\nexcept"});
        row("python3", "a = ${x}\n-${y}", "a = 1\n-b", {"a = 1\n-b"});
        row("go", "x := ${a} == 0", "x := a\ny := b == 0\nx := c +\n d == 0",
            {"x := c +\n d == 0"});
        row("go", "{ ${s} }", "{\n a()\n b()\n} {\n c()\n}", {"{\n c()\n}"});
        row("go", "{ ${s...} }", "{\n d()\n e()\n}", {"{\n d()\n e()\n}"});
        row("js", "let ${a} = 1", "let a\nb = 1\nlet c\n = 1", {"let c\n = 1"});
        row("js", "${a}.c()", "z\na\n .b()\n .c()", {"a\n .b()\n .c()"});
        row("js", "f(${a})", "f(a\n instanceof b)", {"f(a\n instanceof b)"});
        row("kotlin", "val ${a} = 1", "val a: List<T>\nb = 1");
        row("ruby", "puts ${a} if x", "puts a.empty?\nb if x");
        row("ruby", "do ${...} end", "do\n a\n b\nend", {"do\n a\n b\nend"});
        row("sh", "cd ${d}", "cd .\nls");
        row("sh", "cat ${a} > f", "cat a *\nls > f\ncat b |\n c > f", {"cat b |\n c > f"});
        row("typescript", "let ${v}: ${t...} = ${w}", "let a: T\nf()\nb = 1\nlet c: A | B = 2",
            {"let c: A | B = 2"});
        row("python3", "${v}: ${t...} = ${w}", "a: int\nf()\nb = 1");
        row("python3", "return ${v}", "return not b\nreturn lambda: 1\nreturn lambda x: x");
        row("c", "return ${v}", "return lambda + 1;", {"return lambda"});
        const char *sum = "a = ${v} + 1";
        row("kotlin", sum, "a = x\n ?: b + 1", {"a = x\n ?: b + 1"});
        row("ruby", sum, "a = b\n &.c + 1\na = :+\nc + 1", {"a = b\n &.c + 1"});
        row("r", sum, "a = b %>%\n c |>\n d + 1", {"a = b %>%\n c |>\n d + 1"});
        row("js", sum, "a = b\n instanceof C + 1\na = b++\n--c + 1", {"a = b\n instanceof C + 1"});
        row("c", "int ${a} = 1", "int a\n b = 1", {"int a\n b = 1"});

        row("sh", "echo \"${s}\" ;", "echo \"a $b \\\"$(c \"d\") `e f`\" ;",
            {"echo \"a $b \\\"$(c \"d\") `e f`\" ;"});
        row("ruby", "f(\"${s}\")", "f(\"a #{b(\"c\")}, d\")", {"f(\"a #{b(\"c\")}, d\")"});
        row("swift", "f(\"${s}\")", "f(\"\\(a), \\(b)\")", {"f(\"\\(a), \\(b)\")"});
        row("kotlin", "${a}.size", "\"a $b c\".size", {"\"a $b c\".size"});
        row("html", "href=\"${s}\"", "<a href=\"b c\">", {"href=\"b c\""});
    }

    void keepsToTheLanguage()
    {
        QFETCH(const QString, id);
        QFETCH(const QByteArray, pattern);
        QFETCH(const QByteArray, text);
        const Rope rope(text.toStdString());
        Subject subject(rope);
        subject.setRegions(LexedText::of(rope, {}, id));
        Progress progress;
        const auto index = MatchIndex::build(
            *Searcher::compile({matcher("structure"), pattern.toStdString()}), subject, progress);
        VERIFY_OK(index);
        QByteArrayList found;
        for (const Range &match : allMatches(**index))
            found << text.mid(match.begin, match.size());
        QTEST(found, "matches");
    }

    void ignoresCaseIfAsked()
    {
        const char *text = "SELECT É FROM É; ſelect a from b; \u212Aey";
        QCOMPARE(search("select ${x} from ${x};", text), "");
        QCOMPARE(search("select ${x} from é;", text, BODKIN_IGNORE_CASE), "SELECT É FROM É;|É");
        QCOMPARE(search("select a", text, BODKIN_IGNORE_CASE), "ſelect a");
        QCOMPARE(search("key", text, BODKIN_IGNORE_CASE), "\u212Aey");
    }

    void refuses_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<int>("position");
        QTest::addColumn<QString>("message");
        const auto row = [](const QString &pattern, int position, const char *message) {
            QTest::newRow(qPrintable(pattern.left(20))) << pattern << position << message;
        };
        row("f(${x}", 1, "( is never closed");
        row("f(a))", 4, ") closes nothing");
        row("f(a[1)]", 5, ") stands where ] is due");
        row("f(\"a)", 2, "\" is never closed");
        row("f('a)", 2, "' is never closed");
        row("f(${x)", 5, "a hole is spelt");
        row("f(${x..})", 5, "a hole is spelt");
        row("f(${1})", 2, "a hole is spelt");
        row("f(${})", 2, "a hole is spelt");
        row("get_${x}()", 4, "part of a word");
        row("a /* ${x} */", 5, "cannot be in one");
        row(" /* a */ ", 0, "nothing but");
        row(QString("${a},").repeated(33), 160, "at most 32 holes");
    }

    void refuses()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, message);
        const auto result = compiled(pattern.toStdString());
        QVERIFY(!result);
        QCOMPARE(result.error().kind, Error::Kind::BadPattern);
        QTEST(static_cast<int>(result.error().position), "position");
        QVERIFY2(result.error().message.contains(message), qPrintable(result.error().message));
    }

    void agreesWithTryingEveryFilling()
    {
        const Words atoms{"a", "a", "b", ",", ",", ";", "=", "==", "\"a, (\""};
        Words holes = atoms;
        holes.insert(holes.end(),
                     {"${x}", "${x}", "${y}", "${z}", "${x...}", "${y...}", "${w...}"});
        const std::vector<std::string_view> gaps{" ", " ", "\r\n\t", " /* a ) */", " // a,\n"};
        Random random(1);
        std::size_t total = 0;
        for (int round = 0; round < 6000; ++round) {
            Words pattern;
            addCode(random, pattern, atoms, 1, 0);
            addCode(random, pattern, holes, random.below(4), 2);
            addCode(random, pattern, atoms, 1, 0);
            Words words;
            addCode(random, words, atoms, 15, 3);
            for (const std::string &word : pattern) { // Something like a match.
                if (word.starts_with("${"))
                    addCode(random, words, atoms, random.below(3), 2);
                else
                    words.push_back(word);
            }
            addCode(random, words, atoms, 15, 3);
            for (int strays = random.below(3); strays > 0; --strays)
                words[random.below(words.size())] = random.pick(Words{"(", ")", "]", "{"});
            const Spaced code(random, words, gaps);
            const std::string source = Spaced(random, pattern, std::span(gaps).first(3)).text;
            const auto ready = compiled(source);
            VERIFY_OK(ready);
            const GroupList expected = code.inBytes(Oracle(pattern, words).all());
            const auto found = PlainCode(code.text).scan(*ready);
            QVERIFY2(found && *found == expected,
                     qPrintable(QString::fromStdString(source + " in " + code.text + ": ") +
                                shown(code.text, found)));
            total += expected.size();
        }
        QVERIFY(total > 3000);
    }

    /// The host counts in one scan, and finds a match again from the end of an earlier one.
    void findsTheSameFromTheEndOfAnyMatch()
    {
        const std::string longComment = "/*" + repeated(" a (", 400) + "*/";
        const std::vector<std::string_view> alphabet{
            "a",   "a", "a",  " ",   " ",    "\n",    "(",        ")",    "(a)",
            "[a]", ".", "-",  "*",   "=",    "=",     ",",        "<",    ">",
            "1",   "`", "++", "if ", "if (", "\"a\"", "f\"{a}\"", "/**/", " return "};
        Random random(2);
        std::size_t total = 0;
        for (int round = 0; round < 150; ++round) {
            const char *source =
                random.pick(std::array{"${x} = ${y}", "${x}.a", "${x}(${y...})", "${x} = ${x}",
                                       "a ${x}", "(${x}) ${y}", "= ${x} ,", "${x}"});
            std::string text;
            while (text.size() < 12'000)
                text += random.text(alphabet, 300) + (random.oneIn(2) ? longComment : "");
            const auto ready = compiled(source);
            PlainCode code(text);
            const auto all = code.scan(*ready);
            VERIFY_OK(all);
            for (int again = 0; again < 10 && !all->empty(); ++again, ++total) {
                const auto last = all->begin() + random.below(std::ssize(*all));
                const auto rest = code.scan(*ready, last->front().second);
                QVERIFY2(rest && *rest == GroupList(last + 1, all->end()), source);
            }
        }
        QVERIFY(total > 1000);
    }

    void staysInItsRange()
    {
        const char *text = "xf(a) f(b) f(c) = d.e";
        QCOMPARE(shown(text, PlainCode(text).scan(*compiled("f(${x})"), 1, 14)), "f(b)|b");
        QCOMPARE(shown(text, PlainCode(text).scan(*compiled("= ${x}"), 0, 19)), "");
    }

    void asksOnlyAsFarAsTheLastCandidate()
    {
        const std::string filler = repeated("devm_alloc(a, \"b\", KERNEL); /* c */\n", 1000);
        const auto pattern = compiled("alloc(${a}, KERNEL)");
        for (const std::string &text : {filler, filler + "alloc(a, ATOMIC);"}) {
            PlainCode code(text);
            QCOMPARE(shown(text, code.scan(*pattern)), "");
            QCOMPARE(code.askedUpTo(), 0U);
        }
        const std::string text = "alloc(a, KERNEL);" + filler;
        PlainCode code(text);
        QCOMPARE(shown(text, code.scan(*pattern)), "alloc(a, KERNEL)|a");
        QVERIFY(code.askedUpTo() < 1000);
    }

    void failsWhereTheHostCannotTell()
    {
        const auto pattern = compiled("f(${x})");
        const auto ignore = [](std::span<const bodkin_match>) { return true; };
        QVERIFY(pattern->scan({"g", 0, 1}, ignore).error().message.contains("language"));
        const auto fail = [](std::size_t, std::size_t) -> Result<bodkin_region> {
            return Error::failed("broken");
        };
        const FindRegion regions = fail;
        QCOMPARE(
            pattern->scan({.text = "f(a)", .end = 4, .regions = &regions}, ignore).error().message,
            "broken");
    }

    /// Folding and windows move every offset, and a region may be longer than what is asked for.
    void anyMatcherGetsTheRegions()
    {
        const std::string filler = repeated("İé\r\n", 100);
        const std::vector<std::string_view> alphabet{"É",  "e\u0301", "e",  " ",  "\r\n",
                                                     "/*", "*/",      "\"", "//", filler};
        Random random(3);
        std::size_t total = 0;
        for (int round = 0; round < 100; ++round) {
            const Rope text = random.fragmented(random.text(alphabet, 80));
            const Tuning tuning{1 + random.below<Offset>(3000)};
            const auto matchesOf = [&](const Query &query) {
                Subject subject(text);
                subject.setRegions(LexedText::of(text, "a.c"));
                Progress progress;
                return allMatches(
                    **MatchIndex::build(*Searcher::compile(query), subject, progress, tuning));
            };
            Query query{.matcher = testPlugin("incode"), .pattern = "é", .ignoreCase = true};
            const auto asked = matchesOf(query);
            query.matcher = matcher("kmp");
            query.within = RegionSet::none().with(Region::Code);
            QCOMPARE(describe(asked), describe(matchesOf(query)));
            total += asked.size();
        }
        QVERIFY(total > 1000);
    }

    /// The matcher gives up if its work outgrows the text, so finishing shows that it did not.
    void isLinear_data()
    {
        QTest::addColumn<QString>("pattern");
        QTest::addColumn<QString>("opening");
        QTest::addColumn<QString>("closing");
        const auto row = [](const char *name, const char *pattern, const char *opening,
                            const char *closing = "") {
            QTest::newRow(name) << pattern << opening << closing;
        };
        row("never closed", "f(${x}) z", "f(");
        row("nested", "f(${x}) z", "f(", ")");
        row("nested twins", "f(${x}, ${x}) z", "f(a, ", ")");
        row("no separator", "a ${x} z", "a ");
        row("many long holes", "a ${w...} a ${x...} a ${y...} z", "a, ");
        row("a name twice", "a ${x} a ${x} z", "a ");
        row("a chain", "${x} z", "a.b(c).");
        row("a chain of templates", "${x} z", "a<b>(c).");
        row("prefixes", "${x} z", "- ");
        row("nested operands", "${x} z", "(", ")");
        row("a chain at the end", "${x}.${x}", "a.");
        row("a trailing chain", "a.${x}", "a.");
        row("backquotes", "a ${x} z", "a ` ");
        row("in comments", "a ${x} z", "/* a */");
        row("in a string", "'${x}a${y}z'", "a", "");
    }

    void isLinear()
    {
        QFETCH(const QString, pattern);
        QFETCH(const QString, opening);
        QFETCH(const QString, closing);
        const std::string quote = pattern.startsWith(u'\'') ? "'" : "";
        const std::string text = quote + repeated(opening.toStdString(), 100'000) +
                                 repeated(closing.toStdString(), 100'000) + quote + " ] z";
        const auto found = PlainCode(text).scan(*compiled(pattern.toStdString()));
        VERIFY_OK(found);
    }

    void givesUpRatherThanCompareEveryPair()
    {
        std::string text = "f(";
        for (int i = 0; i < 50'000; ++i)
            text += 'a' + std::to_string(i) + ',';
        QVERIFY(
            search("f(${...}, ${x}, ${...}, ${x}, ${...})", text + "b)").contains("too many ways"));
    }
};

QTEST_GUILESS_MAIN(StructureTest)
#include "tst_structure.moc"
