#include "text/linebreaks.h"

#include "text/ropebuilder.h"

namespace bodkin {

Result<Edit> convertLineBreaks(const Rope &text, std::string_view lineBreak, Progress &progress)
{
    progress.expect(text.size());
    RopeBuilder builder;
    bool afterCr = false;
    const bool finished = text.forEachPiece(text.all(), [&](std::string_view piece) {
        progress.advance(std::ssize(piece));
        while (!piece.empty()) {
            const auto *stop = std::find_if(piece.begin(), piece.end(),
                                            [](char c) { return c == '\n' || c == '\r'; });
            const std::string_view line(piece.begin(), stop);
            builder.append(line);
            afterCr = afterCr && line.empty();
            if (stop == piece.end())
                break;
            if (*stop == '\r' || !afterCr)
                builder.append(lineBreak);
            afterCr = *stop == '\r';
            piece.remove_prefix(line.size() + 1);
        }
        return !progress.isCancelled();
    });
    if (!finished)
        return Error::cancelled();
    const Rope converted = builder.take();
    return Edit{converted, Change{0, text.size(), converted.size()}, builder.written()};
}

} // namespace bodkin
