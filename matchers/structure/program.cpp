#include "structure/program.h"

#include "syntax/codepattern.h"

#include <utility>

namespace bodkin::plugin::structure {
namespace {

void addTokens(std::string_view code, std::vector<Element> &elements)
{
    for (std::size_t at = 0; at < code.size();) {
        const Lexeme lexeme = lexemeAt(code, at);
        if (lexeme.kind != Kind::Space)
            elements.push_back({.text = std::string(code.substr(at, lexeme.end - at))});
        at = lexeme.end;
    }
}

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

    bool isInString = false;
    std::size_t lastGroup = 0;
    std::uint32_t bit = 1;
    for (const syntax::CodePattern::Part &part : read.parts) {
        const std::string text(source.substr(part.begin, part.end - part.begin));
        if (part.type == OpenQuote || part.type == CloseQuote) {
            isInString = part.type == OpenQuote;
            if (isInString)
                elements.push_back({.type = Element::Type::String, .text = text});
        } else if (part.type == Hole && isInString) {
            elements.back().pieces.push_back(
                {.group = part.group, .isRepeat = part.group <= lastGroup});
        } else if (part.type == Hole) {
            elements.push_back({.type = Element::Type::Hole,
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
            addTokens(text, elements);
        }
        lastGroup = std::max(lastGroup, part.group);
    }
    if (elements.empty())
        throw Failure{BODKIN_BAD_PATTERN, "it has nothing but white space and comments", 0};
    if (elements.size() > 1 && startsSuffix(elements[1].text))
        leadingPrefixes = Prefixes::Left;
}

} // namespace bodkin::plugin::structure
