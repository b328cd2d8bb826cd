// The default matcher. A vector loop compares a few probe bytes of the pattern at many shifts at
// once, and the few shifts that survive are verified.
//
// It adapts to the text. It starts by testing one byte, at the speed of memchr. While too many
// survivors fail, it adds the byte that would have ruled out the most of them. When verifying still
// costs more than a fixed multiple of the distance covered, Two-Way takes over for a stretch, so
// the worst case is linear.

#include "common/debt.h"
#include "simd/filter.h"
#include "simd/needle.h"
#include "simd/probechooser.h"
#include "simd/twoway.h"

#include <mutex>
#include <utility>

namespace bodkin::plugin {
namespace {

constexpr std::size_t longestStride = std::size_t{256} * 1024;
/// What was learnt is dropped after this many shifts, since the text may have changed its nature.
constexpr std::size_t memorySpan = std::size_t{2} << 20U;
constexpr std::size_t sampleSize = 2048;

/// What scanning has taught about the text. It changes the speed, and never the result.
struct Lesson {
    Probes probes;
    bool hasSampled = false;
    std::size_t shiftsLeft = 0; ///< Until it is forgotten.
};

/// The state of one scan.
class Run {
public:
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): filter() fills m_survivors.
    Run(const Needle &needle, const ProbeChooser &chooser, const TwoWay &twoWay, Scan &scan)
        : m_needle(needle), m_chooser(chooser), m_twoWay(twoWay), m_scan(scan),
          m_shift(scan.begin()), m_end(scan.lastShift() + 1)
    {
    }

    Lesson toEnd(const Lesson &lesson)
    {
        m_probes = lesson.probes;
        m_hasSampled = lesson.hasSampled;
        std::size_t forgetAt = m_shift + lesson.shiftsLeft;
        for (std::size_t before = m_shift; m_shift < m_end && m_scan.keepGoing(m_shift - before);) {
            before = m_shift;
            if (m_shift >= forgetAt) {
                startOver();
                m_hasSampled = false;
                forgetAt = m_shift + memorySpan;
            }
            m_shift += filter(m_scan.text() + before, std::min(m_end - before, longestStride),
                              m_probes, m_survivors);
            if (m_needle.isCoveredBy(m_probes))
                reportSurvivors(before);
            else
                verifySurvivors(before);
            adapt(before);
        }
        return {m_probes, m_hasSampled, forgetAt - std::min(forgetAt, m_shift)};
    }

private:
    /// What has gone wrong since the probes last changed.
    struct Trouble {
        Debt misses;
        Debt mispredictions;
        std::size_t missCount = 0;
        std::size_t lastMismatch = 0;
    };

    void startOver()
    {
        m_probes = {.masked = m_needle.hasSpellings()};
        m_probes.add(m_chooser.rarest());
        m_trouble = {};
    }

    /// Over how many shifts one more probe costs as much as a survivor that fails. These favour a
    /// text that is not in the cache, where a probe is cheaper and a miss is dearer.
    std::size_t priceOfMiss() const
    {
        if (!m_probes.sparse)
            return 1536;
        return m_probes.count == 1 ? 32768 : 12288;
    }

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
        constexpr std::size_t bytesPerShift = 16; // what verifying may look at: two comparisons
        const std::size_t m = m_needle.size();
        const std::size_t period = m_twoWay.shortPeriod();
        const std::uint8_t *text = m_scan.text();
        std::size_t lastMatch = m_end;
        for (std::size_t i = 0; i < m_survivors.count; ++i) {
            const std::size_t s = first + m_survivors.shifts[i];
            if (m_verifying.exceeds(s, m + 64)) {
                fallBack(s);
                break;
            }
            // A period after a match, only the end of the pattern is new.
            const std::size_t known = s == lastMatch + period ? m - period : 0;
            const std::size_t matched = m_needle.firstMismatch(text + s, known);
            m_verifying.charge(s, (matched - known) / bytesPerShift);
            if (matched < m) {
                m_trouble.misses.charge(s, priceOfMiss());
                m_trouble.lastMismatch = matched;
                m_misses[m_trouble.missCount++ % m_misses.size()] = text + s;
            } else if (m_needle.confirms(text + s)) {
                m_scan.found(s, s + m);
                lastMatch = s;
            }
        }
    }

    void adapt(std::size_t first)
    {
        // Over this many shifts, the loop without a branch costs as much as one misprediction.
        constexpr std::size_t priceOfMisprediction = 640;
        m_trouble.mispredictions.charge(first, m_survivors.blocks * priceOfMisprediction);
        // A short burst of either kind of trouble is put down to chance.
        if (m_trouble.misses.exceeds(m_shift, 16 * priceOfMiss()) &&
            m_probes.count < Probes::capacity)
            improveProbes();
        else if (m_trouble.mispredictions.exceeds(m_shift, 32 * priceOfMisprediction))
            expectMany();
    }

    void improveProbes()
    {
        // Two probes are nearly free. Before paying for a third, look for a better two.
        if (m_probes.count == 2 && m_shift + 32 * sampleSize < m_end &&
            !std::exchange(m_hasSampled, true)) {
            m_chooser.adaptTo({m_scan.text() + m_shift, sampleSize});
            startOver();
            return;
        }
        m_probes.add(m_chooser.bestAgainst(
            std::span(m_misses).first(std::min(m_trouble.missCount, m_misses.size())),
            m_needle.probeAt(m_trouble.lastMismatch)));
        m_trouble = {};
    }

    void expectMany()
    {
        m_probes.sparse = false;
        m_trouble = {};
        // Probing every byte of a short pattern is cheaper than verifying.
        if (m_needle.size() <= 4) {
            for (m_probes.count = 0; m_probes.count < m_needle.size();)
                m_probes.add(m_needle.probeAt(m_probes.count));
        }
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
        m_verifying = {};
    }

    const Needle &m_needle;
    ProbeChooser m_chooser;
    const TwoWay &m_twoWay;
    Scan &m_scan;
    std::size_t m_shift;
    std::size_t m_end;
    Probes m_probes;
    bool m_hasSampled = false;
    Trouble m_trouble;
    std::array<const std::uint8_t *, 24> m_misses{}; ///< The latest.
    Debt m_verifying;
    Survivors m_survivors;
};

class Simd {
public:
    explicit Simd(const Pattern &pattern, std::span<const std::uint8_t *const> others = {})
        : m_needle(pattern.bytes, others), m_chooser(m_needle), m_twoWay(m_needle.bytes())
    {
    }

    /// The host scans a text in many windows, so each scan starts from what the last one learnt.
    void scan(Scan &scan) const
    {
        std::unique_lock lock(m_mutex);
        Lesson lesson = m_lesson;
        lock.unlock();
        lesson = Run(m_needle, m_chooser, m_twoWay, scan).toEnd(lesson);
        lock.lock();
        m_lesson = lesson;
    }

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
    ProbeChooser m_chooser;
    TwoWay m_twoWay;
    mutable std::mutex m_mutex;
    mutable Lesson m_lesson;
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
