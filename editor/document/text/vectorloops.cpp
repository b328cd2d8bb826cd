#include "text/vectorloops.h"

#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "text/vectorloops.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/highway.h>

#include "base/vectors.h"

HWY_BEFORE_NAMESPACE();
namespace bodkin::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr std::size_t widest = 64;
using Tag = hn::CappedTag<std::uint8_t, widest>;

/// Calls `visit(pointer, count)` for each run of vectors in the text. A run fits the L1 cache, and
/// has too few vectors for a count in a lane to overflow. `visit` may look three bytes back and one
/// ahead: the text seems to have zeros round it, and at least one of those after it is visited.
HWY_INLINE void forEachRun(std::string_view text, std::size_t longest, const auto &visit)
{
    const auto *bytes = reinterpret_cast<const std::uint8_t *>(text.data());
    const std::size_t lanes = hn::Lanes(Tag());
    for (std::size_t at = 0; at <= text.size();) {
        // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): filled where it is used.
        std::array<std::uint8_t, widest + 4> padded;
        const std::uint8_t *run = bytes + at;
        std::size_t count = 1;
        if (at >= 3 && at + lanes < text.size()) {
            count = std::min((text.size() - at - 1) / lanes, longest);
        } else {
            const std::size_t back = std::min<std::size_t>(at, 3);
            padded.fill(0);
            std::copy(run - back, bytes + std::min(text.size(), at + lanes + 1), &padded[3 - back]);
            run = &padded[3];
        }
        visit(run, count);
        at += count * lanes;
    }
}

HWY_INLINE void forEachVector(const std::uint8_t *run, std::size_t count, const auto &visit)
{
    const std::size_t lanes = hn::Lanes(Tag());
    for (; count >= 4; count -= 4, run += 4 * lanes) {
        visit(run);
        visit(run + lanes);
        visit(run + 2 * lanes);
        visit(run + 3 * lanes);
    }
    for (; count > 0; --count, run += lanes)
        visit(run);
}

HWY_INLINE bool isAscii(auto allBits)
{
    return hn::AllFalse(Tag(), hn::TestBit(allBits, hn::Set(Tag(), 0x80)));
}

/// Counts in each lane, and adds the lanes up afterwards.
struct Counter {
    hn::Vec<Tag> lanes;

    HWY_INLINE void add(auto mask) { lanes = hn::Sub(lanes, hn::VecFromMask(Tag(), mask)); }
    HWY_INLINE Offset total() const
    {
#if HWY_TARGET == HWY_SCALAR
        return hn::GetLane(lanes);
#else
        const hn::Repartition<std::uint64_t, Tag> wide;
        return static_cast<Offset>(hn::GetLane(hn::SumOfLanes(wide, hn::SumsOf8(lanes))));
#endif
    }
};

Summary summariseVectors(std::string_view text)
{
    const Tag d;
    const auto is = [&](auto v, std::uint8_t byte) HWY_ATTR { return hn::Eq(v, hn::Set(d, byte)); };
    const auto bytes = static_cast<Offset>(text.size());
    Summary summary{.bytes = bytes,
                    .characters = bytes,
                    .startsWithLf = text.starts_with('\n'),
                    .endsWithCr = text.ends_with('\r')};
    // Most text is ASCII with nothing from CR to ESC; the rest gets further passes where needed.
    constexpr std::uint8_t escape = 0x1B;
    forEachRun(text, 252, [&](const std::uint8_t *run, std::size_t count) HWY_ATTR {
        Counter lf{hn::Zero(d)};
        auto fromCr = hn::Set(d, 0xFF);
        auto highest = hn::Zero(d);
        forEachVector(run, count, [&](const std::uint8_t *p) HWY_ATTR {
            const auto v = hn::LoadU(d, p);
            lf.add(is(v, '\n'));
            fromCr = hn::Min(fromCr, hn::Sub(v, hn::Set(d, '\r')));
            highest = hn::Max(highest, v);
        });
        summary.lf += lf.total();
        if (!hn::AllFalse(d, is(hn::SaturatedSub(fromCr, hn::Set(d, escape - '\r')), 0))) {
            Counter cr{hn::Zero(d)};
            Counter crlf{hn::Zero(d)};
            Counter escapes{hn::Zero(d)};
            forEachVector(run, count, [&](const std::uint8_t *p) HWY_ATTR {
                const auto v = hn::LoadU(d, p);
                cr.add(is(v, '\r'));
                crlf.add(hn::And(is(v, '\r'), is(hn::LoadU(d, p + 1), '\n')));
                escapes.add(is(v, escape));
            });
            summary.cr += cr.total();
            summary.crlf += crlf.total();
            summary.hasEscape = summary.hasEscape || escapes.total() > 0;
        }
        const auto countOf = [&](std::uint8_t mask, std::uint8_t value) HWY_ATTR {
            Counter counter{hn::Zero(d)};
            forEachVector(run, count, [&](const std::uint8_t *p) HWY_ATTR {
                counter.add(is(hn::And(hn::LoadU(d, p), hn::Set(d, mask)), value));
            });
            return counter.total();
        };
        if (isAscii(highest))
            return;
        summary.isAscii = false;
        summary.characters -= countOf(0xC0, 0x80);
        if (!hn::AllTrue(d, is(hn::SaturatedSub(highest, hn::Set(d, 0xEF)), 0)))
            summary.astral += countOf(0xF8, 0xF0);
    });
    return summary;
}

