#pragma once

#include "regex/code.h"
#include "regex/cuts.h"
#include "regex/literals.h"
#include "sieve/sieve.h"

namespace bodkin::plugin {

/// All that is worked out once for a pattern: its compiled forms, and what its analyses found.
class Plan {
public:
    /// What is known of a text.
    enum class Text : std::uint8_t { Ascii, Utf8, Unknown };
    enum class Edges : std::uint8_t { Free, Checked };

    /// Throws a Failure.
    explicit Plan(const Pattern &pattern);

    /// For the groups and their names.
    const Code &asTyped() const { return *m_asTyped; }
    /// Compiled when first asked for, on any thread.
    const Code &code(Text text, Edges edges) const;

    bool isLinear() const { return obstacle.empty(); }
    /// Whether a search can be taken up at any offset after a match; see bodkin_horizon.
    bool isResumable() const { return isLinear() && knowsStarts; }

    /// Whether a state of the backward automaton, which has a byte for each step, is dear to make.
    /// A long counted repeat also has many states.
    bool isLarge() const { return nfa.steps.size() > limits.mostCheapSteps; }

    Limits limits;
    std::size_t groupCount = 0;
    /// What keeps the pattern from the linear engine, if anything does.
    std::string obstacle;
    /// Exact if it isLinear(), and otherwise loose; or without steps, and then there are no
    /// literals.
    Nfa nfa;
    bool runsForwards = false;            ///< Whether the graph suits the forward automaton.
    std::optional<std::size_t> mostTaken; ///< See mostTakenBy(); if it isLinear().
    bool resetsStart = false;             ///< With \K.
    Literals literals;
    std::vector<std::size_t> surcharges; ///< For the lookout, if it isLarge().
    std::uint32_t matchOptions = 0;
    bool checksEdges = false;
    bool setsNewline = false;
    /// Whether a match starts where its attempt does.
    bool knowsStarts = true;
    /// Whether trying some starts at a time gives what one search gives.
    bool isDivisible = true;
    /// Whether a match found with free edges, if they are allowed, is the one that checking finds.
    bool mayCheckLater = true;
    std::optional<Cuts> cuts;
    std::optional<sieve::Sieve> sieve;
    sieve::SetPtr leadingRun;

private:
    struct Form {
        std::once_flag once;
        std::unique_ptr<Code> code;
    };

    void analyse(const Tree &tree, std::uint32_t flags);
    std::unique_ptr<Code> compile(Text text, Edges edges) const;

    Source m_source;
    std::uint32_t m_options;
    bool m_suitsAscii;
    std::unique_ptr<Code> m_asTyped;
    mutable std::array<std::array<Form, 2>, 3> m_forms;
};

} // namespace bodkin::plugin
