// Highway compiles this once for each instruction set.

#include "lookout/probes.h"

#include <algorithm>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lookout/probes.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "base/vectors.h"

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::lookout::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<std::uint8_t, 64>;

/// A mask of the lanes that fail.
template <bool HasBuckets>
HWY_INLINE auto failures(const std::uint8_t *text, const auto &probes)
{
    const Tag d;
    auto passed = hn::Set(d, 0xFF);
    for (const Probe &probe : probes) {
        const auto bytes = hn::LoadU(d, text + probe.offset);
        if constexpr (HasBuckets) {
#if HWY_TARGET == HWY_SCALAR // which has no table lookup
            const std::uint8_t byte = hn::GetLane(bytes);
            passed = hn::And(passed, hn::Set(d, probe.low[byte % 16] & probe.high[byte / 16]));
#else
            const auto low = hn::TableLookupBytes(hn::LoadDup128(d, probe.low.data()),
                                                  hn::And(bytes, hn::Set(d, 0x0F)));
            const auto high = hn::TableLookupBytes(hn::LoadDup128(d, probe.high.data()),
                                                   hn::ShiftRight<4>(bytes));
            passed = hn::And(passed, hn::And(low, high));
#endif
        } else {
            const auto equal =
                hn::Eq(hn::Or(bytes, hn::Set(d, probe.mask)), hn::Set(d, probe.value));
            passed = hn::And(passed, hn::VecFromMask(d, equal));
        }
    }
    return hn::Eq(passed, hn::Zero(d));
}

/// Every group is stored and only a nonzero one is kept, so no branch depends on the text.
template <std::size_t N, bool HasBuckets>
Group *probeWith(const std::uint8_t *text, std::size_t groups, const Probes &all, Group *out)
{
    constexpr std::size_t prefetchDistance = 4096;
    const Tag d;
    std::array<Probe, N> probes;
    std::copy_n(all.items.begin(), N, probes.begin());
    for (std::size_t first = 0; first < 64 * groups; first += 64) {
        hwy::Prefetch(text + first + prefetchDistance);
        std::uint64_t failed = 0;
        for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(d)) {
            std::uint64_t part = 0;
            hn::StoreMaskBits(d, failures<HasBuckets>(text + first + lane, probes),
                              reinterpret_cast<std::uint8_t *>(&part));
            failed |= part << lane;
        }
        *out = {~failed, first};
        out += ~failed != 0 ? 1 : 0;
    }
    return out;
}

template <std::size_t... N>
auto loopFor(const Probes &probes, std::index_sequence<N...> /*counts*/)
{
    static constexpr std::array withBuckets{probeWith<N + 1, true>...};
    static constexpr std::array without{probeWith<N + 1, false>...};
    return (probes.hasBuckets ? withBuckets : without)[probes.count - 1];
}

Group *probeAny(const std::uint8_t *text, std::size_t groups, const Probes &probes, Group *out)
{
    return loopFor(probes, std::make_index_sequence<Probes::capacity>())(text, groups, probes, out);
}

} // namespace bodkin::plugin::lookout::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bodkin::plugin::lookout {

Group *probe(const std::uint8_t *text, std::size_t groups, const Probes &probes, Group *out)
{
    return BODKIN_DISPATCH(probeAny)(text, groups, probes, out);
}

} // namespace bodkin::plugin::lookout
#endif
