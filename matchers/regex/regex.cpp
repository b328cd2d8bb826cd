// Regular expressions through PCRE2 and its JIT, which run only where a sieve says a match may
// start.

#include "regex/search.h"

namespace bodkin::plugin {
namespace {

class Regex {
public:
    explicit Regex(const Pattern &pattern) : m_plan(pattern) {}

    void scan(Scan &scan) const
    {
        Search search(m_plan, scan);
        while (const PCRE2_SIZE *offsets = search.next())
            scan.found(offsets[0], offsets[1]);
    }

    static const void *extension(const char *name)
    {
        static const bodkin_captures captures{
            [](const void *self) { return static_cast<const Regex *>(self)->groupCount(); },
            [](const void *self, std::size_t group) {
                return static_cast<const Regex *>(self)->groupName(group);
            },
            [](const void *self, const bodkin_scan *raw, bodkin_report_groups report) {
                return guarded(raw->error, [&] {
                    return static_cast<const Regex *>(self)->scanGroups(*raw, report);
                });
            },
        };
        static const bodkin_cuts cuts{[](const void *self, unsigned before, unsigned after) -> int {
            const std::optional<Cuts> &found = static_cast<const Regex *>(self)->m_plan.cuts;
            return found ? found->between(before, after) : BODKIN_NO_CUT;
        }};
        if (std::strcmp(name, BODKIN_EXTENSION_CUTS) == 0)
            return &cuts;
        return std::strcmp(name, BODKIN_EXTENSION_CAPTURES) == 0 ? &captures : nullptr;
    }

private:
    template <typename T>
    T info(std::uint32_t what) const
    {
        return m_plan.asTyped().info<T>(what);
    }

    std::size_t groupCount() const { return info<std::uint32_t>(PCRE2_INFO_CAPTURECOUNT); }

    const char *groupName(std::size_t group) const
    {
        // Each entry is a 16-bit group number, high byte first, and then the name.
        const auto *entry = info<PCRE2_SPTR>(PCRE2_INFO_NAMETABLE);
        for (auto left = info<std::uint32_t>(PCRE2_INFO_NAMECOUNT); left > 0; --left) {
            if (entry[0] * std::size_t{256} + entry[1] == group)
                return reinterpret_cast<const char *>(entry + 2);
            entry += info<std::uint32_t>(PCRE2_INFO_NAMEENTRYSIZE);
        }
        return nullptr;
    }

    bodkin_status scanGroups(const bodkin_scan &raw, bodkin_report_groups report) const
    {
        static_assert(PCRE2_UNSET == BODKIN_NO_OFFSET);
        Scan scan(raw);
        std::vector<bodkin_match> groups(groupCount() + 1);
        Search search(m_plan, scan);
        while (const PCRE2_SIZE *offsets = search.next()) {
            for (std::size_t g = 0; g < groups.size(); ++g)
                groups[g] = {offsets[2 * g], offsets[2 * g + 1], 0};
            if (report(&raw, groups.data()) != 0)
                scan.stop();
        }
        return scan.finish();
    }

    Plan m_plan;
};

} // namespace
} // namespace bodkin::plugin

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<Regex>({
        .id = "regex",
        .name = "Regular expression",
        .description = "PCRE2 syntax, Unicode-aware, with ^ and $ at every line.",
        .preprocessing = "O(m)",
        .matching = "O(n) for most patterns; gives up where backtracking explodes",
        .kind = BODKIN_KIND_REGEX,
        .capabilities = BODKIN_IGNORE_CASE | BODKIN_CHECK_EDGES | BODKIN_WHOLE_WORDS,
        .rank = 100,
    });
    return &matcher;
}
