#include "simd/probechooser.h"

#include <string_view>

namespace bodkin::plugin {
namespace {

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
    struct Candidate {
        Probe probe;
        int commonness = 0;
    };
    std::vector<Candidate> candidates;
    std::array<std::size_t, 256> repeats{};
    for (std::size_t i = 0; i < needle.size(); ++i) {
        // From both ends inwards, since bytes that are far apart seldom pass and fail together.
        const Probe probe = needle.probeAt(i % 2 == 0 ? i / 2 : needle.size() - 1 - i / 2);
        if (++repeats[probe.value] <= m_ranking.size())
            candidates.push_back({probe, repeats[probe.value] > 1 ? 20 : 0});
    }
    // A byte that repeats within the pattern is likely to in the text.
    for (Candidate &candidate : candidates)
        candidate.commonness +=
            commonness(candidate.probe.value) +
            static_cast<int>(100 * (repeats[candidate.probe.value] - 1) / needle.size());
    std::stable_sort(
        candidates.begin(), candidates.end(),
        [](const Candidate &a, const Candidate &b) { return a.commonness < b.commonness; });
    for (; m_count < std::min(candidates.size(), m_ranking.size()); ++m_count)
        m_ranking[m_count] = candidates[m_count].probe;
}

void ProbeChooser::adaptTo(Bytes sample)
{
    std::array<std::uint32_t, 256> counts{};
    for (const std::uint8_t byte : sample)
        ++counts[byte];
    const auto isRarer = [&](const Probe &a, const Probe &b) {
        const auto seen = [&](const Probe &probe) {
            return counts[probe.value] + (probe.mask != 0 ? counts[probe.value ^ probe.mask] : 0);
        };
        return seen(a) < seen(b);
    };
    std::stable_sort(m_ranking.begin(), m_ranking.begin() + m_count, isRarer);
}

Probe ProbeChooser::bestAgainst(std::span<const std::uint8_t *const> misses,
                                const Probe &fallback) const
{
    const auto letThrough = [&](const Probe &probe) {
        return std::count_if(misses.begin(), misses.end(),
                             [&](const std::uint8_t *miss) { return probe.passes(miss); });
    };
    Probe best = fallback;
    auto fewest = std::min(letThrough(fallback) + 1, std::ssize(misses));
    for (std::size_t i = 0; i < m_count && fewest > 0; ++i) {
        if (const auto count = letThrough(m_ranking[i]); count < fewest) {
            best = m_ranking[i];
            fewest = count;
        }
    }
    return best;
}

} // namespace bodkin::plugin
