#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace bodkin::plugin {

/// A shift s passes a probe if (text[s + offset] | mask) == value.
struct Probe {
    std::size_t offset = 0;
    std::uint8_t mask = 0;
    std::uint8_t value = 0;

    bool passes(const std::uint8_t *shifted) const { return (shifted[offset] | mask) == value; }
};

struct Probes {
    static constexpr std::size_t capacity = 8;

    std::array<Probe, capacity> items{};
    std::size_t count = 0;
    /// Where little survives, one branch rules out a whole block of shifts. Otherwise that branch
    /// would often be mispredicted, and a loop without any is faster.
    bool sparse = true;
    bool masked = false; ///< Whether any mask may be nonzero.

    void add(const Probe &probe) { items[count++] = probe; }
    std::span<const Probe> all() const { return {items.data(), count}; }
};

/// The shifts that passed every probe, as distances from the first shift filtered.
// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): clearing would cost more than a scan.
struct Survivors {
    static constexpr std::size_t capacity = 4096;

    std::size_t count = 0;
    std::size_t blocks = 0; ///< How many had survivors, if the probes are sparse.
    /// The slack takes the stores that are made before it is known whether they count.
    std::array<std::uint32_t, capacity + 64> shifts;
};

/// Applies the probes to the shifts [0, count) of `text`, a vector at a time. It may stop early,
/// after a batch of survivors, and returns how many shifts it dealt with. Reads no byte
/// beyond text[count - 1 + the largest offset]. `count` is below 2^32.
std::size_t filter(const std::uint8_t *text, std::size_t count, const Probes &probes,
                   Survivors &survivors);

} // namespace bodkin::plugin
