#include "folding/shortcut.h"

#include "text/utf8.h"

#include <map>
#include <set>
#include <utility>

namespace bodkin {
namespace {

std::string encoded(char32_t c)
{
    std::string bytes;
    utf8::append(bytes, c);
    return bytes;
}

/// Calls `visit` for each letter of a folded text: a character and those that attach to it.
void forEachLetter(std::string_view text, const auto &visit)
{
    std::u32string letter;
    for (std::size_t at = 0; at < text.size();) {
        const utf8::Unit unit = utf8::decode(text, at);
        if (!letter.empty() && !unicode::attaches(unit.code))
            visit(std::exchange(letter, {}));
        letter += unit.code;
        at += unit.length;
    }
    visit(letter);
}

} // namespace

std::optional<Shortcut> Shortcut::find(std::string_view foldedPattern,
                                       const unicode::Folding &folding, bool severalSpellings)
{
    if (folding.space || folding.typography)
        return std::nullopt;

    std::map<std::u32string, std::u32string> classes;
    std::set<char32_t> marks;
    forEachLetter(foldedPattern, [&](const std::u32string &letter) {
        if (classes.try_emplace(letter, letter.size() == 1 ? letter : U"").second)
            marks.insert(letter.begin() + (unicode::attaches(letter[0]) ? 0 : 1), letter.end());
    });
    if (unicode::attaches(utf8::decode(foldedPattern, 0).code))
        return std::nullopt;

    std::u32string hazards(marks.begin(), marks.end());
    if (folding.lineEnds)
        hazards += U'\r';
    const bool withHangul = marks.lower_bound(0x1160) != marks.lower_bound(0x1200);
    unicode::forEachThatMayChange(folding, [&](char32_t c) {
        if (!withHangul && c >= 0xAC00 && c < 0xD7A4)
            return;
        const std::u32string parts = unicode::fold(c, folding);
        if (parts.empty() || marks.contains(parts[0]))
            hazards += c;
        else if (const auto found = classes.find(parts); found != classes.end() && parts[0] != c)
            found->second += c;
    });

    // The members that are as long as the first become spellings, and the rest hazards.
    std::size_t spellingCount = 1;
    for (auto &[letter, members] : classes) {
        if (members.empty())
            return std::nullopt;
        const std::size_t length = encoded(members[0]).size();
        const auto rest =
            std::stable_partition(members.begin() + 1, members.end(), [&](char32_t c) {
                return severalSpellings && encoded(c).size() == length;
            });
        hazards.append(rest, members.end());
        members.erase(rest, members.end());
        spellingCount = std::max(spellingCount, members.size());
    }

    Shortcut shortcut;
    shortcut.setHazards(std::move(hazards));
    shortcut.m_spellings.resize(spellingCount);
    forEachLetter(foldedPattern, [&](const std::u32string &letter) {
        const std::u32string &members = classes[letter];
        for (std::size_t i = 0; i < spellingCount; ++i)
            utf8::append(shortcut.m_spellings[i], members[i < members.size() ? i : 0]);
    });
    return shortcut;
}

void Shortcut::setHazards(std::u32string hazards)
{
    m_hazards = std::move(hazards);
    std::sort(m_hazards.begin(), m_hazards.end());
    for (const char32_t c : m_hazards) {
        if (const char lead = encoded(c)[0]; !m_leads.ends_with(lead))
            m_leads += lead;
    }
}

bool Shortcut::isSafeFor(std::string_view window, const Summary &around) const
{
    for (const char lead : m_leads) {
        if (lead == '\r' ? around.cr == 0 : around.isAscii && !utf8::isAscii(lead))
            continue;
        for (auto at = window.find(lead); at != std::string_view::npos;
             at = window.find(lead, at + 1)) {
            if (std::binary_search(m_hazards.begin(), m_hazards.end(),
                                   utf8::decode(window, at).code))
                return false;
        }
    }
    return true;
}

} // namespace bodkin
