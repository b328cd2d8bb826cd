// It follows the grammar in Lua's manual. `a + b == t[1]` becomes `equal(add(a, b), t[1])`.

#include "calculation/translation.h"

#include "calculation/operators.h"

#include <algorithm>
#include <array>
#include <vector>

namespace bodkin::calculation {
namespace {

using Words = std::initializer_list<std::string_view>;

/// Between `*` and `^`.
constexpr int unaryPrecedence = 11;

/// From 1 for the loosest; 0 for what is no operator between two operands.
int precedenceOf(std::string_view token)
{
    constexpr auto levels = std::to_array<std::array<std::string_view, 6>>({
        {"or"},
        {"and"},
        {"==", "~=", "<", "<=", ">", ">="},
        {"|"},
        {"~"},
        {"&"},
        {"<<", ">>"},
        {".."},
        {"+", "-"},
        {"*", "/", "//", "%"},
        {},
        {"^"},
    });
    const auto *level = std::ranges::find_if(
        levels, [&](const auto &signs) { return std::ranges::count(signs, token) > 0; });
    return token.empty() || level == levels.end() ? 0
                                                  : static_cast<int>(level - levels.begin()) + 1;
}

bool isText(std::string_view token)
{
    return token.starts_with('"') || token.starts_with('\'') ||
           (token.starts_with('[') && token.size() > 1);
}

class Translator {
public:
    explicit Translator(std::span<const std::string> tokens) : m_rest(tokens) {}

    /// Takes the operators that bind more tightly than `limit`.
    std::string expression(int limit = 0)
    {
        std::vector<std::string> calls; // from the innermost
        std::string rest = operand();
        while (precedenceOf(next()) > limit) {
            const std::string_view sign = take();
            const int precedence = precedenceOf(sign);
            if (sign == "and" || sign == "or") {
                rest.append(" ").append(sign).append(" ").append(expression(precedence));
                continue;
            }
            calls.push_back(operatorName(sign));
            // The brackets keep a call to one value.
            do
                rest.append(", (").append(expression(precedence - (sign == "^" ? 1 : 0))) += ')';
            while (sign == ".." && skip(sign));
            rest += ')';
        }
        std::string all;
        for (; !calls.empty(); calls.pop_back())
            all.append(calls.back()) += '(';
        return all.append(rest);
    }

private:
    std::string_view next(std::size_t ahead = 0) const
    {
        return ahead < m_rest.size() ? m_rest[ahead] : std::string_view();
    }

    bool isAt(Words words) const { return std::ranges::count(words, next()) > 0; }

    std::string_view take()
    {
        const std::string_view token = next();
        m_rest = m_rest.subspan(m_rest.empty() ? 0 : 1);
        return token;
    }

    bool skip(std::string_view token) { return next() == token && !take().empty(); }

    /// The next tokens as they are.
    std::string pass(int count = 1)
    {
        std::string text = " ";
        for (; count > 0; --count)
            text.append(take()) += ' ';
        return text;
    }

    /// The same up to one of these, and with it.
    std::string passThrough(Words ends)
    {
        std::string text;
        while (!m_rest.empty() && !isAt(ends))
            text += pass();
        return text.append(pass());
    }

    /// What opens, an expression, and what closes.
    std::string enclosed()
    {
        std::string text = pass();
        text += expression();
        return text.append(pass());
    }

    std::string expressions()
    {
        std::string text = expression();
        while (skip(","))
            text.append(", ").append(expression());
        return text;
    }

    std::string operand()
    {
        if (isAt({"-", "~"})) {
            std::string call = operatorName(take() == "-" ? "-x" : "~x");
            return call.append("((").append(expression(unaryPrecedence)).append("))");
        }
        if (isAt({"not", "#"})) {
            std::string sign = pass();
            return sign.append(expression(unaryPrecedence));
        }
        if (isAt({"{"}))
            return table();
        if (isAt({"function"}))
            return function();
        const bool isNumber = next().find_first_of(".0123456789") == 0;
        return isNumber || isText(next()) || isAt({"nil", "true", "false"}) ? pass() : suffixed();
    }

