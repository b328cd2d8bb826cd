#include "lookout/aim.h"

#include <bit>

namespace bodkin::plugin::lookout {
namespace {

// In cycles, as measured with AVX2 on text in the L2 cache.
constexpr std::size_t priceOfMiss = 24;
/// Of one probe, for 1024 offsets.
std::size_t priceOfProbe(const Probes &probes)
{
    return probes.hasBuckets ? 64 : 20;
}

std::uint64_t wordAt(const std::uint8_t *bytes)
{
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

} // namespace

Frequencies frequenciesIn(Bytes text)
{
    constexpr std::size_t pieces = 16;
    constexpr std::size_t pieceSize = 512;
    std::array<std::uint32_t, 256> counts{};
    std::size_t total = 1;
    for (std::size_t at = 0; at < text.size(); at += std::max(text.size() / pieces, pieceSize)) {
        const Bytes piece = text.subspan(at, std::min(pieceSize, text.size() - at));
        for (const std::uint8_t byte : piece)
            ++counts[byte];
        total += piece.size();
    }
    Frequencies frequencies{};
    for (std::size_t byte = 0; byte < counts.size(); ++byte)
        frequencies[byte] = (static_cast<float>(counts[byte]) + 0.5F) / static_cast<float>(total);
    return frequencies;
}

bool Aim::Masked::isAt(const std::uint8_t *text) const
{
    for (std::size_t i = 0; i < size; i += 8) {
        if ((wordAt(text + i) | wordAt(&masks[i])) != wordAt(&values[i]))
            return false;
    }
    return true;
}

Aim::Aim(const Landmark &landmark) : m_landmark(&landmark), m_chances(landmark.size())
{
    for (const Literal &literal : landmark) {
        Masked &masked = m_literals.emplace_back(Masked{.size = literal.size()});
        masked.masks.fill(0xFF);
        masked.values.fill(0xFF);
        for (std::size_t place = 0; place < literal.size(); ++place) {
            masked.masks[place] = 0;
            for (const char byte : literal[place])
                masked.masks[place] |= byte ^ literal[place][0];
            masked.values[place] = masked.masks[place] | literal[place][0];
        }
    }
}

void Aim::adaptTo(const Frequencies &frequencies)
{
    for (std::size_t i = 0; i < m_literals.size(); ++i) {
        const Masked &literal = m_literals[i];
        m_chances[i].fill(1);
        for (std::size_t place = 0; place < literal.size; ++place) {
            float &chance = m_chances[i][place] = frequencies[literal.values[place]];
            for (unsigned bits = literal.masks[place]; bits != 0;
                 bits = (bits - 1) & literal.masks[place])
                chance += frequencies[literal.values[place] ^ bits];
        }
    }
    m_excess = 0;
    m_probes = {};
    if (m_literals.size() > 1)
        fillBuckets(2);
    while (m_literals.size() == 1 && m_probes.count < std::min<std::size_t>(2, m_literals[0].size))
        probeRarestPlace();
}

bool Aim::probes(std::size_t place) const
{
    return std::any_of(m_probes.items.begin(), m_probes.items.begin() + m_probes.count,
                       [place](const Probe &probe) { return probe.offset == place; });
}

void Aim::probePlace(std::size_t place)
{
    m_probes.items[m_probes.count++] = {place, m_literals[0].masks[place],
                                        m_literals[0].values[place]};
}

void Aim::probeRarestPlace()
{
    std::pair<float, std::size_t> best{1e9F, 0};
    for (std::size_t place = 0; place < m_literals[0].size; ++place) {
        // Neighbours go together far more often than their frequencies say.
        const float penalty = probes(place - 1) || probes(place + 1) ? 4 : 1;
        if (!probes(place))
            best = std::min(best, {m_chances[0][place] * penalty, place});
    }
    probePlace(best.second);
}

void Aim::probeBestPlace(std::span<const std::uint8_t *const> misses)
{
    std::pair<std::ptrdiff_t, std::size_t> best{0, 0};
    for (std::size_t place = 0; place < m_literals[0].size; ++place) {
        const auto fails = [&](const std::uint8_t *miss) {
            return !m_literals[0].holds(place, miss[place]);
        };
        best = std::max(best, {std::count_if(misses.begin(), misses.end(), fails), place});
    }
    if (best.first > 0)
        probePlace(best.second);
}

std::pair<float, std::size_t> Aim::bestShift(std::size_t literal, std::size_t count,
                                             std::size_t stride) const
{
    std::pair<float, std::size_t> best{1e9F, 0};
    for (std::size_t shift = 0; shift < m_literals[literal].size; ++shift) {
        float chance = 1;
        for (std::size_t i = 0; i < count && shift + i * stride < longestLiteral; ++i)
            chance *= m_chances[literal][shift + i * stride];
        best = std::min(best, {chance, shift});
    }
    return best;
}

/// All literals are probed at the same distances, but each at its own rarest part. Strides of 2 and
/// 3 suit scripts in which only the last byte of a character says much.
void Aim::fillBuckets(std::size_t count)
{
    std::pair<float, std::size_t> best{1e9F, 1};
    for (std::size_t stride = 1; stride <= 3; ++stride) {
        float chance = 0;
        for (std::size_t i = 0; i < m_literals.size(); ++i)
            chance += bestShift(i, count, stride).first;
        best = std::min(best, {stride == 1 ? 2 * chance : chance, stride});
    }
    const std::size_t stride = best.second;
    m_probes = {.count = count, .hasBuckets = true};
    for (std::size_t i = 0, bucket = 0; i < m_literals.size(); ++i) {
        while (firstIn(bucket + 1) <= i)
            ++bucket;
        const Literal &literal = (*m_landmark)[i];
        m_literals[i].shift = bestShift(i, count, stride).second;
        for (std::size_t k = 0; k < count; ++k) {
            Probe &probe = m_probes.items[k];
            probe.offset = k * stride;
            const auto admit = [&](std::uint8_t byte) {
                probe.low[byte % 16] |= 1U << bucket;
                probe.high[byte / 16] |= 1U << bucket;
            };
            const std::size_t place = m_literals[i].shift + probe.offset;
            for (unsigned nibble = 0; place >= literal.size() && nibble < 16; ++nibble)
                admit(0x11 * nibble);
            if (place < literal.size())
                std::for_each(literal[place].begin(), literal[place].end(), admit);
        }
    }
}

std::size_t Aim::find(Bytes text, std::size_t from, std::size_t to, std::vector<std::size_t> &hits)
{
    // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init): clearing would cost more than the work.
    constexpr std::size_t overhang = 64 + 3 * longestLiteral;
    std::array<std::uint8_t, 2 * overhang> padded;
    std::array<Group, longestStretch / 64 + 3> groups;
    std::array<const std::uint8_t *, 32> misses;
    // NOLINTEND(cppcoreguidelines-pro-type-member-init)
    const std::uint8_t *start = text.data() + from;
    if (to + overhang > text.size() && from + overhang < text.size()) {
        const std::size_t price = find(text, from, text.size() - overhang, hits);
        return price + find(text, text.size() - overhang, to, hits);
    }
    if (to + overhang > text.size()) {
        std::fill(std::copy(start, text.data() + text.size(), padded.begin()), padded.end(), 0);
        start = padded.data();
    }

    const std::size_t count = to - from;
    const std::size_t known = hits.size();
    std::size_t missCount = 0;
    const Group *end = probe(start, (count + longestLiteral + 63) / 64, m_probes, groups.data());
    for (auto [bits, first] : std::span<const Group>(groups.data(), end)) {
        for (; bits != 0; bits &= bits - 1) {
            const std::size_t passed = first + std::countr_zero(bits);
            const std::size_t before = hits.size();
            const auto verify = [&](const Masked &literal) {
                const std::size_t at = passed - literal.shift;
                if (at < count && literal.isAt(start + at) &&
                    from + at + literal.size <= text.size())
                    hits.push_back(from + at);
            };
            if (!m_probes.hasBuckets)
                verify(m_literals[0]);
            for (unsigned left = m_probes.hasBuckets ? m_probes.bucketsAt(start + passed) : 0;
                 left != 0; left &= left - 1) {
                const std::size_t bucket = std::countr_zero(left);
                std::for_each(m_literals.data() + firstIn(bucket),
                              m_literals.data() + firstIn(bucket + 1), verify);
            }
            if (hits.size() == before && passed < count)
                misses[missCount++ % misses.size()] = start + passed;
        }
    }
    m_probes.isSparse = end - groups.data() <= 6; // Measured: from about there, the branch loses.
    if (m_probes.hasBuckets)
        std::sort(hits.begin() + static_cast<std::ptrdiff_t>(known), hits.end());

    const std::size_t perProbe = priceOfProbe(m_probes) * count / 1024;
    const std::size_t missed = missCount * (priceOfMiss + m_literals.size() / 2);
    m_excess = std::max(m_excess + missed, perProbe) - perProbe;
    // A short burst of misses is put down to chance.
    if (m_excess > 8 * priceOfProbe(m_probes) * longestStretch / 1024 &&
        m_probes.count < Probes::capacity) {
        m_excess = 0;
        if (m_probes.hasBuckets)
            fillBuckets(m_probes.count + 1);
        else
            probeBestPlace(std::span(misses).first(std::min(missCount, misses.size())));
    }
    return m_probes.count * perProbe + missed;
}

} // namespace bodkin::plugin::lookout
