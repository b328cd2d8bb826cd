// Rabin-Karp: read each window of the text as a number in radix d, modulo q, and compare bytes
// only where that number equals the pattern's.

#include "common/narration.h"

namespace bodkin::plugin {
namespace {

// The largest radix times the largest modulus, plus a digit, fits in 64 bits. The default modulus
// is a prime far from every power of two, so that no simple change of bytes keeps a hash.
constexpr std::array<bodkin_parameter, 3> parameters{{
    {"radix", "The base d in which a window is read as a number", 2, 1024, 256},
    {"modulus", "The modulus q; a small one gives many spurious hits", 1, (1LL << 53) - 1,
     1'000'000'000'000'037},
    {"zero", "Subtracted from each byte: 48 reads digits as their values", 0, 255, 0},
}};

class RabinKarp {
public:
    explicit RabinKarp(const Pattern &pattern)
        : m_pattern(pattern.bytes.begin(), pattern.bytes.end()),
          m_d(static_cast<std::uint64_t>(pattern.parameters[0])),
          m_q(static_cast<std::uint64_t>(pattern.parameters[1]))
    {
        const std::int64_t q = pattern.parameters[1];
        for (int byte = 0; byte < 256; ++byte)
            m_digit[byte] =
                static_cast<std::uint64_t>(((byte - pattern.parameters[2]) % q + q) % q);
        m_h = 1 % m_q;
        for (std::size_t i = 1; i < m_pattern.size(); ++i)
            m_h = m_h * m_d % m_q;
        for (int byte = 0; byte < 256; ++byte)
            m_leading[byte] = static_cast<std::uint64_t>(__uint128_t{m_digit[byte]} * m_h % m_q);
        m_p = horner(m_pattern.data());
    }

    void scan(Scan &scan, auto &observer) const
    {
        const std::uint8_t *text = scan.text();
        const std::size_t m = m_pattern.size();
        Table hashes{"hashes", "The hash of the window at each shift"};

        std::uint64_t t = horner(text + scan.begin());
        for (std::size_t s = scan.begin();; ++s) {
            if (observer.isDetailed()) {
                hashes.columns.push_back(std::to_string(s - scan.begin()));
                hashes.values.push_back(static_cast<std::int64_t>(t));
            }
            observer.step([&] { return hashStep(s, s - scan.begin(), t); });
            const std::size_t work = t == m_p ? verify(scan, s, observer) : 0;
            if (s == scan.lastShift() || !scan.keepGoing(work + 4))
                break;
            t = roll(t, text[s], text[s + m]);
        }

        observer.table([&] {
            return Table{"constants",
                         "The pattern's hash p, and h = d^(m−1) mod q",
                         {"p", "h"},
                         {static_cast<std::int64_t>(m_p), static_cast<std::int64_t>(m_h)}};
        });
        observer.table([&] { return hashes; });
    }

private:
    std::uint64_t horner(const std::uint8_t *window) const
    {
        std::uint64_t hash = 0;
        for (std::size_t i = 0; i < m_pattern.size(); ++i)
            hash = (m_d * hash + m_digit[window[i]]) % m_q;
        return hash;
    }

    /// t(s+1) = (d·(t(s) − leaving·h) + entering) mod q
    std::uint64_t roll(std::uint64_t t, std::uint8_t leaving, std::uint8_t entering) const
    {
        const std::uint64_t lead = m_leading[leaving];
        const std::uint64_t rest = t >= lead ? t - lead : t + m_q - lead;
        return (m_d * rest + m_digit[entering]) % m_q;
    }

    std::size_t verify(Scan &scan, std::size_t s, auto &observer) const
    {
        const std::size_t matched = compareForwards(m_pattern, scan.text(), s, observer, ".");
        if (matched == m_pattern.size()) {
            observer.step([&] { return validStep(m_pattern, s); });
            scan.found(s, s + matched);
        } else {
            observer.step([&] {
                return Step{.event = BODKIN_EVENT_SPURIOUS,
                            .shift = s,
                            .sentence = "The hashes agreed but the text differs: a spurious hit."};
            });
        }
        return matched;
    }

    Step hashStep(std::size_t s, std::size_t column, std::uint64_t t) const
    {
        const std::string verdict =
            t == m_p ? ", as does the pattern, so they are compared."
                     : ", not " + std::to_string(m_p) + ", so the pattern moves by 1.";
        return {.event = BODKIN_EVENT_FILTER,
                .shift = s,
                .table = "hashes",
                .column = column,
                .sentence = "The window hashes to " + std::to_string(t) + verdict};
    }

    std::vector<std::uint8_t> m_pattern;
    std::uint64_t m_d;
    std::uint64_t m_q;
    std::uint64_t m_h = 0;
    std::uint64_t m_p = 0;
    std::array<std::uint64_t, 256> m_digit{};   ///< (byte − zero) mod q
    std::array<std::uint64_t, 256> m_leading{}; ///< digit·h mod q
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<RabinKarp>({
        .id = "rabin-karp",
        .name = "Rabin–Karp",
        .description = "Compares a rolling hash of each window, and verifies every hit.",
        .preprocessing = "Θ(m)",
        .matching = "O(n) expected, O((n − m + 1)·m) at worst",
        .parameters = parameters,
    });
    return &matcher;
}
