#pragma once

#include "text/range.h"

#include <memory>
#include <string>
#include <vector>

namespace bodkin {

/// Where an edit changed a text: ascending splices that do not overlap. Whatever points into the
/// text follows the edit by map().
///
/// It holds places only; the bytes are in the two ropes. A splice takes one or two bytes if it has
/// the sizes of the one before it. It is immutable, and a copy or an inverse costs a pointer.
class ChangeSet {
public:
    /// Where a place goes if it is at an insertion, or inside what is replaced.
    enum class Side : std::uint8_t { Before, After };

    /// One splice, in the old text and in the new.
    struct Entry {
        Range before;
        Range after;
    };

    class Builder;
    class Reader;

    ChangeSet() = default;
    ChangeSet(const Change &only);

    bool isEmpty() const { return count() == 0; }
    Offset count() const;
    /// The one stretch outside which nothing has changed.
    Change span() const;
    /// The size of all the new text.
    Offset inserted() const;
    /// In bytes.
    Offset memory() const;

    ChangeSet inverted() const;
    /// This and then `next`. Splices that meet become one.
    ChangeSet followedBy(const ChangeSet &next) const;
    /// The same, or with neighbours joined until the UI thread can go through them all.
    ChangeSet coarse() const;

    Offset map(Offset place, Side side) const;
    /// It takes in what is inserted at its ends.
    Range map(Range range) const;
    bool touches(Range range) const;

private:
    /// Some splices, from the start of the first to the end of the last.
    struct Chunk {
        Entry covered;
        std::string codes;
    };

    struct Data {
        std::vector<Chunk> chunks;
        Offset count = 0;
        Offset removed = 0;
        Offset inserted = 0;
    };

    Entry facing(Entry entry) const
    {
        return m_isInverse ? Entry{entry.after, entry.before} : entry;
    }

    std::shared_ptr<const Data> m_data;
    bool m_isInverse = false;
};

class ChangeSet::Builder {
public:
    /// `range` is in the old text, and starts no sooner than the last one ended.
    void add(Range range, Offset inserted)
    {
        if (range.isEmpty() && inserted == 0)
            return;
        if (m_room-- == 0)
            open(range.begin);
        const bool differs = range.size() != m_removed || inserted != m_inserted;
        put((range.begin - m_end) * 2 + (differs ? 1 : 0));
        if (differs) {
            put(m_removed = range.size());
            put(m_inserted = inserted);
        }
        m_end = range.end;
        ++m_data.count;
        m_data.removed += range.size();
        m_data.inserted += inserted;
    }
    /// Adds those of another builder, which lie further on in the same old text.
    void add(Builder later);

    /// How far the text after the last splice has moved.
    Offset shift() const { return m_data.inserted - m_data.removed; }
    /// Returns what has been added, and starts afresh.
    ChangeSet take();

private:
    void put(Offset number)
    {
        for (; number >= 128; number /= 128)
            m_codes += static_cast<char>(number % 128 + 128);
        m_codes += static_cast<char>(number);
    }
    void open(Offset begin);
    void close();

    Data m_data;
    std::string m_codes;
    int m_room = 0;
    Offset m_end = 0;
    Offset m_removed = 0;
    Offset m_inserted = 0;
};

/// Goes through the splices in order. It must not outlive the set.
class ChangeSet::Reader {
public:
    explicit Reader(const ChangeSet &set);

    explicit operator bool() const { return m_next != nullptr; }
    const Entry &operator*() const { return m_entry; }
    const Entry *operator->() const { return &m_entry; }
    Reader &operator++();

    /// Goes on to the first splice that ends at or after a place in the old text.
    void skipTo(Offset place);
    /// For many places, which must not descend.
    Offset map(Offset place, Side side);

private:
    void enter(std::size_t chunk);
    void decode();

    const ChangeSet *m_set;
    std::size_t m_chunk = 0;
    const char *m_next = nullptr;
    const char *m_end = nullptr;
    Entry m_entry;
};

} // namespace bodkin
