#include "structure/program.h"

#include "base/codepattern.h"

#include <utility>

namespace bodkin::plugin::structure {
namespace {

/// Adds elements, and notes how each stands to those before it.
class Builder {
public:
    explicit Builder(std::vector<Element> &elements) : m_elements(elements) {}

    void addTokens(std::string_view code)
    {
        for (std::size_t at = 0; at < code.size();) {
            const Lexeme lexeme = lexemeAt(code, at);
            const std::string text(code.substr(at, lexeme.end - at));
            at = lexeme.end;
            if (lexeme.kind == Kind::Space)
                m_startsLine = m_startsLine || text.find_first_of("\r\n") != none;
            else
                addToken(text, lexeme.kind);
        }
    }

    void add(Element element)
    {
        element.isTied = !std::exchange(m_startsLine, false) && (element.isTied || m_awaitsOperand);
        element.opener = m_openers.empty() ? '\0' : m_openers.back();
        m_awaitsOperand = false;
        m_elements.push_back(std::move(element));
    }

private:
    void addToken(const std::string &text, Kind kind)
    {
        // A statement does not end just before an operator, so the hole of `a: ${t...} =` is in
        // one.
        if (kind == Kind::Operator && !m_startsLine && !m_elements.empty() &&
            m_elements.back().isLong)
            m_elements.back().isTied = true;
        add({.text = text,
             .isTied = kind == Kind::Operator ||
                       isOneOf(text, {"(", "[", "if", "unless", "for", "while", "until", "not"})});
        m_awaitsOperand = kind != Kind::Open && kind != Kind::Close && !syntax::isDigit(text[0]) &&
                          !isOneOf(text, {":", ";", "do", "then", "else", "begin", "end", "try",
                                          "finally", "repeat"});
        if (kind == Kind::Open)
            m_openers += text;
        else if (kind == Kind::Close && !m_openers.empty())
            m_openers.pop_back();
    }

    std::vector<Element> &m_elements;
    std::string m_openers;
    bool m_startsLine = false;
    bool m_awaitsOperand = false;
};

} // namespace

Program::Program(const Pattern &pattern)
    : letterCase((pattern.flags & BODKIN_IGNORE_CASE) != 0 ? Case::Ignored : Case::Matched)
{
    using enum syntax::CodePattern::Part::Type;
    const std::string_view source(reinterpret_cast<const char *>(pattern.bytes.data()),
                                  pattern.bytes.size());
    syntax::CodePattern read = syntax::readCodePattern(source);
    if (read.fault)
        throw Failure{BODKIN_BAD_PATTERN, read.fault->message, read.fault->position};
    names = std::move(read.names);

    Builder builder(elements);
    bool isInString = false;
    std::size_t lastGroup = 0;
    std::uint32_t bit = 1;
    for (const syntax::CodePattern::Part &part : read.parts) {
        const std::string text(source.substr(part.begin, part.end - part.begin));
        if (part.type == OpenQuote || part.type == CloseQuote) {
            isInString = part.type == OpenQuote;
            if (isInString)
                builder.add({.type = Element::Type::String, .text = text});
        } else if (part.type == Hole && isInString) {
            elements.back().pieces.push_back(
                {.group = part.group, .isRepeat = part.group <= lastGroup});
        } else if (part.type == Hole) {
            builder.add({.type = Element::Type::Hole,
                         .group = part.group,
                         .bit = std::exchange(bit, bit << 1U),
                         .isLong = part.isLong,
                         .isRepeat = part.group <= lastGroup});
        } else if (part.type == Plain && isInString) {
            std::vector<Piece> &pieces = elements.back().pieces;
            if (pieces.empty() || pieces.back().group != 0)
                pieces.emplace_back();
            pieces.back().text += text;
        } else if (part.type != Escape && part.type != Comment) {
            builder.addTokens(text);
        }
        lastGroup = std::max(lastGroup, part.group);
    }
    if (elements.empty())
        throw Failure{BODKIN_BAD_PATTERN, "it has nothing but white space and comments", 0};
    if (elements.size() > 1 && startsSuffix(elements[1].text))
        leadingPrefixes = Prefixes::Left;
}

} // namespace bodkin::plugin::structure
