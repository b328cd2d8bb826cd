// Finds every offset at which a shape starts, in linear time and with no backtracking. A matcher
// uses it to skip the text in which it cannot match.
//
// The text is read backwards and turned into bit streams, one for each set, with a bit for each
// byte. A stream of *markers* says from which offsets the end of the shape can be reached. It
// starts full; a set is applied to all markers at once with an AND and a shift, and a run of a set
// with one long addition. This is the idea of Cameron's Parabix. Once a chunk has no markers left,
// the rest of the shape is skipped, so most chunks cost a few vector passes.
#pragma once

#include "sieve/program.h"

#include <bit>

namespace bodkin::plugin::sieve {

class Sieve {
public:
    explicit Sieve(Shape shape);

    const Program &program() const { return m_program; }

private:
    Program m_program;
};

/// The starts in one scan's text, in ascending order. It sifts a stretch at a time, as they are
/// asked for; the result is that of sifting the whole text.
class Starts {
public:
    static constexpr std::size_t none = SIZE_MAX;

    enum class Text : std::uint8_t { Bytes, Utf8 };

    /// The arguments must outlive it.
    Starts(const Sieve &sieve, Scan &scan, Text text);

    /// The first start from `from` on; `none` if there is none, or if the scan is cancelled.
    /// `from` must not decrease from one call to the next.
    std::size_t next(std::size_t from)
    {
        do {
            for (; !m_words.empty(); m_words.pop_back()) {
                const Word &word = m_words.back();
                const std::size_t span = word.top - from;
                if (word.top < from)
                    continue;
                const std::uint64_t bits = span < 63 ? word.bits & ((2ULL << span) - 1) : word.bits;
                if (bits != 0)
                    return word.top + 1 - std::bit_width(bits);
            }
        } while (sift(std::max(from, m_sifted)));
        return none;
    }

    /// The last of the starts close after the one that next() has just returned, or that one.
    std::size_t lastNearby() const
    {
        return m_words.back().top - static_cast<std::size_t>(std::countr_zero(m_words.back().bits));
    }

private:
    bool sift(std::size_t from);
    bool siftChunk(std::size_t top, Carries &carries);

    const Program &m_program;
    Scan &m_scan;
    std::unique_ptr<Pass> m_pass;
    std::vector<Word> m_words; ///< Descending, and none is empty.
    std::size_t m_sifted = 0;  ///< The starts before this have been found.
};

} // namespace bodkin::plugin::sieve
