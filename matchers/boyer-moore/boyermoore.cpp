// Boyer-Moore. Compare from right to left, then move by the larger of what the bad-character and
// the good-suffix rule allow. Galil's rule skips what the previous match has already shown, which
// keeps the scan linear when matches overlap.

#include "common/narration.h"

namespace bodkin::plugin {
namespace {

/// For each i, the length of the longest suffix of the pattern that also ends at i. This is the
/// Z-algorithm on the reversed pattern: O(m).
std::vector<std::size_t> suffixLengths(Bytes p)
{
    const std::size_t m = p.size();
    const auto reversed = [&](std::size_t k) { return p[m - 1 - k]; };
    std::vector<std::size_t> z(m);
    z[0] = m;
    for (std::size_t k = 1, left = 0, right = 0; k < m; ++k) {
        std::size_t length = k < right ? std::min(right - k, z[k - left]) : 0;
        while (k + length < m && reversed(length) == reversed(k + length))
            ++length;
        z[k] = length;
        if (k + length > right) {
            left = k;
            right = k + length;
        }
    }
    std::reverse(z.begin(), z.end());
    return z;
}

class BoyerMoore {
public:
    explicit BoyerMoore(const Pattern &pattern)
        : m_pattern(pattern.bytes.begin(), pattern.bytes.end()),
          m_goodSuffix(m_pattern.size(), m_pattern.size())
    {
        const std::size_t m = m_pattern.size();
        m_badCharacter.fill(m);
        for (std::size_t i = 0; i + 1 < m; ++i)
            m_badCharacter[m_pattern[i]] = m - 1 - i;

        const auto suffix = suffixLengths(m_pattern);
        // A prefix of the pattern that is also its suffix can slide under the matched part.
        for (std::size_t border = m - 1, j = 0; border > 0; --border) {
            if (suffix[border - 1] != border)
                continue;
            for (; j < m - border; ++j)
                m_goodSuffix[j] = m - border;
        }
        m_period = m_goodSuffix[0];
        // The matched part may also occur again inside the pattern, after a different byte.
        for (std::size_t i = 0; i + 1 < m; ++i)
            m_goodSuffix[m - 1 - suffix[i]] = m - 1 - i;
    }

    void scan(Scan &scan, auto &observer) const
    {
        observer.table([&] { return badCharacterTable(); });
        observer.table([&] {
            return Table{"good-suffix",
                         "The move after a mismatch at each place in the pattern",
                         labels(m_pattern),
                         {m_goodSuffix.begin(), m_goodSuffix.end()}};
        });
        const std::uint8_t *p = m_pattern.data();
        const std::uint8_t *t = scan.text();
        const std::size_t m = m_pattern.size();
        const std::size_t last = scan.lastShift();

        std::size_t known = 0; // Galil: P[0..known) matches at this shift without looking
        for (std::size_t s = scan.begin(); s <= last;) {
            std::size_t j = m; // P[j..m) has matched
            for (; j > known && (observer.compared(), p[j - 1] == t[s + j - 1]); --j)
                observer.step([&] { return suffixStep(s, j - 1); });

            if (j == known) {
                observer.step([&] { return periodStep(s); });
                scan.found(s, s + m);
                s += m_period;
                known = m - m_period;
            } else {
                const std::uint8_t bad = t[s + j - 1];
                observer.step([&] { return mismatchStep(s, j - 1, bad); });
                s += std::max(m_goodSuffix[j - 1], badCharacterMove(j - 1, bad));
                known = 0;
            }
            if (!scan.keepGoing(m - j + 4))
                return;
        }
    }

private:
    std::size_t badCharacterMove(std::size_t j, std::uint8_t bad) const
    {
        const std::size_t matched = m_pattern.size() - 1 - j;
        return m_badCharacter[bad] > matched ? m_badCharacter[bad] - matched : 0;
    }

    Table badCharacterTable() const
    {
        const auto alphabet = alphabetOf(m_pattern);
        Table table{"bad-character", "How far before the pattern's last place each byte occurs",
                    labels(alphabet)};
        for (const std::uint8_t byte : alphabet)
            table.values.push_back(static_cast<std::int64_t>(m_badCharacter[byte]));
        table.columns.emplace_back("other");
        table.values.push_back(static_cast<std::int64_t>(m_pattern.size()));
        return table;
    }

    Step suffixStep(std::size_t s, std::size_t j) const
    {
        const std::size_t m = m_pattern.size();
        return {.event = BODKIN_EVENT_MATCH,
                .shift = s,
                .textOffset = s + j,
                .knownBegin = j,
                .knownEnd = m,
                .sentence = "Both have " + quoted(m_pattern[j]) + ", which makes " +
                            amount(m - j, m_pattern) + " matched from the right."};
    }

    Step periodStep(std::size_t s) const
    {
        Step step = validStep(m_pattern, s);
        step.sentence =
            "A valid shift; the pattern moves by its period, " + std::to_string(m_period);
        if (const std::size_t kept = m_pattern.size() - m_period; kept > 0)
            step.sentence += ", and Galil's rule spares comparing " + amount(kept, m_pattern);
        step.sentence += ".";
        return step;
    }

    Step mismatchStep(std::size_t s, std::size_t j, std::uint8_t bad) const
    {
        const auto alphabet = alphabetOf(m_pattern);
        const auto column = std::find(alphabet.begin(), alphabet.end(), bad) - alphabet.begin();
        const std::size_t byCharacter = badCharacterMove(j, bad);
        const std::size_t bySuffix = m_goodSuffix[j];
        const bool characterWins = byCharacter >= bySuffix;
        return {.event = BODKIN_EVENT_MISMATCH,
                .shift = s,
                .textOffset = s + j,
                .knownBegin = j + 1,
                .knownEnd = m_pattern.size(),
                .table = characterWins ? "bad-character" : "good-suffix",
                .column = characterWins ? static_cast<std::size_t>(column) : j,
                .sentence = "Mismatch on " + quoted(bad) + "; the bad character allows " +
                            std::to_string(byCharacter) + " and the good suffix " +
                            std::to_string(bySuffix) + ", so the pattern moves by " +
                            std::to_string(std::max(byCharacter, bySuffix)) + "."};
    }

    std::vector<std::uint8_t> m_pattern;
    std::array<std::size_t, 256> m_badCharacter{};
    std::vector<std::size_t> m_goodSuffix;
    std::size_t m_period = 1;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<BoyerMoore>({
        .id = "boyer-moore",
        .name = "Boyer–Moore",
        .description = "Compares from the right, and skips by bad character and good suffix.",
        .preprocessing = "Θ(m + |Σ|)",
        .matching = "O(n), and about n/m at best",
    });
    return &matcher;
}
