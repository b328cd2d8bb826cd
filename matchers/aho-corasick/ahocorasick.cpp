// Aho-Corasick, leftmost-longest.
//
// The automaton is built from the terms reversed, and reads the text backwards. Its state at an
// offset then names the longest term that *starts* there, so a forward pass can pick the matches
// without ever reading a byte again, as a forward automaton must after each match.
//
// For a short list, the lookout finds where terms start, or the sieve where they are common, and
// the automaton reads only there. For a long one it reads several stretches side by side, so that
// their table lookups overlap.

#include "common/pool.h"
#include "lookout/lookout.h"
#include "sieve/sieve.h"

#include <optional>

namespace bodkin::plugin {
namespace {

using State = std::uint32_t;
constexpr State root = 0;

struct Node {
    State firstChild = root; ///< Children are consecutive, and sorted by byte.
    State childCount = 0;
    State failure = root; ///< The node of the longest proper suffix.
    State output = root;  ///< The longest suffix that is a term, this node included; or root.
    std::uint32_t depth = 0;
    std::uint32_t line = 0; ///< If this node is a term, its line in the pattern.
    std::uint8_t byte = 0;
};

struct Term {
    std::string reversed;
    std::uint32_t line = 0;
    Bytes bytes;
};

std::vector<Term> sortedTerms(Bytes pattern)
{
    std::vector<Term> terms;
    std::uint32_t line = 0;
    for (auto start = pattern.begin(); start != pattern.end(); ++line) {
        const auto stop = std::find(start, pattern.end(), '\n');
        if (stop != start)
            terms.push_back(
                {{std::reverse_iterator(stop), std::reverse_iterator(start)}, line, {start, stop}});
        start = stop == pattern.end() ? stop : stop + 1;
    }
    // Stable, so that of two equal terms the first counts.
    std::stable_sort(terms.begin(), terms.end(),
                     [](const Term &a, const Term &b) { return a.reversed < b.reversed; });
    return terms;
}

class AhoCorasick {
public:
    explicit AhoCorasick(const Pattern &pattern)
    {
        for (const std::uint8_t byte : pattern.bytes) {
            if (m_classOf[byte] == 0)
                m_classOf[byte] = static_cast<std::uint16_t>(m_classCount++);
        }
        const std::vector<Term> terms = sortedTerms(pattern.bytes);
        buildTrie(terms);
        linkFailures();
        if (!terms.empty() && terms.size() <= mostSifted &&
            pattern.bytes.size() <= 32 * mostSifted) {
            std::vector<Bytes> strings;
            std::ranges::transform(terms, std::back_inserter(strings), &Term::bytes);
            m_sieve.emplace(sieve::Shape::anyOf(strings));
            std::ranges::transform(strings, std::back_inserter(m_landmark), lookout::literalOf);
            std::ranges::sort(m_landmark);
        }
    }

    std::size_t reach() const { return m_nodes.back().depth; }

    void scan(Scan &scan) const
    {
        if (!m_sieve) {
            scanWith(nullptr, scan);
            return;
        }
        m_lookouts.lend(
            [&](Lookout &lookout) {
                lookout.begin(scan, 1 + m_landmark.size() / 4);
                scanWith(&lookout, scan);
            },
            std::span(&m_landmark, 1));
    }

private:
    using Lookout = lookout::Lookout;

    void scanWith(Lookout *lookout, Scan &scan) const
    {
        const std::size_t length = std::max<std::size_t>(4096 + 64, 4 * reach());
        const std::size_t stop = std::min(scan.lastShift() + 1, scan.end());
        std::optional<sieve::Starts> starts;
        std::array<Hits, laneCount> hits;

        for (std::size_t from = scan.begin(); from < stop && scan.keepGoing(0);) {
            std::size_t to = std::min(from + length, stop);
            std::size_t lanes = 1;
            if (lookout != nullptr && m_sieve) {
                const std::size_t hit = lookout->next(from, stop);
                if (hit == Lookout::resting && !starts)
                    starts.emplace(*m_sieve, scan, sieve::Starts::Text::Bytes);
                const bool isSifted = hit == Lookout::resting && starts;
                from = isSifted ? starts->next(from) : hit;
                if (from >= stop)
                    return;
                to = std::max((isSifted ? starts->lastNearby() : from) + 1, from + reach() / 8);
                to = std::min(to, stop);
            } else if (m_tabled == m_nodes.size() && from + laneCount * length + reach() <= stop) {
                to = from + laneCount * length;
                lanes = laneCount;
            }
            lanes == 1 ? read(scan, from, to, hits[0]) : readInLanes(scan, from, length, hits);
            for (Hits &own : std::span(hits).first(lanes)) {
                for (; !own.empty() && scan.keepGoing(1); own.pop_back()) {
                    if (const auto [start, term] = own.back();
                        start >= from && scan.mayStart(start))
                        from = std::max(from, reportLongest(scan, start, term));
                }
            }
            from = std::max(from, to);
        }
    }

    /// The shallowest states, where a scan spends nearly all its time, get a full row of
    /// transitions, as far as this many entries go.
    static constexpr std::size_t tableBudget = std::size_t{4} << 20U;

    static constexpr std::size_t mostSifted = lookout::mostLiterals;
    static constexpr std::size_t laneCount = 6;
    /// Marks a transition to a state at which a term starts.
    static constexpr State hasOutput = State{1} << 31U;

