#include "folding/unicode.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <array>

namespace bodkin::unicode {
namespace {

/// Folding this accent would turn it into a letter, and ᾳ into αι.
constexpr char32_t iotaSubscript = 0x345;

UChar32 icuCode(char32_t c)
{
    return static_cast<UChar32>(c);
}

const icu::Normalizer2 &nfd()
{
    static const icu::Normalizer2 *const instance = [] {
        UErrorCode status = U_ZERO_ERROR;
        return icu::Normalizer2::getNFDInstance(status); // built in, so it cannot be missing
    }();
    return *instance;
}

std::u32string codesOf(const icu::UnicodeString &text)
{
    std::u32string result;
    for (int i = 0; i < text.length(); i = text.moveIndex32(i, 1))
        result += static_cast<char32_t>(text.char32At(i));
    return result;
}

/// A character that Unicode merely equates with another (the Kelvin sign with K) is not composed
/// of anything, and stays.
std::u32string decomposed(char32_t c)
{
    icu::UnicodeString parts;
    if (nfd().getDecomposition(icuCode(c), parts) == 0 || parts.countChar32() < 2)
        return {c};
    return codesOf(parts);
}

const icu::Normalizer2 &nfkc()
{
    static const icu::Normalizer2 *const instance = [] {
        UErrorCode status = U_ZERO_ERROR;
        return icu::Normalizer2::getNFKCInstance(
            status); // in ICU's data, which it cannot run without
    }();
    return *instance;
}

/// The ASCII character that a typesetter has replaced by this one; or 0.
char32_t typewritten(char32_t c)
{
    const auto isAmong = [c](std::u32string_view set) { return set.find(c) != set.npos; };
    if (isAmong(U"‘’‚‛‹›′ʼ´"))
        return '\'';
    if (isAmong(U"“”„‟«»″"))
        return '"';
    if (isAmong(U"‐‑‒–—―−⸺⸻"))
        return '-';
    if (isAmong(U"⁄∕"))
        return '/';
    return u_charType(icuCode(c)) == U_SPACE_SEPARATOR ? ' ' : 0;
}

bool isInvisible(char32_t c)
{
    return u_hasBinaryProperty(icuCode(c), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

/// A character without its typography.
std::u32string plain(char32_t c)
{
    if (isInvisible(c))
        return {};
    if (typewritten(c) != 0)
        return {typewritten(c)};
    UErrorCode status = U_ZERO_ERROR;
    std::u32string result = codesOf(nfkc().normalize(icu::UnicodeString(icuCode(c)), status));
    // An accent that stands alone would become a space, and some composed letters their parts.
    if (result.empty() || result[0] == ' ' || (result.size() > 1 && result == decomposed(c)))
        return {c};
    for (char32_t &part : result)
        part = typewritten(part) != 0 ? typewritten(part) : part;
    return result;
}

char32_t foldedCase(char32_t c)
{
    return c == iotaSubscript ? c
                              : static_cast<char32_t>(u_foldCase(icuCode(c), U_FOLD_CASE_DEFAULT));
}

} // namespace

bool isAccent(char32_t c)
{
    const bool isHebrewOrArabic =
        (c >= 0x591 && c <= 0x6FF) || (c >= 0x898 && c <= 0x8FF) || c == 0xFB1E;
    return isGeneralAccent(c) || (isHebrewOrArabic && u_charType(icuCode(c)) == U_NON_SPACING_MARK);
}

bool isNonAsciiWordCharacter(char32_t c)
{
    return (U_GET_GC_MASK(icuCode(c)) &
            (U_GC_L_MASK | U_GC_M_MASK | U_GC_ND_MASK | U_GC_NL_MASK)) != 0;
}

bool isSpace(char32_t c)
{
    constexpr char32_t zeroWidthSpace = 0x200B;
    return u_isUWhiteSpace(icuCode(c)) != 0 || c == zeroWidthSpace;
}

bool attaches(char32_t c)
{
    const bool isHangulVowelOrFinal = c >= 0x1160 && c <= 0x11FF;
    const bool isKiratRaiVowel = c == 0x16D67 || c == 0x16D68; // Unicode calls these letters.
    return c >= 0x300 && (isHangulVowelOrFinal || isKiratRaiVowel ||
                          (U_GET_GC_MASK(icuCode(c)) & U_GC_M_MASK) != 0);
}

int combiningClass(char32_t c)
{
    return nfd().getCombiningClass(icuCode(c));
}

bool compose(char32_t before, char32_t after)
{
    static const icu::Normalizer2 *const nfc = [] {
        UErrorCode status = U_ZERO_ERROR;
        return icu::Normalizer2::getNFCInstance(status);
    }();
    const bool isVowelThenFinal =
        before >= 0x1161 && before <= 0x1175 && after >= 0x11A8 && after <= 0x11C2;
    return isVowelThenFinal || nfc->composePair(icuCode(before), icuCode(after)) >= 0;
}

bool areStackedMarks(char32_t before, char32_t after)
{
    return nfd().hasBoundaryBefore(icuCode(after)) == 0 &&
           combiningClass(decomposed(before).back()) != 0;
}

std::u32string fold(char32_t c, const Folding &folding)
{
    std::u32string result;
    for (const char32_t whole : folding.typography ? plain(c) : std::u32string{c}) {
        for (const char32_t part :
             folding.composition ? decomposed(whole) : std::u32string{whole}) {
            if (!(folding.accents && isAccent(part)) && !(folding.space && isSpace(part)))
                result += folding.letterCase ? foldedCase(part) : part;
        }
    }
    return result;
}

void forEachThatMayChange(const Folding &folding, FunctionRef<void(char32_t)> visit)
{
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2 &parts =
        folding.typography ? *icu::Normalizer2::getNFKDInstance(status) : nfd();
    const auto mayChange = [&](char32_t c) {
        return (folding.letterCase && foldedCase(c) != c) || (folding.space && isSpace(c)) ||
               (folding.accents && isAccent(c)) ||
               (folding.typography && (typewritten(c) != 0 || isInvisible(c))) ||
               ((folding.composition || folding.typography) && parts.isInert(icuCode(c)) == 0);
    };
    // Asking about every code point would take 20 ms. The gaps hold ideographs, surrogates and
    // private use. Hangul syllables change only by being decomposed.
    constexpr char32_t hangul = 0xAC00;
    const std::array<std::pair<char32_t, char32_t>, 7> ranges{
        {{0, 0x3400},
         {0xA000, folding.composition ? 0xD7A4 : hangul},
         {0xF900, 0x12000},
         {0x16100, 0x17000},
         {0x1BC00, 0x1FC00},
         {0x2F800, 0x2FA20},
         {0xE0000, 0xE1000}}};
    for (const auto &[first, end] : ranges) {
        for (char32_t c = first; c < end && folding.rewritesCharacters(); ++c) {
            if (mayChange(c))
                visit(c);
        }
    }
}

} // namespace bodkin::unicode
