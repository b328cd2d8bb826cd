#include "base/codepattern.h"

#include <algorithm>

namespace bodkin::syntax {
namespace {

using Type = CodePattern::Part::Type;
constexpr std::size_t none = std::string_view::npos;

class Reader {
public:
    explicit Reader(std::string_view pattern) : m_pattern(pattern) { m_read.names.resize(1); }

    CodePattern read() &&
    {
        while (m_at < m_pattern.size()) {
            const char c = m_pattern[m_at];
            if (closerFor(c) != 0) {
                m_open.push_back(m_read.parts.size());
                add(Type::Open, 1);
            } else if (c == ')' || c == ']' || c == '}') {
                readCloser(c);
            } else if (!readString() && !readComment()) {
                readHoleOrByte(m_pattern.size(), Place::Code);
            }
        }
        if (!m_open.empty()) {
            const std::size_t at = m_read.parts[m_open.back()].begin;
            fail(std::string("this ") + m_pattern[at] + " is never closed", at);
        }
        return std::move(m_read);
    }

private:
    enum class Place : std::uint8_t { Code, String };

    char byteAt(std::size_t at) const { return at < m_pattern.size() ? m_pattern[at] : '\0'; }
    bool isAt(std::string_view text) const { return m_pattern.substr(m_at).starts_with(text); }

    void fail(std::string message, std::size_t position)
    {
        if (!m_read.fault)
            m_read.fault = {std::move(message), position};
    }

    CodePattern::Part &add(Type type, std::size_t length)
    {
        if (type != Type::Plain || m_read.parts.empty() || m_read.parts.back().type != type)
            m_read.parts.push_back({.type = type, .begin = m_at});
        m_at += length;
        m_read.parts.back().end = m_at;
        return m_read.parts.back();
    }

    void pairLastWith(std::size_t opener)
    {
        m_read.parts.back().partner = opener;
        m_read.parts[opener].partner = m_read.parts.size() - 1;
    }

    void readCloser(char closer)
    {
        const char due =
            m_open.empty() ? '\0' : closerFor(m_pattern[m_read.parts[m_open.back()].begin]);
        if (closer != due) {
            fail(std::string("this ") + closer +
                     (due == 0 ? " closes nothing"
                               : std::string(" stands where ") + due + " is due"),
                 m_at);
        }
        add(Type::Close, 1);
        if (closer == due) {
            pairLastWith(m_open.back());
            m_open.pop_back();
        }
    }

    /// Only /* */ means a comment in every language that has it, and even that is not one in a
    /// path.
    bool readComment()
    {
        if (!isAt("/*") || isNameByte(byteAt(m_at - 1)) || m_lacksCommentEnd)
            return false;
        const std::size_t end = m_pattern.find("*/", m_at + 2);
        m_lacksCommentEnd = end == none;
        if (m_lacksCommentEnd)
            return false;
        if (const std::size_t hole = m_pattern.substr(m_at, end - m_at).find("${"); hole != none)
            fail("comments are skipped, so a hole cannot be in one", m_at + hole);
        add(Type::Comment, end + 2 - m_at);
        return true;
    }

    /// A backslash escapes a quote, unless the string would then not end, as with '\' in SQL.
    std::size_t closingQuote(std::string_view quote)
    {
        const std::size_t first = m_pattern.find(quote, m_at + quote.size());
        if (first == none || m_lacksEscapes)
            return first;
        for (std::size_t at = m_at + quote.size(); at < m_pattern.size(); ++at) {
            if (m_pattern.substr(at).starts_with(quote))
                return at;
            at += m_pattern[at] == '\\' ? 1 : 0;
        }
        m_lacksEscapes = true;
        return first;
    }

    bool readString()
    {
        const std::string_view quote = openingQuote(m_pattern.substr(m_at));
        const char before = byteAt(m_at - 1);
        if (quote.empty() || (quote == "'" && m_at == m_digitSeparator))
            return false;
        const std::size_t end = closingQuote(quote);
        if (end == none) {
            // An apostrophe, or a lifetime in Rust.
            if (quote != "'" || !(isNameByte(before) || before == '&' || before == '<'))
                fail("this " + std::string(quote) + " is never closed", m_at);
            return false;
        }
        const std::size_t opener = m_read.parts.size();
        add(Type::OpenQuote, quote.size());
        while (m_at < end)
            readHoleOrByte(end, Place::String);
        add(Type::CloseQuote, quote.size());
        pairLastWith(opener);
        return true;
    }

    void readHoleOrByte(std::size_t limit, Place place)
    {
        if (isAt("$${")) {
            add(Type::Escape, 1);
            add(Type::Plain, 1);
        } else if (isAt("${")) {
            readHole(place);
        } else if (place == Place::String) {
            add(Type::Plain, isAt("\\") && m_at + 1 < limit ? 2 : 1);
        } else {
            const bool goesOn = m_at == m_digitSeparator;
            const bool isNumber = isDigit(m_pattern[m_at]);
            std::size_t end = m_at + 1;
            while ((goesOn || isNameByte(m_pattern[m_at])) && isNameByte(byteAt(end)))
                ++end;
            if ((goesOn || isNumber) && byteAt(end) == '\'' && isNameByte(byteAt(end + 1)))
                m_digitSeparator = end;
            add(Type::Plain, end - m_at);
        }
    }

    void readHole(Place place)
    {
        std::size_t end = m_at + 2;
        while (isNameByte(byteAt(end)))
            ++end;
        const std::string_view name = m_pattern.substr(m_at + 2, end - m_at - 2);
        const bool isLong = m_pattern.substr(end).starts_with("...");
        end += isLong ? 3 : 0;
        const bool isNamed = name.empty() ? isLong : !isDigit(name[0]);
        if (!isNamed || byteAt(end) != '}' || m_holes == CodePattern::mostHoles) {
            fail(m_holes == CodePattern::mostHoles
                     ? "a pattern can have at most " + std::to_string(m_holes) + " holes"
                     : "a hole is spelt ${name} or ${name...}; write $${ to find ${",
                 isNamed && byteAt(end) != '}' ? end : m_at);
            add(Type::Plain, 1);
            return;
        }
        if (place == Place::Code && (isNameByte(byteAt(m_at - 1)) || isNameByte(byteAt(end + 1))))
            fail("a hole stands for whole tokens, so it cannot be part of a word", m_at);

        std::vector<std::string> &names = m_read.names;
        const auto known = name.empty() ? names.end() : std::ranges::find(names, name);
        CodePattern::Part &hole = add(Type::Hole, end + 1 - m_at);
        hole.isLong = isLong;
        hole.group = static_cast<std::size_t>(known - names.begin());
        if (known == names.end())
            names.emplace_back(name);
        ++m_holes;
    }

    std::string_view m_pattern;
    std::size_t m_at = 0;
    CodePattern m_read;
    std::vector<std::size_t> m_open;
    std::size_t m_holes = 0;
    std::size_t m_digitSeparator = none; ///< Where the ' of a number such as 1'000 is.
    // A search that ran to the pattern's end is not made again.
    bool m_lacksCommentEnd = false;
    bool m_lacksEscapes = false;
};

} // namespace

std::string_view openingQuote(std::string_view text)
{
    if (text.empty() || (text[0] != '"' && text[0] != '\'' && text[0] != '`'))
        return {};
    return text.substr(0, text.size() >= 3 && text[1] == text[0] && text[2] == text[0] ? 3 : 1);
}

CodePattern readCodePattern(std::string_view pattern)
{
    return Reader(pattern).read();
}

} // namespace bodkin::syntax