    /// A name or an expression in brackets, with any fields, indexes and calls.
    std::string suffixed()
    {
        std::string text = isAt({"("}) ? enclosed() : pass();
        for (;;) {
            if (isAt({".", ":"})) {
                text += pass(2);
            } else if (isAt({"["})) {
                text += enclosed();
            } else if (isAt({"{"})) {
                text.append("(").append(table()) += ')';
            } else if (isText(next())) {
                text += pass();
            } else if (skip("(")) {
                text.append("(").append(isAt({")"}) ? "" : expressions());
                text += pass();
            } else {
                return text;
            }
        }
    }

    std::string table()
    {
        std::string text = operatorName("{}").append(pass());
        while (!m_rest.empty() && !isAt({"}"})) {
            if (isAt({"["})) {
                text.append("[").append(operatorName("[]")).append("(");
                take();
                text.append(expression()).append(")");
                text += pass(2);
            } else if (next(1) == "=") {
                text += pass(2);
            }
            text += expression();
            text += isAt({"}"}) ? "" : pass();
        }
        return text.append(pass());
    }

    /// From the keyword on, with any name.
    std::string function()
    {
        std::string text = passThrough({")"});
        return text.append(blockAndEnd());
    }

    std::string block()
    {
        // Without the semicolons, a call that stands for an operator could take the next statement
        // for more arguments.
        std::string text;
        while (!m_rest.empty() && !isAt({"end", "else", "elseif", "until"})) {
            if (!skip(";"))
                text.append(statement()) += ';';
        }
        return text;
    }

    std::string blockAndEnd()
    {
        std::string text = block();
        return text.append(pass());
    }

    std::string statement()
    {
        if (isAt({"break", "goto", "::"}))
            return pass(isAt({"break"}) ? 1 : 2 + (isAt({"::"}) ? 1 : 0));
        if (isAt({"function"}) || (isAt({"local"}) && next(1) == "function"))
            return function();
        if (isAt({"local"}))
            return declaration();
        if (isAt({"if"}))
            return condition();
        if (isAt({"for", "while", "do"})) {
            std::string head = isAt({"for"}) ? headOfFor() : (isAt({"do"}) ? pass() : enclosed());
            return head.append(blockAndEnd());
        }
        if (skip("repeat")) {
            std::string text = " repeat " + blockAndEnd();
            return text.append(expression());
        }
        if (skip("return"))
            return isAt({";", "end", "else", "elseif", "until"}) ? " return "
                                                                 : " return " + expressions();
        std::string text = suffixed();
        while (skip(","))
            text.append(", ").append(suffixed());
        return skip("=") ? text.append(" = ").append(expressions()) : text;
    }

    std::string declaration()
    {
        std::string text;
        do {
            text += pass(2);
            text += isAt({"<"}) ? pass(3) : "";
        } while (isAt({","}));
        return skip("=") ? text.append(" = ").append(expressions()) : text;
    }

    std::string condition()
    {
        std::string text;
        do {
            text += isAt({"else"}) ? pass() : enclosed();
            text += block();
        } while (isAt({"elseif", "else"}));
        return text.append(pass());
    }

    std::string headOfFor()
    {
        if (next(2) != "=") {
            std::string text = passThrough({"in"});
            text += expressions();
            return text.append(pass());
        }
        std::string text = pass(2).append(" in ").append(operatorName("for"));
        for (const char *before = "(("; skip("=") || skip(","); before = "), (")
            text.append(before).append(expression());
        return text.append("))").append(pass());
    }

    std::span<const std::string> m_rest;
};

} // namespace

std::string translated(std::span<const std::string> tokens)
{
    return Translator(tokens).expression();
}

} // namespace bodkin::calculation
