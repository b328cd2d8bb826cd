#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

namespace bodkin {

/// Translates between offsets in a folded text and in the real one. It lists only the units that
/// were dropped, changed in length or became several characters; between them, bytes go one to one.
class OffsetMap {
public:
    void clear() { m_units.clear(); }

    /// Units come in order, and are shorter than 64 KiB.
    void add(std::size_t folded, std::size_t foldedLength, std::size_t real, std::size_t realLength)
    {
        if (foldedLength == 0 && !m_units.empty()) {
            Unit &last = m_units.back();
            if (last.foldedLength == 0 && last.folded == folded &&
                last.realLength + realLength <= 0xFFFF) {
                last.realLength += realLength;
                return;
            }
        }
        m_units.push_back({folded, foldedLength, real, realLength});
    }

    /// Where a match that starts here really starts: after whatever was dropped. Nothing if the
    /// offset is inside a unit.
    std::optional<std::size_t> realStart(std::size_t folded) const
    {
        return toReal(folded, lastWhere([&](const Unit &unit) { return unit.folded <= folded; }));
    }

    /// Where a match that ends here really ends: before whatever was dropped.
    std::optional<std::size_t> realEnd(std::size_t folded) const
    {
        return toReal(folded, lastWhere([&](const Unit &unit) { return unit.folded < folded; }));
    }

    /// The first folded offset that comes from `real` or later.
    std::size_t foldedFrom(std::size_t real) const
    {
        const Unit unit = lastWhere([&](const Unit &u) { return u.real < real; });
        const std::size_t realAfter = unit.real + unit.realLength;
        return unit.folded + unit.foldedLength + (real > realAfter ? real - realAfter : 0);
    }

private:
    struct Unit {
        std::uint64_t folded : 48;
        std::uint64_t foldedLength : 16;
        std::uint64_t real : 48;
        std::uint64_t realLength : 16;
    };

    template <typename Predicate>
    Unit lastWhere(const Predicate &holds) const
    {
        const auto after = std::partition_point(m_units.begin(), m_units.end(), holds);
        return after == m_units.begin() ? Unit() : *(after - 1);
    }

    static std::optional<std::size_t> toReal(std::size_t folded, Unit unit)
    {
        const std::size_t foldedAfter = unit.folded + unit.foldedLength;
        if (folded >= foldedAfter)
            return unit.real + unit.realLength + (folded - foldedAfter);
        return folded == unit.folded ? std::optional<std::size_t>(std::size_t{unit.real})
                                     : std::nullopt;
    }

    std::vector<Unit> m_units;
};

/// The same for a text from which single bytes were dropped. They are too many to list, so it has a
/// bit for each byte.
class KeptBytes {
public:
    /// Room for the bits of a text. Call count() once they are set; those beyond the text must be.
    std::uint64_t *reset(std::size_t textSize)
    {
        m_words.resize(textSize / 64 + 1);
        m_words.back() = ~std::uint64_t{0};
        return m_words.data();
    }

    void count()
    {
        m_before.resize(m_words.size());
        for (std::size_t w = 1; w < m_words.size(); ++w)
            m_before[w] = m_before[w - 1] + onesIn(m_words[w - 1]);
    }

    /// How many of the bytes before this offset were kept.
    std::size_t rank(std::size_t real) const
    {
        return m_before[real / 64] +
               onesIn(m_words[real / 64] & ((std::uint64_t{1} << real % 64) - 1));
    }

    /// Where the byte at this offset came from; the text's end for its end.
    std::size_t select(std::size_t kept) const
    {
        std::size_t w = 0; // Halving by hand spares the mispredicted branches.
        for (std::size_t left = m_before.size(); left > 1; left -= left / 2)
            w += m_before[w + left / 2] <= kept ? left / 2 : 0;
        std::size_t place = kept - m_before[w];
        for (std::uint64_t dropped = ~m_words[w];
             dropped != 0 && static_cast<std::size_t>(std::countr_zero(dropped)) <= place;
             dropped &= dropped - 1)
            ++place;
        return 64 * w + place;
    }

private:
    /// std::popcount is a slow library call unless the compiler may assume the instruction.
    static std::size_t onesIn(std::uint64_t bits)
    {
        bits -= bits >> 1U & 0x5555555555555555U;
        bits = (bits & 0x3333333333333333U) + (bits >> 2U & 0x3333333333333333U);
        return ((bits + (bits >> 4U)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56U;
    }

    std::vector<std::uint64_t> m_words;
    std::vector<std::size_t> m_before; ///< How many bytes were kept before each word.
};

} // namespace bodkin
