// Finds code by its shape: copy(${from}, ${to}) matches a call with two arguments, however it is
// spaced, wrapped or commented. See Search for the algorithm.

#include "common/groups.h"
#include "common/pool.h"
#include "structure/search.h"

namespace bodkin::plugin::structure {
namespace {

class Structure {
public:
    explicit Structure(const Pattern &pattern) : m_program(pattern), m_clues(cluesOf(m_program)) {}

    void scan(Scan &scan) const
    {
        forEachMatch(scan, [&](const bodkin_match *groups) {
            scan.found(groups->start, groups->end);
            return true;
        });
    }

    std::size_t groupCount() const { return m_program.names.size() - 1; }

    const char *groupName(std::size_t group) const
    {
        return group > groupCount() || m_program.names[group].empty()
                   ? nullptr
                   : m_program.names[group].c_str();
    }

    bodkin_status scanGroups(const bodkin_scan &raw, bodkin_report_groups report) const
    {
        Scan scan(raw);
        forEachMatch(scan, [&](const bodkin_match *groups) {
            const bool goesOn = report(&raw, groups) == 0;
            if (!goesOn)
                scan.stop();
            return goesOn;
        });
        return scan.finish();
    }

    static const void *extension(const char *name)
    {
        static const bodkin_regions regions{[](void *self, bodkin_find_region find) {
            static_cast<Structure *>(self)->m_findRegion = find;
        }};
        static const bodkin_language language{[](void *self, bodkin_get_language get) {
            static_cast<Structure *>(self)->m_getLanguage = get;
        }};
        if (std::strcmp(name, BODKIN_EXTENSION_LANGUAGE) == 0)
            return &language;
        if (std::strcmp(name, BODKIN_EXTENSION_REGIONS) == 0)
            return &regions;
        return std::strcmp(name, BODKIN_EXTENSION_CAPTURES) == 0 ? &capturesOf<Structure> : nullptr;
    }

private:
    void forEachMatch(Scan &scan, const auto &take) const
    {
        if (m_findRegion == nullptr)
            throw Failure{BODKIN_UNSUPPORTED, "the host tells of no comments and strings"};
        const char *language = m_getLanguage != nullptr ? m_getLanguage(&scan.raw()) : "";
        m_candidates.lend(
            [&](Candidates &candidates) {
                Search search(m_program, candidates, scan, m_findRegion, language);
                for (auto groups = search.next(); !groups.empty() && take(groups.data());)
                    groups = search.next();
            },
            m_clues);
    }

    Program m_program;
    std::vector<Clue> m_clues;
    Pool<Candidates> m_candidates;
    bodkin_find_region m_findRegion = nullptr;
    bodkin_get_language m_getLanguage = nullptr;
};

} // namespace
} // namespace bodkin::plugin::structure

const bodkin_matcher *bodkin_matcher_entry()
{
    using namespace bodkin::plugin;
    static const bodkin_matcher matcher = describe<structure::Structure>({
        .id = "structure",
        .name = "Structure",
        .description = "Code with holes, such as copy(${from}, ${to}), however it is spaced.",
        .preprocessing = "O(m)",
        .matching = "O(mn)",
        .kind = BODKIN_KIND_CODE,
        .capabilities = BODKIN_IGNORE_CASE | BODKIN_CHECK_EDGES,
        .rank = 100,
        .maxPatternLength = std::size_t{64} * 1024,
    });
    return &matcher;
}
