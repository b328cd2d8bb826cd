// A plugin written against version 1.1 of the interface, whose headers stand beside it. Nothing in
// this folder may ever change: every later host has to load this and get the right answers.
//
// It finds runs of the pattern's first byte, as a regex would, and says where a text can be cut.

#include <bodkin/matcher.hpp>

namespace {

class Runs {
public:
    explicit Runs(const bodkin::plugin::Pattern &pattern) : m_byte(pattern.bytes[0]) {}

    void scan(bodkin::plugin::Scan &scan) const
    {
        for (std::size_t start = scan.begin(); start <= scan.lastShift() && scan.keepGoing(1);) {
            std::size_t end = start;
            while (end < scan.end() && scan.text()[end] == m_byte)
                ++end;
            if (end > start)
                scan.found(start, end);
            start = end + 1;
        }
    }

    static const void *extension(const char *name)
    {
        static const bodkin_cuts cuts{[](const void *self, unsigned before, unsigned after) -> int {
            const unsigned byte =
                std::min<unsigned>(static_cast<const Runs *>(self)->m_byte, BODKIN_BEYOND_ASCII);
            if (before != byte)
                return BODKIN_CUT_SEALED;
            return after != byte ? BODKIN_CUT : BODKIN_NO_CUT;
        }};
        return std::strcmp(name, BODKIN_EXTENSION_CUTS) == 0 ? &cuts : nullptr;
    }

private:
    std::uint8_t m_byte;
};

} // namespace

const bodkin_matcher *bodkin_matcher_entry()
{
    static const bodkin_matcher matcher = bodkin::plugin::describe<Runs>(
        {.id = "frozen-1.1", .name = "Frozen at 1.1", .kind = BODKIN_KIND_REGEX});
    return &matcher;
}
