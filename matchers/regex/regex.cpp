// Regular expressions with PCRE2's syntax and matches. Automata find those of a regular pattern in
// linear time, and PCRE2 itself the rest.

#include "common/groups.h"
#include "common/pool.h"
#include "regex/description.h"
#include "regex/linearsearch.h"
#include "regex/narrator.h"
#include "regex/pcresearch.h"

namespace bodkin::plugin {
namespace {

class Regex {
public:
    explicit Regex(const Pattern &pattern) : m_plan(pattern) {}

    void scan(Scan &scan, NoTracer /*none*/) const
    {
        forEachMatch(scan, LinearSearch::Wanted::Matches,
                     [&](const std::size_t *offsets) { scan.found(offsets[0], offsets[1]); });
    }

    void scan(Scan &scan, Tracer &tracer) const
    {
        if (!tracer.isDetailed()) {
            this->scan(scan, NoTracer());
            return;
        }
        Narrator narrator(m_plan, scan, tracer);
        forEachMatch(scan, LinearSearch::Wanted::Matches, [&](const std::size_t *offsets) {
            narrator.tellMatch(offsets[0], offsets[1]);
            scan.found(offsets[0], offsets[1]);
        });
        narrator.finish();
    }

    std::size_t groupCount() const { return m_plan.groupCount; }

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
        forEachMatch(scan, LinearSearch::Wanted::Groups, [&](const std::size_t *offsets) {
            for (std::size_t g = 0; g < groups.size(); ++g)
                groups[g] = {offsets[2 * g], offsets[2 * g + 1], 0};
            if (report(&raw, groups.data()) != 0)
                scan.stop();
        });
        return scan.finish();
    }

    static const void *extension(const char *name)
    {
        static const bodkin_cuts cuts{[](const void *self, unsigned before, unsigned after) -> int {
            const std::optional<Cuts> &found = static_cast<const Regex *>(self)->m_plan.cuts;
            return found ? found->between(before, after) : BODKIN_NO_CUT;
        }};
        static const bodkin_horizon horizon{
            [](const void *self) -> int {
                return static_cast<const Regex *>(self)->m_plan.isResumable() ? 1 : 0;
            },
            [](const void *self, const bodkin_scan *raw, std::size_t *offset) {
                return guarded(raw->error, [&] {
                    return static_cast<const Regex *>(self)->findUndecided(*raw, *offset);
                });
            },
        };
        static const bodkin_plan plan{
            [](const void *self) { return static_cast<const Regex *>(self)->description(); }};
        if (std::strcmp(name, BODKIN_EXTENSION_HORIZON) == 0)
            return &horizon;
        if (std::strcmp(name, BODKIN_EXTENSION_PLAN) == 0)
            return &plan;
        if (std::strcmp(name, BODKIN_EXTENSION_CUTS) == 0)
            return &cuts;
        return std::strcmp(name, BODKIN_EXTENSION_CAPTURES) == 0 ? &capturesOf<Regex> : nullptr;
    }

private:
    bool isLinearFor(const Scan &scan) const { return m_plan.isLinear() && isUtf8(scan); }

    bodkin_status findUndecided(const bodkin_scan &raw, std::size_t &offset) const
    {
        Scan scan(raw);
        offset = scan.begin();
        if (isLinearFor(scan)) {
            m_workspaces.lend(
                [&](Workspace &workspace) {
                    offset = LinearSearch::firstUndecided(m_plan, workspace, scan);
                },
                m_plan);
        }
        return scan.finish();
    }

    const char *description() const
    try {
        std::call_once(m_described, [this] { m_description = describePlan(m_plan); });
        return m_description.c_str();
    } catch (const std::bad_alloc &) {
        return nullptr;
    }

    void forEachMatch(Scan &scan, LinearSearch::Wanted wanted, const auto &take) const
    {
        const auto run = [&](auto search) {
            while (const std::size_t *offsets = search.next())
                take(offsets);
        };
        m_workspaces.lend(
            [&](Workspace &workspace) {
                if (isLinearFor(scan))
                    run(LinearSearch(m_plan, workspace, scan, wanted));
                else
                    run(PcreSearch(m_plan, workspace, scan));
            },
            m_plan);
    }

    template <typename T>
    T info(std::uint32_t what) const
    {
        return m_plan.asTyped().info<T>(what);
    }

    Plan m_plan;
    Pool<Workspace> m_workspaces;
    mutable std::once_flag m_described;
    mutable std::string m_description;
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
        .matching = "O(n), unless a construct such as a backreference or recursion needs PCRE2",
        .kind = BODKIN_KIND_REGEX,
        .capabilities = BODKIN_IGNORE_CASE | BODKIN_CHECK_EDGES | BODKIN_WHOLE_WORDS,
        .rank = 100,
    });
    return &matcher;
}
