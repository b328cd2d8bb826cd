#include "calculation/expression.h"

#include "text/utf8.h"

namespace bodkin {
namespace {

constexpr auto npos = std::string_view::npos;

bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

bool isNameByte(char c)
{
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

class Reader {
public:
    explicit Reader(std::string_view source) : m_source(source), m_rest(source) {}

    Result<Expression> run()
    {
        while (!m_rest.empty() && (m_rest[0] != '}' || !m_closers.empty())) {
            if (const Status status = readToken(); !status)
                return status.error();
        }
        if (m_rest.empty())
            return Error::failed(Expression::tr("\\e{ needs a closing brace"));
        if (m_expression.tokens.empty())
            return Error::failed(Expression::tr("\\e{} needs an expression, such as $0+1"));
        m_expression.length = m_source.size() - m_rest.size() + 1;
        return std::move(m_expression);
    }

private:
    Status readToken()
    {
        const char c = m_rest[0];
        if (c == ' ' || (c >= '\t' && c <= '\r')) {
            m_rest.remove_prefix(1);
            return {};
        }
        if (c == '$')
            return readGroup();
        if (c == '"' || c == '\'')
            return readQuoted();
        if (const auto level = m_rest.find_first_not_of('=', 1);
            c == '[' && level != npos && m_rest[level] == '[') {
            const auto end = m_rest.find(']' + std::string(level - 1, '=') + ']', level);
            return passText(end == npos ? npos : end + level + 1);
        }
        if (isDigit(c) || (c == '.' && m_rest.size() > 1 && isDigit(m_rest[1])))
            return readNumber();
        return isNameByte(c) ? readName() : readSign();
    }

    Status pass(std::size_t length)
    {
        m_expression.tokens.emplace_back(m_rest.substr(0, length));
        m_rest.remove_prefix(length);
        return {};
    }

    Status passText(std::size_t length)
    {
        if (length > m_rest.size())
            return Error::failed(Expression::tr("a text in \\e{…} has no closing quote"));
        m_expression.makesText = true;
        return pass(length);
    }

    Status readQuoted()
    {
        std::size_t at = 1;
        while (at < m_rest.size() && m_rest[at] != m_rest[0])
            at += m_rest[at] == '\\' ? 2 : 1;
        return passText(at + 1);
    }

    Status readNumber()
    {
        const std::string_view exponents =
            m_rest.starts_with("0x") || m_rest.starts_with("0X") ? "pP" : "eE";
        std::size_t at = 1;
        while (
            at < m_rest.size() &&
            (isNameByte(m_rest[at]) || (m_rest[at] == '.' && m_rest.substr(at, 2) != "..") ||
             ((m_rest[at] == '+' || m_rest[at] == '-') && exponents.find(m_rest[at - 1]) != npos)))
            ++at;
        return pass(at);
    }

    Status readName()
    {
        const std::string_view name(m_rest.begin(), std::ranges::find_if_not(m_rest, isNameByte));
        // Through these it could keep something for the next match.
        if (name.starts_with("__") || name == "_ENV")
            return Error::failed(
                Expression::tr("the name %1 is reserved").arg(utf8::toQString(name)));
        m_expression.usesCounter |= name == "n";
        m_expression.usesLine |= name == "line";
        m_expression.makesText |= name == "string" || name == "utf8" || name == "char";
        return pass(name.size());
    }

    Status readGroup()
    {
        std::string_view name = m_rest.substr(1, 2);
        name = {name.begin(), std::ranges::find_if_not(name, isDigit)};
        std::size_t length = 1 + name.size();
        if (const auto end = m_rest.find('}'); m_rest.starts_with("${") && end != npos) {
            name = m_rest.substr(2, end - 2);
            length = end + 1;
        }
        if (name.empty())
            return Error::failed(Expression::tr("in \\e{…}, write a group as $1 or ${name}"));
        std::vector<std::string> &groups = m_expression.groups;
        const auto index =
            static_cast<std::size_t>(std::ranges::find(groups, name) - groups.begin());
        if (index == groups.size())
            groups.emplace_back(name);
        m_rest.remove_prefix(length);
        m_expression.tokens.push_back(Expression::variable(index));
        return {};
    }

    Status readSign()
    {
        // As a comment, it would silently drop the rest of $0--1.
        if (m_rest.starts_with("--"))
            return Error::failed(
                Expression::tr("\\e{…} takes no comments; write - - for two signs"));
        // Passing it on would take any amount of time in one step.
        if (m_rest.starts_with("..."))
            return Error::failed(Expression::tr("\\e{…} has no “...”"));
        if (m_rest.starts_with("!="))
            return Error::failed(Expression::tr("in \\e{…}, write ~= for “not equal”"));
        for (const char *pair : {"//", "..", "==", "~=", "<=", ">=", "<<", ">>", "::"}) {
            if (m_rest.starts_with(pair))
                return pass(2);
        }
        const char c = m_rest[0];
        if (const auto at = std::string_view("([{").find(c); at != npos) {
            m_closers += std::string_view(")]}")[at];
        } else if (c == ')' || c == ']' || c == '}') {
            if (!m_closers.ends_with(c))
                return Error::failed(Expression::tr("the brackets in \\e{…} do not pair up"));
            m_closers.pop_back();
        }
        return pass(1);
    }

    std::string_view m_source;
    std::string_view m_rest;
    Expression m_expression;
    std::string m_closers;
};

} // namespace

Result<Expression> Expression::read(std::string_view source)
{
    return Reader(source).run();
}

} // namespace bodkin
