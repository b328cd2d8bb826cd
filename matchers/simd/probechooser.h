#pragma once

#include "simd/needle.h"

namespace bodkin::plugin {

/// Picks the bytes of a pattern that the fewest shifts are likely to pass.
class ProbeChooser {
public:
    explicit ProbeChooser(const Needle &needle);

    /// By how common bytes are in text at large.
    const Probes &guess() const { return m_guess; }
    /// By how common they are in a sample of the text at hand.
    Probes chooseFor(Bytes sample) const;

private:
    struct Candidate {
        Probe probe;
        int commonness = 0;
    };

    Probes choose(const std::array<std::uint16_t, 256> &counts) const;

    std::vector<Candidate> m_candidates;
    Probes m_guess;
};

} // namespace bodkin::plugin