/// The ways in which a byte can be wrong after the one before it, a bit each. A pair is wrong if
/// one bit is set in all three tables, which are indexed by its first three nibbles.
struct PairTables {
    std::array<std::uint8_t, 16> firstHigh{};
    std::array<std::uint8_t, 16> firstLow{};
    std::array<std::uint8_t, 16> secondHigh{};

    /// Each argument is a set of nibbles, as bits.
    constexpr void forbid(unsigned bit, unsigned high, unsigned low, unsigned second)
    {
        for (unsigned nibble = 0; nibble < 16; ++nibble) {
            firstHigh[nibble] |= (high >> nibble & 1U) << bit;
            firstLow[nibble] |= (low >> nibble & 1U) << bit;
            secondHigh[nibble] |= (second >> nibble & 1U) << bit;
        }
    }
};

constexpr PairTables pairTables = [] {
    constexpr unsigned any = 0xFFFF;
    constexpr unsigned continuation = 0x0F00;
    PairTables tables;
    tables.forbid(0, 0xF000, any, any & ~continuation); // a lead without a continuation
    tables.forbid(1, 0x00FF, any, continuation);        // a continuation after ASCII
    tables.forbid(2, 0x1000, 0x0003, continuation);     // overlong: C0, C1
    tables.forbid(3, 0x4000, 0x0001, 0x0300);           // overlong: E0 80..9F
    tables.forbid(4, 0x4000, 0x2000, 0x0C00);           // a surrogate: ED A0..BF
    tables.forbid(5, 0x8000, 0xFFE1, 0x0100);           // overlong or too large: F0, F5.. then 8x
    tables.forbid(6, 0x8000, 0xFFF0, 0x0E00);           // too large: F4.. then 90..BF
    tables.forbid(7, continuation, any, continuation); // wrong unless a third or fourth byte is due
    return tables;
}();

/// Keiser and Lemire's method: three table lookups judge each pair of bytes.
bool isValidUtf8Vectors(std::string_view text)
{
#if HWY_TARGET == HWY_SCALAR // which has no table lookup
    return utf8::tally(text).invalid == 0;
#else
    const Tag d;
    const auto firstHigh = hn::LoadDup128(d, pairTables.firstHigh.data());
    const auto firstLow = hn::LoadDup128(d, pairTables.firstLow.data());
    const auto secondHigh = hn::LoadDup128(d, pairTables.secondHigh.data());
    auto faults = hn::Zero(d);
    const auto check = [&](const std::uint8_t *p) HWY_ATTR {
        const auto first = hn::LoadU(d, p - 1);
        const auto pair =
            hn::And(hn::And(hn::TableLookupBytes(firstHigh, hn::ShiftRight<4>(first)),
                            hn::TableLookupBytes(firstLow, hn::And(first, hn::Set(d, 0x0F)))),
                    hn::TableLookupBytes(secondHigh, hn::ShiftRight<4>(hn::LoadU(d, p))));
        const auto due = hn::Or(hn::SaturatedSub(hn::LoadU(d, p - 2), hn::Set(d, 0xE0 - 0x80)),
                                hn::SaturatedSub(hn::LoadU(d, p - 3), hn::Set(d, 0xF0 - 0x80)));
        faults = hn::Or(faults, hn::Xor(pair, hn::And(due, hn::Set(d, 0x80))));
    };
    // Skipping ASCII is five times as fast as checking it.
    bool wasAscii = true;
    forEachRun(text, 32, [&](const std::uint8_t *run, std::size_t count) HWY_ATTR {
        if (wasAscii) {
            auto allBits = hn::LoadU(d, run - 3);
            forEachVector(run, count, [&](const std::uint8_t *p) HWY_ATTR {
                allBits = hn::Or(allBits, hn::LoadU(d, p));
            });
            if (isAscii(allBits))
                return;
        }
        forEachVector(run, count, check);
        wasAscii = isAscii(hn::LoadU(d, run));
    });
    return hn::AllTrue(d, hn::Eq(faults, hn::Zero(d)));
#endif
}

