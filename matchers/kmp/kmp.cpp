// Knuth-Morris-Pratt. After a mismatch, the prefix function says how much of what matched is still
// of use, so the scan never goes back in the text and makes at most 2n comparisons.

#include "common/narration.h"
#include "common/strides.h"

namespace bodkin::plugin {
namespace {

class Kmp {
public:
    explicit Kmp(const Pattern &pattern)
        : m_pattern(pattern.bytes.begin(), pattern.bytes.end()), m_prefix(m_pattern.size())
    {
        std::size_t k = 0;
        for (std::size_t q = 1; q < m_pattern.size(); ++q) {
            while (k > 0 && m_pattern[k] != m_pattern[q])
                k = m_prefix[k - 1];
            if (m_pattern[k] == m_pattern[q])
                ++k;
            m_prefix[q] = k;
        }
    }

    void scan(Scan &scan, auto &observer) const
    {
        observer.table([&] {
            return Table{"prefix",
                         "The prefix function π: the longest border of each prefix",
                         labels(m_pattern),
                         {m_prefix.begin(), m_prefix.end()}};
        });
        const Bytes p = m_pattern;
        const std::uint8_t *t = scan.text();
        const std::size_t *prefix = m_prefix.data();

        std::size_t q = 0; // how many bytes match so far
        forEachOffset(scan, scan.begin(), scan.end(), [&](std::size_t i) {
            while (observer.compared(), p[q] != t[i]) {
                observer.step([&] { return mismatchStep(i, q); });
                if (q == 0)
                    return;
                q = prefix[q - 1];
            }
            observer.step([&] { return matchStep(p, i - q, q); });
            if (++q == p.size()) {
                observer.step(
                    [&] { return explained(validStep(p, i + 1 - q), "A valid shift", q); });
                scan.found(i + 1 - q, i + 1);
                q = prefix[q - 1];
            }
        });
    }

private:
    Step mismatchStep(std::size_t i, std::size_t q) const
    {
        const Step step{.event = BODKIN_EVENT_MISMATCH,
                        .shift = i - q,
                        .textOffset = i,
                        .knownEnd = q,
                        .sentence = "Mismatch at the pattern's start, so the pattern moves by 1."};
        return q == 0 ? step : explained(step, "Mismatch after " + amount(q, m_pattern), q);
    }

    Step explained(Step step, const std::string &what, std::size_t q) const
    {
        const std::size_t kept = m_prefix[q - 1];
        step.table = "prefix";
        step.column = q - 1;
        step.sentence = what + "; the prefix function gives " + std::to_string(kept) +
                        ", so the pattern moves by " + std::to_string(q - kept) + ".";
        return step;
    }

    std::vector<std::uint8_t> m_pattern;
    std::vector<std::size_t> m_prefix; ///< m_prefix[q − 1] is π(q).
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Kmp>({
        .id = "kmp",
        .name = "Knuth–Morris–Pratt",
        .description = "Uses the prefix function so as never to go back in the text.",
        .preprocessing = "Θ(m)",
        .matching = "Θ(n)",
    });
    return &matcher;
}
