#pragma once

#include "replace/replacer.h"
#include "scan/blocks.h"
#include "text/edit.h"
#include "text/lineset.h"

namespace bodkin {

/// What replacing the matches in a stretch of shifts gives.
struct Replaced {
    Rope text;     ///< Stands for the old text in `covered`.
    Range covered; ///< From the entry to the end of the shifts, or of the last match.
    Range matched; ///< From the first match to the last, if there was one.
    Offset count = 0;
    Offset skipped = 0; ///< Matches that overlapped a replaced one.
    Offset written = 0;

    /// The whole new text.
    Edit appliedTo(const Rope &old) const;
};

/// Replaces the leftmost matches that do not overlap, all as found in the unchanged subject.
Result<Replaced> replaceMatches(const Searcher &searcher, const Replacer &replacer,
                                const Subject &subject, Range shifts, Offset entry,
                                Progress &progress, const Tuning &tuning = {});

/// "Replaced 2 matches. Skipped 1 overlapping match."
QString describeReplaced(Offset count, Offset skipped, Offset hidden = 0);

/// One replacement on its own.
struct Substitution {
    Range range;
    std::string text;
};

/// Replacements that are ready to be applied.
struct ReplacePlan {
    std::optional<Edit> edit;
    std::vector<Substitution> list; ///< Instead of the edit.
    Offset count = 0;
    Offset skipped = 0;
    Offset hidden = 0; ///< Matches that were left alone, since a filter hides them.

    /// The list, or else the edit as a list of one.
    std::vector<Substitution> substitutions() const;
};

/// Plans an edit.
Result<ReplacePlan> planReplaceAll(const Query &query, const Replacement &replacement,
                                   const Subject &subject, bool isScoped, Progress &progress);
/// Plans the same as a list, for a widget that has to make the replacements one by one.
Result<ReplacePlan> planEachReplacement(const Query &query, const Replacement &replacement,
                                        const Subject &subject, bool isScoped, Progress &progress);

/// The edit of those in a plan's list that leave all lines but `lines` as they are.
ReplacePlan limitedTo(const LineSet &lines, const Rope &text, const ReplacePlan &listed);

} // namespace bodkin
