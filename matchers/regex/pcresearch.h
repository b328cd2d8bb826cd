#pragma once

#include "regex/candidates.h"

namespace bodkin::plugin {

/// One scan for a pattern that the linear engine cannot take: it finds what one search by PCRE2
/// would, in calls that each return soon.
///
/// PCRE2 cannot be interrupted. So a call tries a few starts, among the candidates where those are
/// known, and may backtrack only a little at each. A start that needs more is tried by itself with
/// a rising limit. No clock has a part in this, so whether a search gives up depends on the text
/// alone.
class PcreSearch {
public:
    PcreSearch(const Plan &plan, Workspace &workspace, Scan &scan);

    /// PCRE2's offset vector for the next match, or null at the end. Throws a Failure.
    const PCRE2_SIZE *next();

private:
    struct Engine {
        const pcre2_code *code = nullptr;
        Code::Match match = nullptr;
    };

    bool moveToStart();
    std::size_t lastStart() const;
    bool tryStarts(std::size_t &last);
    bool isWorthMore();
    int call(Plan::Edges edges, std::size_t last);
    void prepare(Plan::Edges edges);
    bool hasAllowedEdges(std::size_t start, std::size_t end) const;
    std::uint32_t highestLimit() const;
    void growStack();
    static int answerCallout(pcre2_callout_block *block, void *search);

    const Plan &m_plan;
    Scan &m_scan;
    Plan::Text m_text;
    std::optional<Candidates> m_starts;
    std::array<Engine, 2> m_engines; ///< For each Plan::Edges, from when it is first needed.
    MatchData m_data;
    const PCRE2_SIZE *m_offsets = nullptr;
    Owned<pcre2_match_context, pcre2_match_context_free> m_context;
    Owned<pcre2_jit_stack, pcre2_jit_stack_free> m_stack;
    std::size_t m_stackSize = std::size_t{32} * 1024; ///< What PCRE2 has without a stack of ours.
    std::size_t m_from;
    std::size_t m_lastEmpty = SIZE_MAX; ///< Where an empty match has just been found.
    std::size_t m_stride = 1;           ///< How many starts the next call may try.
};

} // namespace bodkin::plugin
