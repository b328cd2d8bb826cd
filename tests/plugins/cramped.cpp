// With this in place of its own limits, the regex matcher clears its caches, changes engine and
// crosses the ends of segments all the time, on texts of a few bytes.

#include "regex/limits.h"

#include <array>

namespace bodkin::plugin {

Limits limitsFor(std::string_view pattern)
{
    std::size_t hash = 0;
    for (const char c : pattern)
        hash = hash * 31 + static_cast<unsigned char>(c);
    const auto pick = [&hash](std::array<std::size_t, 3> choices) {
        hash /= choices.size();
        return choices.at(hash % choices.size());
    };
    return {.cacheBytes = pick({1, 400, 100'000}),
            .segmentBytes = pick({1, 5, 100}),
            .credit = pick({0, 12, 4096}),
            .shortestSpan = pick({1, 2, 7}),
            .settlingBytes = pick({0, 6, 100}),
            .mostCheapSteps = pick({0, 20, 256})};
}

} // namespace bodkin::plugin
