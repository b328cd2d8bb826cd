#include "text/arena.h"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <new>

namespace bodkin {
namespace {

constexpr std::size_t hugePage = std::size_t{2} << 20U;

std::array<std::atomic<char *>, 4> pool;

/// Huge pages make filling a block several times faster: there is one fault for 512.
char *mapAligned(std::size_t size)
{
    void *mapped =
        mmap(nullptr, size + hugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        throw std::bad_alloc();
    const std::size_t skip = -reinterpret_cast<std::uintptr_t>(mapped) % hugePage;
    char *start = static_cast<char *>(mapped) + skip;
    if (skip > 0)
        munmap(mapped, skip);
    munmap(start + size, hugePage - skip);
    madvise(start, size, MADV_HUGEPAGE);
    return start;
}

char *acquire(std::size_t size)
{
    if (size == Arena::pooledSize) {
        for (auto &slot : pool) {
            if (char *block = slot.exchange(nullptr))
                return block;
        }
    }
    return mapAligned(size);
}

void release(char *block, std::size_t size)
{
    if (size == Arena::pooledSize) {
        for (auto &slot : pool) {
            if (char *vacant = nullptr; slot.compare_exchange_strong(vacant, block))
                return;
        }
    }
    munmap(block, size);
}

} // namespace

Slice Slice::copyOf(std::string_view text)
{
    Arena arena;
    std::copy(text.begin(), text.end(), arena.reserve(text.size()));
    return arena.commit(text.size());
}

char *Arena::reserve(std::size_t size, std::size_t keep)
{
    if (m_block && size <= room())
        return m_block.get() + m_used;

    std::size_t capacity = std::max(size, m_blockSize);
    std::shared_ptr<char> block;
    if (capacity < hugePage) {
        block = {new char[capacity], std::default_delete<char[]>()}; // NOLINT(*-avoid-c-arrays)
    } else {
        capacity = (capacity + hugePage - 1) / hugePage * hugePage;
        block = {acquire(capacity), [capacity](char *memory) { release(memory, capacity); }};
    }
    std::copy_n(m_block.get() + m_used, keep, block.get());
    m_block = std::move(block);
    m_capacity = capacity;
    m_used = 0;
    return m_block.get();
}

Slice Arena::commit(std::size_t size)
{
    Slice slice = peek(size);
    m_used += size;
    return slice;
}

} // namespace bodkin
