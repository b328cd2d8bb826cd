#pragma once

#include "base/cancellation.h"
#include "base/functionref.h"
#include "host/matcher.h"

#include <optional>
#include <string>
#include <string_view>

namespace bodkin {

/// See bodkin_find_region. The range is not empty, and lies in the text.
using FindRegion = FunctionRef<Result<bodkin_region>(std::size_t from, std::size_t to)>;

/// See bodkin_scan.
struct ScanRequest {
    std::string_view text;
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t lastShift = SIZE_MAX; ///< Lowered to what `end` permits.
    const Cancellation *cancellation = nullptr;
    const FunctionRef<bool(std::size_t offset, int edge)> *allows = nullptr;
    bodkin_tracer *tracer = nullptr; ///< Needs the trace extension.
    /// Report one match at a time, followed by its groups. Needs the captures extension.
    bool withGroups = false;
    std::uint32_t facts = 0;
    const FindRegion *regions = nullptr; ///< For the regions extension; null without a language.
    const char *language = "";           ///< Its id, for the language extension.
};

/// A pattern as compiled by a plugin. Any number of threads may scan with it at once.
class CompiledPattern {
    Q_DECLARE_TR_FUNCTIONS(CompiledPattern)

public:
    /// Takes a batch of matches. Returning false ends the scan, which then counts as a success.
    using Take = FunctionRef<bool(std::span<const bodkin_match>)>;

    /// `otherSpellings` needs the spellings extension.
    static Result<CompiledPattern> compile(MatcherPtr matcher, std::string_view pattern,
                                           const Parameters &parameters = {},
                                           std::uint32_t flags = 0,
                                           std::span<const std::string> otherSpellings = {});

    const Matcher &matcher() const { return *m_matcher; }
    /// How many bytes decide on the match at an offset, if there is a bound.
    std::optional<std::size_t> reach() const;
    /// Needs the cuts extension.
    int cutBetween(unsigned before, unsigned after) const
    {
        return m_matcher->cuts()->between(m_compiled.get(), before, after);
    }
    /// Whether firstUndecided() may be asked.
    bool hasHorizon() const;
    /// See bodkin_horizon; nothing if all attempts are decided.
    Result<std::optional<std::size_t>> firstUndecided(const ScanRequest &request) const;
    /// See bodkin_plan; empty if the plugin does not tell.
    std::string_view plan() const;
    std::size_t groupCount() const { return m_groupCount; }
    std::string_view groupName(std::size_t group) const;

    /// Whatever reaches `take` has been checked: it is in range, in order and of a possible length.
    Status scan(const ScanRequest &request, Take take) const;

private:
    class Call;

    CompiledPattern(MatcherPtr matcher, void *compiled, std::string_view pattern);

    static Error errorFor(const Matcher &matcher, bodkin_status status, const bodkin_error &error);

    MatcherPtr m_matcher;
    std::shared_ptr<void> m_compiled;
    std::size_t m_length;
    std::size_t m_lineCount;
    std::size_t m_groupCount = 0;
};

} // namespace bodkin
