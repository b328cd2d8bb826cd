// Approximate matching: text within k insertions, deletions and substitutions of the pattern.
//
// A forward pass finds the first offset at which such a substring ends. A backward pass from there
// finds where it can start. The first to end is seldom the best (`colo` comes before `color`), so
// the next 2k ends are tried too, and the closest candidate that overlaps the first is reported.
//
// Of k + 1 pieces of the pattern, k edits leave one as it is. So a sieve looks for the pieces, and
// the passes run only near them.

#include "approximate/characters.h"
#include "approximate/myers.h"
#include "sieve/sieve.h"

#include <optional>
#include <tuple>

namespace bodkin::plugin {
namespace {

constexpr std::array<bodkin_parameter, 1> parameters{{
    {"edits", "How many characters may be inserted, deleted or changed", 0, 4096, 1},
}};

std::vector<std::uint64_t> keysOf(Bytes text)
{
    std::vector<std::uint64_t> keys;
    for (const std::uint8_t *p = text.data(), *end = p + text.size(); p < end;) {
        const Character character = readCharacter(p, end);
        keys.push_back(character.key);
        p += character.length;
    }
    return keys;
}

std::vector<std::uint64_t> reversed(std::vector<std::uint64_t> keys)
{
    std::reverse(keys.begin(), keys.end());
    return keys;
}

/// Nothing if the pieces would be too many, or so short that they are everywhere.
std::optional<sieve::Sieve> sieveForPieces(Bytes pattern, std::size_t edits)
{
    constexpr std::size_t mostPieces = 32;
    constexpr std::size_t longestPiece = 16;
    std::vector<std::size_t> starts{0};
    while (starts.back() < pattern.size())
        starts.push_back(
            starts.back() +
            readCharacter(&pattern[starts.back()], pattern.data() + pattern.size()).length);
    const std::size_t length = starts.size() - 1;
    const std::size_t count = edits + 1;
    if (count > mostPieces || length < count + count / 2)
        return std::nullopt;
    std::vector<Bytes> pieces;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t begin = starts[length * i / count];
        pieces.push_back(pattern.subspan(
            begin, std::min(starts[length * (i + 1) / count] - begin, longestPiece)));
    }
    return sieve::Sieve(sieve::Shape::anyOf(pieces));
}

/// The state of one scan.
class Run {
public:
    Run(const Occurrences &forwards, const Occurrences &backwards, std::size_t edits, Scan &scan)
        : m_scan(scan), m_edits(edits), m_longest(forwards.length() + edits),
          m_words(forwards.words()), m_forwards(forwards, Column::Start::Anywhere),
          m_backwards(backwards, Column::Start::First), m_recent(std::bit_ceil(m_longest))
    {
    }

    void toEnd()
    {
        std::size_t end = restartAt(m_scan.begin());
        readOn(end, m_scan.end());
    }

    void nearPieces(const sieve::Sieve &pieces)
    {
        sieve::Starts starts(pieces, m_scan, sieve::Starts::Text::Bytes);
        // The sieve does not look beyond the last shift, where a match may still have its piece.
        const std::size_t stop = std::min(m_scan.lastShift() + 1, m_scan.end());
        std::size_t end = restartAt(m_scan.begin());
        for (std::size_t from = end; from <= stop; from = std::max(from, m_restart)) {
            const std::size_t piece = std::min(starts.next(from), stop);
            const std::size_t last = piece < stop ? std::min(starts.lastNearby(), stop) : stop;
            if (const std::size_t start = backUp(piece, end); start > end)
                end = restartAt(start);
            if (!readOn(end, last))
                return;
            from = last + 1;
        }
    }

private:
    /// At least as many characters before `offset` as a match may have, but not before `floor`.
    std::size_t backUp(std::size_t offset, std::size_t floor) const
    {
        const std::uint8_t *text = m_scan.text();
        for (std::size_t left = m_longest; left > 0 && offset > floor;) {
            --offset;
            left -= (text[offset] & 0xC0U) != 0x80 &&
                            markLength(text + offset, text + m_scan.end()) == 0
                        ? 1
                        : 0;
        }
        return offset;
    }

