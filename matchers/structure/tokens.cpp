#include "structure/tokens.h"

#include "base/codepattern.h"

#include <utility>

namespace bodkin::plugin::structure {
namespace {

/// A step takes a few nanoseconds, so this is well under a millisecond.
constexpr std::size_t auditInterval = std::size_t{1} << 16U;
/// Any text may have this many steps, which take a few tenths of a second.
constexpr std::size_t freeSteps = std::size_t{1} << 26U;
/// A few lines: most matches need one question, and the host lexes little in vain.
constexpr std::size_t regionStride = 256;

bool hasLineBreak(std::string_view text)
{
    return std::ranges::any_of(text, [](char c) { return c == '\n' || c == '\r'; });
}

/// Whether a piece of a string ends with a quote that no backslash escapes.
bool closes(std::string_view piece, std::string_view quote)
{
    if (!piece.ends_with(quote))
        return false;
    piece.remove_suffix(quote.size());
    return (piece.size() - (piece.find_last_not_of('\\') + 1)) % 2 == 0;
}

bool startsInterpolation(std::string_view token)
{
    return token.substr(0, 1).find_first_of("{$#@%`\\") == 0;
}

} // namespace

Tokens::Tokens(Scan &scan, bodkin_find_region findRegion, std::size_t allowance)
    : m_scan(scan), m_text(reinterpret_cast<const char *>(scan.text()), scan.length()),
      m_findRegion(findRegion), m_allowance(allowance), m_nextAudit(auditInterval)
{
}

void Tokens::audit()
{
    m_nextAudit = m_steps + auditInterval;
    if (!m_scan.poll())
        throw Failure{BODKIN_CANCELLED, {}};
    if (m_steps > freeSteps + m_allowance * m_bytesRead)
        throw Failure{BODKIN_GAVE_UP, "the holes can be filled in too many ways in this text"};
}

std::size_t Tokens::seek(std::size_t first, std::size_t offset, std::size_t context)
{
    if (offset > m_at + context)
        skipTo(offset - context);
    for (std::size_t index = std::max(first, m_base);; ++index) {
        forgetBefore(index);
        if (const Token token = (*this)[index]; token.end > offset || token.kind == Kind::End)
            return index;
    }
}

void Tokens::skipTo(std::size_t offset)
{
    while (offset > m_at && !isSeam(m_text, offset))
        --offset;
    if (offset == m_at)
        return;
    askFor(offset, offset + 1);
    m_at = m_region.kind != BODKIN_REGION_NONE ? std::min(m_region.start, offset) : offset;
    m_base += m_held.size();
    m_held.clear();
    m_open.clear();
}

/// A token has at least a byte, so keeping `memory` of them keeps all that can be looked back at.
void Tokens::forgetBefore(std::size_t index)
{
    if (index - m_base < std::max(4 * memory, m_held.size() / 2))
        return;
    const std::size_t kept = index - memory;
    m_held.erase(m_held.begin(), m_held.begin() + static_cast<std::ptrdiff_t>(kept - m_base));
    m_base = kept;
    std::erase_if(m_open, [&](const Opener &opener) { return opener.index < kept; });
}

void Tokens::askFor(std::size_t from, std::size_t to)
{
    if (m_findRegion(&m_scan.raw(), from, std::min(to, m_text.size()), &m_region) != 0)
        throw Failure{BODKIN_CANCELLED, {}};
    m_asked = m_region.kind != BODKIN_REGION_NONE ? m_region.end : to;
}

bool Tokens::hasRegionBefore(std::size_t offset)
{
    if (m_region.kind == BODKIN_REGION_NONE && m_asked < offset)
        askFor(m_asked, std::max(offset, m_asked + regionStride));
    return m_region.kind != BODKIN_REGION_NONE && m_region.start < offset;
}

Token Tokens::readUpTo(std::size_t index)
{
    while (index - m_base >= m_held.size()) {
        if (m_held.size() + 2 > mostHeld) {
            throw Failure{BODKIN_GAVE_UP,
                          "a hole or a pair of brackets spans more than the limit of "
                          "8 million tokens"};
        }
        const std::size_t from = m_at;
        const bool hasMore = readToken();
        m_bytesRead += m_at - from;
        if (!hasMore)
            return {.begin = m_text.size(), .end = m_text.size()};
    }
    return m_held[index - m_base];
}

bool Tokens::readToken()
{
    bool startsLine = false;
    while (m_at < m_text.size()) {
        spend(1);
        Token token{.begin = m_at, .startsLine = startsLine};
        if (hasRegionBefore(m_at + 1)) {
            token.kind = m_region.kind == BODKIN_REGION_STRING ? Kind::String : Kind::Space;
            token.end = std::exchange(m_region, {}).end;
        } else {
            Lexeme lexeme = lexemeAt(m_text, m_at);
            if (hasRegionBefore(lexeme.end))
                lexeme = lexemeAt(m_text.substr(0, m_region.start), m_at);
            token.kind = lexeme.kind;
            token.end = lexeme.end;
        }
        m_at = token.end;
        if (token.kind != Kind::Space) {
            token.isInBrackets = !m_open.empty() &&
                                 token.begin - m_held[m_open.back().index - m_base].begin <= memory;
            token.kind == Kind::String ? addString(token) : addCode(token);
            return true;
        }
        startsLine = startsLine || (m_text[token.begin] != '\\' && hasLineBreak(textOf(token)));
    }
    breakOpeners();
    return false;
}

void Tokens::addString(Token token)
{
    std::size_t quote = token.begin;
    while (quote < token.end && syntax::isNameByte(m_text[quote]))
        ++quote;
    if (quote > token.begin && !syntax::openingQuote(text(quote, token.end)).empty()) {
        m_held.push_back({.begin = token.begin,
                          .end = quote,
                          .kind = Kind::Prefix,
                          .startsLine = token.startsLine,
                          .isInBrackets = token.isInBrackets});
        token = {.begin = quote, .end = token.end, .kind = Kind::String, .hasPrefix = true};
    }
    m_held.push_back(token);
}

void Tokens::addCode(Token token)
{
    const std::size_t index = m_base + m_held.size();
    const char c = m_text[token.begin];
    if (token.kind == Kind::Open) {
        const std::string_view word = m_held.empty() || c != '(' ? "" : textOf(m_held.back());
        const bool isCondition = word == "if" || word == "while" || word == "for";
        m_open.push_back({.index = index,
                          .keyword = isCondition ? m_held.back().begin : none,
                          .closer = syntax::closerFor(c)});
    } else if (token.kind == Kind::Close && !m_open.empty() && m_open.back().closer == c) {
        const Opener opener = m_open.back();
        m_open.pop_back();
        m_held[opener.index - m_base].toCloser = static_cast<std::uint32_t>(index - opener.index);
        token.endsCondition = opener.keyword != none && token.begin - opener.keyword <= memory;
    } else if (token.kind == Kind::Close) {
        breakOpeners();
    }
    m_held.push_back(token);
}

void Tokens::breakOpeners()
{
    for (const Opener &opener : m_open)
        m_held[opener.index - m_base].isBroken = true;
    m_open.clear();
}

std::optional<Token> Tokens::before(std::size_t index)
{
    if (index <= m_base)
        return std::nullopt;
    const Token previous = (*this)[index - 1];
    return (*this)[index].begin - previous.begin <= memory ? std::optional(previous) : std::nullopt;
}

std::size_t Tokens::afterUnit(std::size_t index)
{
    const Token token = (*this)[index];
    switch (token.kind) {
    case Kind::End:
    case Kind::Close:
        return none;
    case Kind::Open:
        return afterGroup(index);
    case Kind::Prefix:
        return afterString(index + 1);
    case Kind::String:
        return afterString(index);
    default:
        return m_text[token.begin] == '`' ? afterQuotes(index) : index + 1;
    }
}

std::size_t Tokens::afterGroup(std::size_t index)
{
    for (;; readUpTo(m_base + m_held.size())) {
        const Token &opener = m_held[index - m_base];
        if (opener.toCloser > 0 || opener.isBroken)
            return opener.isBroken ? none : index + opener.toCloser + 1;
    }
}

/// Code divides a string such as f"a{b}c" or "a $b c" into several tokens, which all touch.
std::size_t Tokens::afterString(std::size_t index)
{
    const std::string_view head = textOf((*this)[index]);
    const std::string_view quote = syntax::openingQuote(head);
    if (quote.empty() || closes(head.substr(quote.size()), quote))
        return index + 1;
    bool isCodeDue = true;
    for (std::size_t next = index + 1; next != none && touches(next);) {
        const Token token = (*this)[next];
        const std::string_view piece = textOf(token);
        if (token.kind == Kind::String && closes(piece, quote))
            return next + 1;
        if (token.kind == Kind::End || (isCodeDue && !startsInterpolation(piece)))
            break;
        isCodeDue = token.kind == Kind::String;
        next = isCodeDue || token.kind == Kind::Prefix ? next + 1 : afterUnit(next);
    }
    return index + 1;
}

std::size_t Tokens::afterQuotes(std::size_t index)
{
    const std::string_view quote = textOf((*this)[index]);
    for (std::size_t next = index + 1; next != none;) {
        const Token token = (*this)[next];
        if (token.kind == Kind::End || token.kind == Kind::Close)
            break;
        if (token.kind == Kind::Operator && textOf(token) == quote)
            return next + 1;
        next = token.kind == Kind::Open ? afterGroup(next) : next + 1;
    }
    return index + 1;
}

} // namespace bodkin::plugin::structure
