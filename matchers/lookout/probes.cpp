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

enum class Test : std::uint8_t { Exact, Masked, Buckets };

/// Zero in the lanes that fail.
template <Test How>
HWY_INLINE auto passing(const std::uint8_t *text, const Probe &probe)
{
    const Tag d;
    const auto bytes = hn::LoadU(d, text + probe.offset);
    if constexpr (How == Test::Buckets) {
#if HWY_TARGET == HWY_SCALAR // which has no table lookup
        const std::uint8_t byte = hn::GetLane(bytes);
        return hn::Set(d, probe.low[byte % 16] & probe.high[byte / 16]);
#else
        return hn::And(
            hn::TableLookupBytes(hn::LoadDup128(d, probe.low.data()),
                                 hn::And(bytes, hn::Set(d, 0x0F))),
            hn::TableLookupBytes(hn::LoadDup128(d, probe.high.data()), hn::ShiftRight<4>(bytes)));
#endif
    } else if constexpr (How == Test::Exact) {
        return hn::VecFromMask(d, hn::Eq(bytes, hn::Set(d, probe.value)));
    } else {
        return hn::VecFromMask(
            d, hn::Eq(hn::Or(bytes, hn::Set(d, probe.mask)), hn::Set(d, probe.value)));
    }
}

template <std::size_t N, Test How>
Group *probeWith(const std::uint8_t *text, std::size_t groups, const Probes &all, Group *out)
{
    constexpr std::size_t prefetchDistance = 4096;
    constexpr std::size_t blockSize = 256;
    const Tag d;
    std::array<Probe, N> probes;
    std::copy_n(all.items.begin(), N, probes.begin());
    const auto passingAll = [&](std::size_t at) HWY_ATTR {
        if (at % 64 == 0)
            hwy::Prefetch(text + at + prefetchDistance);
        auto passed = passing<How>(text + at, probes[0]);
        for (std::size_t i = 1; i < N; ++i)
            passed = hn::And(passed, passing<How>(text + at, probes[i]));
        return passed;
    };
    const bool isSparse = all.isSparse;
    for (std::size_t block = 0; block < 64 * groups; block += blockSize) {
        if (isSparse && block + blockSize <= 64 * groups) {
            auto any = hn::Zero(d);
            HWY_UNROLL(8)
            for (std::size_t lane = 0; lane < blockSize; lane += hn::Lanes(d))
                any = hn::Or(any, passingAll(block / blockSize * blockSize + lane));
            if (HWY_LIKELY(hn::AllTrue(d, hn::Eq(any, hn::Zero(d)))))
                continue;
        }
        // Every group is stored and only a nonzero one is kept, so no branch depends on the text.
        for (std::size_t first = block; first < std::min(block + blockSize, 64 * groups);
             first += 64) {
            std::uint64_t failed = 0;
            for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(d)) {
                std::uint64_t part = 0;
                hn::StoreMaskBits(d, hn::Eq(passingAll(first / 64 * 64 + lane), hn::Zero(d)),
                                  reinterpret_cast<std::uint8_t *>(&part));
                failed |= part << lane;
            }
            *out = {~failed, first};
            out += ~failed != 0 ? 1 : 0;
        }
    }
    return out;
}

template <std::size_t... N>
auto loopFor(const Probes &probes, std::index_sequence<N...> /*counts*/)
{
    static constexpr std::array exact{probeWith<N + 1, Test::Exact>...};
    static constexpr std::array masked{probeWith<N + 1, Test::Masked>...};
    static constexpr std::array buckets{probeWith<N + 1, Test::Buckets>...};
    const bool hasMasks =
        std::ranges::any_of(probes.items, [](const Probe &one) { return one.mask != 0; });
    return (probes.hasBuckets ? buckets : hasMasks ? masked : exact)[probes.count - 1];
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
