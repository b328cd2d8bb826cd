// The sieve's vector loops. Highway compiles them once for each instruction set, and the compiler
// vectorises the loops over words.
//
// A chunk is copied in reverse, so that reading backwards moves markers to higher bits, which is
// the way that an addition carries. Marker i stands at the offset `top - i`, and is about to read
// the chunk's byte i. So a character's continuation bytes come before its lead.

#include "sieve/program.h"

#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "sieve/pass.cpp"
#include <hwy/foreach_target.h> // must precede highway.h

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include "base/vectors.h"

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

void testBytes(const ByteTest &test, const std::uint8_t *bytes, std::span<Bits> out)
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

// NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): clearing would cost more than the work.

/// One chunk of the text, and its streams, each made when it is first needed.
class Chunk {
public:
    /// For characters of three or four bytes, a stream can only bound a set.
    enum Bound : std::uint8_t { Upper, Lower };

    Chunk(const Program &program, Bytes text, bool hasCharacters)
        : m_program(program), m_text(text), m_hasCharacters(hasCharacters),
          m_streams(std::make_unique_for_overwrite<Stream[]>(2 * program.sets.size())),
          m_madeFor(2 * program.sets.size()), m_longest(program.sets.size())
    {
    }

    void load(std::size_t top)
    {
        ++m_serial;
        m_top = top;
        m_leadCount = -1;
        const std::size_t first = std::max(top + 64, m_bytes.size()) - m_bytes.size();
        const std::size_t last = std::min(top + 64, m_text.size());
        if (last - first < m_bytes.size())
            m_bytes.fill('\n');
        const std::uint8_t allBits =
            reverse(m_text.data() + first, last - first, &m_bytes[top + 64 - last]);
        m_isAscii = !m_hasCharacters || allBits < 0x80;
        if (!m_isAscii)
            test({ByteTest::Kind::Masked, 0x3F, 0xBF}, m_continuations);
    }

    bool isAscii() const { return m_isAscii; }
    /// Not if isAscii().
    const Stream &continuations() const { return m_continuations; }

    /// How many bytes the members of the set in this chunk may have.
    int longestMember(std::size_t set)
    {
        if (m_isAscii || !m_program.sets[set]->isWide())
            return 1;
        Longest &known = m_longest[set];
        if (known.serial != m_serial) {
            findLeads();
            known = {m_serial, 1};
            for (const std::uint8_t lead : std::span(m_leads).first(m_leadCount)) {
                if (m_program.sets[set]->secondsAfter(lead).some != 0)
                    known.length = std::max(known.length, std::countl_one(lead));
            }
        }
        return known.length;
    }

    /// A bit at the first byte of each member.
    const Stream &members(std::size_t set, Bound bound = Upper)
    {
        const std::size_t slot = 2 * set + bound;
        if (std::exchange(m_madeFor[slot], m_serial) != m_serial)
            make(set, bound, m_streams[slot]);
        return m_streams[slot];
    }

    /// One word of that, without making the rest. Only if the members have one byte.
    Bits membersIn(std::size_t set, std::size_t w) const
    {
        if (m_madeFor[2 * set] == m_serial)
            return m_streams[2 * set][w];
        Bits bits = 0;
        testBytes(m_program.tests[set], &m_bytes[64 * w], {&bits, 1});
        return bits;
    }

private:
    struct Longest {
        std::size_t serial = 0;
        int length = 1;
    };

    /// Returns the OR of the bytes.
    static HWY_NOINLINE std::uint8_t reverse(const std::uint8_t *HWY_RESTRICT from,
                                             std::size_t size, std::uint8_t *HWY_RESTRICT to)
    {
        std::uint8_t allBits = 0;
        for (std::size_t i = 0; i < size; ++i)
            allBits |= to[i] = from[size - 1 - i];
        return allBits;
    }

    void test(const ByteTest &test, Stream &out) const { testBytes(test, m_bytes.data(), out); }

