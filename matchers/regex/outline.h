// What can be said about where a pattern matches, without running it.
#pragma once

#include "regex/tree.h"

namespace bodkin::plugin {

/// A shape that starts wherever an attempt of the pattern can succeed. For a pattern that is a
/// regular expression in the strict sense, it starts nowhere else. References and calls become runs
/// of what they might take, and most negative assertions are left out. Not for a pattern with
/// verbs.
sieve::Shape outlineOf(const Tree &tree, bool wholeWords);

/// If the pattern starts with an unbounded run of one set, as `.*x` does, that set. An attempt that
/// has failed has then tried all that those from later in the same run would.
sieve::SetPtr leadingRunOf(const Tree &tree);

} // namespace bodkin::plugin
