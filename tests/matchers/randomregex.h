// Random patterns and texts for the tests of the regex matcher.
#pragma once

#include "support/plainregex.h"
#include "support/testing.h"

namespace bodkin::testing {

using Choices = std::initializer_list<const char *>;

/// Random patterns over all of the syntax. Some are not valid.
class Generator {
public:
    enum class Syntax : std::uint8_t {
        All,
        Plain,   ///< Without what would behave differently inside a larger pattern.
        Regular, ///< Nearly all for the linear engine, with more groups and literals.
    };

    Generator(Random &random, Syntax syntax) : m_random(random), m_syntax(syntax) {}

    std::string pattern()
    {
        const bool hasSetting = m_syntax == Syntax::All && m_random.oneIn(12);
        return (hasSetting ? oneOf({"(*NOTEMPTY)", "(*NOTEMPTY_ATSTART)", "(*NO_JIT)", "(*ANY)",
                                    "(*LF)", "(*BSR_ANYCRLF)", "(*NO_START_OPT)"})
                           : "") +
               branches(0);
    }

private:
    std::string oneOf(Choices choices) { return m_random.pick(choices); }

    std::string branches(int depth)
    {
        std::string result;
        for (int count = m_random.below(depth == 0 ? 4 : 3) + (m_random.oneIn(12) ? 0 : 1);
             count > 0; --count)
            result += item(depth);
        return m_random.oneIn(5) ? result + '|' + branches(depth + 1) : result;
    }

    std::string quantifier()
    {
        if (!m_random.oneIn(3))
            return {};
        const std::string count =
            oneOf({"*", "*", "+", "+", "?", "{2}", "{0}", "{1,3}", "{2,}", "{0,20}"});
        return count + oneOf({"", "", "", "?", "+"});
    }

    std::string character()
    {
        if (m_random.oneIn(2))
            return oneOf({"a", "a", "b", "k", "S", " ", ",", "1", "\\n", "é", "я", "€", "😀",
                          "\\x61", "\\142", "\\x{44f}", "\\cJ", "\\Qa,\\E", "\\,"});
        return oneOf({".",      ".",      "\\w",         "\\W",          "\\d",     "\\s",
                      "\\S",    "\\h",    "\\N",         "\\pL",         "\\p{Lu}", "\\P{Ll}",
                      "[ab]",   "[^a]",   "[^,\\n]",     "[a-s]",        "[а-я]",   "[^\\W\\d]",
                      "[\\W1]", "[\\w,]", "[[:upper:]]", "[[:^alpha:]]", "[]a]",    "[\\Q]\\E-b]",
                      "[ a]",   "[€é]"});
    }

    std::string regularItem(int depth)
    {
        const int kind = m_random.below(depth < 3 ? 20 : 13);
        if (kind < 3)
            return oneOf({"ab", "aa", "ka", "b ", "Sa", "яé", "a,", "(?:ab|ba)", "a\\n"});
        if (kind < 10) {
            const std::string one = character();
            return one + quantifier();
        }
        if (kind < 13)
            return oneOf({"^",    "$",    "\\b",      "\\B",    "\\Z",        "(?i)",  "(?s)",
                          "(?s)", "(?U)", "\\R",      "(?<!a)", "(?<=\\w|,)", "(?!b)", "()",
                          "\\K",  "\\G",  "(?s:.)*?", "[^b]*",  "\\R+",       "\\R*?"});
        std::string group =
            oneOf({"(", "(", "(", "(", "(|", "(?:", "(?:", "(?>", "(?|", "(?=", "(?!"});
        group += branches(depth + 1) + ')';
        return group + (m_random.oneIn(3) ? oneOf({"*", "+", "*?", "+?"}) : quantifier());
    }

    std::string item(int depth)
    {
        if (m_syntax == Syntax::Regular)
            return regularItem(depth);
        const int kind = m_random.below(depth < 3 ? 20 : 14);
        if (kind < 10) {
            const std::string one = character();
            return one + quantifier();
        }
        if (kind < 12)
            return oneOf(
                {"^", "$", "\\b", "\\b", "\\B", "\\A", "\\z", "\\Z", "[[:<:]]", "[[:>:]]"});
        if (kind == 12 && m_random.oneIn(2))
            return oneOf({"(?i)", "(?-i)", "(?s)", "(?-m)", "(?x)", "(?xx)", "(?U)", "(?n)", "(?^)",
                          "(?#|)", "(?C1)", "\\E", "(?x:#)\n)"});
        if (kind == 12) {
            const std::string one =
                oneOf({"\\R", "\\X", "\\1", "\\g{-1}", "\\k<n>", "(?1)", "(?&n)"});
            return one + quantifier();
        }
        if (kind == 13 && m_syntax == Syntax::All)
            return oneOf({"\\K", "\\K", "\\G", "(*SKIP)", "(*SKIP)(*F)", "(*PRUNE)", "(*THEN)",
                          "(*COMMIT)", "(*ACCEPT)", "(*F)", "(*:m)", "(*SKIP:m)", "a(?R)?"});
        if (kind < 15) {
            std::string behind = oneOf({"(?<=", "(?<!", "(*plb:"});
            behind += character();
            return behind + oneOf({")", ")", "a)", "|,b)", "\\b)", "(?<!a))", "(?=b))"});
        }
        std::string group = oneOf({"(", "(", "(", "(?:", "(?:", "(?<n>", "(?>", "(?|",
                                   "(?i:", "(?s:", "(?=", "(?=", "(?!", "(?*", "(?(1)", "(?(?=a)",
                                   "(?(?<!b)", "(?(DEFINE)", "(*sr:"});
        group += branches(depth + 1) + ')';
        return group + quantifier();
    }

    Random &m_random;
    Syntax m_syntax;
};

/// It has no marks and no CR, on which Bodkin has rules of its own.
inline std::string randomText(Random &random, std::size_t length)
{
    constexpr std::array<std::string_view, 20> alphabet{"a", "a", "b",      " ", "\n", ",", "a",
                                                        "1", "k", "S",      "A", "\n", "é", "я",
                                                        "Я", "É", "\u212A", "ſ", "€",  "😀"};
    std::string text;
    while (text.size() < length) // in runs, so that some windows are ASCII
        text += random.text(
            std::span(alphabet).first(random.pick(std::array<std::size_t, 4>{6, 12, 12, 20})),
            1 + random.below(length));
    return text;
}

inline Query regex(std::string pattern)
{
    return {matcher("regex"), std::move(pattern)};
}

/// For the matcher as shipped, or for the same with tiny caches.
inline Query regex(std::string pattern, Random &random)
{
    static const MatcherPtr cramped = testPlugin("cramped");
    return {random.oneIn(3) ? matcher("regex") : cramped, std::move(pattern)};
}

/// More rounds, for a longer hunt: BODKIN_TEST_ROUNDS=100 tst_regex
inline int rounds(int usual)
{
    return usual * std::max(qEnvironmentVariableIntValue("BODKIN_TEST_ROUNDS"), 1);
}

#define COMPARE_FOR(query, text, found, expected)                                                  \
    do {                                                                                           \
        const QString actual = (found);                                                            \
        if (actual != (expected))                                                                  \
            qWarning() << (query).pattern.c_str() << (query).ignoreCase << bytes(text).left(300);  \
        QCOMPARE(actual, expected);                                                                \
    } while (false)

} // namespace bodkin::testing
