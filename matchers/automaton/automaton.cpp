// The string-matching automaton. State q says that the last q bytes read are the longest prefix of
// the pattern that ends there; state m accepts.

#include "common/narration.h"
#include "common/strides.h"

namespace bodkin::plugin {
namespace {

/// A state is kept as the place where its row starts, which saves a multiplication at each step.
using Row = std::uint32_t;

class Automaton {
public:
    /// The table then fits in about 64 MiB, whatever the pattern.
    static constexpr std::size_t maxLength = 65535;

    // O(m·|Σ|): state q behaves like the state that P[1..q) leads to, except on the byte P[q].
    // Σ is the pattern's own bytes, and one column for all others.
    explicit Automaton(const Pattern &pattern)
        : m_pattern(pattern.bytes.begin(), pattern.bytes.end()), m_alphabet(alphabetOf(m_pattern)),
          m_width(m_alphabet.size() + 1), m_delta((m_pattern.size() + 1) * m_width)
    {
        m_columnOf.fill(static_cast<std::uint16_t>(m_alphabet.size()));
        for (std::size_t column = 0; column < m_alphabet.size(); ++column)
            m_columnOf[m_alphabet[column]] = static_cast<std::uint16_t>(column);

        const std::size_t m = m_pattern.size();
        m_delta[m_columnOf[m_pattern[0]]] = rowOf(1);
        Row fallback = rowOf(0);
        for (std::size_t q = 1; q <= m; ++q) {
            std::copy_n(&m_delta[fallback], m_width, &m_delta[rowOf(q)]);
            if (q < m) {
                m_delta[rowOf(q) + m_columnOf[m_pattern[q]]] = rowOf(q + 1);
                fallback = m_delta[fallback + m_columnOf[m_pattern[q]]];
            }
        }
    }

    void scan(Scan &scan, auto &observer) const
    {
        const std::uint8_t *t = scan.text();
        const Row *delta = m_delta.data();
        const Row accepting = rowOf(m_pattern.size());
        const std::size_t m = m_pattern.size();
        Table states{"states", "The state after each byte of the text"};

        std::size_t row = rowOf(0);
        forEachOffset(scan, scan.begin(), scan.end(), [&](std::size_t i) {
            observer.step([&] { return transitionStep(row / m_width, i, t[i]); });
            row = (delta + m_columnOf[t[i]])[row];
            if (observer.isDetailed()) {
                states.columns.push_back(label(t[i]));
                states.values.push_back(static_cast<std::int64_t>(row / m_width));
            }
            if (row == accepting)
                scan.found(i + 1 - m, i + 1);
        });

        observer.table([&] { return deltaTable(); });
        observer.table([&] { return states; });
    }

private:
    Row rowOf(std::size_t q) const { return static_cast<Row>(q * m_width); }

    Table deltaTable() const
    {
        Table table{"delta", "The transition function δ, a row for each state", labels(m_alphabet)};
        table.columns.emplace_back("other");
        table.isTransitions = true;
        for (const Row row : m_delta)
            table.values.push_back(static_cast<std::int64_t>(row / m_width));
        return table;
    }

    /// One step for each byte; the one that reaches the accepting state is the valid shift.
    Step transitionStep(std::size_t q, std::size_t i, std::uint8_t byte) const
    {
        const std::size_t next = m_delta[rowOf(q) + m_columnOf[byte]] / m_width;
        const bool accepts = next == m_pattern.size();
        return {.event = accepts ? BODKIN_EVENT_VALID : BODKIN_EVENT_TRANSITION,
                .shift = i + 1 - next,
                .textOffset = i,
                .knownEnd = next,
                .table = "delta",
                .row = q,
                .column = m_columnOf[byte],
                .sentence = "Reading " + quoted(byte) + " in state " + std::to_string(q) +
                            " leads to state " + std::to_string(next) +
                            (accepts ? ", which accepts: the shift is valid." : ".")};
    }

    std::vector<std::uint8_t> m_pattern;
    std::vector<std::uint8_t> m_alphabet;
    std::array<std::uint16_t, 256> m_columnOf{};
    std::size_t m_width;
    std::vector<Row> m_delta;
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