    void findLeads()
    {
        if (m_leadCount >= 0)
            return;
        m_leadCount = 0;
        Stream left;
        test({ByteTest::Kind::Masked, 0x3F, 0xFF}, left);
        for (std::size_t w = 0; w < streamWords; ++w) {
            while (left[w] != 0) {
                const std::uint8_t lead = m_bytes[64 * w + std::countr_zero(left[w])];
                Stream &stream = m_leadStreams[m_leadCount];
                m_leads[m_leadCount++] = lead;
                test({ByteTest::Kind::Masked, 0, lead}, stream);
                for (std::size_t v = 0; v < streamWords; ++v)
                    left[v] &= ~stream[v];
            }
        }
    }

    void make(std::size_t set, Bound bound, Stream &out)
    {
        if (m_program.sets[set]->bytes().any())
            test(m_program.tests[set], out);
        else
            out.fill(0);
        for (int i = 0; longestMember(set) > 1 && i < m_leadCount; ++i) {
            const Seconds seconds = m_program.sets[set]->secondsAfter(m_leads[i]);
            addCharacters(m_leadStreams[i], bound == Upper ? seconds.some : seconds.all, out);
        }
        if (bound == Lower) { // The padding is no text.
            clearBits(out, 0, std::max(m_top + 64, m_text.size()) - m_text.size());
            clearBits(out, m_top + 64, m_bytes.size());
        }
    }

    void addCharacters(const Stream &leads, Bits seconds, Stream &out) const
    {
        if (seconds == 0)
            return;
        Stream passed;
        if (seconds == ~Bits{0})
            passed.fill(seconds);
        else
            test(ByteTest::ofSeconds(seconds), passed);
        out[0] |= leads[0] & passed[0] << 1U;
        for (std::size_t w = 1; w < streamWords; ++w)
            out[w] |= leads[w] & following(passed, w);
    }

    static void clearBits(Stream &stream, std::size_t begin, std::size_t end)
    {
        for (; begin < end; begin = begin / 64 * 64 + 64) {
            const Bits below = end - begin / 64 * 64 < 64 ? (Bits{1} << end % 64) - 1 : ~Bits{0};
            stream[begin / 64] &= ~(~Bits{0} << begin % 64 & below);
        }
    }

    alignas(64) std::array<std::uint8_t, 64 * streamWords> m_bytes;
    const Program &m_program;
    Bytes m_text;
    bool m_hasCharacters;
    std::size_t m_serial = 0; ///< Counts the chunks.
    std::size_t m_top = 0;
    bool m_isAscii = true;
    std::unique_ptr<Stream[]> m_streams; ///< Both bounds of each set.
    std::vector<std::size_t> m_madeFor;
    std::vector<Longest> m_longest;
    Stream m_continuations;
    int m_leadCount = -1; ///< How many different leads the chunk has, once that is known.
    std::array<std::uint8_t, 64> m_leads;
    std::array<Stream, 64> m_leadStreams;
};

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

class VectorPass final : public Pass {
public:
    VectorPass(const Program &program, Bytes text, std::size_t end, bool hasCharacters)
        : m_chunk(program, text, hasCharacters), m_program(program), m_text(text), m_end(end)
    {
    }

    std::size_t run(std::size_t top, Carries &carries, std::vector<Word> &starts) override
    {
        m_chunk.load(top);
        m_in.swap(carries);
        carries = m_program.idle;
        m_out = carries.data();
        m_count = 0;

        Markers markers;
        markEverywhere(markers);
        if (top > m_end) {
            markers.keep([&](std::size_t w) HWY_ATTR {
                const std::size_t beyond = std::max(top - m_end, 64 * (w - 1)) - 64 * (w - 1);
                return beyond < 64 ? ~Bits{0} << beyond : 0;
            });
        }
        runAll(0, m_program.instructions.size(), markers);
        for (Bits left = markers.live; left != 0; left &= left - 1) {
            const std::size_t w = std::countr_zero(left);
            if (64 * w <= top)
                starts.push_back({top - 64 * w, markers.words[w]});
        }
        return m_count;
    }

private:
    enum Carry : std::uint8_t { Inside, Past };

