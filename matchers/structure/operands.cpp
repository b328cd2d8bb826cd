#include "structure/operands.h"

namespace bodkin::plugin::structure {
namespace {

bool isMemberOperator(std::string_view text)
{
    return text == "." || text == "->" || text == "::" || text == "?.";
}

bool isStep(std::string_view text)
{
    return text == "++" || text == "--";
}

bool isPrefixOperator(const Token &token, std::string_view text)
{
    return token.kind == Kind::Operator &&
           isOneOf(text, {"-", "+", "!", "~", "*", "&", "**", "++", "--"});
}

bool isStringStart(const Token &token)
{
    return token.kind == Kind::String || token.kind == Kind::Prefix;
}

/// More than any type that people write out, and a bound on looking ahead from each <.
constexpr std::size_t longestTypeArguments = 32;

} // namespace

bool startsSuffix(std::string_view token)
{
    return isMemberOperator(token) || isStep(token) || token == "(" || token == "[";
}

/// A word after which an operand begins. Each is a name in some language, so it can be a core too.
bool Operands::isKeyword(std::size_t index)
{
    constexpr std::size_t longest = 6;
    const Token token = m_tokens[index];
    if (token.kind != Kind::Word || token.end - token.begin > longest)
        return false;
    std::string word(m_tokens.textOf(token));
    bool isListed = isOneOf(word, {"return", "if", "elif", "else", "while", "for", "switch", "case",
                                   "do", "throw", "yield", "and", "or", "not", "in"});
    // These are keywords in `where (a)`, but functions in `select(a)`.
    if (!isListed && !m_tokens.touches(index + 1)) {
        for (char &c : word)
            c = static_cast<char>(c | 0x20);
        isListed = isOneOf(word, {"and",    "or",    "not",   "in",     "is",   "as",   "of",
                                  "on",     "by",    "if",    "else",   "then", "when", "case",
                                  "select", "from",  "where", "having", "join", "set",  "like",
                                  "assert", "raise", "await", "with",   "del"});
    }
    return isListed && !followsMemberOperator(index);
}

bool Operands::leadsExpression(std::size_t index)
{
    const std::string_view word = m_tokens.textOf(m_tokens[index]);
    if (!isOneOf(word, {"not", "lambda", "yield"}))
        return false;
    return isCoreOnSameLine(index + 1) || (word == "not" && !m_tokens.touches(index + 1)) ||
           (m_tokens.is(index + 1, ":") && m_tokens.touches(index + 1));
}

bool Operands::followsMemberOperator(std::size_t index)
{
    const auto previous = m_tokens.before(index);
    return previous && previous->kind == Kind::Operator &&
           isMemberOperator(m_tokens.textOf(*previous));
}

bool Operands::followsOperand(std::size_t index)
{
    const auto previous = m_tokens.before(index);
    if (!previous)
        return false;
    const std::string_view text = m_tokens.textOf(*previous);
    switch (previous->kind) {
    case Kind::Word:
        return !isKeyword(index - 1);
    case Kind::Close:
        return text != "}" && !previous->endsCondition;
    default:
        return previous->kind == Kind::String || isStep(text);
    }
}

bool Operands::isUnary(std::size_t index)
{
    const Token token = m_tokens[index];
    const std::string_view text = m_tokens.textOf(token);
    return isPrefixOperator(token, text) &&
           (text == "!" || (token.startsLine && isStep(text)) || !followsOperand(index));
}

bool Operands::isCoreOnSameLine(std::size_t index)
{
    const Token token = m_tokens[index];
    return !token.startsLine &&
           (isStringStart(token) || (token.kind == Kind::Word && !isKeyword(index)));
}

/// Whether the opening bracket here is a call or a subscript of what is before it. Where a line
/// break ends a statement, one at the start of a line is not.
bool Operands::isApplied(std::size_t index)
{
    const Token token = m_tokens[index];
    const auto previous = m_tokens.before(index);
    if (!previous || token.startsLine)
        return false;
    const std::string_view bracket = m_tokens.textOf(token);
    if (bracket == "{")
        return m_tokens.textOf(*previous) == "$" && m_tokens.touches(index);
    // In in[0], and in Python's if (a)[0], the keyword is no matter.
    if (bracket == "[" && m_tokens.touches(index) && m_tokens.textOf(*previous) != "return")
        return previous->kind == Kind::Word || previous->kind == Kind::Close ||
               previous->kind == Kind::String;
    return followsOperand(index) && previous->kind != Kind::Operator;
}

bool Operands::mayStartAt(std::size_t index, Prefixes prefixes)
{
    const Token token = m_tokens[index];
    if (token.kind == Kind::Close || token.kind == Kind::Separator)
        return false;
    const std::string_view text = m_tokens.textOf(token);
    if (token.kind == Kind::Operator && text != "`" &&
        !(text == "::" ? !followsOperand(index) : prefixes == Prefixes::Taken && isUnary(index)))
        return false;
    const auto previous = m_tokens.before(index);
    if (!previous)
        return true;
    if (previous->kind == Kind::Operator) {
        // The x of {.x = 1} is a member of nothing.
        if (followsMemberOperator(index))
            return m_tokens.is(index - 1, ".") && !followsOperand(index - 1);
        return prefixes == Prefixes::Left || !isUnary(index - 1);
    }
    if (token.kind == Kind::Open)
        return !isApplied(index);
    return !isStringStart(token) || previous->kind != Kind::String || token.startsLine;
}

/// Brackets that are followed by another core, or that end in a star.
std::size_t Operands::afterCast(std::size_t index)
{
    const std::size_t after = m_tokens.is(index, "(") ? m_tokens.afterUnit(index) : none;
    if (after == none || m_tokens[after - 1].endsCondition)
        return none;
    const Token next = m_tokens[after];
    const bool isPointer = m_tokens.is(after - 2, "*") || m_tokens.is(after - 2, "**");
    return isCoreOnSameLine(after) || (isPointer && isPrefixOperator(next, m_tokens.textOf(next)))
               ? after
               : none;
}

std::size_t Operands::afterCore(std::size_t index, Prefixes prefixes)
{
    if (prefixes == Prefixes::Taken) {
        const auto skipOperators = [&] {
            while (isPrefixOperator(m_tokens[index], m_tokens.textOf(m_tokens[index])))
                ++index;
        };
        skipOperators();
        if (const std::size_t after = afterCast(index); after != none) {
            index = after;
            skipOperators();
        }
        if (isOneOf(m_tokens.textOf(m_tokens[index]), {"new", "await", "typeof", "sizeof"}) &&
            isCoreOnSameLine(index + 1))
            ++index;
    }
    const Token token = m_tokens[index];
    if (token.kind != Kind::Operator)
        return token.kind == Kind::Separator ? none : m_tokens.afterUnit(index);
    // As in ::f and .5
    if (isOneOf(m_tokens.textOf(token), {"::", "."}))
        return m_tokens[index + 1].kind == Kind::Word ? index + 2 : none;
    const std::size_t after = m_tokens.afterUnit(index);
    return after == index + 1 ? none : after;
}

/// As in f<T>(a) or v<T>::size. Spaced, or followed by anything else, they are comparisons.
std::size_t Operands::afterTypeArguments(std::size_t index)
{
    if (m_tokens[index - 1].kind != Kind::Word || !m_tokens.touches(index))
        return none;
    std::ptrdiff_t depth = 0;
    for (std::size_t next = index; next < index + longestTypeArguments; ++next) {
        const Token token = m_tokens[next];
        const std::string_view text = m_tokens.textOf(token);
        if (token.kind != Kind::Word &&
            !isOneOf(text, {"<", ">", ">>", ">>>", "::", ".", ",", "*", "**", "&"}))
            break;
        depth += std::ranges::count(text, '<') - std::ranges::count(text, '>');
        if (depth < 0)
            break;
        if (depth > 0)
            continue;
        if (m_tokens.is(next + 1, "::"))
            return afterSuffix(next + 1);
        return m_tokens.is(next + 1, "(") && m_tokens.touches(next + 1)
                   ? m_tokens.afterUnit(next + 1)
                   : none;
    }
    return none;
}

std::size_t Operands::afterSuffix(std::size_t index)
{
    const Token token = m_tokens[index];
    const std::string_view text = m_tokens.textOf(token);
    if (token.kind == Kind::Open)
        return isApplied(index) ? m_tokens.afterUnit(index) : none;
    if (isStringStart(token)) {
        const bool isJoined = !token.startsLine && m_tokens[index - 1].kind == Kind::String;
        return isJoined ? m_tokens.afterUnit(index) : none;
    }
    if (token.kind != Kind::Operator)
        return none;
    if (isMemberOperator(text)) {
        const Kind next = m_tokens[index + 1].kind;
        if (next == Kind::Word || (next == Kind::Open && text == "?."))
            return m_tokens.afterUnit(index + 1);
        // A private member in JavaScript.
        return m_tokens.is(index + 1, "#") && m_tokens[index + 2].kind == Kind::Word ? index + 3
                                                                                     : none;
    }
    if (isStep(text))
        return token.startsLine || isCoreOnSameLine(index + 1) ? none : index + 1;
    return text == "<" ? afterTypeArguments(index) : none;
}

} // namespace bodkin::plugin::structure
