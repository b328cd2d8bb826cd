// The vector loop. Highway compiles it once for each instruction set and picks one at run time.

#include "simd/filter.h"

#include <algorithm>
#include <bit>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/filter.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Shifts are handled in groups of 64, one bit each, whatever the vector's width.
constexpr std::size_t groupSize = 64;
constexpr std::size_t groupsPerBatch = Survivors::capacity / groupSize;
constexpr std::size_t prefetchDistance = 2048;

struct Group {
    std::uint64_t bits;
    std::size_t first;
};

template <std::size_t N, bool Masked>
HWY_INLINE std::uint64_t probeGroup(const std::uint8_t *text, const std::array<Probe, N> &probes)
{
    const hn::CappedTag<std::uint8_t, groupSize> d;
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < groupSize; lane += hn::Lanes(d)) {
        auto differences = hn::Zero(d);
        for (const Probe &probe : probes) {
            auto bytes = hn::LoadU(d, text + lane + probe.offset);
            if constexpr (Masked)
                bytes = hn::Or(bytes, hn::Set(d, probe.mask));
            differences = hn::Or(differences, hn::Xor(bytes, hn::Set(d, probe.value)));
        }
        std::uint64_t part = 0;
        hn::StoreMaskBits(d, hn::Eq(differences, hn::Zero(d)),
                          reinterpret_cast<std::uint8_t *>(&part));
        bits |= part << lane;
    }
    return bits;
}

/// Turns bits into shifts. The first four of a group are stored whether or not they exist, since
/// a loop over so few would end on a mispredicted branch nearly every time.
HWY_INLINE void expand(const Group *groups, std::size_t count, Survivors &survivors)
{
    std::uint32_t *out = survivors.shifts.data();
    for (std::size_t g = 0; g < count; ++g) {
        std::uint64_t bits = groups[g].bits;
        const auto first = static_cast<std::uint32_t>(groups[g].first);
        std::uint32_t *const end = out + hwy::PopCount(bits);
        do {
            for (int i = 0; i < 4; ++i) {
                *out++ = first + static_cast<std::uint32_t>(__builtin_ctzll(bits | 1ULL << 63U));
                bits &= bits - 1;
            }
        } while (bits != 0);
        out = end;
    }
    survivors.count = static_cast<std::size_t>(out - survivors.shifts.data());
}

template <std::size_t N, bool Masked>
std::size_t filterWith(const std::uint8_t *text, std::size_t count, const Probes &all,
                       Survivors &survivors)
{
    std::array<Probe, N> probes;
    std::copy_n(all.items.begin(), N, probes.begin());

    std::array<Group, groupsPerBatch + 2> groups; // NOLINT(cppcoreguidelines-pro-type-member-init)
    Group *next = groups.data();
    // Every group is stored and only a nonzero one is kept, so no branch depends on the text.
    const auto keep = [&](std::uint64_t bits, std::size_t first) HWY_ATTR {
        *next = {bits, first};
        next += bits != 0 ? 1 : 0;
    };

    // A short first group makes the first probe's loads aligned from then on.
    const auto address = reinterpret_cast<std::uintptr_t>(text + probes[0].offset);
    std::size_t s = groupSize - address % groupSize;
    keep(probeGroup<N, Masked>(text, probes) & (~0ULL >> (groupSize - s)), 0);

    const Group *const full = groups.data() + groupsPerBatch - 2;
    for (; s + 2 * groupSize <= count && next < full; s += 2 * groupSize) {
        hwy::Prefetch(text + s + prefetchDistance);
        hwy::Prefetch(text + s + prefetchDistance + groupSize);
        keep(probeGroup<N, Masked>(text + s, probes), s);
        keep(probeGroup<N, Masked>(text + s + groupSize, probes), s + groupSize);
    }
    // The last group overlaps the one before it rather than read past the end.
    while (s < count && next < full) {
        const std::size_t first = std::min(s, count - groupSize);
        keep(probeGroup<N, Masked>(text + first, probes) >> (s - first), s);
        s = first + groupSize;
    }
    expand(groups.data(), static_cast<std::size_t>(next - groups.data()), survivors);
    return s;
}

std::size_t filterShort(const std::uint8_t *text, std::size_t count, const Probes &probes,
                        Survivors &survivors)
{
    survivors.count = 0;
    for (std::size_t s = 0; s < count; ++s) {
        const auto passes = [&](const Probe &p) {
            return (text[s + p.offset] | p.mask) == p.value;
        };
        if (std::all_of(probes.items.begin(), probes.items.begin() + probes.count, passes))
            survivors.shifts[survivors.count++] = static_cast<std::uint32_t>(s);
    }
    return count;
}

template <std::size_t N>
std::size_t filterUpTo(const std::uint8_t *text, std::size_t count, const Probes &probes,
                       Survivors &survivors)
{
    if constexpr (N > 1) {
        if (probes.count < N)
            return filterUpTo<N - 1>(text, count, probes, survivors);
    }
    return probes.masked ? filterWith<N, true>(text, count, probes, survivors)
                         : filterWith<N, false>(text, count, probes, survivors);
}

std::size_t filterAny(const std::uint8_t *text, std::size_t count, const Probes &probes,
                      Survivors &survivors)
{
    return count < groupSize ? filterShort(text, count, probes, survivors)
                             : filterUpTo<Probes::capacity>(text, count, probes, survivors);
}

} // namespace bodkin::plugin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bodkin::plugin {

static_assert(std::endian::native == std::endian::little, "mask bits are read as one integer");

HWY_EXPORT(filterAny);

std::size_t filter(const std::uint8_t *text, std::size_t count, const Probes &probes,
                   Survivors &survivors)
{
    return HWY_DYNAMIC_DISPATCH(filterAny)(text, count, probes, survivors);
}

} // namespace bodkin::plugin
#endif
