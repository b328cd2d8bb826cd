#pragma once

#include "regex/code.h"
#include "regex/cuts.h"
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

    std::uint32_t matchOptions = 0;
    bool checksEdges = false;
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

    std::unique_ptr<Code> compile(Text text, Edges edges) const;

    Source m_source;
    std::uint32_t m_options;
    bool m_suitsAscii;
    std::unique_ptr<Code> m_asTyped;
    mutable std::array<std::array<Form, 2>, 3> m_forms;
};

} // namespace bodkin::plugin
