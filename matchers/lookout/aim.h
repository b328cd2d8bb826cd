#pragma once

#include "lookout/landmark.h"
#include "lookout/probes.h"

namespace bodkin::plugin::lookout {

/// The share of each byte in a sample of the text.
using Frequencies = std::array<float, 256>;

Frequencies frequenciesIn(Bytes text);

/// One landmark, and the bytes of it that are worth probing in the text at hand.
///
/// A *hit* is an offset at which a literal starts, compared under masks: each place admits the
/// bytes that differ from its own only in the bits in which those differ. So a few hits may be no
/// literal, but every literal is a hit.
class Aim {
public:
    /// The most that find() deals with at once: a part of the L1 cache, and soon enough to adapt.
    static constexpr std::size_t longestStretch = std::size_t{16} * 1024;

    /// `landmark` must outlive it.
    explicit Aim(const Landmark &landmark);

    /// Starts again with the fewest probes.
    void adaptTo(const Frequencies &frequencies);
    /// Appends the hits in [from, to), ascending, and returns about how many cycles that took. Adds
    /// a probe if too many offsets have been passing that are no hit.
    std::size_t find(Bytes text, std::size_t from, std::size_t to, std::vector<std::size_t> &hits);

private:
    struct Masked {
        std::array<std::uint8_t, longestLiteral> masks{};
        std::array<std::uint8_t, longestLiteral> values{};
        std::size_t size = 0;
        std::size_t shift = 0; ///< The place that the probes' offsets count from.

        bool holds(std::size_t place, std::uint8_t byte) const
        {
            return (byte | masks[place]) == values[place];
        }
        /// It reads longestLiteral bytes.
        bool isAt(const std::uint8_t *text) const;
    };

    void probeRarestPlace();
    void probeBestPlace(std::span<const std::uint8_t *const> misses);
    void probePlace(std::size_t place);
    bool probes(std::size_t place) const;
    void fillBuckets(std::size_t count);
    /// How often the literal passes so many probes at best, and the shift at which it does.
    std::pair<float, std::size_t> bestShift(std::size_t literal, std::size_t count,
                                            std::size_t stride) const;
    std::size_t firstIn(std::size_t bucket) const { return (bucket * m_literals.size() + 7) / 8; }

    const Landmark *m_landmark;
    std::vector<Masked> m_literals;
    std::vector<std::array<float, longestLiteral>> m_chances; ///< Of each place of each literal.
    Probes m_probes;
    std::size_t m_excess = 0; ///< What misses have lately cost beyond the price of another probe.
};

} // namespace bodkin::plugin::lookout
