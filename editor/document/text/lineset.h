#pragma once

#include "text/changeset.h"
#include "text/ropereader.h"

namespace bodkin {

/// The lines of a text that are shown, and why. It is a rope with a byte for each line, so it is as
/// cheap to copy, to splice and to count in as the text itself.
class LineSet {
public:
    // The bytes are such that a rope's summary counts each kind, and the usual ones are ASCII, in
    // which it is quickest.
    static constexpr char hidden = '.';
    static constexpr char passing = '\n';
    static constexpr char visited = '\r'; ///< It does not pass, but a cursor is on it.
    static constexpr char replaced =
        '\xF0'; ///< A replacement has changed it, and is to be checked.

    LineSet() = default;
    explicit LineSet(Rope flags) : m_flags(std::move(flags)) {}
    /// It takes next to no memory.
    static LineSet filled(Offset lineCount, char flag);

    const Rope &flags() const { return m_flags; }
    /// Of the text, and of the set.
    Offset lineCount() const { return m_flags.size(); }
    Offset count() const { return shownIn(m_flags.summary()); }
    /// Of one kind that is shown.
    Offset count(char flag) const;

    bool has(Offset line) const { return line < lineCount() && m_flags.at(line) != hidden; }
    Offset countBefore(Offset line) const { return shownIn(m_flags.summaryBefore(line)); }
    /// `rank` is below count().
    Offset nth(Offset rank) const;
    /// The first from `line` on, or else the last; `line` itself if the set is empty.
    Offset nearest(Offset line) const;

    /// With those of `lines` that were hidden as visited. They ascend.
    LineSet visiting(std::span<const Offset> lines) const;
    /// Without the visited lines, but for those in `lines`.
    LineSet visitingOnly(std::span<const Offset> lines) const;
    /// For the text after an edit. The lines that it made get `flag`; if that is `replaced`, so do
    /// all that it changed.
    LineSet carriedOver(const ChangeSet &changes, const Rope &before, const Rope &after,
                        char flag) const;
    /// Ascending ranges outside which another set of the same size shows the same lines.
    std::vector<Range> differencesFrom(const LineSet &other) const;

private:
    static Offset shownIn(const Summary &flags) { return flags.lf + flags.cr + flags.astral; }

    Rope m_flags;
};

/// Whether they are copies of one set, or both show everything.
inline bool areShared(const std::optional<LineSet> &a, const std::optional<LineSet> &b)
{
    return a && b ? a->flags().isSharedWith(b->flags()) : !a && !b;
}

/// Says which bytes of a text are shown, at places that mostly move forwards. A line's break
/// belongs to it.
class ShownReader {
public:
    ShownReader(const Rope &text, const std::optional<LineSet> &lines);

    bool has(Offset offset) { return stretchAt(offset).isShown; }
    /// Whether every line on which a range lies is shown.
    bool covers(Range range);
    /// Visits the longest parts of a range that are shown. An empty range is one, if its line is.
    void forEachPart(Range range, FunctionRef<void(Range)> visit);

private:
    struct Stretch {
        Range bytes; ///< The last one also holds the place after the text.
        bool isShown = false;
    };

    const Stretch &stretchAt(Offset offset)
    {
        if (offset < m_stretch.bytes.begin || offset >= m_stretch.bytes.end)
            load(offset);
        return m_stretch;
    }
    void load(Offset offset);

    RopeReader m_text;
    RopeReader m_flags;
    Stretch m_stretch;
};

} // namespace bodkin
