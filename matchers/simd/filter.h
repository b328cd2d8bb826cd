#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace bodkin::plugin {

/// A shift s passes a probe if (text[s + offset] | mask) == value.
struct Probe {
    std::size_t offset = 0;
    std::uint8_t mask = 0;
    std::uint8_t value = 0;
};

struct Probes {
    static constexpr std::size_t capacity = 8;
    static constexpr std::size_t widestGate = 4;

    std::array<Probe, capacity> items{};
    std::size_t count = 0;
    /// Where little matches, the first `gate` probes rule out whole blocks of shifts, and only a
    /// block that raises an alarm meets the others. With 0 there is no gate, and no branch either.
    std::size_t gate = 1;
    bool masked = false; ///< Whether any mask may be nonzero.
};

/// The shifts that passed every probe, as distances from the first shift filtered.
// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): clearing would cost more than a scan.
struct Survivors {
    static constexpr std::size_t capacity = 4096;

    std::size_t count = 0;
    std::size_t alarms = 0;
    std::size_t falseAlarms = 0; ///< Those after which no shift survived.
    /// The slack takes the stores that are made before it is known whether they count.
    std::array<std::uint32_t, capacity + 64> shifts;
};

/// Applies the probes to the shifts [0, count) of `text`, a vector at a time. It may stop early,
/// after a batch of survivors or alarms, and returns how many shifts it dealt with. Reads no byte
/// beyond text[count - 1 + the largest offset]. `count` is below 2^32.
std::size_t filter(const std::uint8_t *text, std::size_t count, const Probes &probes,
                   Survivors &survivors);

} // namespace bodkin::plugin
