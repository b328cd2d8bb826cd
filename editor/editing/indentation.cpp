#include "editing/indentation.h"

#include "editing/motion.h"
#include "text/ropebuilder.h"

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

Result<Edit> shiftLines(const Rope &text, Range range, bool inwards, const Indentation &indentation,
                        const Progress &progress)
{
    const Range lines{motion::lineAt(text, range.begin).begin,
                      motion::lineAt(text, std::max(range.begin, range.end - 1)).end};
    const std::string level =
        indentation.usesSpaces
            ? std::string(static_cast<std::size_t>(indentation.levelWidth()), ' ')
            : "\t";
    RopeBuilder builder;
    int owed = indentation.levelWidth(); // columns still to add to this line, or to take from it
    const bool finished = text.forEachPiece(lines, [&](std::string_view piece) {
        for (const char &c : piece) {
            const bool isBreak = c == '\n' || c == '\r';
            if (!inwards && owed > 0 && (c == ' ' || c == '\t')) {
                owed = c == ' ' ? owed - 1 : 0;
                continue;
            }
            if (inwards && owed > 0 && !isBreak)
                builder.append(level);
            builder.append({&c, 1});
            owed = isBreak ? indentation.levelWidth() : 0;
        }
        return !progress.isCancelled();
    });
    if (!finished)
        return Error::cancelled();
    const Rope shifted = builder.take();
    return Edit{text.replaced(lines, shifted),
                {lines.begin, lines.size(), shifted.size()},
                builder.written()};
}

} // namespace bodkin
