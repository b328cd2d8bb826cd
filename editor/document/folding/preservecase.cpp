#include "folding/preservecase.h"

#include "folding/casing.h"
#include "text/utf8.h"

#include <unicode/uchar.h>

#include <vector>

namespace bodkin {
namespace {

enum class Style : std::uint8_t {
    None, ///< It has no letter with a case.
    Lower,
    Upper,
    Title, ///< A capital first letter, whatever follows.
    Camel, ///< A small first letter, and a capital later.
};

constexpr auto npos = std::string_view::npos;
constexpr std::string_view separators = "-_ ";
/// Stands for each byte of a range that is kept or taken. It ends a name.
constexpr char blank = '\x01';

bool isCapital(char32_t code)
{
    return u_isupper(static_cast<UChar32>(code)) != 0 || u_istitle(static_cast<UChar32>(code)) != 0;
}

bool isSmall(char32_t code)
{
    return u_islower(static_cast<UChar32>(code)) != 0;
}

bool isAlphanumeric(char32_t code)
{
    return u_isalnum(static_cast<UChar32>(code)) != 0;
}

bool isInName(char32_t code)
{
    return isAlphanumeric(code) || QChar::isMark(code) || code == '\'' || code == U'’' ||
           (code < 0x80 && separators.find(static_cast<char>(code)) != npos);
}

/// Where the first such character from `at` on starts, or the text's size.
template <typename Predicate>
std::size_t firstWhere(std::string_view text, Predicate holds, std::size_t at = 0)
{
    while (at < text.size() && !holds(utf8::decode(text, at).code))
        at += utf8::decode(text, at).length;
    return at;
}

/// A lone capital counts as a title: "A" for "an" gives "An".
Style styleOf(std::string_view text)
{
    const std::size_t capital = firstWhere(text, isCapital);
    const std::size_t small = firstWhere(text, isSmall);
    if (capital == text.size())
        return small < text.size() ? Style::Lower : Style::None;
    if (small < capital)
        return Style::Camel;
    const std::size_t next = capital + utf8::decode(text, capital).length;
    return small == text.size() && firstWhere(text, isCapital, next) < text.size() ? Style::Upper
                                                                                   : Style::Title;
}

/// Whether a capital follows its first small letter, as in oldName and OldName.
bool hasHump(std::string_view text)
{
    return firstWhere(text, isCapital, firstWhere(text, isSmall)) < text.size();
}

/// Where the capitals end that lead a name: S|ieveStrip, HTTP|Server, URL|s.
std::size_t endOfFirstCapitals(std::string_view name)
{
    const std::size_t first = firstWhere(name, isAlphanumeric);
    const std::size_t small = firstWhere(name, isSmall);
    if (first == name.size() || !isCapital(utf8::decode(name, first).code))
        return 0;
    if (small == name.size())
        return small;
    const utf8::Unit last = utf8::decodeBefore(name, small);
    const bool isPlural = name[small] == 's' && (small + 1 == name.size() ||
                                                 !isSmall(utf8::decode(name, small + 1).code));
    const bool startsWord = isCapital(last.code) && small - last.length > first && !isPlural;
    return startsWord ? small - last.length : small;
}

std::string blanked(std::string_view text, std::span<const Range> ranges)
{
    std::string result(text);
    for (const Range &range : ranges)
        std::fill(result.begin() + range.begin, result.begin() + range.end, blank);
    return result;
}

/// Whether a letter or digit meets a blank, so that the two are one name, as in get$1.
bool runsIntoBlank(std::string_view text)
{
    for (auto at = text.find(blank); at != npos; at = text.find(blank, at + 1)) {
        if ((at > 0 && isAlphanumeric(utf8::decodeBefore(text, at).code)) ||
            (at + 1 < text.size() && isAlphanumeric(utf8::decode(text, at + 1).code)))
            return true;
    }
    return false;
}

/// Only those with a letter that has a case.
std::vector<std::string_view> namesOf(std::string_view text)
{
    std::vector<std::string_view> names;
    while (!text.empty()) {
        text.remove_prefix(firstWhere(text, isInName));
        const std::string_view name =
            text.substr(0, firstWhere(text, [](char32_t code) { return !isInName(code); }));
        if (styleOf(name) != Style::None)
            names.push_back(name);
        text.remove_prefix(name.size());
    }
    return names;
}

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

/// Without the arguments or the index that follow its first name.
std::string_view headOf(std::string_view text)
{
    return text.substr(0, text.find_first_of("([{<", firstWhere(text, isAlphanumeric)));
}

/// Gives a style to one stretch of a replacement after another. The stretches are views of own().
class Styler {
public:
    Styler(std::string_view text, std::span<const Range> kept)
        : m_text(text), m_own(blanked(text, kept))
    {
    }

