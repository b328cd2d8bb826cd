#include "search/unicode.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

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

/// A character that Unicode merely equates with another (the Kelvin sign with K) is not composed
/// of anything, and stays.
std::u32string decomposed(char32_t c)
{
    icu::UnicodeString parts;
    if (nfd().getDecomposition(icuCode(c), parts) == 0 || parts.countChar32() < 2)
        return {c};
    std::u32string result;
    for (int i = 0; i < parts.length(); i = parts.moveIndex32(i, 1))
        result += static_cast<char32_t>(parts.char32At(i));
    return result;
}

char32_t foldedCase(char32_t c)
{
    return c == iotaSubscript ? c
                              : static_cast<char32_t>(u_foldCase(icuCode(c), U_FOLD_CASE_DEFAULT));
}

} // namespace

bool isNonAsciiWordCharacter(char32_t c)
{
    return (U_GET_GC_MASK(icuCode(c)) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_ND_MASK)) != 0;
}

bool isSpace(char32_t c)
{
    constexpr char32_t zeroWidthSpace = 0x200B;
    return u_isUWhiteSpace(icuCode(c)) != 0 || c == zeroWidthSpace;
}

bool attaches(char32_t c)
{
    const bool isHangulVowelOrFinal = c >= 0x1160 && c <= 0x11FF;
    return c >= 0x300 && (isHangulVowelOrFinal || (U_GET_GC_MASK(icuCode(c)) & U_GC_M_MASK) != 0);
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
    for (const char32_t part : folding.composition ? decomposed(c) : std::u32string{c}) {
        if (!(folding.accents && isAccent(part)) && !(folding.space && isSpace(part)))
            result += folding.letterCase ? foldedCase(part) : part;
    }
    return result;
}

bool mayChange(char32_t c, const Folding &folding)
{
    return (folding.letterCase && foldedCase(c) != c) || (folding.space && isSpace(c)) ||
           (folding.composition && (isAccent(c) || nfd().isInert(icuCode(c)) == 0));
}

} // namespace bodkin::unicode
