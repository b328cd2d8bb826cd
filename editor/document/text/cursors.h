#pragma once

#include "text/changeset.h"
#include "text/rope.h"

#include <memory>
#include <vector>

namespace bodkin {

struct Cursors;
using CursorsPtr = std::shared_ptr<const Cursors>;

/// The selections in a text. There is at least one.
struct Cursors {
    /// A key has to rewrite the text at each, and undo keeps them all.
    static constexpr Offset most = 1'000'000;

    std::vector<Selection> all; ///< Ascending.
    std::size_t main = 0;       ///< The one that the view follows.

    static CursorsPtr one(Selection only) { return std::make_shared<Cursors>(Cursors{{only}}); }
    /// Puts them in order, and joins those that overlap or are at one place.
    static CursorsPtr tidied(Cursors cursors);

    Selection primary() const { return all.at(main); }
    bool areMany() const { return all.size() > 1; }
    bool selectNothing() const { return std::ranges::all_of(all, &Selection::isEmpty); }
    /// The lines on which they start and end, ascending.
    std::vector<Offset> linesIn(const Rope &text) const;
    bool operator==(const Cursors &) const = default;
};

/// Where a place is after an edit. One inside a splice, which may be a whole file that was read
/// again, keeps its line and column as far as the new text has them.
Offset carriedOver(Offset place, const ChangeSet &changes, const Rope &before, const Rope &after);
CursorsPtr carriedOver(const CursorsPtr &cursors, const ChangeSet &changes, const Rope &before,
                       const Rope &after);

} // namespace bodkin
