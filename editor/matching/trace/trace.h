#pragma once

#include "scan/scanner.h"

namespace bodkin {

/// A record of how a matcher went through the start of a text, as its plugin told it.
struct Trace {
    Q_DECLARE_TR_FUNCTIONS(Trace)

public:
    static constexpr std::size_t longestPattern = 1024;

    struct Limits {
        Offset text = 0; ///< In bytes.
        std::size_t steps = 0;
    };
    static constexpr Limits usualLimits{64 * KiB, 200'000};

    struct Table {
        QString name;
        QString title;
        QStringList columns;
        std::vector<std::vector<std::int64_t>> rows;
        bool isTransitions = false;
    };

    struct Totals {
        std::uint64_t comparisons = 0;
        int valid = 0;
        int spurious = 0;
    };

    /// Offsets are in `text` and `pattern`; see bodkin_step.
    struct Step {
        std::uint32_t event = BODKIN_EVENT_MATCH;
        std::size_t shift = 0;
        std::optional<std::size_t> textOffset;
        std::size_t knownBegin = 0;
        std::size_t knownEnd = 0;
        QString table;
        std::size_t row = 0;
        std::size_t column = 0;
        QString sentence;
        Offset realShift = 0; ///< The shift as an offset in the subject.
        Totals totals;        ///< Up to and including this step.

        QString eventName() const;
    };

    /// Traces the search through the subject's scope, or as much of it as the limits allow.
    static Result<Trace> record(const Searcher &searcher, const Subject &subject,
                                const Cancellation &cancellation, Limits limits = usualLimits);

    /// How many bytes of the text a step has the pattern on.
    std::size_t extentOf(const Step &step) const
    {
        return pattern.empty() ? std::min(step.knownEnd, text.size()) : pattern.size();
    }

    std::string text;    ///< As the matcher saw it, that is, folded.
    std::string pattern; ///< Likewise; empty for a regex, which cannot be laid under a text.
    QString plan;        ///< See bodkin_plan.
    std::vector<Table> tables;
    std::vector<Step> steps;
    bool isCut = false;
};

/// What a traced search of a whole scope comes to.
struct TracedTotals {
    std::vector<Offset> shifts;
    std::uint64_t comparisons = 0;
};
Result<TracedTotals> traceTotals(const Searcher &searcher, const Subject &subject,
                                 const Cancellation &cancellation);

} // namespace bodkin
