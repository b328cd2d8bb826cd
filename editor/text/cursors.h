#pragma once

#include "text/range.h"

#include <memory>
#include <vector>

namespace bodkin {

/// Several selections at once.
struct Cursors {
    /// A key has to rewrite the text at each, and undo keeps them all.
    static constexpr Offset most = 1'000'000;

    std::vector<Selection> all; ///< Ascending.
    std::size_t main = 0;       ///< The one that the view follows.

    /// Puts them in order, and joins those that overlap or are at one place.
    void tidy()
    {
        const Offset kept = all.at(main).range().begin;
        const auto start = [](const Selection &one) { return one.range().begin; };
        if (!std::ranges::is_sorted(all, {}, start))
            std::ranges::stable_sort(all, {}, start);
        std::size_t last = 0;
        main = 0;
        for (std::size_t i = 1; i < all.size(); ++i) {
            const Range a = all[last].range();
            const Range b = all[i].range();
            if (b.begin > a.end || (b.begin == a.end && !a.isEmpty() && !b.isEmpty()))
                all[++last] = all[i];
            else if (b.end > a.end)
                all[last] = all[i].cursor < all[i].anchor ? Selection{b.end, a.begin}
                                                          : Selection{a.begin, b.end};
            main = start(all[last]) <= kept ? last : main;
        }
        all.resize(last + 1);
    }
};

using CursorsPtr = std::shared_ptr<const Cursors>;

} // namespace bodkin
