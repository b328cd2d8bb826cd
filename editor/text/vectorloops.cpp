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

/// Calls `visit(pointer)` for each vector of the text. `visit` may look three bytes back and one
/// ahead: the text seems to have zeros round it, and at least one of those after it is visited.
HWY_INLINE void forEachVector(std::string_view text, const auto &visit)
{
    const auto *bytes = reinterpret_cast<const std::uint8_t *>(text.data());
    const std::size_t lanes = hn::Lanes(Tag());
    const auto visitCopy = [&](std::size_t at) HWY_ATTR {
        std::array<std::uint8_t, widest + 4> padded{};
        const std::size_t back = std::min<std::size_t>(at, 3);
        std::copy(bytes + at - back, bytes + std::min(text.size(), at + lanes + 1),
                  &padded[3 - back]);
        visit(&padded[3]);
    };
    std::size_t at = 0;
    for (; at < 3 && at <= text.size(); at += lanes)
        visitCopy(at);
    for (; at + lanes < text.size(); at += lanes)
        visit(bytes + at);
    for (; at <= text.size(); at += lanes)
        visitCopy(at);
}

Summary summariseVectors(std::string_view text)
{
    const Tag d;
    const auto is = [&](auto v, std::uint8_t byte) HWY_ATTR { return hn::Eq(v, hn::Set(d, byte)); };
    const auto count = [&](auto mask)
                           HWY_ATTR { return static_cast<Offset>(hn::CountTrue(d, mask)); };

    // Most text is ASCII without CR; the other counts get passes of their own when needed.
    Offset lf = 0;
    auto allBits = hn::Zero(d);
    auto nearestToCr = hn::Set(d, 0xFF);
    forEachVector(text, [&](const std::uint8_t *p) HWY_ATTR {
        const auto v = hn::LoadU(d, p);
        lf += count(is(v, '\n'));
        allBits = hn::Or(allBits, v);
        nearestToCr = hn::Min(nearestToCr, hn::Xor(v, hn::Set(d, '\r')));
    });

    Offset cr = 0;
    Offset crlf = 0;
    if (count(is(nearestToCr, 0)) > 0) {
        forEachVector(text, [&](const std::uint8_t *p) HWY_ATTR {
            const auto isCr = is(hn::LoadU(d, p), '\r');
            cr += count(isCr);
            crlf += count(hn::And(isCr, is(hn::LoadU(d, p + 1), '\n')));
        });
    }

    const bool isAscii = count(hn::TestBit(allBits, hn::Set(d, 0x80))) == 0;
    Offset continuations = 0;
    Offset astral = 0;
    if (!isAscii) {
        forEachVector(text, [&](const std::uint8_t *p) HWY_ATTR {
            const auto v = hn::LoadU(d, p);
            continuations += count(is(hn::And(v, hn::Set(d, 0xC0)), 0x80));
            astral += count(is(hn::And(v, hn::Set(d, 0xF8)), 0xF0));
        });
    }

    const auto bytes = static_cast<Offset>(text.size());
    return {bytes,
            bytes - continuations,
            astral,
            lf,
            cr,
            crlf,
            text.starts_with('\n'),
            text.ends_with('\r'),
            isAscii};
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
    forEachVector(text, [&](const std::uint8_t *p) HWY_ATTR {
        const auto first = hn::LoadU(d, p - 1);
        const auto pair =
            hn::And(hn::And(hn::TableLookupBytes(firstHigh, hn::ShiftRight<4>(first)),
                            hn::TableLookupBytes(firstLow, hn::And(first, hn::Set(d, 0x0F)))),
                    hn::TableLookupBytes(secondHigh, hn::ShiftRight<4>(hn::LoadU(d, p))));
        const auto due = hn::Or(hn::SaturatedSub(hn::LoadU(d, p - 2), hn::Set(d, 0xE0 - 0x80)),
                                hn::SaturatedSub(hn::LoadU(d, p - 3), hn::Set(d, 0xF0 - 0x80)));
        faults = hn::Or(faults, hn::Xor(pair, hn::And(due, hn::Set(d, 0x80))));
    });
    return hn::AllTrue(d, hn::Eq(faults, hn::Zero(d)));
#endif
}

std::size_t asciiLengthVectors(std::string_view text)
{
    const Tag d;
    const auto *bytes = reinterpret_cast<const std::uint8_t *>(text.data());
    std::size_t at = 0;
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

std::size_t asciiLengthOfLong(std::string_view text)
{
    return BODKIN_DISPATCH(asciiLengthVectors)(text);
}

void lowerAscii(std::string_view text, char *out)
{
    BODKIN_DISPATCH(lowerAsciiVectors)(text, out);
}

} // namespace bodkin
#endif
