#include "files/memorylimit.h"

#include "files/file.h"

#include <sys/resource.h>

#include <fstream>
#include <limits>

namespace bodkin {
namespace {

constexpr Offset unlimited = std::numeric_limits<Offset>::max() / 2 / KiB;

/// The number after the word `key` in a file, or its first word if there is no key.
std::optional<Offset> numberIn(const Path &file, std::string_view key = {})
{
    std::ifstream stream(file);
    for (std::string word; !key.empty() && stream >> word && word != key;) {
    }
    Offset number = 0;
    return stream >> number ? std::optional(number) : std::nullopt;
}

Offset roomInControlGroups()
{
    std::ifstream groups("/proc/self/cgroup");
    std::string line;
    while (std::getline(groups, line) && !line.starts_with("0::/")) {
    }
    Offset room = unlimited;
    for (Path group = line.starts_with("0::/") ? line.substr(4) : "";;
         group = group.parent_path()) {
        const Path folder = "/sys/fs/cgroup" / group;
        if (const auto limit = numberIn(folder / "memory.max"))
            room = std::min(room, *limit - numberIn(folder / "memory.stat", "anon").value_or(0));
        if (!group.has_relative_path())
            return room;
    }
}

Offset roomInLimit(decltype(RLIMIT_AS) resource, std::string_view usedKey)
{
    rlimit limit{};
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur >= static_cast<rlim_t>(unlimited))
        return unlimited;
    return static_cast<Offset>(limit.rlim_cur) -
           numberIn("/proc/self/status", usedKey).value_or(0) * KiB;
}

} // namespace

Offset availableMemory()
{
    const Offset free = numberIn("/proc/meminfo", "MemAvailable:").value_or(unlimited) +
                        numberIn("/proc/meminfo", "SwapFree:").value_or(0);
    return std::max<Offset>(
        0, std::min({free * KiB, roomInControlGroups(), roomInLimit(RLIMIT_AS, "VmSize:"),
                     roomInLimit(RLIMIT_DATA, "VmData:")}));
}

} // namespace bodkin
