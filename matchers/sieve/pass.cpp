// Moves the markers of a chunk through a program; plainsieve.cpp does the same an offset at a time.
// Highway compiles this once for each instruction set, and the compiler vectorises the loops over
// words.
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

#include <hwy/highway.h>

#include "base/vectors.h"
#include "sieve/chunk-inl.h"
#include "sieve/markers-inl.h"

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::sieve::HWY_NAMESPACE {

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

        Markers markers; // NOLINT(cppcoreguidelines-pro-type-member-init)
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
        Markers other; // NOLINT(cppcoreguidelines-pro-type-member-init)
        if (instruction.kind == Kind::Choice) {
            Markers before; // NOLINT(cppcoreguidelines-pro-type-member-init)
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
        Stream moved; // NOLINT(cppcoreguidelines-pro-type-member-init)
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
