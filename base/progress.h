#pragma once

#include "base/cancellation.h"

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace bodkin {

/// How far long work is. Work that does not report this takes only the Cancellation, and hands a
/// part that does a Progress of its own, which then cannot disturb that of the whole.
class Progress : public Cancellation {
public:
    using Cancellation::Cancellation;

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
    std::atomic<std::int64_t> m_done = 0;
    std::atomic<std::int64_t> m_total = 0;
};

} // namespace bodkin
