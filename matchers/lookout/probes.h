// The lookout's vector loop: it tests a few bytes near each offset.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace bodkin::plugin::lookout {

/// For one literal, a byte passes if (byte | mask) == value. Several are spread over eight
/// buckets, and each nibble of the byte looks up the buckets that it suits, as in Hyperscan's
/// Teddy.
struct Probe {
    std::size_t offset = 0;
    std::uint8_t mask = 0;
    std::uint8_t value = 0;
    std::array<std::uint8_t, 16> low{};
    std::array<std::uint8_t, 16> high{};
};

struct Probes {
    static constexpr std::size_t capacity = 6;

    std::array<Probe, capacity> items{};
    std::size_t count = 0;
    bool hasBuckets = false;
    /// Where little passes, one branch rules out four groups. Otherwise it would often be
    /// mispredicted, and a loop without any is faster.
    bool isSparse = true;

    /// The buckets that pass all the probes at one offset.
    unsigned bucketsAt(const std::uint8_t *text) const
    {
        unsigned buckets = 0xFF;
        for (const Probe &probe : std::span(items).first(count))
            buckets &= probe.low[text[probe.offset] % 16] & probe.high[text[probe.offset] / 16];
        return buckets;
    }
};

/// 64 offsets: bit i says whether `first + i` passed.
struct Group {
    std::uint64_t bits;
    std::size_t first;
};

/// Probes the first `groups` times 64 offsets of `text`, and reads that far plus the largest
/// offset. Stores the groups in which any passed, and returns their end. `out` has room for one
/// more than all.
Group *probe(const std::uint8_t *text, std::size_t groups, const Probes &probes, Group *out);

} // namespace bodkin::plugin::lookout
