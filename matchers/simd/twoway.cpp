#include "simd/twoway.h"

#include <functional>

namespace bodkin::plugin {
namespace {

struct Suffix {
    std::size_t start = 0;
    std::size_t period = 1;
};

/// The pattern's greatest suffix under an order of the bytes, with its period. O(m).
Suffix maximalSuffix(Bytes p, auto less)
{
    Suffix best;
    for (std::size_t rival = 1, k = 0; rival + k < p.size();) {
        if (less(p[best.start + k], p[rival + k])) {
            best = {rival++, 1};
            k = 0;
        } else if (less(p[rival + k], p[best.start + k])) {
            rival += k + 1;
            k = 0;
            best.period = rival - best.start;
        } else if (++k == best.period) {
            rival += k;
            k = 0;
        }
    }
    return best;
}

/// How many bytes agree from the start, found eight at a time.
std::size_t commonLength(const std::uint8_t *a, const std::uint8_t *b, std::size_t most)
{
    std::size_t length = 0;
    if (most > 0 && *a == *b) {
        while (length + 8 <= most && std::memcmp(a + length, b + length, 8) == 0)
            length += 8;
    }
    while (length < most && a[length] == b[length])
        ++length;
    return length;
}

} // namespace

TwoWay::TwoWay(Bytes pattern) : m_pattern(pattern)
{
    const Suffix ascending = maximalSuffix(pattern, std::less<>());
    const Suffix descending = maximalSuffix(pattern, std::greater<>());
    const Suffix critical = ascending.start > descending.start ? ascending : descending;
    m_split = critical.start;
    if (std::equal(pattern.data(), pattern.data() + m_split, pattern.data() + critical.period)) {
        m_move = critical.period;
        m_memory = pattern.size() - critical.period;
    } else {
        m_move = std::max(m_split, pattern.size() - m_split) + 1;
    }
}

void TwoWay::scan(Bytes text, std::size_t base, Scan &scan) const
{
    const Bytes p = m_pattern;
    const std::size_t m = p.size();
    std::size_t known = 0;
    for (std::size_t s = 0; s + m <= text.size();) {
        std::size_t right = std::max(m_split, known);
        right += commonLength(p.data() + right, &text[s] + right, m - right);
        if (right < m) {
            s += right - m_split + 1;
            known = 0;
            continue;
        }
        if (known >= m_split || std::memcmp(&p[known], &text[s + known], m_split - known) == 0)
            scan.found(base + s, base + s + m);
        s += m_move;
        known = m_memory;
    }
}

} // namespace bodkin::plugin
