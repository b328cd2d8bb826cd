#pragma once

#include "scan/blocks.h"

namespace bodkin {

class MatchIndex;
using MatchIndexPtr = std::shared_ptr<const MatchIndex>;

/// All the matches of one query in one snapshot, in memory that follows the text's size and not
/// their number: it keeps a count for each block, and finds positions again on demand.
///
/// It is immutable. Whatever can be cancelled calls the plugin, and is not for the UI thread.
/// Matches are numbered from 0, in the order of their starts.
class MatchIndex {
public:
    /// Gets a match and its number; or the match and then its groups, if those were asked for.
    using Visit = FunctionRef<bool(Offset number, std::span<const Match> groups)>;

    static Result<MatchIndexPtr> build(SearcherPtr searcher, Subject subject, Progress &progress,
                                       const Tuning &tuning = {});
    /// The index of `subject`, whose text is this one's after `changes`. If it isIncremental(),
    /// only the blocks near the changes are scanned, and those in which other lines are shown.
    Result<MatchIndexPtr> updated(Subject subject, std::span<const ChangeSet> changes,
                                  Progress &progress) const;

    const Searcher &searcher() const { return *m_searcher; }
    const Subject &subject() const { return m_subject; }
    bool isIncremental() const { return !m_isWhole; }
    /// Outside these ascending ranges, the matches are those of the index that it was updated from.
    const std::vector<Range> &rescanned() const { return m_rescanned; }
    Offset count() const { return m_count; }

    /// Visits the matches from number `first` on, until `visit` returns false.
    Status visit(Offset first, const Cancellation &cancellation, Visit visit,
                 bool withGroups = false) const;
    /// `number` is below count().
    Result<Match> at(Offset number, const Cancellation &cancellation) const;
    /// How many matches come before `range`, by start and then by end.
    Result<Offset> countBefore(Range range, const Cancellation &cancellation) const;
    /// Offsets near which matches start, ascending, and at most `most` evenly spread ones.
    std::vector<Offset> marks(int most) const;

private:
    /// What is known of the matches in a block.
    struct Tally {
        Offset count = 0;
        Offset before = 0; ///< The count of all earlier blocks.
        Offset firstBegin = 0;
        std::uint64_t occupied = 0; ///< In which 64ths of the block a match starts.
        /// For a matcher of the whole text, the first few matches: without them, finding one
        /// would mean scanning again whatever gap lies before it.
        std::vector<Match> head;

        void add(std::span<const Match> matches, Range shifts);
    };

    MatchIndex(SearcherPtr searcher, Subject subject, const Tuning &tuning);

    Scanner scannerFor(const Cancellation &cancellation,
                       Scanner::Mode mode = Scanner::Mode::AsQueried) const;
    Status scan(Progress &progress);
    Status scanWindows(Progress &progress);
    Status scanWhole(Progress &progress);
    void invalidate(const ChangeSet &changes);
    void redivide();
    void sum();
    /// Hands over a block's matches in batches, or one at a time with their groups.
    Status replay(std::size_t block, Scanner &scanner, bool withGroups, Scanner::Take take) const;

    SearcherPtr m_searcher;
    Subject m_subject;
    Tuning m_tuning;
    std::vector<Block> m_blocks;
    std::vector<Tally> m_tallies;
    Offset m_count = 0;
    std::vector<Range> m_rescanned;
    bool m_isWhole = false;
};

} // namespace bodkin
