#include "text/lineset.h"

#include <vector>

namespace bodkin {

LineSet LineSet::noneOf(Offset lineCount)
{
    static const Rope block(std::string(Rope::leafSize, out));
    Rope flags = block;
    while (flags.size() < lineCount)
        flags = flags + flags;
    return LineSet(flags.slice({0, lineCount}));
}

bool LineSet::hasAll(Range lines) const
{
    return m_flags.forEachPiece(
        lines, [](std::string_view piece) { return piece.find(out) == std::string_view::npos; });
}

Offset LineSet::nearest(Offset line) const
{
    return count() == 0 || has(line) ? line : nth(std::min(countBefore(line), count() - 1));
}

void LineSet::forEachRun(Range lines, FunctionRef<bool(Range)> visit) const
{
    Offset base = lines.begin;
    Offset start = -1;
    const bool isThrough = m_flags.forEachPiece(lines, [&](std::string_view piece) {
        for (auto at = piece.find(start < 0 ? in : out); at != std::string_view::npos;
             at = piece.find(start < 0 ? in : out, at)) {
            const Offset line = base + static_cast<Offset>(at);
            if (start >= 0 && !visit({start, line}))
                return false;
            start = start < 0 ? line : -1;
        }
        base += std::ssize(piece);
        return true;
    });
    if (isThrough && start >= 0)
        visit({start, base});
}

LineSet LineSet::with(std::span<const Offset> lines) const
{
    std::vector<Splice> splices;
    for (const Offset line : lines) {
        if (!has(line) && (splices.empty() || splices.back().range.begin < line))
            splices.push_back({{line, line + 1}, {0, 1}});
    }
    return LineSet(m_flags.spliced(splices, {&in, 1}));
}

LineSet LineSet::carriedOver(const Change &change, const Rope &before, const Rope &after) const
{
    const Offset added = after.lineCount() - before.lineCount();
    if (added == 0)
        return *this;
    const Offset first = before.lineAt(change.offset) + 1;
    const Offset end = std::max(before.lineAt(change.before().end) + 1, first - added);
    const Range lost = Range{first, end}.clampedTo(m_flags.all());
    return replaced({std::min(lost.begin, lost.end + added), lost.end},
                    noneOf(std::max<Offset>(lost.size() + added, 0)));
}

} // namespace bodkin
