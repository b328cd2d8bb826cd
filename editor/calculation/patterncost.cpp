// An attempt is a choice of a length for each repeated item. No length exceeds the item's longest
// run, and together they do not exceed the text; either bounds the number of attempts.

#include "calculation/patterncost.h"

#include <algorithm>

namespace bodkin::calculation {
namespace {

/// Of the character, escape or set at the start. It may exceed a malformed pattern.
std::size_t itemLength(std::string_view pattern)
{
    if (pattern[0] != '[')
        return pattern[0] == '%' ? 2 : 1;
    std::size_t at = pattern.starts_with("[^") ? 2 : 1;
    do
        at += at < pattern.size() && pattern[at] == '%' ? 2 : 1;
    while (at < pattern.size() && pattern[at] != ']');
    return at + 1;
}

} // namespace

double patternCost(std::string_view pattern, std::size_t textSize, bool canAnchor,
                   FunctionRef<std::size_t(std::string_view)> longestRun)
{
    const auto size = static_cast<double>(textSize);
    const bool isAnchored = canAnchor && pattern.starts_with('^');
    double perAttempt = static_cast<double>(pattern.size()) + 1;
    double byRuns = isAnchored ? 1 : size + 1;
    double byTotal = byRuns;
    double choices = isAnchored ? 0 : 1;
    const auto skip = [&](std::size_t length) {
        pattern.remove_prefix(std::min(length, pattern.size()));
    };
    for (skip(isAnchored ? 1 : 0); !pattern.empty();) {
        const char escaped = pattern.size() > 1 && pattern[0] == '%' ? pattern[1] : ' ';
        if (pattern[0] == '(' || pattern[0] == ')') {
            skip(1);
        } else if (escaped == 'b' || (escaped >= '0' && escaped <= '9')) {
            perAttempt += size;
            skip(escaped == 'b' ? 4 : 2);
        } else if (escaped == 'f') {
            skip(2);
            skip(pattern.empty() ? 0 : itemLength(pattern));
        } else {
            const std::string_view item = pattern.substr(0, itemLength(pattern));
            skip(item.size());
            if (pattern.empty() ||
                std::string_view("*+-?").find(pattern[0]) == std::string_view::npos)
                continue;
            byRuns *= pattern[0] == '?' ? 2 : static_cast<double>(longestRun(item)) + 1;
            ++choices;
            byTotal *= (size + choices) / choices;
            skip(1);
        }
    }
    return std::min(byRuns, byTotal) * perAttempt;
}

} // namespace bodkin::calculation
