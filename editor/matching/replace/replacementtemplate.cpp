#include "replace/replacementtemplate.h"

#include "base/regexsyntax.h"
#include "folding/unicode.h"
#include "replace/linebreaks.h"
#include "text/utf8.h"

#include <charconv>

namespace bodkin {
namespace {

bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

bool isNameByte(char c)
{
    return !utf8::isAscii(c) || unicode::isWordCharacter(static_cast<char32_t>(c));
}

/// Of any script; symbols and the space count too.
bool isPunctuation(std::string_view character)
{
    const char32_t code = utf8::decode(character, 0).code;
    return code == ' ' || QChar::isPunct(code) || QChar::isSymbol(code);
}

std::size_t runLength(std::string_view text, bool (*belongs)(char))
{
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), belongs) -
                                    text.begin());
}

/// Of several groups with one name, the first that is set counts.
std::string_view textOfFirstSet(std::span<const std::size_t> wanted, std::span<const Match> groups,
                                TextOf textOf)
{
    const auto set =
        std::ranges::find_if(wanted, [&](std::size_t group) { return groups[group].begin >= 0; });
    return set != wanted.end() ? textOf(groups[*set]) : std::string_view();
}

} // namespace

class ReplacementTemplate::Parser {
public:
    Parser(std::string_view source, std::span<const std::string> groupNames, For kind)
        : m_source(source), m_rest(source), m_groupNames(groupNames), m_kind(kind)
    {
    }

    Result<std::vector<Part>> run()
    {
        while (!m_rest.empty()) {
            if (const Status status = parseNext(); !status)
                return status.error();
        }
        return std::move(m_parts);
    }

    std::vector<SyntaxSpan> spans()
    {
        using Role = SyntaxSpan::Role;
        std::vector<SyntaxSpan> spans;
        for (; !m_rest.empty(); m_parts.clear()) {
            const Status status = parseNext();
            const Range range{static_cast<Offset>(m_start),
                              std::ssize(m_source) - std::ssize(m_rest)};
            if (!status || range.size() == 1)
                continue;
            if (const Part &part = m_parts.back(); part.type == Part::Type::Group)
                spans.push_back({range, Role::Group, static_cast<int>(part.groups.front())});
            else
                spans.push_back(
                    {range, part.type == Part::Type::Text ? Role::Escape : Role::Operator});
        }
        return spans;
    }

private:
    Status parseNext()
    {
        m_start = m_source.size() - m_rest.size();
        const char c = take(1)[0];
        if (c == '$')
            return parseDollar();
        if (c == '\\')
            return parseEscape();
        text() += c;
        return {};
    }

