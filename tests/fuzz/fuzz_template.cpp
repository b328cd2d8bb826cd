// Any template either is refused at a position within it, or expands; and valid text stays valid.

#include "folding/preservecase.h"
#include "replace/replacementtemplate.h"
#include "text/vectorloops.h"

#include <array>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    const std::string_view source(reinterpret_cast<const char *>(data), size);
    const std::array<std::string, 4> names{"", "a", "", "a"};
    const auto parsed = ReplacementTemplate::parse(source, names, "\r\n");
    if (!parsed) {
        if (parsed.error().position < 0 || parsed.error().position >= std::ssize(source))
            std::abort();
        return 0;
    }
    constexpr std::string_view text = "ßé-Σ😀";
    const std::array<Match, 4> groups{{{{0, 11}}, {{-1, -1}}, {{2, 2}}, {{5, 11}}}};
    const auto textOf = [&](Range range) {
        return text.substr(static_cast<std::size_t>(range.begin),
                           static_cast<std::size_t>(range.size()));
    };
    std::string expanded;
    if (!parsed->expand(groups, textOf, {12, 3}, expanded))
        return 0;
    const std::string cased = withCaseOf(source, expanded);
    if (isValidUtf8(source) && !(isValidUtf8(expanded) && isValidUtf8(cased)))
        std::abort();
    return 0;
}
