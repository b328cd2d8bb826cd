// The naive matcher: try every shift, and compare until the first mismatch.

#include "common/narration.h"

namespace bodkin::plugin {
namespace {

class Naive {
public:
    explicit Naive(const Pattern &pattern) : m_pattern(pattern.bytes.begin(), pattern.bytes.end())
    {
    }

    void scan(Scan &scan, auto &observer) const
    {
        const Bytes p = m_pattern;
        const std::uint8_t *t = scan.text();
        const std::size_t last = scan.lastShift();
        for (std::size_t s = scan.begin(); s <= last; ++s) {
            const std::size_t matched =
                compareForwards(p, t, s, observer, ", so the pattern moves by 1.");
            if (matched == p.size()) {
                observer.step([&] { return validStep(p, s); });
                scan.found(s, s + p.size());
            }
            if (!scan.keepGoing(matched + 1))
                return;
        }
    }

private:
    std::vector<std::uint8_t> m_pattern;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Naive>({
        .id = "naive",
        .name = "Naive",
        .description = "Tries every shift in turn, comparing from left to right.",
        .preprocessing = "none",
        .matching = "O((n − m + 1)·m)",
    });
    return &matcher;
}
