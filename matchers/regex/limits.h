#pragma once

#include <cstddef>
#include <string_view>

namespace bodkin::plugin {

/// The sizes that the linear engine works in. No result depends on them: the tests link another
/// limitsFor(), whose are tiny.
struct Limits {
    /// For each automaton's states, on each thread. A pattern of thousands of steps gets more.
    std::size_t cacheBytes = std::size_t{2} << 20U;
    /// How much text a guide keeps the states of; they fit the L2 cache.
    std::size_t segmentBytes = 16384;
    /// How much text forward attempts may read in vain, beyond their allowance, before a guide
    /// takes over: that of some dozens of lines.
    std::size_t credit = 4096;
    /// The least that a guide covers; most matches are shorter.
    std::size_t shortestSpan = 32;
    /// A stretch of text in which attempts usually come to an end.
    std::size_t settlingBytes = 4096;
    /// With no more steps than this, a pattern's states are soon all known.
    std::size_t mostCheapSteps = 256;
};

Limits limitsFor(std::string_view pattern);

} // namespace bodkin::plugin
