// Numbers as people write them: 64-bit whole ones, and decimals of 15 digits. Nothing here loses a
// digit silently.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace bodkin::calculation {

using Number = std::variant<std::int64_t, double>;

double toDouble(Number number);

/// Whether a double has all the digits that a number has: before its point, or in this text.
bool fitsDouble(Number number);
bool fitsDouble(std::string_view written);

/// `sum`, without the noise that shows when its terms nearly cancel, as in 100.1 - 100.
double withoutNoise(double sum, double left, double right);

/// Without an exponent or trailing zeros. Nothing if the digits before the point are not all known.
std::optional<std::string> written(double number);

/// Halves round away from zero. Nothing if that takes digits which are not known; `isRough` says
/// that those after the 15th are not zeros.
std::optional<std::string> writtenFixed(Number number, int decimals, bool isRough);

} // namespace bodkin::calculation