std::size_t asciiLengthVectors(std::string_view text)
{
    const Tag d;
    const auto *bytes = reinterpret_cast<const std::uint8_t *>(text.data());
    std::size_t at = 0;
    for (; at + 4 * hn::Lanes(d) <= text.size(); at += 4 * hn::Lanes(d)) {
        auto allBits = hn::Zero(d);
        forEachVector(bytes + at, 4, [&](const std::uint8_t *p) HWY_ATTR {
            allBits = hn::Or(allBits, hn::LoadU(d, p));
        });
        if (!isAscii(allBits))
            break;
    }
    for (; at + hn::Lanes(d) <= text.size(); at += hn::Lanes(d)) {
        const auto high = hn::TestBit(hn::LoadU(d, bytes + at), hn::Set(d, 0x80));
        if (!hn::AllFalse(d, high))
            return at + static_cast<std::size_t>(hn::FindFirstTrue(d, high));
    }
    while (at < text.size() && bytes[at] < 0x80)
        ++at;
    return at;
}

/// The compiler vectorises this for each target.
void lowerAsciiVectors(std::string_view text, char *HWY_RESTRICT out)
{
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<std::uint8_t>(text[i]);
        out[i] = static_cast<char>(static_cast<std::uint8_t>(byte - 'A') < 26 ? byte + 32 : byte);
    }
}

void turnCrToLfVectors(std::string_view text, char *out)
{
    const Tag d;
    std::size_t at = 0;
    for (; at + hn::Lanes(d) <= text.size(); at += hn::Lanes(d)) {
        const auto v = hn::LoadU(d, reinterpret_cast<const std::uint8_t *>(text.data()) + at);
        hn::StoreU(hn::IfThenElse(hn::Eq(v, hn::Set(d, '\r')), hn::Set(d, '\n'), v), d,
                   reinterpret_cast<std::uint8_t *>(out) + at);
    }
    for (; at < text.size(); ++at)
        out[at] = text[at] == '\r' ? '\n' : text[at];
}

/// A bit for each of 64 bytes: whether `test(pointer)`, a mask, holds for it.
HWY_INLINE std::uint64_t bitsOf(const std::uint8_t *bytes, const auto &test)
{
    std::uint64_t bits = 0;
    for (std::size_t lane = 0; lane < 64; lane += hn::Lanes(Tag())) {
        std::uint64_t part = 0;
        hn::StoreMaskBits(Tag(), test(bytes + lane), reinterpret_cast<std::uint8_t *>(&part));
        bits |= part << lane;
    }
    return bits;
}

/// Calls `visit(pointer)` for each 64 bytes and the three after them. The text seems to end in
/// zeros.
HWY_INLINE void forEachWord(std::string_view text, const auto &visit)
{
    for (; text.size() > 67; text.remove_prefix(64))
        visit(reinterpret_cast<const std::uint8_t *>(text.data()));
    std::array<std::uint8_t, 131> padded{};
    std::copy(text.begin(), text.end(), padded.begin());
    visit(padded.data());
    if (text.size() > 64)
        visit(&padded[64]);
}

