#include "calculation/number.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace bodkin::calculation {
namespace {

constexpr double firstInexact = 0x1p53;
constexpr double firstWithoutDecimals = 1e14;
/// Digits that end in so many zeros are taken to end there.
constexpr int chanceZeros = 3;

/// 0.`digits` times ten to the power of `point`, with no zero at the end of the digits.
struct Decimal {
    std::string digits;
    int point = 0;
};

Decimal decimalOf(double number)
{
    std::array<char, 32> buffer{};
    const char *end = std::to_chars(buffer.begin(), buffer.end(), std::abs(number),
                                    std::chars_format::scientific, shownDigits - 1)
                          .ptr;
    const char *exponent = buffer.data() + shownDigits + 2;
    buffer[1] = buffer[0]; // in place of the point
    Decimal decimal{std::string(buffer.data() + 1, shownDigits)};
    std::from_chars(exponent + (*exponent == '+' ? 1 : 0), end, decimal.point);
    ++decimal.point;
    decimal.digits.erase(decimal.digits.find_last_not_of('0') + 1);
    return decimal;
}

std::string spelt(const Decimal &decimal, int decimals, bool isNegative)
{
    // One zero in front takes a carry.
    const int zeros = std::max(1 - decimal.point, 1);
    std::string digits(static_cast<std::size_t>(zeros), '0');
    digits += decimal.digits;
    const int length = zeros + decimal.point + decimals;
    const auto kept = static_cast<std::size_t>(length);
    const bool roundsUp = kept < digits.size() && digits[kept] >= '5';
    digits.resize(kept, '0');
    for (auto digit = digits.rbegin(); roundsUp && ++*digit > '9'; ++digit)
        *digit = '0';
    const std::size_t first = digits.find_first_not_of('0');
    const std::size_t whole = kept - static_cast<std::size_t>(decimals);
    const std::size_t start = std::min(first, whole - 1);
    std::string text = isNegative && first != std::string::npos ? "-" : "";
    text.append(digits, start, whole - start).append(decimals > 0 ? "." : "");
    return text.append(digits, whole);
}

bool isWhole(double number)
{
    return std::abs(number) < firstInexact && number == std::trunc(number);
}

/// Whether its digits go on beyond those that are shown, as those of 1/3 do.
bool isCutOff(double number)
{
    return shown(number) != Number(number) &&
           std::ssize(decimalOf(number).digits) > shownDigits - chanceZeros;
}

/// The nearest double. One that is out of range gives `otherwise`.
double valueOf(std::string_view text, double otherwise)
{
    std::from_chars(text.data(), text.data() + text.size(), otherwise);
    return otherwise;
}

/// `digits` times ten to the power of `exponent`, without a sign.
struct Scaled {
    std::uint64_t digits = 0;
    int exponent = 0;

    /// `number` fits a double, so this has at most 17 digits.
    static Scaled of(Number number)
    {
        std::array<char, 32> buffer{};
        const char *end =
            std::to_chars(buffer.begin(), buffer.end(), std::abs(toDouble(shown(number))),
                          std::chars_format::scientific)
                .ptr;
        Scaled scaled{0, 1};
        const char *at = buffer.data();
        for (; *at != 'e'; ++at) {
            if (*at != '.')
                scaled = {10 * scaled.digits + static_cast<std::uint64_t>(*at - '0'),
                          scaled.exponent - 1};
        }
        int exponent = 0;
        std::from_chars(at + (at[1] == '+' ? 2 : 1), end, exponent);
        return {scaled.digits, scaled.exponent + exponent};
    }
};

Division dividedWhole(std::int64_t dividend, std::int64_t divisor, Rounding rounding)
{
    if (divisor == -1) // The one that can overflow.
        return {dividend == INT64_MIN ? std::nullopt : std::optional(-dividend), std::int64_t{0}};
    const std::int64_t remainder = dividend % divisor;
    if (rounding == Rounding::Down && remainder != 0 && (remainder < 0) != (divisor < 0))
        return {dividend / divisor - 1, remainder + divisor};
    return {dividend / divisor, remainder};
}

/// Long division without signs, toward zero. Nothing if the quotient has over 18 digits.
std::optional<std::pair<std::int64_t, double>> dividedScaled(Scaled dividend, Scaled divisor)
{
    constexpr std::uint64_t tooManyDigits = 1'000'000'000'000'000'000;
    for (; divisor.exponent > dividend.exponent && divisor.digits <= dividend.digits;
         --divisor.exponent)
        divisor.digits *= 10;
    std::uint64_t quotient = dividend.digits / divisor.digits;
    std::uint64_t remainder = dividend.digits % divisor.digits;
    for (; dividend.digits > 0 && dividend.exponent > divisor.exponent; --dividend.exponent) {
        quotient = 10 * quotient + 10 * remainder / divisor.digits;
        remainder = 10 * remainder % divisor.digits;
        if (quotient >= tooManyDigits)
            return std::nullopt;
    }
    const std::string text =
        std::to_string(remainder).append("e").append(std::to_string(dividend.exponent));
    return std::pair(static_cast<std::int64_t>(quotient), valueOf(text, 0));
}

} // namespace

double toDouble(Number number)
{
    return std::visit([](auto value) { return static_cast<double>(value); }, number);
}

bool showsDecimals(double number)
{
    return std::abs(number) < firstWithoutDecimals;
}

Number shown(Number number)
{
    const auto *value = std::get_if<double>(&number);
    if (value == nullptr || isWhole(*value) || !showsDecimals(*value))
        return number;
    std::array<char, 32> buffer{};
    const char *end = std::to_chars(buffer.begin(), buffer.end(), *value,
                                    std::chars_format::scientific, shownDigits - 1)
                          .ptr;
    return valueOf({buffer.data(), end}, *value);
}