    /// Where terms start, and the longest that does; from the last place down.
    using Hits = std::vector<std::pair<std::size_t, State>>;

    void read(Scan &scan, std::size_t from, std::size_t to, Hits &hits) const
    {
        const std::size_t top = std::min(to - 1 + reach(), scan.end());
        State state = root;
        for (std::size_t i = top; i-- > from;) {
            state = next(state, scan.text()[i]);
            if (m_nodes[state].output != root && i < to)
                hits.emplace_back(i, m_nodes[state].output);
        }
        scan.keepGoing(top - from);
    }

    /// Reads as many stretches of this length from `from` on as there are lanes. Every state must
    /// have a row, and the text must go on for reach() after them.
    void readInLanes(Scan &scan, std::size_t from, std::size_t length,
                     std::array<Hits, laneCount> &hits) const
    {
        const std::uint8_t *text = scan.text() + from;
        const State *table = m_table.data();
        std::array<State, laneCount> rows{};
        for (std::size_t i = length + reach(); i-- > 0;) {
#pragma GCC unroll 8
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                rows[lane] = table[rows[lane] + m_classOf[text[lane * length + i]]];
                if ((rows[lane] & hasOutput) != 0) [[unlikely]] {
                    rows[lane] ^= hasOutput;
                    if (i < length)
                        hits[lane].emplace_back(from + lane * length + i,
                                                m_nodes[rows[lane] >> m_rowBits].output);
                }
            }
        }
        scan.keepGoing(laneCount * length);
    }

    /// Reports the longest term at `start` that may end where it does, and returns that end.
    std::size_t reportLongest(Scan &scan, std::size_t start, State term) const
    {
        for (; term != root && scan.keepGoing(8); term = m_nodes[m_nodes[term].failure].output) {
            const std::size_t end = start + m_nodes[term].depth;
            if (scan.mayEnd(end)) {
                scan.found(start, end, m_nodes[term].line);
                return end;
            }
        }
        return 0;
    }

    /// Numbers the nodes breadth first. Each stands for a run of the sorted terms.
    void buildTrie(const std::vector<Term> &terms)
    {
        std::vector<std::pair<std::size_t, std::size_t>> runs{{0, terms.size()}};
        m_nodes.emplace_back();
        for (State state = root; state < m_nodes.size(); ++state) {
            auto [first, last] = runs[state];
            const std::uint32_t depth = m_nodes[state].depth;
            if (first < last && terms[first].reversed.size() == depth) {
                m_nodes[state].output = state;
                m_nodes[state].line = terms[first].line;
            }
            while (first < last && terms[first].reversed.size() == depth)
                ++first;
            m_nodes[state].firstChild = static_cast<State>(m_nodes.size());
            while (first < last) {
                const std::size_t start = first;
                const char byte = terms[first].reversed[depth];
                while (first < last && terms[first].reversed[depth] == byte)
                    ++first;
                m_nodes.push_back({.depth = depth + 1, .byte = static_cast<std::uint8_t>(byte)});
                runs.emplace_back(start, first);
                ++m_nodes[state].childCount;
            }
        }
    }

    void linkFailures()
    {
        m_rowBits = std::bit_width(m_classCount - 1);
        m_tabled = static_cast<State>(std::min(m_nodes.size(), tableBudget >> m_rowBits));
        m_table.assign(m_tabled << m_rowBits, root);
        for (State state = root; state < m_nodes.size(); ++state) {
            const Node &node = m_nodes[state];
            if (state != root && state < m_tabled)
                std::copy_n(&m_table[node.failure << m_rowBits], m_classCount,
                            &m_table[state << m_rowBits]);
            for (State c = node.firstChild; c < node.firstChild + node.childCount; ++c) {
                Node &child = m_nodes[c];
                child.failure = state == root ? root : next(node.failure, child.byte);
                if (child.output == root)
                    child.output = m_nodes[child.failure].output;
                if (state < m_tabled)
                    m_table[(state << m_rowBits) + m_classOf[child.byte]] =
                        c << m_rowBits | (child.output != root ? hasOutput : 0);
            }
        }
    }

    State next(State state, std::uint8_t byte) const
    {
        for (; state >= m_tabled; state = m_nodes[state].failure) {
            const Node &node = m_nodes[state];
            for (State c = node.firstChild; c < node.firstChild + node.childCount; ++c) {
                if (m_nodes[c].byte == byte)
                    return c;
            }
        }
        return (m_table[(state << m_rowBits) + m_classOf[byte]] & ~hasOutput) >> m_rowBits;
    }

    std::vector<Node> m_nodes;
    std::array<std::uint16_t, 256> m_classOf{}; ///< 0 for the bytes that are in no term.
    std::size_t m_classCount = 1;
    std::size_t m_rowBits = 0;
    std::vector<State> m_table; ///< Holds where the next state's row starts, and hasOutput.
    State m_tabled = 0;         ///< How many states have a row in m_table.
    std::optional<sieve::Sieve> m_sieve;
    lookout::Landmark m_landmark;
    Pool<Lookout> m_lookouts;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<AhoCorasick>({
        .id = "aho-corasick",
        .name = "Aho–Corasick",
        .description = "Finds any of a list of terms, one a line: leftmost, then longest.",
        .preprocessing = "O(m log m)",
        .matching = "O(n)",
        .kind = BODKIN_KIND_TERM_LIST,
        .rank = 100,
    });
    return &matcher;
}
