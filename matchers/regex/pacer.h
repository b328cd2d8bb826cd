#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace bodkin::plugin {

/// Sizes the calls to PCRE2, which cannot be interrupted, so that each returns soon.
///
/// A call tries the starts in one stride, and may backtrack up to a limit at each. The limit starts
/// low; when it is hit it rises and the stride shrinks, until the limit is as high as it may go.
class Pacer {
public:
    using Clock = std::chrono::steady_clock;

    /// An honest pattern may need a few steps for each byte that one match covers.
    explicit Pacer(std::size_t textLength)
        : m_highestLimit(std::min<std::uint64_t>(50'000'000 + 16 * textLength, 2'000'000'000))
    {
    }

    std::size_t stride() const { return m_stride; }
    std::uint32_t limit() const { return static_cast<std::uint32_t>(m_limit); }
    bool isStrained() const { return m_limit > lowestLimit; }

    /// Returns false if there is no higher limit.
    bool raiseLimit()
    {
        if (m_limit == m_highestLimit)
            return false;
        m_limit = std::min(m_limit * 8, m_highestLimit);
        m_stride = std::max<std::size_t>(std::min(m_stride, usualStride) / 16, 1);
        m_since = Clock::now();
        return true;
    }

    /// Notes that a whole stride has been searched.
    void strideDone()
    {
        const auto now = Clock::now();
        const auto took = now - std::exchange(m_since, now);
        if (took < std::chrono::milliseconds(2)) {
            m_stride = std::min(m_stride * 2, usualStride);
            // A step takes over a nanosecond, so in this case half the limit would have done too.
            if (took < std::chrono::nanoseconds(m_limit / 4))
                m_limit = std::max(m_limit / 2, lowestLimit);
        } else if (took < m_took * 3 / 2) {
            // Doubling cost little, so the time goes to each call rather than to each start, as
            // with `.*x` on a long line. Fewer calls are the cure.
            m_stride = std::min(m_stride * 2, SIZE_MAX / 4);
        } else {
            m_stride = std::max<std::size_t>(m_stride / 2, 1);
        }
        m_took = took;
    }

private:
    static constexpr std::size_t usualStride = std::size_t{64} * 1024;
    static constexpr std::uint64_t lowestLimit = 4096;

    std::uint64_t m_highestLimit;
    std::uint64_t m_limit = lowestLimit;
    std::size_t m_stride = 64;
    Clock::time_point m_since = Clock::now();
    Clock::duration m_took{};
};

} // namespace bodkin::plugin