    Bits carryIn(std::size_t index, Carry which) const
    {
        return m_in[index / 32] >> (index % 32 * 2 + which) & 1U;
    }

    void carryOut(std::size_t index, Carry which, Bits carry)
    {
        m_out[index / 32] |= carry << (index % 32 * 2 + which);
    }

    bool hasCarries(std::size_t begin, std::size_t end) const
    {
        for (; begin < end; begin = begin / 32 * 32 + 32) {
            if (const Bits bits = m_in[begin / 32] >> (begin % 32 * 2); bits != 0)
                return begin + std::countr_zero(bits) / 2 < end;
        }
        return false;
    }

    void keepBetweenCharacters(Markers &markers) const
    {
        if (!m_chunk.isAscii())
            markers.keep([&](std::size_t w)
                             HWY_ATTR { return ~following(m_chunk.continuations(), w); });
    }

    void markEverywhere(Markers &markers) const
    {
        if (m_chunk.isAscii())
            markers.assign([](std::size_t) HWY_ATTR { return ~Bits{0}; });
        else
            markers.assign([&](std::size_t w)
                               HWY_ATTR { return ~following(m_chunk.continuations(), w); });
    }

    void runAll(std::size_t begin, std::size_t end, Markers &markers)
    {
        for (std::size_t i = begin; i < end && (markers.live != 0 || hasCarries(i, end));
             i = m_program.instructions[i].end) {
            ++m_count;
            const Instruction &instruction = m_program.instructions[i];
            if (instruction.kind == Kind::One)
                takeOne(i, instruction.set, markers);
            else if (instruction.kind == Kind::Run)
                takeRun(i, instruction.set, markers);
            else if (instruction.kind < Kind::One)
                runParts(instruction, i + 1, markers);
            else if (markers.live != 0)
                testNeighbour(instruction, markers);
        }
    }

    void runParts(const Instruction &instruction, std::size_t first, Markers &markers)
    {
        Markers other;
        if (instruction.kind == Kind::Choice) {
            Markers before;
            before.copyFrom(markers);
            runAll(first + 1, m_program.instructions[first].end, markers);
            for (std::size_t i = m_program.instructions[first].end; i < instruction.end;
                 i = m_program.instructions[i].end) {
                other.copyFrom(before);
                runAll(i + 1, m_program.instructions[i].end, other);
                if (other.live != 0)
                    markers.add(other);
            }
        } else if (instruction.kind == Kind::Ahead) {
            markEverywhere(other);
            runAll(first, instruction.end, other);
            markers.keep([&](std::size_t w) HWY_ATTR { return other.words[w - 1]; });
        } else { // A loop: each round takes only the markers that are new.
            other.copyFrom(markers);
            do {
                runAll(first, instruction.end, other);
                other.keep([&](std::size_t w) HWY_ATTR { return ~markers.words[w - 1]; });
                markers.add(other);
            } while (other.live != 0);
        }
    }

    /// Moves the markers that are on `through` on by one, and keeps those on `staying`. Returns the
    /// one that has left the chunk.
    static Bits shift(Markers &markers, const Stream &through, const auto &staying)
    {
        Stream moved;
        moved[0] = 0;
        for (std::size_t w = 1; w <= wordCount; ++w)
            moved[w] = markers.words[w - 1] & through[w];
        markers.assign([&](std::size_t w) HWY_ATTR {
            return following(moved, w) | (markers.words[w - 1] & staying(w));
        });
        return moved[wordCount] >> 63U;
    }