Number simplest(Number number)
{
    if (std::holds_alternative<std::int64_t>(number))
        return number;
    const double value = toDouble(shown(number));
    if (value != std::trunc(value) || !(value >= -0x1p63 && value < 0x1p63))
        return number;
    // Beyond the digits of a double, only such as 2^60 and 1e18 are sure to be what was meant.
    const auto whole = static_cast<std::int64_t>(value);
    int exponent = 0;
    const bool isKnown = isWhole(value) || std::abs(std::frexp(value, &exponent)) == 0.5 ||
                         fitsDouble(std::to_string(whole));
    return isKnown ? Number(whole) : number;
}

std::partial_ordering compared(Number left, Number right)
{
    // A long double holds every 64-bit number.
    const auto exactly = [](Number number) {
        return std::visit([](auto value) { return static_cast<long double>(value); },
                          shown(number));
    };
    return exactly(left) <=> exactly(right);
}

std::optional<Division> divided(Number dividend, Number divisor, Rounding rounding)
{
    dividend = simplest(dividend);
    divisor = simplest(divisor);
    const auto *wholeDividend = std::get_if<std::int64_t>(&dividend);
    const auto *wholeDivisor = std::get_if<std::int64_t>(&divisor);
    if (wholeDividend != nullptr && wholeDivisor != nullptr)
        return dividedWhole(*wholeDividend, *wholeDivisor, rounding);
    if (!fitsDouble(dividend) || !fitsDouble(divisor))
        return std::nullopt;
    const double a = toDouble(dividend);
    const double b = toDouble(divisor);
    // The digits of 2/3 are cut off, and yet it goes into 2 three times.
    if (shown(dividend) != dividend || shown(divisor) != divisor) {
        if (const double ratio = toDouble(shown(a / b));
            ratio != 0 && showsDecimals(ratio) && isWhole(ratio))
            return Division{static_cast<std::int64_t>(ratio), std::int64_t{0}};
    }
    const auto parts = dividedScaled(Scaled::of(dividend), Scaled::of(divisor));
    if (!parts)
        return std::nullopt;
    double remainder = std::copysign(parts->second, a);
    if (remainder != 0 && (isCutOff(a) || isCutOff(b))) {
        const double taken = std::copysign(static_cast<double>(parts->first) * b, a);
        if (const double rest = withoutNoise(a - taken, a, taken);
            rest / remainder > 0 && std::abs(rest) < std::abs(b))
            remainder = rest;
    }
    if ((a < 0) == (b < 0))
        return Division{parts->first, remainder};
    if (rounding == Rounding::Down && remainder != 0)
        return Division{-parts->first - 1, withoutNoise(remainder + b, remainder, b)};
    return Division{-parts->first, remainder};
}

bool fitsDouble(Number number)
{
    return std::abs(toDouble(number)) < firstInexact;
}

bool fitsDouble(std::string_view written)
{
    written = written.substr(0, written.find_first_of("eE"));
    const std::size_t first = written.find_first_of("123456789");
    if (first == std::string_view::npos)
        return true;
    written = written.substr(first, written.find_last_of("123456789") + 1 - first);
    return std::ssize(written) - std::ranges::count(written, '.') <= shownDigits;
}

double withoutNoise(double sum, double left, double right)
{
    const double larger = std::max(std::abs(left), std::abs(right));
    if (!(larger < firstInexact) || isWhole(sum) || std::isnan(sum))
        return sum;
    if (std::abs(sum) < larger / 2) {
        const int decimals = std::max(shownDigits - decimalOf(larger).point, 0);
        const std::string rounded = spelt(decimalOf(sum), decimals, sum < 0);
        // What is left of 16/3 - 5 keeps all its digits, so that three times that is 1.
        const bool goesOn = (isCutOff(left) || isCutOff(right)) && decimals > chanceZeros &&
                            !rounded.ends_with(std::string(chanceZeros, '0'));
        return goesOn ? sum : valueOf(rounded, sum);
    }
    // The sum of two decimals is at most one double away from the decimal that it should be.
    const double decimal = toDouble(shown(sum));
    return std::nextafter(sum, decimal) == decimal ? decimal : sum;
}

double roundedToDigits(double number, int digits)
{
    const Decimal decimal = decimalOf(number);
    return valueOf(spelt({decimal.digits, 0}, digits, number < 0)
                       .append("e")
                       .append(std::to_string(decimal.point)),
                   number);
}

std::optional<std::string> written(double number)
{
    if (isWhole(number))
        return std::to_string(static_cast<std::int64_t>(number));
    if (!fitsDouble(number))
        return std::nullopt;
    const Decimal decimal = decimalOf(number);
    if (decimal.point >= shownDigits)
        return std::nullopt;
    return spelt(decimal, std::max(static_cast<int>(decimal.digits.size()) - decimal.point, 0),
                 number < 0);
}

std::optional<std::string> writtenFixed(Number number, int decimals, bool isRough)
{
    const double value = toDouble(number);
    const auto *integer = std::get_if<std::int64_t>(&number);
    if (integer != nullptr || (isWhole(value) && !isRough))
        return std::to_string(integer != nullptr ? *integer : static_cast<std::int64_t>(value))
            .append(decimals > 0 ? "." : "")
            .append(static_cast<std::size_t>(decimals), '0');
    if (!fitsDouble(number))
        return std::nullopt;
    const Decimal decimal = decimalOf(value);
    if (decimal.point + decimals > shownDigits &&
        (isRough || std::ssize(decimal.digits) == shownDigits || decimal.point >= shownDigits))
        return std::nullopt;
    return spelt(decimal, decimals, value < 0);
}

} // namespace bodkin::calculation
