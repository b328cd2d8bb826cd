#include "editing/indentation.h"

#include "editing/motion.h"

namespace bodkin {

std::string leadingSpace(RopeReader &reader, Offset offset)
{
    std::string space;
    for (Offset at = reader.startOfLine(offset); at < offset && std::ssize(space) < 4 * KiB &&
                                                 (reader.at(at) == ' ' || reader.at(at) == '\t');
         ++at)
        space += reader.at(at);
    return space;
}

std::string tabAt(const Rope &text, Offset offset, const Indentation &indentation)
{
    if (!indentation.usesSpaces)
        return "\t";
    // Only what follows the last tab decides how far the next stop is.
    const Offset begin = std::max(motion::lineAt(text, offset).begin, offset - 4 * KiB);
    const auto tab = text.toString({begin, offset}).rfind('\t');
    const Offset column =
        text.columnAt(offset) -
        (tab == std::string::npos ? 0 : text.columnAt(begin + static_cast<Offset>(tab) + 1));
    std::string spaces(
        static_cast<std::size_t>(indentation.levelWidth() - column % indentation.levelWidth()),
        ' ');
    return spaces;
}

} // namespace bodkin
