#pragma once

#include <algorithm>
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

} // namespace bodkin
