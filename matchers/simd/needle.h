#pragma once

#include "simd/filter.h"

#include <bodkin/matcher.hpp>

#include <cstring>
#include <vector>

namespace bodkin::plugin {

/// A pattern in all its spellings, in the forms that probing and verifying need.
///
/// Each byte has a mask of the bits in which its spellings differ. For ASCII letters, a comparison
/// under that mask is exact. For others it may admit too much (Cyrillic р is D1 80 and Р is D0 A0,
/// so D1 A0 passes as well); those characters are checked again, whole.
class Needle {
public:
    Needle(Bytes pattern, std::span<const std::uint8_t *const> others);

    std::size_t size() const { return m_bytes.size(); }
    Bytes bytes() const { return m_bytes; }
    bool hasSpellings() const { return !m_variants.empty(); }

    Probe probeAt(std::size_t offset) const { return {offset, m_masks[offset], m_values[offset]}; }
    /// Whether passing these probes is proof of a match.
    bool isCoveredBy(const Probes &probes) const
    {
        return probes.count == size() && m_loose.empty();
    }

    /// The first offset at which `text` differs under the masks, or size(). The first `known` bytes
    /// are known not to.
    std::size_t firstMismatch(const std::uint8_t *text, std::size_t known) const
    {
        const std::size_t m = size();
        if (m < 8) {
            std::size_t i = known;
            while (i < m && (text[i] | m_masks[i]) == m_values[i])
                ++i;
            return i;
        }
        for (std::size_t i = known;; i += 8) {
            i = std::min(i, m - 8);
            const std::uint64_t difference = differenceAt(text, i);
            if (difference != 0)
                return i + static_cast<std::size_t>(__builtin_ctzll(difference)) / 8;
            if (i == m - 8)
                return m;
            if (i == known + 24)
                i = skipEqual(text, i + 8) - 8;
        }
    }

    /// Whether `text`, which equals the pattern under the masks, really spells it.
    bool confirms(const std::uint8_t *text) const { return m_loose.empty() || confirmsLoose(text); }

    /// A copy of `text` with each variant of a pattern character replaced by the one in bytes().
    std::vector<std::uint8_t> respelled(Bytes text) const;

private:
    /// A character that may stand for the one at `offset`, its bytes packed into an integer.
    struct Variant {
        std::uint32_t character;
        std::size_t offset;
    };

    static std::uint64_t word(const std::uint8_t *bytes)
    {
        std::uint64_t value = 0;
        std::memcpy(&value, bytes, sizeof value);
        return value;
    }

    std::uint64_t differenceAt(const std::uint8_t *text, std::size_t offset) const
    {
        return (word(text + offset) | word(&m_masks[offset])) ^ word(&m_values[offset]);
    }

    /// An offset from `from` on with no mismatch before it, and the next one less than 64 after.
    std::size_t skipEqual(const std::uint8_t *text, std::size_t from) const;
    void addSpellings(std::span<const std::uint8_t *const> others);
    const Variant *findVariant(std::uint32_t character) const;
    bool confirmsLoose(const std::uint8_t *text) const;

    std::vector<std::uint8_t> m_bytes;
    std::vector<std::uint8_t> m_masks;
    std::vector<std::uint8_t> m_values;
    std::vector<Variant> m_variants;  ///< Sorted by character.
    std::vector<std::size_t> m_loose; ///< Offsets of characters whose masks admit too much.
};

} // namespace bodkin::plugin
