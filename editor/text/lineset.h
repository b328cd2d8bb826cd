#pragma once

#include "text/ropereader.h"

namespace bodkin {

/// Some of a text's lines. It is a rope with a byte for each line, a line break for those in the
/// set; so it is as cheap to copy, to splice and to count in as the text itself.
class LineSet {
public:
    static constexpr char in = '\n';
    static constexpr char out = '.';

    LineSet() = default;
    explicit LineSet(Rope flags) : m_flags(std::move(flags)) {}
    /// It takes next to no memory.
    static LineSet noneOf(Offset lineCount);

    const Rope &flags() const { return m_flags; }
    /// Of the text, and of the set.
    Offset lineCount() const { return m_flags.size(); }
    Offset count() const { return m_flags.summary().lf; }

    bool has(Offset line) const { return line < lineCount() && m_flags.at(line) == in; }
    bool hasAll(Range lines) const;
    /// Whether it has every line on which a range of the reader's text lies.
    bool covers(Range range, RopeReader &reader) const
    {
        return hasAll(
            {reader.lineAt(range.begin), reader.lineAt(std::max(range.begin, range.end - 1)) + 1});
    }
    Offset countBefore(Offset line) const { return m_flags.summaryBefore(line).lf; }
    /// `rank` is below count().
    Offset nth(Offset rank) const { return m_flags.lineEnd(rank); }
    /// The first from `line` on, or else the last; `line` itself if the set is empty.
    Offset nearest(Offset line) const;
    /// Visits the stretches of consecutive members among `lines`, until `visit` returns false.
    void forEachRun(Range lines, FunctionRef<bool(Range)> visit) const;

    LineSet replaced(Range lines, const LineSet &with) const
    {
        return LineSet(m_flags.replaced(lines, with.m_flags));
    }
    /// `lines` ascend.
    LineSet with(std::span<const Offset> lines) const;
    /// For the text after a change. Where lines cannot be told apart any more, they are left out.
    LineSet carriedOver(const Change &change, const Rope &before, const Rope &after) const;

private:
    Rope m_flags;
};

} // namespace bodkin
