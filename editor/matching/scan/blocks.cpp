#include "scan/blocks.h"

#include "scan/cuts.h"

#include <numeric>

namespace bodkin {

/// The largest block fits a core's L2 cache with its folded copy. A small text gets small blocks,
/// because they are also the resolution of the marks on the scroll bar.
Offset Tuning::blockSizeFor(const Searcher &searcher, Offset textSize) const
{
    if (blockSize > 0)
        return blockSize;
    return std::max(std::clamp(textSize / 32, Offset{256}, 256 * KiB),
                    4 * searcher.reach().value_or(0));
}

std::vector<Block> divide(Range shifts, const Searcher &searcher, const Rope &text,
                          const Tuning &tuning)
{
    // Below this size, a block is not worth waking a thread for.
    const Offset least = tuning.blockSize > 0 ? 0 : 64 * KiB;
    const Offset size = searcher.isWindowed()
                            ? std::max(tuning.blockSizeFor(searcher, shifts.size()), least)
                            : shifts.size();
    std::vector<Block> blocks;
    for (Offset begin = shifts.begin; begin < shifts.end; begin = blocks.back().shifts.end) {
        Offset end = shifts.end - begin <= size + size / 4 ? shifts.end : begin + size;
        if (const Cuts *cuts = searcher.cuts(); cuts != nullptr && end < shifts.end) {
            const Offset distance =
                searcher.hasHorizon() ? std::min(size, Cuts::nearby) : tuning.longestUncut;
            end = cuts->firstIn(text, {end, std::min(end + distance, shifts.end)})
                      .value_or(searcher.hasHorizon() ? end : shifts.end);
        }
        blocks.push_back({.shifts = {begin, end}, .mostAhead = tuning.longestUncut});
    }
    return blocks;
}

Status scanBlocks(std::span<Block> blocks, Offset entry, const Scanner &prototype, int threads,
                  Progress &progress, ScanBlock scanBlock)
{
    const bool chained = prototype.isChained();
    std::vector<std::unique_ptr<Scanner>> scanners(static_cast<std::size_t>(threads));
    std::mutex mutex;
    std::optional<Error> failure;
    std::atomic<bool> failed = false;
    std::atomic<bool> looksFar = false;

    // Makes sure that a block is scanned for the match before it ending at `floor`.
    const auto settle = [&](std::size_t index, Offset floor, int worker) {
        Block &block = blocks[index];
        const Offset wanted = chained ? std::max(floor, block.shifts.begin) : block.shifts.begin;
        if (block.isScanned && block.entry == wanted)
            return;
        auto &scanner = scanners[static_cast<std::size_t>(worker)];
        if (!scanner)
            scanner = prototype.fresh();
        const bool isLast = block.shifts.end == blocks.back().shifts.end;
        scanner->limitLookahead(isLast ? Scanner::unlimited : block.mostAhead);
        const auto outcome = scanBlock(index, wanted, *scanner, worker);
        if (outcome && outcome->looksTooFar) {
            block.isScanned = false;
            looksFar = true;
        } else if (outcome) {
            progress.advance(block.isScanned ? 0 : block.shifts.size());
            block.isScanned = true;
            block.entry = wanted;
            block.outcome = *outcome;
        } else {
            const std::scoped_lock lock(mutex);
            failure = failure.value_or(outcome.error());
            failed = true;
        }
    };

    std::vector<std::size_t> due;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (!blocks[i].isScanned)
            due.push_back(i);
    }
    // One thread makes no guesses, so it scans each block once, and in order.
    const std::size_t share =
        threads == 1 ? std::max<std::size_t>(due.size(), 1)
                     : std::clamp<std::size_t>(due.size() / (8 * scanners.size()), 1, 16);
    parallelFor((due.size() + share - 1) / share, threads, [&](std::size_t item, int worker) {
        Offset floor = entry;
        for (std::size_t i = item * share;
             i < std::min(due.size(), (item + 1) * share) && !failed && !looksFar; ++i) {
            settle(due[i], floor, worker);
            floor = blocks[due[i]].outcome.exit;
        }
    });
    for (std::size_t i = 0; i < blocks.size() && !failed; ++i) {
        const Offset floor = i == 0 ? entry : blocks[i - 1].outcome.exit;
        settle(i, floor, 0);
        if (blocks[i].isScanned || failed)
            continue;
        const Offset end = blocks[i].shifts.end = blocks.back().shifts.end;
        std::ranges::fill(blocks.subspan(i + 1), Block{{end, end}});
        settle(i, floor, 0);
    }
    return failure ? Status(*failure) : Status();
}

Result<Count> countMatches(const Searcher &searcher, const Subject &subject, Range shifts,
                           Offset entry, const Cancellation &cancellation, const Tuning &tuning)
{
    Progress scanned(&cancellation);
    auto blocks = divide(shifts, searcher, subject.text(), tuning);
    std::vector<Offset> counts(blocks.size());
    const Status status =
        scanBlocks(blocks, entry, Scanner(searcher, subject, cancellation), tuning.threads, scanned,
                   [&](std::size_t block, Offset from, Scanner &scanner, int) {
                       Offset count = 0;
                       auto outcome = scanner.scan(blocks[block].shifts, from,
                                                   [&](std::span<const Match> matches) {
                                                       count += std::ssize(matches);
                                                       return true;
                                                   });
                       counts[block] = count;
                       return outcome;
                   });
    if (!status)
        return status.error();
    return Count{std::reduce(counts.begin(), counts.end()),
                 blocks.empty() ? entry : blocks.back().outcome.exit};
}

} // namespace bodkin
