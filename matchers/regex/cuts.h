#pragma once

#include "regex/tree.h"

namespace bodkin::plugin {

/// Where a text can be cut without a pattern noticing; see bodkin_cuts.
///
/// To get from one character to the next, an attempt must take the first with one item and the
/// second with an item that can follow it, lookaheads included. Where no two items can, every
/// attempt from before stops, and so a search comes to that place afresh.
class Cuts {
public:
    /// Nothing if a search carries more than its place from one match to the next, as with \G and
    /// (*COMMIT), or if it may look further back than the host provides for.
    static std::optional<Cuts> of(const Tree &tree);

    int between(unsigned before, unsigned after) const;
    /// The distance to the first cut, or to the text's end.
    std::size_t distanceIn(Bytes text) const;

private:
    /// ASCII, and one for all the rest.
    using Characters = std::bitset<BODKIN_BEYOND_ASCII + 1>;

    /// What is known of the texts that a part of the pattern takes.
    struct Ends {
        Characters first;
        Characters last;
        bool mayBeEmpty = true;
    };

    Ends follow(const Tree &tree, const Node &node);
    Ends followGroup(const Tree &tree, const Node &group);
    void join(const Characters &before, const Characters &after);

    std::array<Characters, BODKIN_BEYOND_ASCII + 1> m_followers;
    Characters m_taken;
    bool m_onlyAfterUntaken = false;
    bool m_looksForEnd = false;
};

} // namespace bodkin::plugin
