// Finds the rare literals without which a pattern cannot match, several times as fast as the sieve
// can run, and says so when they are not rare enough to pay.
//
// For `ERROR.*timeout` there are two landmarks. The lookout tries each on a sample of the text,
// keeps the one that costs least, and probes for its rarest bytes. What it learns changes the
// speed, and never the matches.
#pragma once

#include "lookout/aim.h"

namespace bodkin::plugin::lookout {

/// It serves one scan at a time, and keeps what it has learnt for the next.
class Lookout {
public:
    static constexpr std::size_t none = SIZE_MAX;
    /// From next(): something else had better search from there to restsUntil().
    static constexpr std::size_t resting = SIZE_MAX - 1;
    /// As a rival's price: there is none, so it never rests.
    static constexpr std::size_t unrivalled = std::size_t{1} << 16U;

    /// There is at least one landmark, the likeliest first. They must outlive the lookout.
    /// `surcharges` are the cycles by which a hit of each is dearer than usual, if any is.
    explicit Lookout(std::span<const Landmark> landmarks,
                     std::span<const std::size_t> surcharges = {});

    /// Turns to another text. `rivalPrice` is the cycles that a byte would cost without a lookout.
    void begin(Scan &scan, std::size_t rivalPrice);
    /// The first hit in [from, to); see Aim. `from` must not decrease from one call to the next.
    std::size_t next(std::size_t from, std::size_t to)
    {
        for (; m_next < m_hits.size(); ++m_next) {
            if (m_hits[m_next] >= from)
                return m_hits[m_next];
        }
        return lookFurther(from, to);
    }
    /// Which landmark that was a hit of.
    std::size_t landmark() const { return m_chosen; }
    std::size_t restsUntil() const { return m_restsUntil; }
    /// Tells it of cycles that a hit has cost, and that its rival would have spared.
    void charge(std::size_t cycles) { m_owed += cycles; }

private:
    std::size_t lookFurther(std::size_t from, std::size_t to);
    void choose(std::size_t from);
    void rest(std::size_t from);

    std::vector<Aim> m_aims;
    std::vector<std::size_t> m_surcharges;
    std::size_t m_chosen = 0;
    Scan *m_scan = nullptr;
    std::size_t m_rivalPrice = 1;
    std::vector<std::size_t> m_hits;
    std::size_t m_next = 0;   ///< In m_hits.
    std::size_t m_looked = 0; ///< The hits before this have been found.
    std::size_t m_restsUntil = 0;

    // These count bytes and cycles over all texts.
    std::size_t m_covered = 0;
    std::size_t m_chooseAt = 0;
    std::size_t m_restLeft = 0;
    std::size_t m_lastRest = 0;
    std::size_t m_owed = 0; ///< Beyond what the rival would have cost.
};

} // namespace bodkin::plugin::lookout
