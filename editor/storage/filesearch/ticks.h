#pragma once

#include "replace/choice.h"
#include "scan/window.h"

namespace bodkin {

/// Of the text round a match, by which it is known again where no edit leads to it.
std::size_t fingerprintOf(const Rope &text, Range match);

/// What the user has ticked in one file, by place rather than by number. So a tick stays with its
/// match through edits, and through searches that list other matches beside it or leave it out.
///
/// A match whose text is removed is looked for among those that edits bring, since a line that is
/// moved, pasted or restored is new text. Where that leaves a doubt, nothing is ticked.
class Ticks {
public:
    explicit Ticks(bool byDefault = true) : m_byDefault(byDefault) {}

    void setAll(bool isTicked)
    {
        m_byDefault = isTicked;
        m_marks.clear();
    }
    /// For a match as the last settle() found it.
    void set(Range match, std::size_t fingerprint, bool isTicked);
    void follow(const ChangeSet &changes, const Rope &before);

    /// Whether settle() has any use for the text.
    bool hasMarks() const { return !m_marks.empty(); }

    /// Finds the matches again, and numbers them. The edits that were followed lead to the subject
    /// only if it `isDocument`.
    Result<Choice> settle(const Searcher &searcher, const Subject &subject, bool isDocument,
                          const Cancellation &cancellation);

private:
    /// A match that is not as by default.
    struct Mark {
        Range range; ///< If it is lost, what has taken its place.
        std::size_t fingerprint = 0;
        bool isLost = false;
    };

    void move(const ChangeSet &changes);
    void verify(const Rope &text);

    bool m_byDefault;
    std::vector<Mark> m_marks;
    ChangeSet m_edits; ///< Since the last settle().
};

} // namespace bodkin
