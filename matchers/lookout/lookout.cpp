#include "lookout/lookout.h"

namespace bodkin::plugin::lookout {
namespace {

constexpr std::size_t KiB = 1024;
/// Choosing takes about 10 µs, so at this distance it costs under a hundredth of the search.
constexpr std::size_t longestMemory = 16384 * KiB;
/// In cycles, with the attempt at a match that follows it.
constexpr std::size_t priceOfHit = 64;
/// What a burst of hits may cost before the lookout rests.
constexpr std::size_t credit = 128 * KiB;

} // namespace

Lookout::Lookout(std::span<const Landmark> landmarks, std::span<const std::size_t> surcharges)
    : m_aims(landmarks.begin(), landmarks.end()), m_surcharges(surcharges.begin(), surcharges.end())
{
    m_surcharges.resize(m_aims.size());
}

void Lookout::begin(Scan &scan, std::size_t rivalPrice)
{
    m_scan = &scan;
    m_rivalPrice = rivalPrice;
    m_hits.clear();
    m_next = m_looked = m_restsUntil = 0;
}

void Lookout::choose(std::size_t from)
{
    const Bytes text(m_scan->text(), m_scan->length());
    const Bytes ahead = text.subspan(from, std::min(text.size() - from, 256 * KiB));
    const Frequencies frequencies = frequenciesIn(ahead);
    std::pair<std::size_t, std::size_t> best{SIZE_MAX, 0};
    for (std::size_t i = 0; i < m_aims.size(); ++i) {
        m_aims[i].adaptTo(frequencies);
        std::size_t price =
            m_surcharges[i]; // A sample without a hit does not show that there is none.
        const std::size_t end = from + std::min(ahead.size(), m_aims.size() > 1 ? 64 * KiB : 0);
        for (std::size_t at = from; at < end && price < best.first; at += Aim::longestStretch) {
            // The first stretches are dear while the probes are still being improved.
            price += m_aims[i].find(text, at, std::min(at + Aim::longestStretch, end), m_hits) / 2;
            price += (priceOfHit + m_surcharges[i]) * m_hits.size();
            m_hits.clear();
        }
        best = std::min(best, {price + price * i / 8, i});
    }
    m_chosen = best.second;
    // A choice made on little text is soon made again.
    m_chooseAt = m_covered + std::min(8 * (m_covered + ahead.size()), longestMemory);
}

/// A rest is longer each time that the lookout has hardly been awake.
void Lookout::rest(std::size_t from)
{
    if (m_restLeft == 0) {
        m_restLeft = m_lastRest = std::clamp(2 * m_lastRest, 256 * KiB, longestMemory);
        m_owed = m_chooseAt = 0;
    }
    const std::size_t span = std::min(m_restLeft, m_scan->length() + 1 - from);
    m_restLeft -= span;
    m_restsUntil = from + span;
}

std::size_t Lookout::lookFurther(std::size_t from, std::size_t to)
{
    m_hits.clear();
    m_next = 0;
    to = std::min(to, m_scan->length());
    if (from < m_restsUntil)
        return resting;
    if (m_covered >= m_chooseAt && m_restLeft == 0 && from < to)
        choose(m_looked = from);
    for (std::size_t at = std::max(from, m_looked); m_hits.empty(); at = m_looked) {
        if (at >= to || !m_scan->keepGoing(Aim::longestStretch / 8))
            return none;
        if (m_rivalPrice != unrivalled && (m_restLeft > 0 || m_owed > credit)) {
            rest(from);
            return resting;
        }
        m_looked = std::min(at + Aim::longestStretch, to);
        m_covered += m_looked - at;
        m_owed += m_aims[m_chosen].find({m_scan->text(), m_scan->length()}, at, m_looked, m_hits);
        const std::size_t earned = m_rivalPrice * (m_looked - at);
        m_owed = std::max(m_owed + priceOfHit * m_hits.size(), earned) - earned;
        if (m_owed == 0)
            m_lastRest -= std::min(m_lastRest, m_looked - at);
    }
    return m_hits.front();
}

} // namespace bodkin::plugin::lookout
