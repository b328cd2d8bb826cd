// A splice is coded as LEB128 numbers: twice its distance from the one before, plus one if its two
// sizes follow. Without them, they are those of the one before.

#include "text/changeset.h"

#include <utility>

namespace bodkin {
namespace {

/// A lookup decodes half a chunk, about a microsecond's work, and a chunk's own 64 bytes then add
/// an eighth of a byte to each splice.
constexpr int splicesInAChunk = 512;

/// Looking up the lines of this many splices takes a few milliseconds.
constexpr Offset mostWhenCoarse = 16 * KiB;

} // namespace

ChangeSet::ChangeSet(const Change &only)
{
    Builder builder;
    builder.add(only.before(), only.inserted);
    *this = builder.take();
}

Offset ChangeSet::count() const
{
    return m_data ? m_data->count : 0;
}

Change ChangeSet::span() const
{
    if (isEmpty())
        return {};
    const Offset begin = m_data->chunks.front().covered.before.begin;
    const Entry last = facing(m_data->chunks.back().covered);
    return {begin, last.before.end - begin, last.after.end - begin};
}

Offset ChangeSet::inserted() const
{
    if (isEmpty())
        return 0;
    return m_isInverse ? m_data->removed : m_data->inserted;
}

Offset ChangeSet::memory() const
{
    std::size_t bytes = 0;
    for (std::size_t i = 0; m_data && i < m_data->chunks.size(); ++i)
        bytes += sizeof(Chunk) + m_data->chunks[i].codes.size();
    return static_cast<Offset>(bytes);
}

ChangeSet ChangeSet::inverted() const
{
    ChangeSet inverse = *this;
    inverse.m_isInverse = !m_isInverse;
    return inverse;
}

/// It sweeps the text between the two edits, in which both have their places.
ChangeSet ChangeSet::followedBy(const ChangeSet &next) const
{
    if (isEmpty() || next.isEmpty())
        return isEmpty() ? next : *this;
    Builder builder;
    Reader first(*this);
    Reader second(next);
    Offset toOld = 0;
    Offset toNew = 0;
    while (first || second) {
        const bool firstLeads = !second || (first && first->after.begin < second->before.begin);
        Offset end = firstLeads ? first->after.begin : second->before.begin;
        const Offset oldBegin = end + toOld;
        const Offset newBegin = end + toNew;
        while (true) {
            if (first && first->after.begin <= end) {
                end = std::max(end, first->after.end);
                toOld = first->before.end - first->after.end;
                ++first;
            } else if (second && second->before.begin <= end) {
                end = std::max(end, second->before.end);
                toNew = second->after.end - second->before.end;
                ++second;
            } else {
                break;
            }
        }
        builder.add({oldBegin, end + toOld}, end + toNew - newBegin);
    }
    return builder.take();
}

ChangeSet ChangeSet::coarse() const
{
    if (count() <= mostWhenCoarse)
        return *this;
    const std::vector<Chunk> &chunks = m_data->chunks;
    const std::size_t step = chunks.size() / mostWhenCoarse + 1;
    Builder builder;
    for (std::size_t i = 0; i < chunks.size(); i += step) {
        const Entry first = facing(chunks[i].covered);
        const Entry last = facing(chunks[std::min(i + step, chunks.size()) - 1].covered);
        builder.add({first.before.begin, last.before.end}, last.after.end - first.after.begin);
    }
    return builder.take();
}

Offset ChangeSet::map(Offset place, Side side) const
{
    return Reader(*this).map(place, side);
}

Range ChangeSet::map(Range range) const
{
    Reader reader(*this);
    return {reader.map(range.begin, Side::Before), reader.map(range.end, Side::After)};
}

bool ChangeSet::touches(Range range) const
{
    Reader reader(*this);
    reader.skipTo(range.begin);
    return reader && reader->before.begin <= range.end;
}

void ChangeSet::Builder::add(Builder later)
{
    close();
    later.close();
    const Offset moved = shift();
    for (Chunk &chunk : later.m_data.chunks) {
        chunk.covered.after = {chunk.covered.after.begin + moved, chunk.covered.after.end + moved};
        m_data.chunks.push_back(std::move(chunk));
    }
    m_data.count += later.m_data.count;
    m_data.removed += later.m_data.removed;
    m_data.inserted += later.m_data.inserted;
}

ChangeSet ChangeSet::Builder::take()
{
    close();
    ChangeSet set;
    if (m_data.count > 0)
        set.m_data = std::make_shared<Data>(std::exchange(m_data, {}));
    return set;
}

void ChangeSet::Builder::open(Offset begin)
{
    close();
    m_data.chunks.push_back({{{begin, begin}, {begin + shift(), begin + shift()}}});
    m_room = splicesInAChunk - 1;
    m_end = begin;
    m_removed = m_inserted = 0;
}

void ChangeSet::Builder::close()
{
    m_room = 0;
    if (m_codes.empty())
        return;
    Chunk &chunk = m_data.chunks.back();
    chunk.covered.before.end = m_end;
    chunk.covered.after.end = m_end + shift();
    chunk.codes = m_codes; // A copy has no spare room.
    m_codes.clear();
}

ChangeSet::Reader::Reader(const ChangeSet &set) : m_set(&set)
{
    enter(0);
}

ChangeSet::Reader &ChangeSet::Reader::operator++()
{
    if (m_next == m_end)
        enter(m_chunk + 1);
    else
        decode();
    return *this;
}

void ChangeSet::Reader::skipTo(Offset place)
{
    if (!*this || m_entry.before.end >= place)
        return;
    const std::vector<Chunk> &chunks = m_set->m_data->chunks;
    const auto endsSooner = [&](const Chunk &chunk) {
        return m_set->facing(chunk.covered).before.end < place;
    };
    if (endsSooner(chunks[m_chunk]))
        enter(static_cast<std::size_t>(std::ranges::partition_point(chunks, endsSooner) -
                                       chunks.begin()));
    while (*this && m_entry.before.end < place)
        decode();
}

Offset ChangeSet::Reader::map(Offset place, Side side)
{
    skipTo(place);
    Reader next = *this; // The same place may yet be asked for on its other side.
    while (next && next->before.end == place && (side == Side::After || next->before.begin < place))
        ++next;
    if (!next)
        return place + m_set->span().inserted - m_set->span().removed;
    if (place <= next->before.begin)
        return place + next->after.begin - next->before.begin;
    return side == Side::Before ? next->after.begin : next->after.end;
}

void ChangeSet::Reader::enter(std::size_t chunk)
{
    m_chunk = chunk;
    m_next = m_end = nullptr;
    if (m_set->isEmpty() || chunk == m_set->m_data->chunks.size())
        return;
    const auto &[covered, codes] = m_set->m_data->chunks[chunk];
    m_next = codes.data();
    m_end = m_next + codes.size();
    m_entry = m_set->facing(
        {{covered.before.begin, covered.before.begin}, {covered.after.begin, covered.after.begin}});
    decode();
}

void ChangeSet::Reader::decode()
{
    const auto number = [this] {
        Offset value = 0;
        for (Offset weight = 1;; weight *= 128) {
            const auto byte = static_cast<std::uint8_t>(*m_next++);
            value += byte % 128 * weight;
            if (byte < 128)
                return value;
        }
    };
    const Offset head = number();
    Offset removed = m_entry.before.size();
    Offset inserted = m_entry.after.size();
    if (head % 2 == 1) {
        removed = number();
        inserted = number();
        if (m_set->m_isInverse)
            std::swap(removed, inserted);
    }
    const Offset oldBegin = m_entry.before.end + head / 2;
    const Offset newBegin = m_entry.after.end + head / 2;
    m_entry = {{oldBegin, oldBegin + removed}, {newBegin, newBegin + inserted}};
}

} // namespace bodkin
