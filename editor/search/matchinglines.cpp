#include "search/matchinglines.h"

#include "text/ropebuilder.h"

namespace bodkin {
namespace {

/// Finds line boundaries near a place that only moves forwards. A short look in a buffer is far
/// quicker than a descent of the rope, which is left for long lines.
class LineFinder {
public:
    explicit LineFinder(const Rope &text) : m_text(text) {}

    /// The whole lines, with their breaks, on which a range lies.
    Range around(Range range)
    {
        const Offset last = std::max(range.begin, range.end - 1);
        if (!m_range.contains(Range{range.begin, last}.grown(nearby).clampedTo(m_text.all()))) {
            m_range =
                Range{range.begin - nearby, range.begin + 16 * nearby}.clampedTo(m_text.all());
            m_view = m_text.view(m_range, m_scratch);
        }
        return {startOf(range.begin), startAfter(last)};
    }

private:
    static constexpr Offset nearby = 4 * KiB;

    bool startsLine(Offset offset) const
    {
        const auto at = static_cast<std::size_t>(offset - m_range.begin);
        return m_view[at - 1] == '\n' || (m_view[at - 1] == '\r' && m_view[at] != '\n');
    }

    Offset startOf(Offset offset) const
    {
        for (Offset at = offset; at > m_range.begin && at < m_range.end; --at) {
            if (startsLine(at))
                return at;
        }
        return m_text.lineStart(m_text.lineAt(offset));
    }

    Offset startAfter(Offset offset) const
    {
        for (Offset at = offset + 1; at < m_range.end; ++at) {
            if (startsLine(at))
                return at;
        }
        return m_text.lineStart(m_text.lineAt(offset) + 1);
    }

    const Rope &m_text;
    Range m_range;
    std::string_view m_view;
    std::string m_scratch;
};

/// Calls `visit` with ascending ranges of whole lines that do not overlap, until it returns false.
Status forEachMatchingLine(const MatchIndex &index, Progress &progress,
                           FunctionRef<bool(Range)> visit)
{
    LineFinder finder(index.subject().text());
    Offset done = 0;
    progress.expect(index.subject().text().size());
    return index.visit(0, progress, [&](Offset, std::span<const Match> match) {
        if (match[0].begin < done && match[0].end <= done)
            return true;
        const Range lines{finder.around({std::max(match[0].begin, done), match[0].end})};
        const Range fresh{std::max(lines.begin, done), lines.end};
        progress.advance(fresh.end - done);
        done = fresh.end;
        return fresh.isEmpty() || visit(fresh);
    });
}

} // namespace

Result<Edit> keepLines(const MatchIndex &index, Lines kept, Progress &progress)
{
    const Rope &old = index.subject().text();
    const Range within = LineFinder(old).around(index.subject().scope());
    RopeBuilder builder;
    Offset done = within.begin;
    const Status status = forEachMatchingLine(index, progress, [&](Range lines) {
        lines = lines.clampedTo(within);
        builder.append(old, kept == Lines::Matching ? lines : Range{done, lines.begin});
        done = lines.end;
        return true;
    });
    if (!status)
        return status.error();
    if (kept == Lines::Others)
        builder.append(old, {done, within.end});
    const Rope lines = builder.take();
    return Edit{old.replaced(within, lines),
                {within.begin, within.size(), lines.size()},
                builder.written()};
}

Result<std::string> collect(const MatchIndex &index, Excerpt what, Offset limit, Progress &progress)
{
    std::string result;
    std::string scratch;
    bool fits = true;
    const auto add = [&](Range range) {
        fits = std::ssize(result) + range.size() <= limit;
        if (!fits)
            return false;
        result += index.subject().text().view(range, scratch);
        if (what == Excerpt::Matches || (!result.ends_with('\n') && !result.ends_with('\r')))
            result += '\n';
        return true;
    };
    const Status status = what == Excerpt::Lines
                              ? forEachMatchingLine(index, progress, add)
                              : index.visit(0, progress, [&](Offset, std::span<const Match> match) {
                                    return add(match[0]);
                                });
    if (!status)
        return status.error();
    if (!fits)
        return Error::failed(
            QCoreApplication::translate("Lines", "That is more than the limit of %1 MiB.")
                .arg(limit / MiB));
    return result;
}

} // namespace bodkin
