#pragma once

#include <algorithm>
#include <cstdint>

namespace bodkin {

/// A place in a text, in bytes of UTF-8.
using Offset = std::int64_t;

constexpr Offset KiB = 1024;
constexpr Offset MiB = 1024 * KiB;

/// The bytes [begin, end).
struct Range {
    Offset begin = 0;
    Offset end = 0;

    Offset size() const { return end - begin; }
    bool isEmpty() const { return begin == end; }
    bool contains(Range other) const { return begin <= other.begin && other.end <= end; }
    /// Whether the two overlap or meet.
    bool touches(Range other) const { return begin <= other.end && other.begin <= end; }
    Range grown(Offset margin) const { return {begin - margin, end + margin}; }
    Range clampedTo(Range bounds) const
    {
        return {std::clamp(begin, bounds.begin, bounds.end),
                std::clamp(end, bounds.begin, bounds.end)};
    }
    bool operator==(const Range &) const = default;
};

struct Selection {
    Offset anchor = 0;
    Offset cursor = 0;

    static Selection at(Offset offset) { return {offset, offset}; }
    static Selection of(Range range) { return {range.begin, range.end}; }
    Range range() const { return {std::min(anchor, cursor), std::max(anchor, cursor)}; }
    bool isEmpty() const { return anchor == cursor; }
    bool operator==(const Selection &) const = default;
};

/// The one stretch outside which two texts are the same.
struct Change {
    Offset offset = 0;
    Offset removed = 0;
    Offset inserted = 0;

    Range before() const { return {offset, offset + removed}; }
    Range after() const { return {offset, offset + inserted}; }
    Change inverted() const { return {offset, inserted, removed}; }

    /// Where a place goes. One inside the change, or at an insertion, goes to its start.
    Offset mapToStart(Offset place) const
    {
        return place <= offset || place < offset + removed ? std::min(place, offset)
                                                           : place + inserted - removed;
    }
    /// Likewise, but to its end.
    Offset mapToEnd(Offset place) const
    {
        if (place < offset || (place == offset && removed > 0))
            return place;
        return std::max(place, offset + removed) + inserted - removed;
    }
    /// Where a range goes, taking in what is inserted at its ends.
    Range map(Range range) const { return {mapToStart(range.begin), mapToEnd(range.end)}; }

    /// The change that covers this one and then `next`.
    Change followedBy(const Change &next) const
    {
        const Offset begin = std::min(offset, next.offset);
        const Offset span = std::max(after().end, next.before().end) - begin;
        return {begin, span - inserted + removed, span + next.inserted - next.removed};
    }
};

} // namespace bodkin
