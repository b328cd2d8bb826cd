#include "simd/probechooser.h"

#include <limits>
#include <string_view>

namespace bodkin::plugin {
namespace {

constexpr std::size_t mostCandidates = 32;

/// A guess, from 0 to 100, at how common a byte is in a text that contains it at all. It only has
/// to give a fair start: the scan corrects it where the text proves it wrong.
int commonness(std::uint8_t byte)
{
    if (byte >= 0xC0) // Lead bytes repeat with nearly every character of their script.
        return byte >= 0xE4 && byte <= 0xE9 ? 80 : 100;
    if (byte >= 0x80)
        return 50;
    if (byte < ' ' && byte != '\n' && byte != '\t' && byte != '\r')
        return 0;
    constexpr std::string_view byFrequency = " etaoinsrhl\n\rdcumfp.,gwyb_v-()\tk\"01";
    const std::size_t rank = byFrequency.find(static_cast<char>(byte));
    return rank == std::string_view::npos ? 10 : 95 - 2 * static_cast<int>(rank);
}

} // namespace

ProbeChooser::ProbeChooser(const Needle &needle)
{
    // A byte that repeats within the pattern is likely to in the text.
    std::array<std::size_t, 256> repeats{};
    for (std::size_t offset = 0; offset < needle.size(); ++offset) {
        const Probe probe = needle.probeAt(offset);
        if (++repeats[probe.value] <= Probes::widestGate)
            m_candidates.push_back({probe, repeats[probe.value] > 1 ? 20 : 0});
    }
    for (Candidate &candidate : m_candidates)
        candidate.commonness +=
            commonness(candidate.probe.value) +
            static_cast<int>(100 * (repeats[candidate.probe.value] - 1) / needle.size());
    std::stable_sort(
        m_candidates.begin(), m_candidates.end(),
        [](const Candidate &a, const Candidate &b) { return a.commonness < b.commonness; });
    m_candidates.resize(std::min(m_candidates.size(), mostCandidates));
    m_guess.masked = needle.hasSpellings();
    m_guess = choose({});
}

Probes ProbeChooser::chooseFor(Bytes sample) const
{
    std::array<std::uint16_t, 256> counts{};
    for (const std::uint8_t byte : sample)
        ++counts[byte];
    return choose(counts);
}

Probes ProbeChooser::choose(const std::array<std::uint16_t, 256> &counts) const
{
    std::array<float, mostCandidates> costs{};
    for (std::size_t i = 0; i < m_candidates.size(); ++i) {
        const auto &[probe, guessed] = m_candidates[i];
        const int seen =
            counts[probe.value] + (probe.mask != 0 ? counts[probe.value ^ probe.mask] : 0);
        costs[i] = static_cast<float>(seen + 1) + static_cast<float>(guessed) / 16;
    }
    Probes probes{.masked = m_guess.masked};
    while (probes.count < std::min(m_candidates.size(), Probes::widestGate)) {
        const auto best = static_cast<std::size_t>(
            std::min_element(costs.begin(), costs.begin() + m_candidates.size()) - costs.begin());
        const Probe &chosen = probes.items[probes.count++] = m_candidates[best].probe;
        costs[best] = std::numeric_limits<float>::infinity();
        // Bytes of one character, or of one syllable, tend to pass and fail together.
        for (std::size_t i = 0; i < m_candidates.size(); ++i) {
            const std::size_t offset = m_candidates[i].probe.offset;
            costs[i] *= offset + 1 == chosen.offset || offset == chosen.offset + 1 ? 2 : 1;
        }
    }
    return probes;
}

} // namespace bodkin::plugin
