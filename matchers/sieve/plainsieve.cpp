#include "sieve/plainsieve.h"

#include "common/characters.h"

namespace bodkin::plugin::sieve {
namespace {

using Kind = Shape::Kind;
/// The offsets from which the rest of the shape can be matched.
using Markers = std::vector<bool>;

class PlainSieve {
public:
    PlainSieve(Bytes text, Starts::Text kind) : m_text(text), m_isUtf8(kind == Starts::Text::Utf8)
    {
    }

    Markers everywhereUpTo(std::size_t end) const
    {
        return where([&](std::size_t at) { return at <= end && !isInside(at); });
    }

    /// Where the shape starts, if it is to end on one of `ends`.
    Markers before(const Shape &shape, const Markers &ends) const
    {
        if (shape.set)
            return beforeSet(shape.kind, *shape.set, ends);
        if (shape.kind == Kind::Sequence)
            return beforeParts(shape, ends);
        if (shape.kind == Kind::Ahead) {
            const Markers ahead = beforeParts(shape, everywhereUpTo(m_text.size()));
            return where([&](std::size_t at) { return ends[at] && ahead[at]; });
        }
        Markers all = shape.kind == Kind::Loop ? ends : Markers(ends.size());
        const auto add = [&](const Markers &more) {
            const Markers old = all;
            all = where([&](std::size_t at) { return old[at] || more[at]; });
            return all != old;
        };
        while (shape.kind == Kind::Loop && add(beforeParts(shape, all))) {
        }
        for (std::size_t i = 0; shape.kind == Kind::Choice && i < shape.parts.size(); ++i)
            add(before(shape.parts[i], ends));
        return all;
    }

private:
    /// A set knows a character only by its first two bytes. The sieve must let too much through
    /// rather than too little, so it asks which may be members, or, for a negation, which surely
    /// are.
    enum class Bound : std::uint8_t { Maybe, Surely };

    Markers where(const auto &holds) const
    {
        Markers markers(m_text.size() + 1);
        for (std::size_t at = 0; at < markers.size(); ++at)
            markers[at] = holds(at);
        return markers;
    }

    bool isInside(std::size_t at) const
    {
        return m_isUtf8 && at < m_text.size() && isContinuation(m_text[at]);
    }

    /// The length of the member that starts here, or 0.
    std::size_t memberAt(const CharacterSet &set, std::size_t at, Bound bound = Bound::Maybe) const
    {
        if (at == m_text.size())
            return 0;
        const std::uint8_t lead = m_text[at];
        if (!m_isUtf8 || lead < 0xC0 || !set.isWide())
            return set.bytes()[lead] ? 1 : 0;
        const Seconds seconds = set.secondsAfter(lead);
        const std::uint64_t known = bound == Bound::Maybe ? seconds.some : seconds.all;
        return (known >> m_text[at + 1] % 64 & 1U) != 0 ? std::countl_one(lead) : 0;
    }

    bool hasNeighbour(Kind kind, const CharacterSet &set, std::size_t at, Bound bound) const
    {
        const bool isNext = kind == Kind::Next || kind == Kind::NotNext;
        if (at == (isNext ? m_text.size() : 0)) // A line break may lie beyond either end.
            return bound == Bound::Maybe && set.bytes()['\n'];
        at -= isNext ? 0 : 1;
        while (!isNext && isInside(at))
            --at;
        return memberAt(set, at, bound) > 0;
    }

    Markers beforeSet(Kind kind, const CharacterSet &set, const Markers &ends) const
    {
        Markers starts = ends;
        for (std::size_t at = starts.size(); at-- > 0;) {
            const std::size_t length = memberAt(set, at);
            if (kind == Kind::One) // In bits: an AND and a shift.
                starts[at] = length > 0 && ends[at + length];
            else if (kind == Kind::Run) // In bits: the carry of an addition.
                starts[at] = ends[at] || (length > 0 && starts[at + length]);
            else if (kind == Kind::Next || kind == Kind::Previous)
                starts[at] = ends[at] && hasNeighbour(kind, set, at, Bound::Maybe);
            else
                starts[at] = ends[at] && !hasNeighbour(kind, set, at, Bound::Surely);
        }
        return starts;
    }

    Markers beforeParts(const Shape &shape, Markers markers) const
    {
        for (auto part = shape.parts.rbegin(); part != shape.parts.rend(); ++part)
            markers = before(*part, markers);
        return markers;
    }

    Bytes m_text;
    bool m_isUtf8;
};

} // namespace

std::vector<bool> plainStarts(const Shape &shape, Bytes text, std::size_t end, Starts::Text kind)
{
    const PlainSieve sieve(text, kind);
    return sieve.before(shape, sieve.everywhereUpTo(end));
}

} // namespace bodkin::plugin::sieve
