// Replacing only some of a text's matches.
#pragma once

#include "replace/replaceall.h"

namespace bodkin {

/// Which of a text's matches are to be replaced. They are numbered from 0, in order, without those
/// that overlap an earlier one.
class Choice {
public:
    void setAll(bool chosen);
    void set(Offset index, bool chosen);

    bool has(Offset index) const
    {
        return m_byDefault != std::binary_search(m_exceptions.begin(), m_exceptions.end(), index);
    }
    /// How many of the first `count` matches are chosen.
    Offset among(Offset count) const;

private:
    bool m_byDefault = true;
    std::vector<Offset> m_exceptions; ///< Ascending.
};

/// Goes through a text's matches in order, a stretch at a time, and says what the chosen ones
/// become.
class ChoiceReplacer {
public:
    /// The arguments must outlive it.
    ChoiceReplacer(const Searcher &searcher, const Replacer &replacer, const Choice &choice,
                   const Progress &progress)
        : m_searcher(searcher), m_replacer(replacer), m_choice(choice), m_progress(progress)
    {
    }

    using Put = FunctionRef<void(Range, std::string_view)>;

    /// Returns the end of the last match, chosen or not, or else the entry.
    Result<Offset> run(const Subject &subject, Range shifts, Offset entry, Put put);

    Offset replaced() const { return m_replaced; }
    /// Matches that overlapped an earlier one.
    Offset skipped() const { return m_skipped; }

private:
    const Searcher &m_searcher;
    const Replacer &m_replacer;
    const Choice &m_choice;
    const Progress &m_progress;
    Offset m_seen = 0;
    Offset m_replaced = 0;
    Offset m_skipped = 0;
};

/// The chosen replacements in an open document, as one undo step.
Result<ReplacePlan> replaceChosen(const Rope &text, const Choice &choice, const Searcher &searcher,
                                  const Replacement &replacement, const Progress &progress);

} // namespace bodkin