    /// The replacement with blanks for what is kept.
    std::string_view own() const { return m_own; }
    bool startsWithKept() const { return isKept(firstWhere(m_text, isAlphanumeric)); }

    /// For a name of a match that is in neither lower nor upper case as a whole. Unless it `leads`,
    /// the first letter of the model is not copied.
    void copyCase(std::string_view model, std::string_view name, bool leads)
    {
        const Style whole = styleOf(model);
        const auto models = partsOf(model);
        const auto parts = partsOf(name);
        const auto isTitle = [](std::string_view part) { return styleOf(part) == Style::Title; };
        const bool isAllTitles = models.size() > 1 && std::ranges::all_of(models, isTitle);
        if (whole == Style::Upper) {
            add(name, whole);
        } else if (whole == Style::Lower || isAllTitles) {
            // The `id` of oldName(id) is no reason to flatten the `userId` of newName(userId).
            for (const std::string_view part : parts)
                add(part, isAllTitles ? Style::Title : Style::Camel);
        } else if (models.size() != parts.size()) {
            add(name, leads ? whole : Style::None);
        } else {
            for (std::size_t i = 0; i < parts.size(); ++i) {
                const Style style = styleOf(models[i]);
                add(parts[i], leads || i > 0 || style == Style::Upper ? style : Style::None);
            }
        }
    }

    void add(std::string_view stretch, Style style)
    {
        const auto begin = static_cast<std::size_t>(stretch.data() - m_own.data());
        const std::string_view text = m_text.substr(begin, stretch.size());
        if (style == Style::Lower || style == Style::Upper) {
            change(begin, stretch.size(), style == Style::Lower ? Casing::Lower : Casing::Upper);
            return;
        }
        const std::size_t first = firstWhere(text, isAlphanumeric);
        if (style == Style::None || first == text.size() || isKept(begin + first))
            return;
        if (style == Style::Title)
            change(begin + first, utf8::decode(text, first).length, Casing::AsIs, Casing::Upper);
        else if (!isKept(begin + first - 1)) // The capital of $1Getter is a hump.
            change(begin, endOfFirstCapitals(stretch.substr(0, stretch.find(blank, first))),
                   Casing::Lower);
    }

    std::string take() { return std::move(m_out.append(m_text.substr(m_done))); }

private:
    bool isKept(std::size_t at) const { return at < m_own.size() && m_own[at] == blank; }

    void change(std::size_t begin, std::size_t length, Casing all, Casing first = Casing::AsIs)
    {
        const std::string_view upToEnd = own().substr(0, begin + length);
        for (auto at = upToEnd.find_first_not_of(blank, begin); at != npos;
             at = upToEnd.find_first_not_of(blank, m_done)) {
            m_out += m_text.substr(m_done, at - m_done);
            m_done = std::min(upToEnd.find(blank, at), upToEnd.size());
            appendCased(m_out, m_text.substr(at, m_done - at), all, first);
        }
    }

    std::string_view m_text;
    std::string m_own;
    std::size_t m_done = 0; ///< How much of the text `m_out` stands for.
    std::string m_out;
};

} // namespace

std::string withCaseOf(std::string_view model, std::string_view replacement,
                       std::span<const Range> kept, std::span<const Range> taken)
{
    Styler styler(replacement, kept);
    const std::string rest = blanked(model, taken);
    const bool goesByRest = !taken.empty() && styleOf(rest) != Style::None;
    Style whole = styleOf(model);
    if (goesByRest && whole != Style::Upper &&
        !(styleOf(rest) == Style::Lower && runsIntoBlank(rest)))
        whole = styleOf(rest);
    if (whole != Style::Title && whole != Style::Camel) {
        styler.add(styler.own(), whole);
        return styler.take();
    }

    const std::string_view source = goesByRest ? rest : model;
    auto models = namesOf(source);
    auto names = namesOf(styler.own());
    if (models.size() != names.size()) {
        models = {headOf(source)};
        names = {models[0].size() < source.size() ? headOf(styler.own()) : styler.own()};
    }
    // A capital that starts the match may only start a sentence, so it does not go to a later word.
    // One that starts a name with humps goes wherever that name does, unless it joins another.
    const bool movesName = goesByRest && hasHump(models[0]) && !runsIntoBlank(styler.own());
    const bool startsWithTaken = goesByRest && rest[firstWhere(model, isAlphanumeric)] == blank;
    const bool leads = !styler.startsWithKept() || startsWithTaken || movesName;
    for (std::size_t i = 0; i < names.size(); ++i)
        styler.copyCase(models[i], names[i], leads || i > 0);
    return styler.take();
}

} // namespace bodkin
