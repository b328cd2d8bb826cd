// The literals that a pattern cannot match without.
//
// Every match of `^\s*(get|set)Value\(` holds `getValue(` or `setValue(`, and so also `Value(`.
// Each such set is a landmark. Only items that every match passes are used, so nothing comes from a
// lookaround, a condition or an optional repeat. It declines sets of more than a few ASCII
// characters, and patterns with verbs, which may accept early.
#pragma once

#include "lookout/landmark.h"
#include "regex/backward.h"

namespace bodkin::plugin {

struct Literals {
    /// Where a landmark is in the pattern.
    struct Setting {
        /// The items that an attempt can be in until it has taken the literal.
        std::vector<Excerpt> approach;
        bool leads = false; ///< Whether the literal is where the match starts.
    };

    /// The likeliest to be rare come first.
    std::vector<lookout::Landmark> inAscii;
    /// The same for other text. Ignoring case, `k` is also the Kelvin sign, which is longer; so
    /// such a character by itself is one more literal.
    std::vector<lookout::Landmark> inUtf8;
    std::vector<Setting> settings;
    std::size_t earliest = 0; ///< The landmark with the shortest approach.

    static Literals of(const Tree &tree);

    bool isEmpty() const { return settings.empty(); }
};

} // namespace bodkin::plugin
