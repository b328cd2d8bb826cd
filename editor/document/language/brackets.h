#pragma once

#include "language/lexedtext.h"

namespace bodkin {

/// The one that closes `(`, `[` or `{`; NUL for any other byte.
char closerOf(char opener);
bool isBracket(char byte);

/// A bracket, and the one that it pairs with.
struct BracketPair {
    Offset own = -1;
    Offset partner = -1;

    bool isFound() const { return partner >= 0; }
    bool operator==(const BracketPair &) const = default;
};

/// For each of some ascending places, the pair of the bracket after it, or else of the one before.
/// Only brackets in code count, and only those of the same shape, so a stray one spoils little.
/// A partner is at most `reach` away. However many the places, it goes through the text twice.
Result<std::vector<BracketPair>> bracketsAt(const LexedText &lexed, std::span<const Offset> places,
                                            Offset reach, const Cancellation &cancellation);

} // namespace bodkin
