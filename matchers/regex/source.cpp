#include "regex/source.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace bodkin::plugin {
namespace {

using Type = Token::Type;

/// All that is not in wordMembers, which leaves the connectors but '_'.
constexpr std::string_view nonWordMembers =
    R"(\p{No}\p{S}\p{Z}\p{C}\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf})"
    R"(\x{203F}\x{2040}\x{2054}\x{FE33}\x{FE34}\x{FE4D}-\x{FE4F}\x{FF3F}\p{Po})";

bool anyOf(const std::vector<Token> &tokens, const auto &holds)
{
    return std::any_of(tokens.begin(), tokens.end(), holds);
}

std::string callout(Callout which)
{
    return "(?C" + std::to_string(which) + ")";
}

/// The sets and anchors that depend on what a word is.
constexpr std::u32string_view wordCodes = U"wWbB<>";

std::string wordSpelling(char32_t code)
{
    if (code == 'w' || code == 'W')
        return (code == 'w' ? "[" : "[^") + std::string(wordMembers) + "]";
    const std::string word = "[" + std::string(wordMembers) + "])";
    switch (code) {
    case 'b':
        return "(?(?<=" + word + "(?!" + word + "|(?=" + word + ")";
    case 'B':
        return "(?(?<=" + word + "(?=" + word + "|(?!" + word + ")";
    case '<': // As in PCRE2, a quantifier after these two applies to their second halves.
        return wordSpelling('b') + "(?=" + word;
    default:
        return wordSpelling('b') + "(?<=" + word;
    }
}

std::string wordSpelling(char32_t code, const Source::Form &form)
{
    return form.firstSpareGroup == 0
               ? wordSpelling(code)
               : "(?" + std::to_string(form.firstSpareGroup + wordCodes.find(code)) + ")";
}

/// Calls `visit(token, groups)` for each token, with the kinds of the groups that enclose it.
void forEachInGroups(const std::vector<Token> &tokens, const auto &visit)
{
    std::vector<Token> groups;
    for (const Token &token : tokens) {
        visit(token, groups);
        if (token.type == Type::Open)
            groups.push_back(token);
        else if (token.type == Type::Close && !groups.empty())
            groups.pop_back();
    }
}

} // namespace

std::string hexEscape(char32_t code)
{
    std::array<char, 8> digits{};
    char *end =
        std::to_chars(digits.data(), digits.data() + digits.size(), std::uint32_t{code}, 16).ptr;
    return "\\x{" + std::string(digits.data(), end) + "}";
}

Source::Source(std::string_view text, bool ignoreCase)
    : m_text(text), m_tokens(syntax::readRegex(text, {.caseless = ignoreCase}))
{
    m_crEndsLines = syntax::namesCr(m_text, m_tokens) && !setsNewline();
    m_mayStartInsideCrLf = hasAnchor('K');
    forEachInGroups(m_tokens, [&](const Token &token, const std::vector<Token> &groups) {
        if (token.namesCr() &&
            anyOf(groups, [](const Token &open) { return open.group == Token::Group::Behind; }))
            m_mayStartInsideCrLf = true;
    });
}

bool Source::setsNewline() const
{
    return has("CR") || has("LF") || has("CRLF") || has("ANYCRLF") || has("ANY") || has("NUL");
}

bool Source::has(std::string_view name) const
{
    return anyOf(m_tokens, [&](const Token &token) {
        return (token.type == Type::Verb || token.type == Type::Setting) &&
               token.name(m_text) == name;
    });
}

bool Source::hasAnchor(char32_t code) const
{
    return anyOf(m_tokens, [&](const Token &token) {
        return token.type == Type::Anchor && token.code == code;
    });
}

bool Source::hasVerbs() const
{
    return has("ACCEPT") || has("COMMIT") || has("PRUNE") || has("SKIP") || has("THEN");
}

/// With UCP, ignoring case does not make [[:upper:]] match lower case. What a verb does depends on
/// which starts PCRE2 tries, and it chooses those differently for bytes.
bool Source::suitsAscii() const
{
    const auto differs = [](const Token &token) {
        return token.type == Type::Unknown || std::max(token.code, token.lastCode) >= 0x80 ||
               (token.type == Type::Set && token.code == ':' && token.flags.caseless);
    };
    return !hasVerbs() && m_text.find("\\N{") == std::string::npos &&
           std::none_of(m_text.begin(), m_text.end(), [](char c) { return (c & 0x80) != 0; }) &&
           !anyOf(m_tokens, [&](const Token &token) {
               return differs(token) || anyOf(token.members, differs);
           });
}

