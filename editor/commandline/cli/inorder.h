// Going through an input's matches on one thread, for what depends on those before.
#pragma once

#include "cli/output.h"
#include "filesearch/textstream.h"
#include "replace/replacer.h"

namespace bodkin::cli {

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): it cannot be made without its functions.
struct MatchVisitor {
    /// Gets a match, followed by its groups in that mode.
    FunctionRef<Status(const TextStream::Segment &, std::span<const Match>)> take;
    /// Comes at the end of each segment.
    FunctionRef<void(const TextStream::Segment &)> finish;
    Scanner::Mode mode = Scanner::Mode::AsQueried;
    bool readsOn = false; ///< After the last match that is wanted.
};

/// Returns how many there were, which is no more than `most`.
Result<Offset> visitInOrder(TextStream &input, const Searcher &searcher, Offset most,
                            const MatchVisitor &visitor);

/// Prints what each match would become, followed by `end`.
Result<Offset> printExpanded(TextStream &input, const Searcher &searcher, Replacer replacer,
                             char end, Output &output);

} // namespace bodkin::cli
