#include "calculation/number.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace bodkin::calculation {
namespace {

constexpr int precision = std::numeric_limits<double>::digits10;
constexpr double firstInexact = 0x1p53;

/// 0.`digits` times ten to the power of `point`, with no zero at the end of the digits.
struct Decimal {
    std::string digits;
    int point = 0;
};

Decimal decimalOf(double number)
{
    std::array<char, 32> buffer{};
    const char *end = std::to_chars(buffer.begin(), buffer.end(), std::abs(number),
                                    std::chars_format::scientific, precision - 1)
                          .ptr;
    const char *exponent = buffer.data() + precision + 2;
    buffer[1] = buffer[0]; // in place of the point
    Decimal decimal{std::string(buffer.data() + 1, precision)};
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

} // namespace

double toDouble(Number number)
{
    return std::visit([](auto value) { return static_cast<double>(value); }, number);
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
    return std::ssize(written) - std::ranges::count(written, '.') <= precision;
}

double withoutNoise(double sum, double left, double right)
{
    const double larger = std::max(std::abs(left), std::abs(right));
    if (!(std::abs(sum) < larger / 2) || larger >= firstInexact || isWhole(sum))
        return sum;
    const int decimals = std::max(precision - decimalOf(larger).point, 0);
    const std::string text = spelt(decimalOf(sum), decimals, sum < 0);
    std::from_chars(text.data(), text.data() + text.size(), sum);
    return sum;
}

std::optional<std::string> written(double number)
{
    if (isWhole(number))
        return std::to_string(static_cast<std::int64_t>(number));
    if (!fitsDouble(number))
        return std::nullopt;
    const Decimal decimal = decimalOf(number);
    if (decimal.point >= precision)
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
    if (decimal.point + decimals > precision &&
        (isRough || std::ssize(decimal.digits) == precision || decimal.point >= precision))
        return std::nullopt;
    return spelt(decimal, decimals, value < 0);
}

} // namespace bodkin::calculation
