// Numbers as people write them: 64-bit whole ones, and decimals of 15 digits. Nothing here loses a
// digit silently.
#pragma once

#include <compare>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <variant>

namespace bodkin::calculation {

using Number = std::variant<std::int64_t, double>;

/// How many digits a number has that is not whole.
constexpr int shownDigits = std::numeric_limits<double>::digits10;

double toDouble(Number number);

/// Whether any of the digits that are shown would come after the point.
bool showsDecimals(double number);
/// The number that is printed for it, so 1999 for 19.99 * 100. One that shows no decimals cannot be
/// printed unless it is whole, and stays as it is.
Number shown(Number number);
/// The same as a 64-bit number, if it is shown as a whole one and all its digits are known.
/// Otherwise it stays as it is.
Number simplest(Number number);
/// As they are shown.
std::partial_ordering compared(Number left, Number right);

enum class Rounding : std::uint8_t { Down, TowardZero };

struct Division {
    std::optional<std::int64_t> quotient; ///< Nothing if it is too large.
    Number remainder;
};

/// In decimals, so 0.3 by 0.1 is 3 and leaves nothing. Both are finite, and the divisor is not
/// zero. Nothing if that takes digits which are not known.
std::optional<Division> divided(Number dividend, Number divisor, Rounding rounding);

/// Whether a double has all the digits that a number has: before its point, or in this text.
bool fitsDouble(Number number);
bool fitsDouble(std::string_view written);

/// `sum`, without the noise that shows when its terms nearly cancel, as in 100.1 - 100, or that
/// would show after many more sums, as in 0.1 + 0.2.
double withoutNoise(double sum, double left, double right);

/// To so many digits from the first, at most all that are shown. Halves round away from zero.
double roundedToDigits(double number, int digits);

/// Without an exponent or trailing zeros. Nothing if the digits before the point are not all known.
std::optional<std::string> written(double number);

/// Halves round away from zero. Nothing if that takes digits which are not known; `isRough` says
/// that those after the 15th are not zeros.
std::optional<std::string> writtenFixed(Number number, int decimals, bool isRough);

} // namespace bodkin::calculation
