#include "trace/comparison.h"

namespace bodkin {
namespace {

using Clock = std::chrono::steady_clock;

Result<Measurement> searchOnce(const Searcher &searcher, const Subject &subject,
                               bodkin_tracer *tracer, Progress &progress)
{
    Measurement result;
    Scanner scanner(searcher, subject, progress);
    scanner.setTracer(tracer);
    Offset entry = subject.scope().begin;
    const auto start = Clock::now();
    for (const Block &block : divide(subject.shifts(), searcher, subject.text(),
                                     {std::max(256 * KiB, Tuning().blockSizeFor(searcher, 0))})) {
        const auto outcome =
            scanner.scan(block.shifts, scanner.isChained() ? entry : block.shifts.begin,
                         [&](std::span<const Match> matches) {
                             result.count += std::ssize(matches);
                             for (const Match &match : matches)
                                 result.digest =
                                     result.digest * 31 + static_cast<std::uint64_t>(match.begin);
                             return true;
                         });
        if (!outcome)
            return outcome.error();
        entry = outcome->exit;
        progress.advance(block.shifts.size());
    }
    result.matching = Clock::now() - start;
    result.bytes = subject.scope().size();
    return result;
}

} // namespace

Result<Measurement> measure(const Query &query, const Subject &subject, Progress &progress)
{
    const auto searcher = Searcher::compile(query);
    if (!searcher)
        return searcher.error();
    const bool isTraceable = query.matcher->trace() != nullptr;
    progress.expect(subject.scope().size() * (isTraceable ? 2 : 1));
    auto result = searchOnce(**searcher, subject, nullptr, progress);
    // A run on a small text is over too soon for one timing to mean much.
    for (int again = 0; result && again < 8 && result->matching < std::chrono::milliseconds(5);
         ++again) {
        if (const auto repeat = searchOnce(**searcher, subject, nullptr, progress))
            result->matching = std::min(result->matching, repeat->matching);
    }
    if (!result || (*searcher)->isEmpty())
        return result;

    // The plugin's share of compiling, without the host's.
    const auto start = Clock::now();
    const auto compiled =
        CompiledPattern::compile(query.matcher, (*searcher)->foldedSource(), query.parameters);
    result->preprocessing = Clock::now() - start;

    if (isTraceable) {
        bodkin_tracer counter{};
        if (const auto traced = searchOnce(**searcher, subject, &counter, progress); !traced)
            return traced;
        result->comparisons = counter.comparisons;
    }
    return result;
}

std::vector<bool> findDissenters(std::span<const std::optional<Measurement>> measurements)
{
    const auto allies = [&](const std::optional<Measurement> &one) {
        return std::count_if(measurements.begin(), measurements.end(), [&](const auto &other) {
            return one && other && one->hasSameMatches(*other);
        });
    };
    const auto total = std::count_if(measurements.begin(), measurements.end(),
                                     [](const auto &m) { return m.has_value(); });
    std::vector<bool> dissents;
    for (const auto &one : measurements)
        dissents.push_back(one && allies(one) * 2 <= total);
    return dissents;
}

} // namespace bodkin
