#pragma once

#include "simd/needle.h"

namespace bodkin::plugin {

/// Picks the bytes of a pattern that the fewest shifts are likely to pass. It is cheap to copy.
class ProbeChooser {
public:
    /// Ranks them by how common bytes are in text at large.
    explicit ProbeChooser(const Needle &needle);

    /// Ranks them by how common they are in a sample of the text at hand.
    void adaptTo(Bytes sample);

    const Probe &rarest() const { return m_ranking[0]; }

    /// The probe that rules out the most of `misses`, which point at shifts that did not match.
    /// `fallback` is one that rules out some.
    Probe bestAgainst(std::span<const std::uint8_t *const> misses, const Probe &fallback) const;

private:
    std::array<Probe, 32> m_ranking;
    std::size_t m_count = 0;
};

} // namespace bodkin::plugin
