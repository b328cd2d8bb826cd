// Rules out text by its bytes alone, so that the host need not lex it.
//
// A match of kzalloc(${a}, GFP_KERNEL) starts at the word kzalloc, and has the word GFP_KERNEL
// further on. So the search jumps from one kzalloc to the next, and ends after the last of either.
#pragma once

#include "lookout/lookout.h"
#include "structure/program.h"

#include <deque>

namespace bodkin::plugin::structure {

/// Bytes that every match has.
struct Clue {
    lookout::Landmark landmark;
    bool isInFirstToken = false;
    bool startsWord = false;
    bool endsWord = false;
};

/// The best few. There may be none.
std::vector<Clue> cluesOf(const Program &program);

/// It serves one scan at a time.
class Candidates {
public:
    /// The clues must outlive it.
    explicit Candidates(const std::vector<Clue> &clues);

    void begin(Scan &scan);
    /// An offset such that no match starts with a token that ends between `from` and it; or `none`
    /// if none starts from there on. `from` must not decrease.
    std::size_t next(std::size_t from);

private:
    struct Watch {
        const Clue &clue;
        lookout::Lookout lookout;
        std::size_t hit = none;
    };

    std::size_t find(Watch &watch, std::size_t from) const;

    std::deque<Watch> m_watches;
    Scan *m_scan = nullptr;
};

} // namespace bodkin::plugin::structure
