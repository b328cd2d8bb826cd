#pragma once

#include <atomic>

namespace bodkin {

/// Whether work is to stop. Any thread, and a signal handler, may ask for that.
class Cancellation {
public:
    Cancellation() = default;
    /// For a part of some work: it stops when the whole does, and can also be stopped alone.
    /// `whole` must outlive it.
    explicit Cancellation(const Cancellation *whole) : m_whole(whole) {}

    void cancel() { m_isCancelled.store(true, std::memory_order_relaxed); }
    bool isCancelled() const
    {
        return m_isCancelled.load(std::memory_order_relaxed) ||
               (m_whole != nullptr && m_whole->isCancelled());
    }

private:
    std::atomic<bool> m_isCancelled = false;
    const Cancellation *m_whole = nullptr;
};

} // namespace bodkin
