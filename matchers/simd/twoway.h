#pragma once

#include <bodkin/matcher.hpp>

namespace bodkin::plugin {

/// Crochemore and Perrin's Two-Way matcher: O(n) time in constant space, however repetitive the
/// text and however densely the matches overlap.
class TwoWay {
public:
    /// Keeps a view of `pattern`.
    explicit TwoWay(Bytes pattern);

    /// The pattern's period if that is at most about half its length, else 0.
    std::size_t shortPeriod() const { return m_memory > 0 ? m_move : 0; }

    /// Reports each valid shift s in `text` as `base` + s.
    void scan(Bytes text, std::size_t base, Scan &scan) const;

private:
    Bytes m_pattern;
    std::size_t m_split = 0;  ///< The critical position, where the right half starts.
    std::size_t m_move = 1;   ///< The move once the right half has matched.
    std::size_t m_memory = 0; ///< How much of the pattern is known to match after that move.
};

} // namespace bodkin::plugin