    /// Reads until no match that holds the byte at `last` can still end. Returns false if the scan
    /// is over.
    bool readOn(std::size_t &end, std::size_t last)
    {
        for (std::size_t beyond = 0; beyond != m_longest; beyond += end > last ? 1 : 0) {
            if (end == m_scan.end() || !m_scan.keepGoing(4 * m_words))
                return false;
            if (read(end) > m_edits)
                continue;
            m_best = {};
            const std::size_t leftmost = consider(end, 0, end);
            if (m_best.distance > m_edits)
                continue;
            if (leftmost > m_scan.lastShift())
                return false;
            const std::size_t firstEnd = end;
            for (std::size_t extra = 0; extra < 2 * m_edits && end < m_scan.end(); ++extra) {
                if (read(end) <= m_best.distance)
                    consider(end, leftmost, firstEnd);
            }
            m_scan.found(m_best.start, m_best.end);
            end = restartAt(m_best.end);
            if (end > last)
                break;
        }
        return true;
    }

    struct Recent {
        std::uint64_t key = 0;
        std::size_t start = 0;
    };

    struct Candidate {
        std::size_t start = 0;
        std::size_t end = 0;
        std::size_t distance = SIZE_MAX; ///< Until there is one.
        int blankEdges = 0;

        /// The closest wins; then the one that takes no neighbouring space; then the longest.
        bool beats(const Candidate &other) const
        {
            return std::tuple(distance, blankEdges, other.end - other.start) <
                   std::tuple(other.distance, other.blankEdges, end - start);
        }
    };

    std::size_t restartAt(std::size_t offset)
    {
        m_forwards.reset();
        m_read = 0;
        return m_restart = offset;
    }

    /// Feeds the character at `offset` forwards, moves past it, and returns the distance.
    std::size_t read(std::size_t &offset)
    {
        const std::uint8_t *text = m_scan.text();
        const Character character = readCharacter(text + offset, text + m_scan.end());
        m_recent[m_read++ & (m_recent.size() - 1)] = {character.key, offset};
        offset += character.length;
        return m_forwards.advance(character.key);
    }

    /// Weighs the candidates that end at `end`, where reading stands, and start in [low, high).
    /// Returns the leftmost start among them.
    std::size_t consider(std::size_t end, std::size_t low, std::size_t high)
    {
        std::size_t leftmost = end;
        if (!m_scan.mayEnd(end) || !m_scan.keepGoing(m_longest * m_words))
            return leftmost;
        const auto isBlank = [&](std::size_t at) { return m_scan.text()[at] <= ' ' ? 1 : 0; };
        m_backwards.reset();
        for (std::size_t back = 1; back <= std::min(m_read, m_longest); ++back) {
            const auto [key, start] = m_recent[(m_read - back) & (m_recent.size() - 1)];
            const std::size_t distance = m_backwards.advance(key);
            if (distance > m_edits || start < low || start >= high || !m_scan.mayStart(start))
                continue;
            leftmost = start;
            const Candidate candidate{start, end, distance, isBlank(start) + isBlank(end - 1)};
            if (candidate.beats(m_best))
                m_best = candidate;
        }
        return leftmost;
    }

    Scan &m_scan;
    std::size_t m_edits;
    std::size_t m_longest; ///< In characters, of a match.
    std::size_t m_words;
    Column m_forwards;
    Column m_backwards;
    std::vector<Recent> m_recent; ///< A ring of the characters last read.
    std::size_t m_read = 0;
    std::size_t m_restart = 0;
    Candidate m_best;
};

class Approximate {
public:
    explicit Approximate(const Pattern &pattern)
        : m_forwards(keysOf(pattern.bytes)), m_backwards(reversed(keysOf(pattern.bytes))),
          m_edits(static_cast<std::size_t>(pattern.parameters[0]))
    {
        if (m_edits >= m_forwards.length()) {
            throw Failure{BODKIN_BAD_PATTERN, "edits (" + std::to_string(m_edits) +
                                                  ") must be less than the pattern's length (" +
                                                  std::to_string(m_forwards.length()) + ")"};
        }
        m_pieces = sieveForPieces(pattern.bytes, m_edits);
    }

    std::size_t reach() const { return (m_forwards.length() + 3 * m_edits + 1) * longestCharacter; }
    void scan(Scan &scan) const
    {
        Run run(m_forwards, m_backwards, m_edits, scan);
        m_pieces ? run.nearPieces(*m_pieces) : run.toEnd();
    }

private:
    Occurrences m_forwards;
    Occurrences m_backwards;
    std::size_t m_edits;
    std::optional<sieve::Sieve> m_pieces;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Approximate>({
        .id = "approximate",
        .name = "Approximate (Myers)",
        .description = "Finds text within a number of edits of the pattern.",
        .preprocessing = "O(m·|Σ|/64)",
        .matching = "O(n·⌈m/64⌉)",
        .kind = BODKIN_KIND_APPROXIMATE,
        .rank = 100,
        .parameters = parameters,
    });
    return &matcher;
}
