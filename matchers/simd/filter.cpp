// The vector loop. Highway compiles it once for each instruction set and picks one at run time.

#include "simd/filter.h"

#include <algorithm>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/filter.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "base/vectors.h"

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Shifts are handled in groups of 64, one bit each, whatever the vector's width.
constexpr std::size_t groupSize = 64;
constexpr std::size_t groupsPerBatch = Survivors::capacity / groupSize;
constexpr std::size_t blockSize = 4 * groupSize;
/// Few, so that poor probes are soon improved on.
constexpr std::size_t survivorsPerSparseBatch = 16;
constexpr std::size_t prefetchDistance = 6144;

using Tag = hn::CappedTag<std::uint8_t, groupSize>;

/// Only the first probe's loads are aligned. A 64-byte load that is not straddles two cache lines,
/// and streams of those halve the rate from memory on Zen 5. Loading the halves does not.
HWY_INLINE auto loadUnaligned(const std::uint8_t *bytes)
{
#if HWY_MAX_BYTES == 64
    const hn::Half<Tag> half;
    return hn::Combine(Tag(), hn::LoadU(half, bytes + hn::Lanes(half)), hn::LoadU(half, bytes));
#else
    return hn::LoadU(Tag(), bytes);
#endif
}

/// Zero in the lanes whose shifts pass all of the probes.
template <bool Masked>
HWY_INLINE auto differences(const std::uint8_t *text, const auto &probes)
{
    const Tag d;
    auto result = hn::Zero(d);
    for (const Probe &probe : probes) {
        auto bytes = &probe == probes.data() ? hn::LoadU(d, text + probe.offset)
                                             : loadUnaligned(text + probe.offset);
        if constexpr (Masked)
            bytes = hn::Or(bytes, hn::Set(d, probe.mask));
        result = hn::Or(result, hn::Xor(bytes, hn::Set(d, probe.value)));
    }
    return result;
}

template <bool Masked>
HWY_INLINE std::uint64_t probeGroup(const std::uint8_t *text, const auto &probes)
{
    const Tag d;
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < groupSize; lane += hn::Lanes(d)) {
        std::uint64_t part = 0;
        hn::StoreMaskBits(d, hn::Eq(differences<Masked>(text + lane, probes), hn::Zero(d)),
                          reinterpret_cast<std::uint8_t *>(&part));
        bits |= part << lane;
    }
    return bits;
}

template <std::size_t N>
std::array<Probe, N> firstOf(const Probes &probes)
{
    std::array<Probe, N> first;
    std::copy_n(probes.items.begin(), N, first.begin());
    return first;
}

struct Group {
    std::uint64_t bits;
    std::size_t first;
};

/// Every group is stored and only a nonzero one is kept, so no branch depends on the text.
HWY_INLINE Group *keep(Group *next, std::uint64_t bits, std::size_t first)
{
    *next = {bits, first};
    return next + (bits != 0 ? 1 : 0);
}

/// Where a loop over the text stands.
struct Cursor {
    std::size_t shift;
    Group *next;
    const Group *full;
    std::size_t blocks = 0;
};

template <std::size_t N, bool Masked>
void runSparse(const std::uint8_t *text, std::size_t count, const Probes &all, Cursor &cursor)
{
    const Tag d;
    const auto probes = firstOf<N>(all);
    auto [shift, next, full, blocks] = cursor;
    for (std::size_t seen = 0; shift + blockSize <= count; shift += blockSize) {
        auto least = hn::Set(d, 0xFF);
        HWY_UNROLL(8)
        for (std::size_t lane = 0; lane < blockSize; lane += hn::Lanes(d)) {
            if (lane % groupSize == 0)
                hwy::Prefetch(text + shift + lane + prefetchDistance);
            least = hn::Min(least, differences<Masked>(text + shift + lane, probes));
        }
        if (HWY_LIKELY(hn::AllFalse(d, hn::Eq(least, hn::Zero(d)))))
            continue;
        if (seen >= survivorsPerSparseBatch)
            break;
        ++blocks;
        for (std::size_t first = shift; first < shift + blockSize; first += groupSize) {
            const std::uint64_t bits = probeGroup<Masked>(text + first, probes);
            next = keep(next, bits, first);
            seen += hwy::PopCount(bits);
        }
    }
    cursor = {shift, next, full, blocks};
}

