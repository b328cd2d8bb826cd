#pragma once

#include <memory>
#include <mutex>
#include <vector>

namespace bodkin::plugin {

/// Working memory that outlasts a scan. The host searches a text in many windows, and what one has
/// taught or built serves the next. Each item is with one thread at a time.
template <typename T>
class Pool {
public:
    /// Calls `work(item)` with an idle item, or with a new one made from `arguments`. If that
    /// throws, the item may be half changed, and is dropped.
    void lend(const auto &work, const auto &...arguments) const
    {
        std::unique_ptr<T> item;
        if (const std::scoped_lock lock(m_mutex); !m_idle.empty()) {
            item = std::move(m_idle.back());
            m_idle.pop_back();
        }
        if (!item)
            item = std::make_unique<T>(arguments...);
        work(*item);
        const std::scoped_lock lock(m_mutex);
        m_idle.push_back(std::move(item));
    }

private:
    mutable std::mutex m_mutex;
    mutable std::vector<std::unique_ptr<T>> m_idle;
};

} // namespace bodkin::plugin
