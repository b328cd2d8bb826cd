// Where an attempt is worth making, for either engine.
//
// For `\b\w+ness\b`, the lookout finds `ness`. The backward automaton reads back from there for as
// long as an attempt could be on its way to that literal, which is to the start of the word. It
// never goes back past the last hit, so it reads no byte twice. Where the literals are too common,
// or there are none, the sieve finds the starts instead.
#pragma once

#include "regex/workspace.h"

namespace bodkin::plugin {

/// Whether more text may follow that of a scan.
enum class TextEnd : std::uint8_t { Final, Open };

class Candidates {
public:
    static constexpr std::size_t none = SIZE_MAX;

    /// The plan has a sieve, and the text is valid UTF-8. With an open end, the candidates include
    /// the attempts that may run into it.
    Candidates(const Plan &plan, Workspace &workspace, Scan &scan, TextEnd end = TextEnd::Final);

    /// The first from `from` on, or `none`. `from` must not decrease from one call to the next.
    std::size_t next(std::size_t from)
    {
        if (from < m_siftUntil)
            return sifted(from);
        return from < m_nearbyEnd ? std::max(from, m_nearbyBegin) : lookOut(from);
    }
    /// The last of the candidates close after the one that next() has just returned, or that one.
    std::size_t lastNearby() const
    {
        return m_starts && m_nearbyEnd == 0 ? m_starts->lastNearby() : m_nearbyEnd - 1;
    }
    /// Tells it that an attempt has read so much and failed.
    void wasted(std::size_t bytes);

    // Which candidates come up depends on what the lookout has learnt, and whether PCRE2 gives up
    // must not. With these two, it does so only at a start that no filter rules out.

    /// Leaves the rest to the sieve.
    void siftFromNowOn();
    /// Whether an attempt from here can come to each of the landmarks.
    bool reachesLandmarks(std::size_t start);

private:
    std::size_t sifted(std::size_t from)
    {
        if (!m_starts)
            m_starts.emplace(*m_sieve, m_scan, m_text);
        return m_starts->next(from);
    }
    std::size_t lookOut(std::size_t from);
    BackwardAutomaton::Rewound rewind(std::size_t landmark, std::size_t hit, std::size_t floor);

    const Plan &m_plan;
    Workspace &m_workspace;
    Scan &m_scan;
    TextEnd m_end;
    std::size_t m_lastCharacter;
    const sieve::Sieve *m_sieve;
    sieve::Starts::Text m_text;
    std::optional<sieve::Starts> m_starts;
    lookout::Lookout *m_lookout = nullptr;
    std::size_t m_siftUntil = 0;
    /// Every offset in this range is a candidate. It is empty while the sieve is at work.
    std::size_t m_nearbyBegin = 0;
    std::size_t m_nearbyEnd = 0;
    std::size_t m_judged = 0; ///< There is no candidate between that range and this.
};

/// Where the run of the plan's leadingRun ends that starts at `offset`.
std::size_t endOfLeadingRun(const Plan &plan, const Scan &scan, std::size_t offset);

} // namespace bodkin::plugin
