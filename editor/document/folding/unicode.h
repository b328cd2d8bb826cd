// The facts about characters that the search rules rest on. They come from ICU.
#pragma once

#include "base/functionref.h"

#include <string>

namespace bodkin::unicode {

/// Which differences between texts a search disregards.
struct Folding {
    bool letterCase = false;
    bool composition = false; ///< Decompose, and put marks in canonical order.
    bool accents = false;     ///< Needs `composition`.
    bool space = false;
    bool typography = false;
    bool lineEnds = false; ///< CR and CRLF become LF.
    /// With `lineEnds`, CRLF becomes two LFs instead, which is several times as fast. No match
    /// starts between them.
    bool doublesCrlf = false;

    /// Each invalid unit becomes U+FFFD, which a regex can match, rather than the byte FF.
    bool standIns = false;

    /// Whether any valid character beyond ASCII can change.
    bool rewritesCharacters() const { return letterCase || composition || space || typography; }
    bool operator==(const Folding &) const = default;
};

/// A mark that writers may leave out: an accent of Latin, Greek or Cyrillic, a Hebrew point or an
/// Arabic vowel mark. The vowel signs of Indic scripts and Thai are parts of the spelling.
bool isAccent(char32_t c);
/// Whether it is in Unicode's block of accents, which any letter may carry.
inline bool isGeneralAccent(char32_t c)
{
    return c >= 0x300 && c <= 0x36F;
}

bool isNonAsciiWordCharacter(char32_t c);

/// A letter, a mark, a digit, a letter number such as Ⅳ, or '_'.
inline bool isWordCharacter(char32_t c)
{
    if (c >= 0x80)
        return isNonAsciiWordCharacter(c);
    return (c | 0x20U) - 'a' < 26 || c - '0' < 10 || c == '_';
}

bool isSpace(char32_t c);
/// Whether it is of a kind that can follow the first character of a decomposition.
bool attaches(char32_t c);
int combiningClass(char32_t c);
/// Whether the two are parts of one composed character, as か and its voicing mark are of が.
bool compose(char32_t before, char32_t after);
/// Whether both belong to one run of marks, which spellings may put in different orders.
bool areStackedMarks(char32_t before, char32_t after);

/// What one character becomes. Line ends are not its business.
std::u32string fold(char32_t c, const Folding &folding);
/// Visits at least each character that fold() changes, and each mark that may change places.
void forEachThatMayChange(const Folding &folding, FunctionRef<void(char32_t)> visit);

} // namespace bodkin::unicode
