// A plugin written against the headers of Bodkin 1.2, which stand beside it. Nothing in this folder
// may ever change: every later host has to load this and get the right answers.
//
// It finds each comment that holds the pattern, whole, by asking the host for regions.

#include <bodkin/matcher.hpp>

#include <string_view>

namespace {

class Comments {
public:
    explicit Comments(const bodkin::plugin::Pattern &pattern)
        : m_wanted(pattern.bytes.begin(), pattern.bytes.end())
    {
    }

    void scan(bodkin::plugin::Scan &scan) const
    {
        const std::string_view text(reinterpret_cast<const char *>(scan.text()), scan.length());
        bodkin_region region{.end = scan.begin()};
        while (scan.keepGoing(1) && m_find(&scan.raw(), region.end, scan.end(), &region) == 0 &&
               region.kind != BODKIN_REGION_NONE && region.start <= scan.lastShift()) {
            if (region.kind == BODKIN_REGION_COMMENT && region.start >= scan.begin() &&
                region.end <= scan.end() && text.find(m_wanted, region.start) < region.end)
                scan.found(region.start, region.end);
        }
    }

    static const void *extension(const char *name)
    {
        static const bodkin_regions regions{[](void *self, bodkin_find_region find) {
            static_cast<Comments *>(self)->m_find = find;
        }};
        static const bodkin_plan plan{[](const void *) { return "It reads the comments."; }};
        if (std::strcmp(name, BODKIN_EXTENSION_PLAN) == 0)
            return &plan;
        return std::strcmp(name, BODKIN_EXTENSION_REGIONS) == 0 ? &regions : nullptr;
    }

private:
    std::string m_wanted;
    bodkin_find_region m_find = nullptr;
};

} // namespace

const bodkin_matcher *bodkin_matcher_entry()
{
    static const bodkin_matcher matcher = bodkin::plugin::describe<Comments>(
        {.id = "frozen-1.2", .name = "Frozen at 1.2", .kind = BODKIN_KIND_CODE});
    return &matcher;
}
