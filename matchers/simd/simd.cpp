// The default matcher. A vector loop compares a few probe bytes of the pattern at 64 shifts at
// once, and the few shifts that survive are verified.
//
// The probes adapt to the text: when too many survivors fail, the byte at which one of them failed
// becomes a probe too. When verifying still costs more than a fixed multiple of the distance
// covered, Two-Way takes over for a stretch, so the worst case is linear.

#include "simd/filter.h"
#include "simd/needle.h"
#include "simd/twoway.h"

namespace bodkin::plugin {
namespace {

/// A false survivor costs about as much as one more probe does over this many shifts.
constexpr std::size_t shiftsPerFalseHit = 4096;
/// How many false survivors ahead of that rate are put down to chance.
constexpr std::size_t toleratedFalseHits = 12;
/// Verifying may look at this many bytes for each shift covered: two 64-bit comparisons.
constexpr std::size_t verifiedBytesPerShift = 16;
constexpr std::size_t longestStride = std::size_t{256} * 1024;

/// The state of one scan.
class Run {
public:
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): filter() fills m_survivors.
    Run(const Needle &needle, const TwoWay &twoWay, Scan &scan)
        : m_needle(needle), m_twoWay(twoWay), m_scan(scan), m_probes(needle.firstProbes()),
          m_shift(scan.begin()), m_end(scan.lastShift() + 1), m_falseHitsPaidUntil(m_shift),
          m_verifyingPaidUntil(m_shift)
    {
    }

    void toEnd()
    {
        for (std::size_t before = m_shift; m_shift < m_end && m_scan.keepGoing(m_shift - before);) {
            before = m_shift;
            const std::size_t count = std::min(m_end - before, longestStride);
            m_shift += filter(m_scan.text() + before, count, m_probes, m_survivors);
            if (m_needle.isCoveredBy(m_probes))
                reportSurvivors(before);
            else
                verifySurvivors(before);
        }
    }

private:
    void reportSurvivors(std::size_t first)
    {
        const std::size_t m = m_needle.size();
        m_scan.foundEach(m_survivors.count, [&](std::size_t i) {
            const std::size_t s = first + m_survivors.shifts[i];
            return bodkin_match{s, s + m, 0};
        });
    }

    void verifySurvivors(std::size_t first)
    {
        const std::size_t m = m_needle.size();
        const std::uint8_t *text = m_scan.text();
        std::size_t lastMismatch = m;
        for (std::size_t i = 0; i < m_survivors.count; ++i) {
            const std::size_t s = first + m_survivors.shifts[i];
            if (m_verifyingPaidUntil > s + m + 64) {
                fallBack(s);
                break;
            }
            const std::size_t matched = m_needle.firstMismatch(text + s);
            m_verifyingPaidUntil =
                std::max(m_verifyingPaidUntil, s) + matched / verifiedBytesPerShift;
            if (matched < m) {
                lastMismatch = matched;
                m_falseHitsPaidUntil = std::max(m_falseHitsPaidUntil, s) + shiftsPerFalseHit;
            } else if (m_needle.confirms(text + s)) {
                m_scan.found(s, s + m);
            }
        }
        if (lastMismatch < m &&
            m_falseHitsPaidUntil > m_shift + toleratedFalseHits * shiftsPerFalseHit)
            addProbe(lastMismatch);
    }

    /// A survivor passed every probe, so the offset at which it failed is never one already.
    void addProbe(std::size_t offset)
    {
        if (m_probes.count < Probes::capacity)
            m_probes.items[m_probes.count++] = m_needle.probeAt(offset);
        m_falseHitsPaidUntil = m_shift;
    }

    /// The stretch is long enough to pay for the verifying that was wasted before it.
    void fallBack(std::size_t from)
    {
        const std::size_t m = m_needle.size();
        const std::size_t shifts = std::min(m_end - from, std::max(longestStride / 4, 16 * m));
        const Bytes stretch(m_scan.text() + from, shifts + m - 1);
        if (m_needle.hasSpellings())
            m_twoWay.scan(m_needle.respelled(stretch), from, m_scan);
        else
            m_twoWay.scan(stretch, from, m_scan);
        m_shift = from + shifts;
        m_verifyingPaidUntil = m_shift;
    }

    const Needle &m_needle;
    const TwoWay &m_twoWay;
    Scan &m_scan;
    Probes m_probes;
    std::size_t m_shift;
    std::size_t m_end;
    // Two debts, each kept as the shift that the scan must reach to have earned what it spent.
    std::size_t m_falseHitsPaidUntil;
    std::size_t m_verifyingPaidUntil;
    Survivors m_survivors;
};

class Simd {
public:
    explicit Simd(const Pattern &pattern, std::span<const std::uint8_t *const> others = {})
        : m_needle(pattern.bytes, others), m_twoWay(m_needle.bytes())
    {
    }

    void scan(Scan &scan) const { Run(m_needle, m_twoWay, scan).toEnd(); }

    static const void *extension(const char *name)
    {
        static const bodkin_spellings spellings{compileSpellings};
        return std::strcmp(name, BODKIN_EXTENSION_SPELLINGS) == 0 ? &spellings : nullptr;
    }

private:
    static bodkin_status compileSpellings(const bodkin_pattern *pattern,
                                          const std::uint8_t *const *others, std::size_t count,
                                          void **compiled, bodkin_error *error)
    {
        return guarded(error, [&] {
            *compiled = new Simd({{pattern->bytes, pattern->length}}, {others, count});
            return BODKIN_DONE;
        });
    }

    Needle m_needle;
    TwoWay m_twoWay;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Simd>({
        .id = "simd",
        .name = "SIMD",
        .description =
            "Tests a few bytes of the pattern at 64 shifts at once; Two-Way as a fallback.",
        .preprocessing = "Θ(m)",
        .matching = "O(n)",
        .rank = 100,
    });
    return &matcher;
}
