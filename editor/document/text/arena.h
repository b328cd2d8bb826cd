#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

namespace bodkin {

/// Bytes that will not change again, and that keep their memory alive.
struct Slice {
    std::shared_ptr<const char> data;
    std::size_t size = 0;

    static Slice copyOf(std::string_view text);

    std::string_view view() const { return {data.get(), size}; }
    Slice part(std::size_t from, std::size_t length) const
    {
        return {{data, data.get() + from}, length};
    }
};

/// Hands out text memory from large blocks, so that neighbouring slices are neighbours in memory
/// and can be searched without a copy. Throws std::bad_alloc.
class Arena {
public:
    /// A block of this size goes back to a small pool rather than to the system, which spares a
    /// stream the cost of fresh pages.
    static constexpr std::size_t pooledSize = std::size_t{4} << 20U;

    /// `blockSize` is what a new block gets at least. Memory that is never written costs nothing.
    explicit Arena(std::size_t blockSize = 0) : m_blockSize(blockSize) {}

    void setBlockSize(std::size_t blockSize) { m_blockSize = blockSize; }

    /// Room for `size` bytes. If that takes a new block, the first `keep` bytes written since the
    /// last commit move there.
    char *reserve(std::size_t size, std::size_t keep = 0);
    /// The first `size` bytes of the room, which may still be written over.
    Slice peek(std::size_t size) const { return {{m_block, m_block.get() + m_used}, size}; }
    /// Freezes the first `size` bytes of the room.
    Slice commit(std::size_t size);
    std::size_t room() const { return m_capacity - m_used; }

private:
    std::size_t m_blockSize;
    std::shared_ptr<char> m_block;
    std::size_t m_capacity = 0;
    std::size_t m_used = 0;
};

} // namespace bodkin