/// For each set of eight bits, the places of its ones.
constexpr auto placesOfOnes = [] {
    std::array<std::array<std::uint8_t, 8>, 256> table{};
    for (unsigned bits = 0; bits < table.size(); ++bits) {
        for (unsigned place = 0, count = 0; place < 8; ++place) {
            table[bits][count] = static_cast<std::uint8_t>(place);
            count += bits >> place & 1U;
        }
    }
    return table;
}();

/// Writes those of 64 bytes that are in `kept`, and may write 8 bytes beyond them.
template <Thinning What>
HWY_INLINE std::uint8_t *compress(const std::uint8_t *bytes, std::uint64_t kept, std::uint8_t *out)
{
#if HWY_TARGET == HWY_SCALAR
    for (; kept != 0; kept &= kept - 1) {
        const std::uint8_t byte = bytes[hwy::Num0BitsBelowLS1Bit_Nonzero64(kept)];
        *out++ = byte == '\r' ? '\n' : byte;
    }
#else
    const hn::FixedTag<std::uint8_t, 8> d;
    HWY_UNROLL(8)
    for (int i = 0; i < 64; i += 8, kept >>= 8U) {
        auto v = hn::TableLookupBytes(hn::LoadU(d, bytes + i),
                                      hn::LoadU(d, placesOfOnes[kept & 0xFFU].data()));
        if constexpr (What == Thinning::LineEnds)
            v = hn::IfThenElse(hn::Eq(v, hn::Set(d, '\r')), hn::Set(d, '\n'), v);
        hn::StoreU(v, d, out);
        out += hwy::PopCount(kept & 0xFFU);
    }
#endif
    return out;
}

/// The same for line ends. A vector seldom has more than three, and the bytes after each can then
/// be blended in from a load that is one further on, which is three times as fast.
HWY_INLINE std::uint8_t *dropLineEnds(const std::uint8_t *bytes, std::uint64_t kept,
                                      std::uint8_t *out)
{
#if HWY_TARGET != HWY_SCALAR
    constexpr std::size_t most = 3;
    constexpr hn::CappedTag<std::uint8_t, 32> d;
    constexpr std::size_t lanes = hn::MaxLanes(d);
    static constexpr auto edge = [] {
        std::array<std::uint8_t, 64> zerosThenOnes{};
        std::fill(zerosThenOnes.begin() + 32, zerosThenOnes.end(), 0xFF);
        return zerosThenOnes;
    }();
    const auto droppedAt = [&](std::size_t at)
                               HWY_ATTR { return ~kept >> at & ((1ULL << lanes) - 1); };
    std::size_t crowded = 0;
    for (std::size_t at = 0; at < 64; at += lanes)
        crowded |= hwy::PopCount(droppedAt(at));
    for (std::size_t at = 0; crowded <= most && at < 64; at += lanes) {
        auto v = hn::LoadU(d, bytes + at);
        std::uint64_t dropped = droppedAt(at) | ~0ULL << lanes;
        for (std::size_t k = 0; k < most; ++k, dropped &= dropped - 1) {
            const std::size_t first = hwy::Num0BitsBelowLS1Bit_Nonzero64(dropped) - k;
            v = hn::IfVecThenElse(hn::LoadU(d, &edge[32 - first]), hn::LoadU(d, bytes + at + k + 1),
                                  v);
        }
        hn::StoreU(hn::IfThenElse(hn::Eq(v, hn::Set(d, '\r')), hn::Set(d, '\n'), v), d, out);
        out += lanes - hwy::PopCount(droppedAt(at));
    }
    if (crowded <= most)
        return out;
#endif
    return compress<Thinning::LineEnds>(bytes, kept, out);
}