template <std::size_t N, bool Masked>
void runDense(const std::uint8_t *text, std::size_t count, const Probes &all, Cursor &cursor)
{
    const auto probes = firstOf<N>(all);
    auto [shift, next, full, blocks] = cursor;
    for (; shift + 2 * groupSize <= count && next < full; shift += 2 * groupSize) {
        for (const std::size_t first : {shift, shift + groupSize}) {
            hwy::Prefetch(text + first + prefetchDistance);
            next = keep(next, probeGroup<Masked>(text + first, probes), first);
        }
    }
    cursor = {shift, next, full, blocks};
}

/// The loop for a number of probes that is known only at run time.
template <bool Masked, std::size_t... N>
auto loopFor(const Probes &probes, std::index_sequence<N...> /*counts*/)
{
    static constexpr std::array sparse{runSparse<N + 1, Masked>...};
    static constexpr std::array dense{runDense<N + 1, Masked>...};
    return (probes.sparse ? sparse : dense)[probes.count - 1];
}

/// Turns bits into shifts. They are stored four at a time whether or not they exist, since a loop
/// over so few would end on a mispredicted branch nearly every time.
HWY_INLINE void expand(std::span<const Group> groups, Survivors &survivors)
{
    std::uint32_t *out = survivors.shifts.data();
    for (auto [bits, first] : groups) {
        std::uint32_t *const end = out + hwy::PopCount(bits);
        do {
            for (int i = 0; i < 4; ++i) {
                *out++ = static_cast<std::uint32_t>(first + __builtin_ctzll(bits | 1ULL << 63U));
                bits &= bits - 1;
            }
        } while (bits != 0);
        out = end;
    }
    survivors.count = static_cast<std::size_t>(out - survivors.shifts.data());
}

template <bool Masked>
std::size_t filterGroups(const std::uint8_t *text, std::size_t count, const Probes &probes,
                         Survivors &survivors)
{
    const auto bitsAt = [&](std::size_t first)
                            HWY_ATTR { return probeGroup<Masked>(text + first, probes.all()); };
    std::array<Group, groupsPerBatch + 1> groups; // NOLINT(cppcoreguidelines-pro-type-member-init)
    // A short first group makes the first probe's loads aligned from then on.
    const std::size_t lead =
        groupSize - reinterpret_cast<std::uintptr_t>(text + probes.items[0].offset) % groupSize;
    Cursor at{lead, keep(groups.data(), bitsAt(0) & (~0ULL >> (groupSize - lead)), 0),
              &groups[groupsPerBatch - 4]};

    loopFor<Masked>(probes, std::make_index_sequence<Probes::capacity>())(text, count, probes, at);
    survivors.blocks = at.blocks;
    // The last group overlaps the one before it rather than read past the end.
    while (at.shift < count && count - at.shift < blockSize && at.next < at.full) {
        const std::size_t first = std::min(at.shift, count - groupSize);
        at.next = keep(at.next, bitsAt(first) >> (at.shift - first), at.shift);
        at.shift = first + groupSize;
    }
    expand({groups.data(), at.next}, survivors);
    return at.shift;
}

std::size_t filterAny(const std::uint8_t *text, std::size_t count, const Probes &probes,
                      Survivors &survivors)
{
    survivors.count = survivors.blocks = 0;
    if (count >= groupSize)
        return (probes.masked ? filterGroups<true> : filterGroups<false>)(text, count, probes,
                                                                          survivors);
    for (std::size_t s = 0; s < count; ++s) {
        const auto passes = [&](const Probe &p) { return p.passes(text + s); };
        if (std::all_of(probes.items.begin(), probes.items.begin() + probes.count, passes))
            survivors.shifts[survivors.count++] = static_cast<std::uint32_t>(s);
    }
    return count;
}

} // namespace bodkin::plugin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bodkin::plugin {

static_assert(std::endian::native == std::endian::little, "mask bits are read as one integer");

std::size_t filter(const std::uint8_t *text, std::size_t count, const Probes &probes,
                   Survivors &survivors)
{
    return BODKIN_DISPATCH(filterAny)(text, count, probes, survivors);
}

} // namespace bodkin::plugin
#endif
