// The first line is a path, and the rest is read as ignore rules, as a glob with braces and as
// git's settings. Nothing may crash or take long, and a last rule overrides all the others.

#include "walk/ignorerules.h"
#include "walk/worktree.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size)
{
    using namespace bodkin;
    const std::string_view input(reinterpret_cast<const char *>(data), size);
    const std::string_view path = input.substr(0, input.find('\n'));
    const std::string_view text = input.substr(path.size());
    expandBraces(text.substr(0, 200));
    for (const GitSetting &setting : parseGitConfig(text)) {
        if (setting.name.empty())
            std::abort();
    }

    IgnoreRules rules =
        IgnoreRules::parse(text, {.ignoresCase = size % 2 == 0, .takesCharacters = size % 3 == 0});
    if (rules.judge(path, false) != IgnoreRules::Verdict::None &&
        rules.judge(path, true) == IgnoreRules::Verdict::None)
        std::abort();
    if (path.empty() || path.ends_with('/'))
        return 0;
    std::string exception = "!/";
    for (const char byte : path)
        exception += {'\\', byte};
    if (!rules.add(exception) || rules.judge(path, false) != IgnoreRules::Verdict::Negated)
        std::abort();
    return 0;
}
