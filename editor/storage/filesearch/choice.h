
#pragma once

#include "replace/replaceall.h"

namespace bodkin {

/// Goes through a text's matches in order, a stretch at a time, and says what the chosen ones
/// become.
class ChoiceReplacer {
public:
    /// The arguments must outlive it.
    ChoiceReplacer(const Searcher &searcher, const Replacer &replacer, const Choice &choice,
                   const Cancellation &cancellation)
        : m_searcher(searcher), m_replacer(replacer), m_choice(choice), m_cancellation(cancellation)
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
    const Cancellation &m_cancellation;
    Offset m_seen = 0;
    Offset m_replaced = 0;
    Offset m_skipped = 0;
};

} // namespace bodkin
