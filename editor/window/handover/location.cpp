#include "handover/location.h"

#include <charconv>
#include <map>

namespace bodkin {

Location Location::parse(std::string_view argument)
{
    Location location{argument};
    if (argument.ends_with(':')) // as compilers and grep print it
        argument.remove_suffix(1);
    for (int part = 0; part < 2 && !FileStamp::of(location.path); ++part) {
        const auto colon = argument.rfind(':');
        if (colon == std::string_view::npos || colon == 0)
            break;
        Offset number = 0;
        const auto [end, error] =
            std::from_chars(argument.begin() + colon + 1, argument.end(), number);
        if (error != std::errc() || end != argument.end() || number < 0)
            break;
        argument = argument.substr(0, colon);
        location = {argument, number, location.line};
    }
    return location;
}

std::vector<Path> distinguishingFolders(const std::vector<Path> &paths)
{
    std::vector<Path> above; // What is left to take from.
    std::vector<Path> taken;
    for (const Path &path : paths) {
        above.push_back(path.lexically_normal().parent_path());
        taken.push_back(path.filename());
    }
    for (bool hasGrown = true; std::exchange(hasGrown, false);) {
        std::map<Path, int> uses;
        for (const Path &name : taken)
            ++uses[name];
        for (std::size_t i = 0; i < paths.size(); ++i) {
            if (uses[taken[i]] < 2 || above[i].empty())
                continue;
            const bool isRoot = !above[i].has_filename();
            taken[i] = (isRoot ? above[i] : above[i].filename()) / taken[i];
            above[i] = isRoot ? Path() : above[i].parent_path();
            hasGrown = true;
        }
    }
    for (Path &name : taken)
        name = name.parent_path();
    return taken;
}

} // namespace bodkin
