#pragma once

#include "replace/matchset.h"
#include "replace/replacer.h"

namespace bodkin {

/// What is made of a text's replacements.
enum class Yield : std::uint8_t {
    Text,
    /// Only what they insert, end to end. That spares copying the text between them.
    Insertions,
};

/// What replacing the matches in a stretch of shifts gives.
struct Replaced {
    Rope text;     ///< Stands for the old text in `covered`.
    Range covered; ///< From the entry to the end of the shifts, or of the last match.
    ChangeSet changes;
    Offset count = 0;
    Offset seen = 0;    ///< With those that are not ticked.
    Offset skipped = 0; ///< Matches that overlapped a replaced one.
    Offset hidden = 0;  ///< And those on hidden lines.
    Offset written = 0;

    /// The whole new text.
    Edit appliedTo(const Rope &old) const
    {
        return {old.replaced(covered, text), changes, written};
    }
};

/// Replaces the leftmost matches that do not overlap, all as found in the unchanged subject.
/// In a text that comes in parts, ticks and a limit go on from the matches `seenBefore`.
Result<Replaced> replaceMatches(const Searcher &searcher, const Replacer &replacer,
                                const Subject &subject, Range shifts, Offset entry,
                                Progress &progress, const Tuning &tuning = {},
                                const Choice &ticks = {}, Offset seenBefore = 0,
                                Yield yield = Yield::Text);

/// "Replaced 2 matches. Skipped 1 overlapping match."
QString describeReplaced(Offset count, Offset skipped, Offset hidden = 0);

/// Replacements that are ready to be applied.
struct ReplacePlan {
    VettedEdit edit;
    Offset count = 0;
    Offset skipped = 0;
    Offset hidden = 0; ///< Matches that were left alone for the sake of hidden lines.
};

Result<ReplacePlan> planReplaceAll(const MatchSet &matches, const Replacement &replacement,
                                   Progress &progress);
/// The same with the query already compiled.
Result<ReplacePlan> planReplaceAll(const Searcher &searcher, const MatchSet &matches,
                                   const Replacement &replacement, Progress &progress);

} // namespace bodkin
