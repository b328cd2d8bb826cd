#include "text/ropebuilder.h"

#include <utility>

namespace bodkin {

void RopeBuilder::append(const Rope &source, Range range)
{
    if (range.size() >= static_cast<Offset>(shortestShared)) {
        share(source.slice(range));
        return;
    }
    source.forEachPiece(range, [this](std::string_view piece) {
        append(piece);
        return true;
    });
}

Rope RopeBuilder::take()
{
    seal();
    return Rope::joined(std::exchange(m_parts, {}));
}

/// The room on offer ends after a leaf, so that each is summarised while it is still in the cache.
void RopeBuilder::appendSlowly(std::string_view bytes)
{
    while (true) {
        const std::size_t part = std::min(bytes.size(), static_cast<std::size_t>(m_limit - m_next));
        m_next = std::copy_n(bytes.data(), part, m_next);
        bytes.remove_prefix(part);
        if (bytes.empty())
            return;
        seal();
        if (m_arena.room() == 0) {
            m_blockSize = std::min(m_blockSize * 4, Arena::pooledSize);
            m_arena.setBlockSize(m_blockSize);
        }
        m_start = m_next = m_arena.reserve(1);
        m_limit = m_start + std::min(m_arena.room(), Rope::leafSize);
    }
}

void RopeBuilder::share(Rope part)
{
    seal();
    m_parts.push_back(std::move(part));
}

void RopeBuilder::seal()
{
    if (m_next == m_start)
        return;
    m_parts.emplace_back(m_arena.commit(static_cast<std::size_t>(m_next - m_start)));
    m_written += m_next - m_start;
    m_start = m_next;
}

} // namespace bodkin
