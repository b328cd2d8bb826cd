#include "folding/casing.h"

#include "text/vectorloops.h"

#include <unicode/bytestream.h>
#include <unicode/casemap.h>
#include <unicode/uchar.h>

#include <vector>

namespace bodkin {
namespace {

enum class Style : std::uint8_t { Other, Lower, Upper, Title };

constexpr std::string_view separators = "-_ ";

/// Title is a capital first letter, whatever follows. A lone capital counts as that: "A" for "an"
/// gives "An".
Style styleOf(std::string_view text)
{
    std::size_t upper = 0;
    std::size_t lower = 0;
    bool startsUpper = false;
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        const auto c = static_cast<UChar32>(unit.code);
        if (u_isupper(c) != 0 || u_istitle(c) != 0) {
            startsUpper = startsUpper || lower == 0;
            ++upper;
        } else if (u_islower(c) != 0) {
            ++lower;
        }
        at += unit.length;
    }
    if (upper == 0)
        return lower > 0 ? Style::Lower : Style::Other;
    if (lower == 0 && upper > 1)
        return Style::Upper;
    return startsUpper ? Style::Title : Style::Other;
}

/// Goes through a replacement, and gives each stretch of it a style.
class Styler {
public:
    Styler(std::string_view text, std::span<const Range> kept) : m_text(text), m_kept(kept) {}

    void add(std::size_t length, Style style)
    {
        for (const Offset end = m_at + static_cast<Offset>(length); m_at < end;) {
            while (!m_kept.empty() && m_kept.front().end <= m_at)
                m_kept = m_kept.subspan(1);
            const Range next = m_kept.empty() ? Range{end, end} : m_kept.front();
            const bool isKept = next.begin <= m_at;
            const Offset stop = std::min(isKept ? next.end : next.begin, end);
            const std::string_view piece(m_text.data() + m_at, m_text.data() + stop);
            const std::size_t first = style == Style::Title ? firstAlphanumeric(piece) : 0;
            m_out += piece.substr(0, first);
            append(piece.substr(first), isKept ? Style::Other : style);
            if (style == Style::Title && first < piece.size())
                style = Style::Other;
            m_at = stop;
        }
    }

    std::string take() { return std::move(m_out); }

private:
    static std::size_t firstAlphanumeric(std::string_view text)
    {
        std::size_t at = 0;
        while (at < text.size() &&
               u_isalnum(static_cast<UChar32>(utf8::decode(text, at).code)) == 0)
            at += utf8::decode(text, at).length;
        return at;
    }

    void append(std::string_view text, Style style)
    {
        if (style == Style::Lower || style == Style::Upper)
            appendCased(m_out, text, style == Style::Lower ? Casing::Lower : Casing::Upper);
        else
            appendCased(m_out, text, Casing::AsIs,
                        style == Style::Title ? Casing::Upper : Casing::AsIs);
    }

    std::string_view m_text;
    std::span<const Range> m_kept;
    Offset m_at = 0;
    std::string m_out;
};

/// Each part takes in the separators after it.
std::vector<std::string_view> partsOf(std::string_view text)
{
    std::vector<std::string_view> parts;
    while (!text.empty()) {
        const auto gap = text.find_first_of(separators, text.find_first_not_of(separators));
        parts.push_back(text.substr(0, text.find_first_not_of(separators, gap)));
        text.remove_prefix(parts.back().size());
    }
    return parts;
}

} // namespace

void appendCased(std::string &out, std::string_view text, Casing all, Casing first)
{
    if (first != Casing::AsIs && !text.empty()) {
        const utf8::Unit unit = utf8::decode(text, 0);
        const auto c = static_cast<UChar32>(unit.code);
        if (unit.isValid())
            utf8::append(
                out, static_cast<char32_t>(first == Casing::Upper ? u_totitle(c) : u_tolower(c)));
        text.remove_prefix(unit.isValid() ? unit.length : 0);
    }
    if (all == Casing::AsIs) {
        out += text;
        return;
    }
    if (asciiLength(text) == text.size()) {
        const char from = all == Casing::Upper ? 'a' : 'A';
        for (const char c : text)
            out += c >= from && c < from + 26 ? static_cast<char>(c ^ 0x20) : c;
        return;
    }
    icu::StringByteSink<std::string> sink(&out);
    while (!text.empty()) { // ICU's lengths have 32 bits.
        const std::size_t length =
            utf8::unitStart(text, std::min<std::size_t>(text.size(), 64 * MiB));
        const icu::StringPiece piece(text.data(), static_cast<std::int32_t>(length));
        UErrorCode status = U_ZERO_ERROR;
        if (all == Casing::Upper)
            icu::CaseMap::utf8ToUpper("", 0, piece, sink, nullptr, status);
        else
            icu::CaseMap::utf8ToLower("", 0, piece, sink, nullptr, status);
        if (U_FAILURE(status) != 0)
            throw std::bad_alloc();
        text.remove_prefix(length);
    }
}

std::string withCaseOf(std::string_view model, std::string_view replacement,
                       std::span<const Range> kept)
{
    Styler styler(replacement, kept);
    const Style whole = styleOf(model);
    const auto models = partsOf(model);
    const auto parts = partsOf(replacement);
    const bool isAllTitles =
        models.size() > 1 && std::all_of(models.begin(), models.end(),
                                         [](auto part) { return styleOf(part) == Style::Title; });
    if (whole == Style::Lower || whole == Style::Upper ||
        (models.size() != parts.size() && !isAllTitles)) {
        styler.add(replacement.size(), whole);
        return styler.take();
    }
    for (std::size_t i = 0; i < parts.size(); ++i)
        styler.add(parts[i].size(), isAllTitles ? Style::Title : styleOf(models[i]));
    return styler.take();
}

} // namespace bodkin