std::string Source::spellMembers(const Token &token, const auto &spellMember) const
{
    std::string result;
    std::size_t copied = token.begin;
    for (const Token &member : token.members) {
        result.append(m_text, copied, member.begin - copied).append(spellMember(member));
        copied = member.end;
    }
    return result.append(m_text, copied, token.end - copied);
}

std::string Source::plainSpelling(const Token &token) const
{
    if (token.type == Type::Character && token.members.empty() &&
        token.text(m_text).starts_with("\\u"))
        return hexEscape(token.code);
    return spellMembers(token, [this](const Token &member) { return plainSpelling(member); });
}

std::string Source::plain() const
{
    std::string result;
    for (const Token &token : m_tokens)
        result += plainSpelling(token);
    return result;
}

std::size_t Source::positionOf(std::size_t inPlain) const
{
    for (const Token &token : m_tokens) {
        const std::size_t length = plainSpelling(token).size();
        if (inPlain < length)
            return std::min(token.begin + inPlain, token.end);
        inPlain -= length;
    }
    return m_text.size();
}

std::string Source::spell(const Token &token, const Form &form) const
{
    const auto isWordSet = [&](const Token &set) {
        return !form.isForAscii && set.type == Type::Set && (set.code == 'w' || set.code == 'W');
    };
    if (isWordSet(token))
        return wordSpelling(token.code, form);
    if (m_crEndsLines && token.type == Type::Set &&
        (token.code == 'N' || (token.code == '.' && !token.flags.dotAll)))
        return R"([^\r\n])";
    if (token.type != Type::Class)
        return plainSpelling(token);
    return spellMembers(token, [&](const Token &member) {
        if (!isWordSet(member))
            return plainSpelling(member);
        return std::string(member.code == 'w' ? wordMembers : nonWordMembers);
    });
}

/// PCRE2's ANYCRLF would find a line between the halves of a CRLF, so the anchors are spelt out.
/// A `$` holds there only for a pattern that has come to it by way of the CR, as `\r$` does.
std::string Source::spellAnchor(const Token &token, const Form &form) const
{
    const char32_t code = token.code;
    if (!form.isForAscii && wordCodes.find(code) != std::u32string_view::npos)
        return wordSpelling(code, form);
    if (m_crEndsLines && code == '^' && token.flags.multiline)
        return R"((?:^|(?<=\r)(?!\n|\z)))";
    if (!m_crEndsLines || (code != '$' && code != 'Z'))
        return std::string(token.text(m_text));
    const std::string end =
        code == '$' && token.flags.multiline ? R"((?=[\r\n]|\z))" : R"((?=\r?\n?\z))";
    return m_mayStartInsideCrLf ? end : end + R"((?(?=(?<=\r)\n))" + callout(InsideCrLf) + ")";
}

/// In a recursion, the end of the pattern is not the end of the match. The test for that is (R),
/// or (R0) and so on if a group has taken the name.
std::string Source::endCheck() const
{
    std::string name = "R";
    while (m_text.find('<' + name + '>') != std::string::npos ||
           m_text.find('\'' + name + '\'') != std::string::npos)
        name += '0';
    return "(?(" + name + ")|" + callout(AtEnd) + ")";
}

std::string Source::rewritten(const Form &form) const
{
    std::string settings;
    std::string body;
    forEachInGroups(m_tokens, [&](const Token &token, const std::vector<Token> &groups) {
        if (token.type == Type::Setting)
            settings += token.text(m_text);
        else if (token.type == Type::Anchor)
            body += spellAnchor(token, form);
        else if (token.type == Type::Callout)
            body += "(?C0)";
        else if (form.checksEdges && token.type == Type::Verb && token.name(m_text) == "ACCEPT" &&
                 !anyOf(groups, [](const Token &open) { return open.looksAround(); }))
            body += "(?:" + endCheck() + std::string(token.text(m_text)) + ")";
        else
            body += spell(token, form);
    });
    if (!form.checksEdges && form.firstSpareGroup == 0)
        return settings + body;

    // With callouts round it, a match with a forbidden edge backtracks into its other alternatives.
    // `\E(?x)` and a line break end a quotation or a comment that was left open.
    body = "(?:" + body + "\\E(?x)\r\n)";
    if (form.checksEdges) // After \K, the start is known only when the end is reached.
        body = (hasAnchor('K') ? "" : callout(AtStart)) + body + endCheck();
    for (std::size_t i = 0; form.firstSpareGroup > 0 && i < wordCodes.size(); ++i)
        body += "(?(DEFINE)(" + wordSpelling(wordCodes[i]) + "))";
    return settings + body;
}

} // namespace bodkin::plugin
