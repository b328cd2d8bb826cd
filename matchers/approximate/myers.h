#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace bodkin::plugin {

/// For each character, the places in the pattern that hold it, as a bit vector.
class Occurrences {
public:
    explicit Occurrences(std::span<const std::uint64_t> pattern)
        : m_length(pattern.size()), m_words((pattern.size() + 63) / 64), m_bits(m_words)
    {
        for (std::size_t i = 0; i < pattern.size(); ++i) {
            std::size_t &row =
                pattern[i] < m_small.size() ? m_small[pattern[i]] : m_large[pattern[i]];
            if (row == 0) {
                row = m_bits.size();
                m_bits.resize(row + m_words);
            }
            m_bits[row + i / 64] |= std::uint64_t{1} << (i % 64);
        }
    }

    std::size_t length() const { return m_length; }
    std::size_t words() const { return m_words; }

    const std::uint64_t *of(std::uint64_t key) const
    {
        if (key < m_small.size())
            return &m_bits[m_small[key]];
        const auto found = m_large.find(key);
        return &m_bits[found == m_large.end() ? 0 : found->second];
    }

private:
    std::size_t m_length;
    std::size_t m_words;
    std::vector<std::uint64_t> m_bits; ///< Row 0 is for characters that the pattern lacks.
    std::array<std::size_t, 256> m_small{};
    std::unordered_map<std::uint64_t, std::size_t> m_large;
};

/// One column of the edit-distance table, advanced by Myers' bit-parallel method. Only the
/// differences between vertical neighbours are kept, 64 rows to a word.
class Column {
public:
    /// Where a match may start: at any character fed, or only at the first.
    enum class Start : std::uint8_t { Anywhere, First };

    Column(const Occurrences &pattern, Start start)
        : m_pattern(pattern), m_start(start), m_words(pattern.words())
    {
        reset();
    }

    void reset()
    {
        std::fill(m_words.begin(), m_words.end(), Word());
        m_distance = m_pattern.length();
    }

    /// Feeds a character, and returns the pattern's distance to the best text that ends with it.
    std::size_t advance(std::uint64_t key)
    {
        const std::uint64_t *equal = m_pattern.of(key);
        std::uint64_t carryPlus = m_start == Start::First ? 1 : 0;
        std::uint64_t carryMinus = 0;
        std::uint64_t plus = 0;
        std::uint64_t minus = 0;
        for (Word &word : m_words) {
            const std::uint64_t vertical = *equal | word.minus;
            const std::uint64_t same = *equal++ | carryMinus;
            const std::uint64_t horizontal = (((same & word.plus) + word.plus) ^ word.plus) | same;
            plus = word.minus | ~(horizontal | word.plus);
            minus = word.plus & horizontal;

            const std::uint64_t shiftedPlus = plus << 1U | carryPlus;
            word.plus = (minus << 1U | carryMinus) | ~(vertical | shiftedPlus);
            word.minus = shiftedPlus & vertical;
            carryPlus = plus >> 63U;
            carryMinus = minus >> 63U;
        }
        const std::size_t lastRow = (m_pattern.length() - 1) % 64;
        m_distance += (plus >> lastRow & 1U) - (minus >> lastRow & 1U);
        return m_distance;
    }

private:
    struct Word {
        std::uint64_t plus = ~std::uint64_t{0};
        std::uint64_t minus = 0;
    };

    const Occurrences &m_pattern;
    Start m_start;
    std::vector<Word> m_words;
    std::size_t m_distance = 0;
};

} // namespace bodkin::plugin
