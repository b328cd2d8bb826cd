#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace bodkin {

/// What long work shares with whoever waits for it: how far it is, and whether to stop.
class Progress {
public:
    void cancel() { m_cancelled.store(true, std::memory_order_relaxed); }
    bool isCancelled() const { return m_cancelled.load(std::memory_order_relaxed); }

    void expect(std::int64_t total)
    {
        m_done.store(0, std::memory_order_relaxed);
        m_total.store(total, std::memory_order_relaxed);
    }
    void advance(std::int64_t amount) { m_done.fetch_add(amount, std::memory_order_relaxed); }

    int percent() const
    {
        const std::int64_t total = m_total.load(std::memory_order_relaxed);
        const std::int64_t done = m_done.load(std::memory_order_relaxed);
        return total > 0 ? static_cast<int>(std::min(done, total) * 100 / total) : 0;
    }

private:
    std::atomic<bool> m_cancelled = false;
    std::atomic<std::int64_t> m_done = 0;
    std::atomic<std::int64_t> m_total = 0;
};

} // namespace bodkin
