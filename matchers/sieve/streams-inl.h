// Streams of bits, one for each byte of a chunk, and the test that makes one.
// pass.cpp includes this once for each instruction set, which is what the guard is for.
#if defined(BODKIN_SIEVE_STREAMS) == defined(HWY_TARGET_TOGGLE)
#ifdef BODKIN_SIEVE_STREAMS
#undef BODKIN_SIEVE_STREAMS
#else
#define BODKIN_SIEVE_STREAMS
#endif

#include "sieve/program.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::sieve::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Bits = std::uint64_t;
using Kind = Shape::Kind;
using Tag = hn::CappedTag<std::uint8_t, 64>;

constexpr std::size_t wordCount = Pass::chunkSize / 64;
/// A stream has a word of margin at each end, for the characters that cross the chunk's ends.
constexpr std::size_t streamWords = wordCount + 2;
using Stream = std::array<Bits, streamWords>;

/// Writes a word for each 64 bytes, with a bit for each byte that passes.
HWY_INLINE void testEach(const std::uint8_t *bytes, std::span<Bits> out, const auto &passes)
{
    const Tag d;
    for (Bits &word : out) {
        Bits bits = 0;
        for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(d)) {
            Bits part = 0;
            hn::StoreMaskBits(d, passes(hn::Load(d, bytes + lane)),
                              reinterpret_cast<std::uint8_t *>(&part));
            bits |= part << lane;
        }
        word = bits;
        bytes += 64;
    }
}

inline void testBytes(const ByteTest &test, const std::uint8_t *bytes, std::span<Bits> out)
{
    const Tag d;
#if HWY_TARGET == HWY_SCALAR // which has no table lookup
    testEach(bytes, out,
             [&](auto v) { return hn::FirstN(d, test.passes(hn::GetLane(v)) ? 1 : 0); });
#else
    if (test.kind == ByteTest::Kind::Masked) {
        const auto mask = hn::Set(d, test.mask);
        const auto value = hn::Set(d, test.value);
        testEach(bytes, out, [&](auto v) HWY_ATTR { return hn::Eq(hn::Or(v, mask), value); });
        return;
    }
    static constexpr std::array<std::uint8_t, 16> bitOfNibble{1, 2, 4, 8, 16, 32, 64, 128,
                                                              1, 2, 4, 8, 16, 32, 64, 128};
    const auto bits = hn::LoadDup128(d, bitOfNibble.data());
    const auto low = hn::LoadDup128(d, test.rows.data());
    const auto high = hn::LoadDup128(d, test.rows.data() + 16);
    const auto lookUp = [&](auto v, bool withHigh) HWY_ATTR {
        const auto index = hn::And(v, hn::Set(d, 0x8F));
        auto row = hn::TableLookupBytesOr0(low, index);
        if (withHigh)
            row = hn::Or(row, hn::TableLookupBytesOr0(high, hn::Xor(index, hn::Set(d, 0x80))));
        return hn::TestBit(row, hn::TableLookupBytes(bits, hn::ShiftRight<4>(v)));
    };
    if (test.kind == ByteTest::Kind::AsciiTable)
        testEach(bytes, out, [&](auto v) HWY_ATTR { return lookUp(v, false); });
    else
        testEach(bytes, out, [&](auto v) HWY_ATTR { return lookUp(v, true); });
#endif
}

/// Bit i is bit i - 1 of the stream: that of the byte after marker i in the text.
HWY_INLINE Bits following(const Stream &stream, std::size_t w)
{
    return stream[w] << 1U | stream[w - 1] >> 63U;
}

} // namespace bodkin::plugin::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
