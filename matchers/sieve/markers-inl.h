// The offsets in a chunk from which the rest of a shape can be matched.
// pass.cpp includes this once for each instruction set, which is what the guard is for.
#if defined(BODKIN_SIEVE_MARKERS) == defined(HWY_TARGET_TOGGLE)
#ifdef BODKIN_SIEVE_MARKERS
#undef BODKIN_SIEVE_MARKERS
#else
#define BODKIN_SIEVE_MARKERS
#endif

#include "sieve/streams-inl.h"

#include <bit>

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::sieve::HWY_NAMESPACE {

// NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): clearing would cost more than the work.

struct Markers {
    alignas(64) std::array<Bits, wordCount> words;
    Bits live; ///< Which words are not 0.

    /// Whether it is quicker to visit the live words than all of them.
    bool isSparse() const { return std::popcount(live) <= 6; }

    void findLive()
    {
        const hn::CappedTag<Bits, 8> d;
        Bits dead = 0;
        for (std::size_t w = 0; w < wordCount; w += hn::Lanes(d)) {
            Bits part = 0;
            hn::StoreMaskBits(d, hn::Eq(hn::Load(d, &words[w]), hn::Zero(d)),
                              reinterpret_cast<std::uint8_t *>(&part));
            dead |= part << w;
        }
        live = ~dead;
    }

    void add(std::size_t w, Bits bits)
    {
        words[w] |= bits;
        live |= Bits{bits != 0} << w;
    }

    void add(const Markers &other)
    {
        for (std::size_t w = 0; w < wordCount; ++w)
            words[w] |= other.words[w];
        live |= other.live;
    }

    /// Sets each word to `make(w)`, where w is its place in a stream.
    void assign(const auto &make)
    {
        for (std::size_t w = 0; w < wordCount; ++w)
            words[w] = make(w + 1);
        findLive();
    }

    void keep(const auto &mask)
    {
        assign([&](std::size_t w) HWY_ATTR { return words[w - 1] & mask(w); });
    }

    /// A plain copy would go through memcpy, which costs more than the copying.
    void copyFrom(const Markers &other)
    {
        const hn::CappedTag<Bits, 8> d;
        HWY_UNROLL(16)
        for (std::size_t w = 0; w < wordCount; w += hn::Lanes(d))
            hn::Store(hn::Load(d, &other.words[w]), d, &words[w]);
        live = other.live;
    }
};

// NOLINTEND(cppcoreguidelines-pro-type-member-init)

} // namespace bodkin::plugin::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
