#pragma once

#include "common/characters.h"
#include "regex/nfa.h"

namespace bodkin::plugin {

/// The characters that a pattern cannot tell apart are one *letter*, and its automata have a column
/// for each. `\w+ing` has five: i, n, g, the other word characters, and the rest. Characters beyond
/// ASCII are sorted into letters 64 at a time, when a text first has one of them.
class Alphabet {
public:
    using Letter = std::uint32_t;
    /// What lies before and after the text. It is in no set.
    static constexpr Letter edge = 0;

    struct Read {
        Letter letter = edge;
        std::uint32_t length = 0;
    };

    /// `nfa` must outlive it.
    explicit Alphabet(const Nfa &nfa);

    /// How many letters most texts will have.
    std::size_t likelySize() const { return m_likelySize; }
    const std::array<std::uint8_t, 128> &ascii() const { return m_ascii; }
    bool holds(std::size_t set, Letter letter) const { return m_letters[letter].sets[set] != 0; }
    /// For each set, whether it holds the letter.
    std::string_view holdersOf(Letter letter) const { return m_letters[letter].sets; }
    /// The first letter that no step tells from this one when it looks at that side of an offset.
    Letter asBefore(Letter letter) const { return m_letters[letter].asBefore; }
    Letter asAfter(Letter letter) const { return m_letters[letter].asAfter; }

    /// The character that starts here, in valid UTF-8.
    Read at(const std::uint8_t *text)
    {
        const unsigned lead = text[0];
        if (lead < 0x80)
            return {m_ascii[lead], 1};
        if (lead < 0xE0)
            return {inBlock(lead % 32, text[1]), 2};
        if (lead < 0xF0)
            return {inBlock(lead % 16 * 64 + text[1] % 64, text[2]), 3};
        return {inBlock((lead % 8 * 64 + text[1] % 64) * 64 + text[2] % 64, text[3]), 4};
    }
    Read after(const Scan &scan, std::size_t offset)
    {
        return offset == scan.length() ? Read() : at(scan.text() + offset);
    }
    Read before(const Scan &scan, std::size_t offset)
    {
        return offset == 0 ? Read() : at(scan.text() + characterBefore(scan, offset));
    }

private:
    struct Known {
        std::string sets; ///< For each, whether it holds the letter.
        Letter asBefore = edge;
        Letter asAfter = edge;
    };

    Letter inBlock(std::size_t block, std::uint8_t last)
    {
        if (block >= m_blocks.size() || m_blocks[block] == 0) [[unlikely]]
            sortBlock(block);
        return m_sorted[m_blocks[block] + last % 64];
    }
    void sortBlock(std::size_t block);
    Letter letterOf(const std::string &sets);

    const Nfa &m_nfa;
    std::vector<std::uint32_t> m_setsBefore; ///< Those that steps look for before an offset.
    std::vector<std::uint32_t> m_setsAfter;
    std::vector<Known> m_letters;
    std::map<std::string, Letter> m_bySets;
    std::map<std::string, Letter> m_byBefore;
    std::map<std::string, Letter> m_byAfter;
    std::array<std::uint8_t, 128> m_ascii{};
    std::size_t m_likelySize = 0;
    std::vector<std::uint32_t> m_blocks; ///< Where each is in m_sorted; 0 until it is.
    std::vector<Letter> m_sorted;
};

} // namespace bodkin::plugin