std::size_t thinVectors(std::string_view text, Thinning thinning, char *to, std::uint64_t *kept)
{
    const Tag d;
    auto *out = reinterpret_cast<std::uint8_t *>(to);
    const auto is = [&](std::uint8_t byte) HWY_ATTR {
        return [&d, byte](const std::uint8_t *p)
                   HWY_ATTR { return hn::Eq(hn::LoadU(d, p), hn::Set(d, byte)); };
    };
    if (thinning == Thinning::Spaces) {
        const auto isSpace = [&](const std::uint8_t *p) HWY_ATTR {
            const auto fromTab = hn::Sub(hn::LoadU(d, p), hn::Set(d, '\t'));
            return hn::Or(is(' ')(p), hn::Eq(hn::Min(fromTab, hn::Set(d, '\r' - '\t')), fromTab));
        };
        forEachWord(text, [&](const std::uint8_t *p) HWY_ATTR {
            out = compress<Thinning::Spaces>(p, *kept++ = ~bitsOf(p, isSpace), out);
        });
    } else {
        std::uint64_t cr = 0;
        forEachWord(text, [&](const std::uint8_t *p) HWY_ATTR {
            const std::uint64_t carry = cr >> 63U;
            cr = bitsOf(p, is('\r'));
            out = dropLineEnds(p, *kept++ = ~(bitsOf(p, is('\n')) & (cr << 1U | carry)), out);
        });
    }
    const std::size_t padding = text.empty() ? 64 : -text.size() % 64;
    return static_cast<std::size_t>(out - reinterpret_cast<std::uint8_t *>(to)) - padding;
}

void markPairsVectors(std::string_view text, const PairSet &set, std::uint64_t *marks)
{
    const Tag d;
    // The entry for each byte in [first, first + 64), and 0 for the others.
    const auto lookUp = [&](const std::array<std::uint8_t, 64> &table, const std::uint8_t *p,
                            std::uint8_t first) HWY_ATTR {
#if HWY_TARGET == HWY_SCALAR
        return hn::Set(d, (*p & 0xC0U) == first ? table[*p % 64] : 0);
#else
        const auto v = hn::LoadU(d, p);
        const auto low = hn::And(v, hn::Set(d, 0x0F));
        auto entries = hn::Zero(d);
        for (std::size_t row = 0; row < 64; row += 16) {
            const auto isInRow = hn::Eq(hn::Xor(v, low), hn::Set(d, first + row));
            entries = hn::Or(
                entries, hn::IfThenElseZero(
                             isInRow, hn::TableLookupBytes(hn::LoadDup128(d, &table[row]), low)));
        }
        return entries;
#endif
    };
    const auto isBeyondAscii = [&](const std::uint8_t *p) HWY_ATTR {
        return hn::TestBit(hn::LoadU(d, p), hn::Set(d, 0x80));
    };
    const auto isOther = [&](const std::uint8_t *p) HWY_ATTR {
        return hn::Eq(hn::And(lookUp(set.leads, p, 0xC0), lookUp(set.seconds, p + 1, 0x80)),
                      hn::Zero(d));
    };
    forEachWord(text, [&](const std::uint8_t *p) HWY_ATTR {
        *marks++ = bitsOf(p, isBeyondAscii) == 0 ? 0 : ~bitsOf(p, isOther);
    });
}

} // namespace bodkin::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bodkin {

Summary summarise(std::string_view text)
{
    return BODKIN_DISPATCH(summariseVectors)(text);
}

bool isValidUtf8(std::string_view text)
{
    return BODKIN_DISPATCH(isValidUtf8Vectors)(text);
}

std::size_t thin(std::string_view text, Thinning thinning, char *out, std::uint64_t *kept)
{
    return BODKIN_DISPATCH(thinVectors)(text, thinning, out, kept);
}

/// Leads that share a bit get each other's second bytes. So those with which whole texts are
/// written have one each: Cyrillic's two, Greek's, Arabic's and Hebrew's, and the Indic scripts'.
void PairSet::add(std::string_view character)
{
    constexpr std::string_view apart = "\xD0\xD1\xCE\xCF\xD8\xD7\xE0";
    const auto bit =
        static_cast<std::uint8_t>(1U << std::min(apart.find(character[0]), apart.size()));
    leads[character[0] & 0x3F] |= bit;
    seconds[character[1] & 0x3F] |= bit;
}

void markPairs(std::string_view text, const PairSet &set, std::uint64_t *marks)
{
    BODKIN_DISPATCH(markPairsVectors)(text, set, marks);
}

std::size_t asciiLengthOfLong(std::string_view text)
{
    return BODKIN_DISPATCH(asciiLengthVectors)(text);
}

void turnCrToLf(std::string_view text, char *out)
{
    BODKIN_DISPATCH(turnCrToLfVectors)(text, out);
}

void lowerAscii(std::string_view text, char *out)
{
    BODKIN_DISPATCH(lowerAsciiVectors)(text, out);
}

} // namespace bodkin
#endif