    void takeOne(std::size_t index, std::size_t set, Markers &markers)
    {
        const int longest = m_chunk.longestMember(set);
        if (longest > 1)
            markers.add(0, carryIn(index, Inside));
        for (int length = 1; length < longest; ++length) {
            const Stream &continuations = m_chunk.continuations();
            carryOut(index, Inside, shift(markers, continuations, [&](std::size_t w) HWY_ATTR {
                         return ~continuations[w];
                     }));
        }
        if (longest == 1 && markers.isSparse())
            stepSparse(index, set, markers);
        else
            carryOut(index, Past, shift(markers, m_chunk.members(set), [](std::size_t) HWY_ATTR {
                         return Bits{0};
                     }));
        if (carryIn(index, Past) != 0)
            markers.add(0, 1);
    }

    void stepSparse(std::size_t index, std::size_t set, Markers &markers)
    {
        for (Bits left = std::exchange(markers.live, 0); left != 0;) {
            const std::size_t w = std::bit_width(left) - 1;
            left ^= Bits{1} << w;
            const Bits passed = std::exchange(markers.words[w], 0) & m_chunk.membersIn(set, w + 1);
            markers.add(w, passed << 1U);
            if (w + 1 < wordCount)
                markers.add(w + 1, passed >> 63U);
            else
                carryOut(index, Past, passed >> 63U);
        }
    }

    /// Adding a run of ones to a marker on it clears the run from there on, and sets the bit after.
    void takeRun(std::size_t index, std::size_t set, Markers &markers)
    {
        if (markers.live == 0 && carryIn(index, Inside) == 0)
            return;
        const Stream &members = m_chunk.members(set);
        const Stream &more = m_chunk.longestMember(set) > 1 ? m_chunk.continuations() : members;
        markers.add(0, carryIn(index, Inside));
        Bits carry = 0;
        for (std::size_t w = 0; w < wordCount; ++w) {
            const Bits ones = members[w + 1] | more[w + 1];
            const Bits sum = (markers.words[w] & ones) + ones;
            markers.words[w] |= (sum + carry) ^ ones;
            carry = Bits{sum < ones} | (carry & Bits{sum == ~Bits{0}});
        }
        carryOut(index, Inside, carry);
        markers.findLive();
        if (m_program.sets[set]->isWide())
            keepBetweenCharacters(markers);
    }

    void testNeighbour(const Instruction &instruction, Markers &markers)
    {
        const bool isNegated =
            instruction.kind == Kind::NotNext || instruction.kind == Kind::NotPrevious;
        const Bits flip = isNegated ? ~Bits{0} : 0;
        const Stream &members =
            m_chunk.members(instruction.set, isNegated ? Chunk::Lower : Chunk::Upper);
        if (instruction.kind == Kind::Next || instruction.kind == Kind::NotNext) {
            markers.keep([&](std::size_t w) HWY_ATTR { return following(members, w) ^ flip; });
            return;
        }
        Stream ends = members; // A bit spreads from each member's lead to its last byte.
        for (int length = 1; length < m_chunk.longestMember(instruction.set); ++length) {
            for (std::size_t w = 1; w < streamWords; ++w) {
                const Bits earlier = w + 1 < streamWords ? ends[w + 1] << 63U : 0;
                ends[w] |= (ends[w] >> 1U | earlier) & m_chunk.continuations()[w];
            }
        }
        markers.keep([&](std::size_t w) HWY_ATTR { return ends[w] ^ flip; });
    }

    Chunk m_chunk;
    const Program &m_program;
    Bytes m_text;
    std::size_t m_end;
    Carries m_in;
    Bits *m_out = nullptr;
    std::size_t m_count = 0;
};

// NOLINTEND(cppcoreguidelines-pro-type-member-init)

std::unique_ptr<Pass> makePass(const Program &program, Bytes text, std::size_t end,
                               bool hasCharacters)
{
    return std::make_unique<VectorPass>(program, text, end, hasCharacters);
}

} // namespace bodkin::plugin::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bodkin::plugin::sieve {

std::unique_ptr<Pass> Pass::make(const Program &program, Bytes text, std::size_t end,
                                 bool hasCharacters)
{
    return BODKIN_DISPATCH(makePass)(program, text, end, hasCharacters);
}

} // namespace bodkin::plugin::sieve
#endif
