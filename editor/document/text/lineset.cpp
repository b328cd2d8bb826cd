#include "text/lineset.h"

#include "text/edit.h"

#include <limits>

namespace bodkin {

LineSet LineSet::filled(Offset lineCount, char flag)
{
    Rope flags(std::string(std::min(static_cast<std::size_t>(lineCount), Rope::leafSize), flag));
    while (flags.size() < lineCount)
        flags = flags + flags;
    return LineSet(flags.slice({0, lineCount}));
}

Offset LineSet::count(char flag) const
{
    const Summary &all = m_flags.summary();
    if (flag == replaced)
        return all.astral;
    return flag == passing ? all.lf : all.cr;
}

Offset LineSet::nth(Offset rank) const
{
    return m_flags.seek([&](const Summary &s) { return shownIn(s) > rank; }).value_or(1) - 1;
}

Offset LineSet::nearest(Offset line) const
{
    return count() == 0 || has(line) ? line : nth(std::min(countBefore(line), count() - 1));
}

LineSet LineSet::visiting(std::span<const Offset> lines) const
{
    RopeReader flags(m_flags);
    EditBuilder builder(m_flags);
    for (const Offset line : lines) {
        if (line >= builder.end() && flags.at(line) == hidden)
            builder.replace({line, line + 1}, {&visited, 1});
    }
    return LineSet(builder.finish().text);
}

LineSet LineSet::visitingOnly(std::span<const Offset> lines) const
{
    const auto after = [this](Offset number) {
        return m_flags.seek([&](const Summary &s) { return s.cr >= number; }).value_or(0);
    };
    EditBuilder builder(m_flags);
    Offset base = std::max<Offset>(after(1) - 1, 0);
    m_flags.forEachPiece({base, after(count(visited))}, [&](std::string_view piece) {
        for (auto at = piece.find(visited); at != std::string_view::npos;
             at = piece.find(visited, at + 1)) {
            const Offset line = base + static_cast<Offset>(at);
            if (!std::ranges::binary_search(lines, line))
                builder.replace({line, line + 1}, {&hidden, 1});
        }
        base += std::ssize(piece);
        return true;
    });
    return LineSet(builder.finish().text);
}

LineSet LineSet::carriedOver(const ChangeSet &changes, const Rope &before, const Rope &after,
                             char flag) const
{
    RopeReader old(before);
    RopeReader fresh(after);
    RopeReader flags(m_flags);
    EditBuilder builder(m_flags);
    Rope filling;
    for (ChangeSet::Reader splice(changes); splice;) {
        // The splices that share a line go together.
        Range lines{old.lineAt(splice->before.begin), 0};
        ChangeSet::Entry last;
        do {
            last = *splice;
            lines.end = old.lineAt(last.before.end) + 1;
        } while (++splice && old.lineAt(splice->before.begin) < lines.end);
        Offset count = fresh.lineAt(last.after.end) + 1 - lines.begin - builder.shift();

        const bool leavesLast =
            old.startsLine(last.before.end) && fresh.startsLine(last.after.end) && count > 0;
        lines.end -= leavesLast ? 1 : 0;
        count -= leavesLast ? 1 : 0;
        Offset kept = flag == hidden ? std::min(lines.size(), count) : 0;
        while (flag == passing && kept < std::min(lines.size(), count) &&
               flags.at(lines.begin + kept) != hidden)
            ++kept;
        lines.begin += kept;
        count -= kept;
        if (filling.size() < count)
            filling = filled(2 * count, flag).m_flags;
        builder.replace(lines, filling, {0, count});
    }
    return LineSet(builder.finish().text);
}

/// Most leaves are shared, and those need no look.
std::vector<Range> LineSet::differencesFrom(const LineSet &other) const
{
    const auto piecesOf = [](const Rope &flags) {
        std::vector<std::string_view> pieces;
        flags.forEachPiece(flags.all(), [&](std::string_view piece) {
            pieces.push_back(piece);
            return true;
        });
        return pieces;
    };
    const auto alike = [](char a, char b) { return (a == hidden) == (b == hidden); };
    auto ours = piecesOf(m_flags);
    auto theirs = piecesOf(other.m_flags);
    std::vector<Range> found;
    Offset line = 0;
    for (auto a = ours.begin(), b = theirs.begin(); a != ours.end() && b != theirs.end();) {
        const std::size_t size = std::min(a->size(), b->size());
        const std::string_view x = a->substr(0, size);
        const std::string_view y = b->substr(0, size);
        if (x.data() != y.data() && x != y) {
            const auto first = std::mismatch(x.begin(), x.end(), y.begin(), alike).first;
            const auto last = std::mismatch(x.rbegin(), x.rend(), y.rbegin(), alike).first;
            if (first != x.end())
                found.push_back({line + (first - x.begin()), line + (x.rend() - last)});
        }
        line += std::ssize(x);
        for (auto *piece : {&a, &b}) {
            (*piece)->remove_prefix(size);
            *piece += (*piece)->empty() ? 1 : 0;
        }
    }
    return found;
}

ShownReader::ShownReader(const Rope &text, const std::optional<LineSet> &lines)
    : m_text(text), m_flags(lines ? lines->flags() : Rope())
{
    if (!lines)
        m_stretch = {{0, std::numeric_limits<Offset>::max()}, true};
}

bool ShownReader::covers(Range range)
{
    for (Offset at = range.begin; has(at); at = m_stretch.bytes.end) {
        if (m_stretch.bytes.end >= range.end)
            return true;
    }
    return false;
}

void ShownReader::forEachPart(Range range, FunctionRef<void(Range)> visit)
{
    if (range.isEmpty() && has(range.begin))
        visit(range);
    for (Offset at = range.begin; at < range.end;) {
        const Offset begin = at;
        const bool isShown = has(at);
        while (at < range.end && has(at) == isShown)
            at = m_stretch.bytes.end;
        if (isShown)
            visit({begin, std::min(at, range.end)});
    }
}

void ShownReader::load(Offset offset)
{
    // Looking this far ahead costs about as much as finding the line did.
    constexpr Offset mostLines = 1024;
    const Offset lineCount = m_flags.text().size();
    const Offset line = m_text.lineAt(offset);
    const bool isShown = m_flags.at(line) != LineSet::hidden;
    Offset end = line + 1;
    while (end < std::min(line + mostLines, lineCount) &&
           (m_flags.at(end) != LineSet::hidden) == isShown)
        ++end;
    m_stretch = {{offset, end == lineCount ? m_text.text().size() + 1 : m_text.lineStart(end)},
                 isShown};
}

} // namespace bodkin
