// Dividing a search into blocks, and scanning them on several threads.
#pragma once

#include "base/parallel.h"
#include "scan/scanner.h"

namespace bodkin {

/// No result depends on these; the tests vary them down to a byte.
struct Tuning {
    Offset blockSize = 0; ///< 0 to choose by the text's size.
    int threads = coreCount();
    /// How far to look for a cut, or beyond a block for a regex's attempts to end. An index goes
    /// through a block again for each step to a match, which takes up to a frame at this size; with
    /// a longer stretch it treats the text as a whole.
    Offset longestUncut = 2 * MiB;

    Offset blockSizeFor(const Searcher &searcher, Offset textSize) const;
};

/// A stretch of shifts, and how it was last scanned.
struct Block {
    Range shifts;
    bool isScanned = false;
    Offset entry = 0;
    Scanner::Outcome outcome;
    Offset mostAhead = Scanner::unlimited;
};

/// Blocks that cover `shifts`; just one if the searcher needs the whole text. Those of a regex meet
/// at cuts if it has them near; where one without a horizon has none, the rest is one block.
std::vector<Block> divide(Range shifts, const Searcher &searcher, const Rope &text,
                          const Tuning &tuning = {});

/// Scans one block from `entry`. `worker` tells the threads apart, and is below Tuning::threads.
using ScanBlock =
    FunctionRef<Result<Scanner::Outcome>(std::size_t block, Offset entry, Scanner &, int worker)>;

/// Leaves every block scanned as if one thread had gone through all of them in order.
///
/// Where matches may not overlap, a block depends on where the match before it ended. Threads
/// guess that none reaches into their share; afterwards each wrong guess is scanned again.
///
/// A block that looks too far ahead takes over the shifts of all after it, which would otherwise
/// each look as far.
Status scanBlocks(std::span<Block> blocks, Offset entry, const Scanner &prototype, int threads,
                  Progress &progress, ScanBlock scanBlock);

struct Count {
    Offset matches = 0;
    Offset exit = 0;
};

/// Counts the matches sought at `shifts`, keeping nothing.
Result<Count> countMatches(const Searcher &searcher, const Subject &subject, Range shifts,
                           Offset entry, const Cancellation &cancellation,
                           const Tuning &tuning = {});

} // namespace bodkin
