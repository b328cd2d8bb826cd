#pragma once

#include "scan/blocks.h"

#include <chrono>

namespace bodkin {

/// How one matcher did on a query, on one thread. Times include the host's folding.
struct Measurement {
    std::chrono::nanoseconds preprocessing{};
    std::chrono::nanoseconds matching{};
    Offset bytes = 0;
    Offset count = 0;
    std::uint64_t digest = 0; ///< Of the matches' positions.
    std::optional<std::uint64_t> comparisons;

    bool hasSameMatches(const Measurement &other) const
    {
        return count == other.count && digest == other.digest;
    }
};

/// Times an untraced search, then counts comparisons in a traced one if the matcher offers that.
Result<Measurement> measure(const Query &query, const Subject &subject, Progress &progress);

/// For each measurement, whether its matches differ from those that most of the others found.
std::vector<bool> findDissenters(std::span<const std::optional<Measurement>> measurements);

} // namespace bodkin
