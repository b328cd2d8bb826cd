// The string-matching automaton. State q says that the last q bytes read are the longest prefix of
// the pattern that ends there; state m accepts.

#include "common/narration.h"
#include "common/strides.h"

namespace bodkin::plugin {
namespace {

constexpr std::size_t alphabetSize = 256;
using State = std::uint16_t;

class Automaton {
public:
    /// States fit in 16 bits, and the table in 32 MiB.
    static constexpr std::size_t maxLength = 65535;

    // O(m·|Σ|): state q behaves like the state that P[1..q) leads to, except on the byte P[q].
    explicit Automaton(const Pattern &pattern)
        : m_pattern(pattern.bytes.begin(), pattern.bytes.end()),
          m_delta((m_pattern.size() + 1) * alphabetSize)
    {
        const std::size_t m = m_pattern.size();
        m_delta[m_pattern[0]] = 1;
        std::size_t fallback = 0;
        for (std::size_t q = 1; q <= m; ++q) {
            std::copy_n(&m_delta[fallback * alphabetSize], alphabetSize,
                        &m_delta[q * alphabetSize]);
            if (q < m) {
                m_delta[q * alphabetSize + m_pattern[q]] = static_cast<State>(q + 1);
                fallback = delta(fallback, m_pattern[q]);
            }
        }
    }

    void scan(Scan &scan, auto &observer) const
    {
        const std::uint8_t *t = scan.text();
        const State *table = m_delta.data();
        const std::size_t m = m_pattern.size();
        Table states{"states", "The state after each byte of the text"};

        std::size_t q = 0;
        forEachOffset(scan, scan.begin(), scan.end(), [&](std::size_t i) {
            observer.step([&] { return transitionStep(q, i, t[i]); });
            q = table[q * alphabetSize + t[i]];
            if (observer.isDetailed()) {
                states.columns.push_back(label(t[i]));
                states.values.push_back(static_cast<std::int64_t>(q));
            }
            if (q == m)
                scan.found(i + 1 - m, i + 1);
        });

        observer.table([&] { return deltaTable(); });
        observer.table([&] { return states; });
    }

private:
    std::size_t delta(std::size_t q, std::uint8_t byte) const
    {
        return m_delta[q * alphabetSize + byte];
    }

    Table deltaTable() const
    {
        const auto alphabet = alphabetOf(m_pattern);
        Table table{"delta", "The transition function δ, a row for each state", labels(alphabet)};
        table.columns.emplace_back("other");
        table.isTransitions = true;
        for (std::size_t q = 0; q <= m_pattern.size(); ++q) {
            for (const std::uint8_t byte : alphabet)
                table.values.push_back(static_cast<std::int64_t>(delta(q, byte)));
            table.values.push_back(0);
        }
        return table;
    }

    /// One step for each byte; the one that reaches the accepting state is the valid shift.
    Step transitionStep(std::size_t q, std::size_t i, std::uint8_t byte) const
    {
        const auto alphabet = alphabetOf(m_pattern);
        const auto column = std::find(alphabet.begin(), alphabet.end(), byte) - alphabet.begin();
        const std::size_t next = delta(q, byte);
        const bool accepts = next == m_pattern.size();
        return {.event = accepts ? BODKIN_EVENT_VALID : BODKIN_EVENT_TRANSITION,
                .shift = i + 1 - next,
                .textOffset = i,
                .knownEnd = next,
                .table = "delta",
                .row = q,
                .column = static_cast<std::size_t>(column),
                .sentence = "Reading " + quoted(byte) + " in state " + std::to_string(q) +
                            " leads to state " + std::to_string(next) +
                            (accepts ? ", which accepts: the shift is valid." : ".")};
    }

    std::vector<std::uint8_t> m_pattern;
    std::vector<State> m_delta;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Automaton>({
        .id = "automaton",
        .name = "Finite automaton",
        .description = "Makes one table lookup for each byte of the text.",
        .preprocessing = "O(m·|Σ|)",
        .matching = "Θ(n)",
        .maxPatternLength = Automaton::maxLength,
    });
    return &matcher;
}
