// From the bytes of a chunk to a stream for each set, in UTF-8 too.
// pass.cpp includes this once for each instruction set, which is what the guard is for.
#if defined(BODKIN_SIEVE_CHUNK) == defined(HWY_TARGET_TOGGLE)
#ifdef BODKIN_SIEVE_CHUNK
#undef BODKIN_SIEVE_CHUNK
#else
#define BODKIN_SIEVE_CHUNK
#endif

#include "sieve/streams-inl.h"

#include <bit>
#include <utility>

HWY_BEFORE_NAMESPACE();
namespace bodkin::plugin::sieve::HWY_NAMESPACE {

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

// NOLINTEND(cppcoreguidelines-pro-type-member-init)

} // namespace bodkin::plugin::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
