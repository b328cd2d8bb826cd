#pragma once

// The one loop over matches. A sink gets a match, followed by its groups if the scanner gives
// those, and returns false to stop.

#include "scan/blocks.h"

namespace bodkin {

/// Within one block.
Result<Scanner::Outcome> forEachMatch(Scanner &scanner, Range shifts, Offset entry,
                                      const auto &sink)
{
    return scanner.scan(shifts, entry, [&](std::span<const Match> matches) {
        if (scanner.givesGroups())
            return sink(matches);
        return std::ranges::all_of(matches, [&](const Match &match) { return sink({&match, 1}); });
    });
}

/// Block after block, on the caller's thread.
Result<Scanner::Outcome> forEachMatchInOrder(Scanner &scanner, Range shifts, Offset entry,
                                             const auto &sink)
{
    Scanner::Outcome all{entry};
    bool goesOn = true;
    const auto scanPart = [&](Range part, Offset mostAhead) {
        scanner.limitLookahead(mostAhead);
        return forEachMatch(scanner, part, all.exit,
                            [&](std::span<const Match> groups) { return goesOn = sink(groups); });
    };
    for (const Block &block : divide(shifts, scanner.searcher(), scanner.subject().text())) {
        auto outcome = scanPart(block.shifts, block.mostAhead);
        const bool takesRest = outcome && outcome->looksTooFar;
        if (takesRest)
            outcome = scanPart({block.shifts.begin, shifts.end}, Scanner::unlimited);
        if (!outcome)
            return outcome.error();
        all.exit = outcome->exit;
        all.skipped += outcome->skipped;
        if (!goesOn || takesRest)
            break;
    }
    scanner.limitLookahead(Scanner::unlimited);
    return all;
}

} // namespace bodkin