    std::string_view take(std::size_t length)
    {
        const std::string_view taken = m_rest.substr(0, length);
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    std::string &text()
    {
        if (m_parts.empty() || m_parts.back().type != Part::Type::Text)
            m_parts.emplace_back();
        return m_parts.back().text;
    }

    Error fault(const QString &what) const
    {
        return {Error::Kind::BadTemplate, tr("Bad replacement: %1.").arg(what),
                static_cast<Offset>(m_start)};
    }

    Status parseDollar()
    {
        if (const std::size_t digits = runLength(m_rest, isDigit); digits > 0)
            return addGroup(take(std::min<std::size_t>(digits, 2)));
        if (m_rest.starts_with('{')) {
            const std::size_t length = runLength(m_rest.substr(1), isNameByte);
            const std::string_view after = m_rest.substr(1 + length);
            if (length > 0 && after.starts_with('}'))
                return addGroup(take(length + 2).substr(1, length));
            // A long hole may be spelt as it is in the pattern.
            if (m_kind == For::Code && length > 0 && after.starts_with("...}"))
                return addGroup(take(length + 5).substr(1, length));
        }
        take(m_rest.starts_with('$') ? 1 : 0);
        text() += '$';
        return {};
    }

    Status addGroup(std::string_view name)
    {
        auto groups = groupsNamed(name);
        if (!groups)
            return groups.error();
        m_parts.push_back({.type = Part::Type::Group, .groups = std::move(*groups)});
        return {};
    }

    Status parseCalculation()
    {
        if (!m_rest.starts_with('{'))
            return fault(tr("\\e needs an expression in braces, as in \\e{$0+1}"));
        auto expression = Expression::read(m_rest.substr(1));
        if (!expression)
            return fault(expression.error().message);
        take(1 + expression->length);
        Part part{.type = Part::Type::Calculation};
        for (const std::string &name : expression->groups) {
            auto groups = groupsNamed(name);
            if (!groups)
                return groups.error();
            part.operands.push_back(std::move(*groups));
        }
        auto calculation = Calculation::compile(std::move(*expression));
        if (!calculation)
            return fault(calculation.error().message);
        part.calculation = std::move(*calculation);
        m_parts.push_back(std::move(part));
        return {};
    }

    Result<std::vector<std::size_t>> groupsNamed(std::string_view name) const
    {
        std::size_t number = SIZE_MAX;
        if (runLength(name, isDigit) == name.size())
            std::from_chars(name.data(), name.data() + name.size(), number);
        std::vector<std::size_t> groups;
        for (std::size_t group = 0; group < m_groupNames.size(); ++group) {
            if (group == number || m_groupNames[group] == name)
                groups.push_back(group);
        }
        if (groups.empty())
            return fault(tr("the pattern has no group %1").arg(utf8::toQString(name)));
        return groups;
    }

    Status parseEscape()
    {
        if (m_rest.empty())
            return fault(tr("it ends with a backslash; write \\\\ for one"));
        if (const std::size_t width = runLength(m_rest, [](char c) { return c == '#'; });
            width > 0) {
            m_parts.push_back({.type = Part::Type::Counter, .width = take(width).size()});
            return {};
        }
        const std::string_view escape = take(utf8::decode(m_rest, 0).length);
        if (isDigit(escape[0]) && escape != "0")
            return addGroup(escape);
        if (escape == "e")
            return parseCalculation();
        if (escape == "x")
            return m_rest.starts_with('{') ? addCode(syntax::readBracedCode(m_rest)) : parseHex();
        // Before a lower-case letter it is the case operator, as in \uface.
        if (escape == "u" && !m_rest.empty() && (m_rest[0] < 'a' || m_rest[0] > 'z')) {
            if (const auto point = syntax::readUnicodeEscape(m_rest); point.length > 0)
                return addCode(point);
        }
        if (isPunctuation(escape)) {
            text() += escape;
            return {};
        }
        if (const auto at = std::string_view("nrt").find(escape); at != std::string_view::npos) {
            text() += std::string_view("\n\r\t")[at];
            return {};
        }
        if (const auto at = std::string_view("ULEul").find(escape); at != std::string_view::npos) {
            constexpr std::array casings{Casing::Upper, Casing::Lower, Casing::AsIs};
            m_parts.push_back({.type = at < 3 ? Part::Type::CaseOfRest : Part::Type::CaseOfNext,
                               .casing = casings[at % 3]});
            return {};
        }
        return fault(
            tr("\\%1 is no escape; write \\\\ for a backslash").arg(utf8::toQString(escape)));
    }

    Status addCode(syntax::CodePoint point)
    {
        if (point.length == 0)
            return fault(tr("\\x{ needs hexadecimal digits and a closing brace"));
        take(point.length);
        if (point.code > QChar::LastValidCodePoint || QChar::isSurrogate(point.code))
            return fault(tr("U+%1 is no character").arg(QString::number(point.code, 16).toUpper()));
        utf8::append(text(), point.code);
        return {};
    }

    Status parseHex()
    {
        const std::string_view digits = take(2);
        const char *end = digits.data() + digits.size();
        unsigned code = 0;
        if (digits.size() < 2 || std::from_chars(digits.data(), end, code, 16).ptr != end)
            return fault(tr("\\x needs two hexadecimal digits"));
        utf8::append(text(), code);
        return {};
    }

    std::string_view m_source;
    std::string_view m_rest;
    std::span<const std::string> m_groupNames;
    For m_kind;
    std::size_t m_start = 0; ///< Of the construct being read.
    std::vector<Part> m_parts;
};

Result<ReplacementTemplate> ReplacementTemplate::parse(std::string_view source,
                                                       std::span<const std::string> groupNames,
                                                       std::string_view lineBreak, For kind)
{
    auto parts = Parser(source, groupNames, kind).run();
    if (!parts)
        return parts.error();
    const auto namesCr = [](const Part &part) { return part.text.find('\r') != std::string::npos; };
    if (std::none_of(parts->begin(), parts->end(), namesCr)) {
        for (Part &part : *parts)
            part.text = withLineBreaks(part.text, lineBreak);
    }
    ReplacementTemplate result;
    result.m_parts = std::move(*parts);
    result.m_lineBreak = lineBreak;
    return result;
}

std::vector<SyntaxSpan> ReplacementTemplate::spansOf(std::string_view source,
                                                     std::span<const std::string> groupNames,
                                                     For kind)
{
    return Parser(source, groupNames, kind).spans();
}

bool ReplacementTemplate::isConstant() const
{
    return std::none_of(m_parts.begin(), m_parts.end(), [](const Part &part) {
        return part.type == Part::Type::Group || part.type == Part::Type::Counter ||
               part.calculation;
    });
}

bool ReplacementTemplate::usesGroups() const
{
    const auto isInner = [](const std::vector<std::size_t> &groups) {
        return !groups.empty() && groups.back() > 0;
    };
    return std::ranges::any_of(m_parts, [&](const Part &part) {
        return isInner(part.groups) || std::ranges::any_of(part.operands, isInner);
    });
}

bool ReplacementTemplate::anyExpression(bool Expression::*property) const
{
    return std::ranges::any_of(m_parts, [&](const Part &part) {
        return part.calculation && part.calculation->expression().*property;
    });
}

bool ReplacementTemplate::usesLine() const
{
    return anyExpression(&Expression::usesLine);
}

bool ReplacementTemplate::calculates() const
{
    return std::ranges::any_of(m_parts,
                               [](const Part &part) { return part.calculation.has_value(); });
}

std::string ReplacementTemplate::literals() const
{
    std::string all = anyExpression(&Expression::makesText) ? "é\r\n" : "";
    for (const Part &part : m_parts)
        all += part.text;
    return all;
}

bool ReplacementTemplate::usesCounter() const
{
    return anyExpression(&Expression::usesCounter) ||
           std::any_of(m_parts.begin(), m_parts.end(),
                       [](const Part &part) { return part.type == Part::Type::Counter; });
}

Result<std::string_view> ReplacementTemplate::calculate(const Part &part,
                                                        std::span<const Match> groups,
                                                        TextOf textOf, MatchNumbers numbers,
                                                        std::string &scratch) const
{
    if (!part.calculation)
        return std::string_view();
    const auto has = [](std::string_view text, char c) {
        return text.find(c) != std::string_view::npos;
    };
    bool hasHiddenCr = false;
    const auto operand = [&](std::size_t index) {
        const std::string_view text = textOfFirstSet(part.operands[index], groups, textOf);
        if (m_seesCr || !has(text, '\r'))
            return text;
        hasHiddenCr = true;
        return std::string_view(scratch = withLfOnly(text));
    };
    auto text = part.calculation->evaluate(operand, numbers);
    if (!text || (!hasHiddenCr && m_lineBreak == "\n") || !has(*text, '\n'))
        return text;
    std::vector<std::string_view> former;
    for (const std::vector<std::size_t> &wanted : part.operands)
        collectLineBreaks(textOfFirstSet(wanted, groups, textOf), former);
    if (former.empty() && has(*text, '\r'))
        return text;
    // Without a text of its own it only repeats or drops the line breaks of its groups, and a file
    // is not read beforehand to find its usual one.
    const bool onlyCopies = !part.calculation->expression().makesText && !former.empty();
    scratch = withLineBreaksRestored(*text, former, onlyCopies ? former.front() : m_lineBreak);
    return std::string_view(scratch);
}

Status ReplacementTemplate::expand(std::span<const Match> groups, TextOf textOf,
                                   MatchNumbers numbers, std::string &out,
                                   std::vector<Range> *copied) const
{
    Casing rest = Casing::AsIs;
    Casing next = Casing::AsIs;
    const auto append = [&](std::string_view text) {
        if (!text.empty())
            appendCased(out, text, rest, std::exchange(next, Casing::AsIs));
    };
    const auto copy = [&](std::string_view text) {
        const Offset begin = std::ssize(out);
        append(text);
        if (copied != nullptr)
            copied->push_back({begin, std::ssize(out)});
    };
    for (const Part &part : m_parts) {
        switch (part.type) {
        case Part::Type::Text:
            append(part.text);
            break;
        case Part::Type::Group:
            copy(textOfFirstSet(part.groups, groups, textOf));
            break;
        case Part::Type::Calculation: {
            std::string scratch;
            const auto text = calculate(part, groups, textOf, numbers, scratch);
            if (!text)
                return text.error();
            copy(*text);
            break;
        }
        case Part::Type::Counter: {
            const std::string digits = std::to_string(numbers.counter);
            out.append(part.width - std::min(part.width, digits.size()), '0');
            append(digits);
            break;
        }
        case Part::Type::CaseOfRest:
            rest = part.casing;
            break;
        case Part::Type::CaseOfNext:
            next = part.casing;
            break;
        }
    }
    return {};
}

std::vector<Range> ReplacementTemplate::partsUsed(std::span<const Match> groups) const
{
    const Range match = groups.front();
    std::vector<Range> used;
    const auto add = [&](const std::vector<std::size_t> &wanted) {
        for (const std::size_t group : wanted) {
            // A group in a lookaround may lie outside the match.
            if (const Range part = groups[group].clampedTo(match); group > 0 && !part.isEmpty())
                used.push_back({part.begin - match.begin, part.end - match.begin});
        }
    };
    for (const Part &part : m_parts) {
        add(part.groups);
        std::ranges::for_each(part.operands, add);
    }
    return used;
}

} // namespace bodkin
