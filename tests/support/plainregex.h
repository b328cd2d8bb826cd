// One plain search by PCRE2, as the oracle for Bodkin's regex search.
#pragma once

#include "text/range.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace bodkin::testing {

using Found = std::optional<std::vector<Range>>;

/// With groups, each match is followed by them; one that is unset is at -1.
enum class Detail : std::uint8_t { Matches, Groups };

/// The matches in valid UTF-8; nothing if the pattern is bad, or takes too long.
inline Found findPlainly(std::string_view pattern, std::string_view text, std::uint32_t options,
                         bool withJit, Detail detail = Detail::Matches)
{
    int error = 0;
    PCRE2_SIZE position = 0;
    const std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code(
        pcre2_compile(reinterpret_cast<PCRE2_SPTR>(pattern.data()), pattern.size(),
                      options | PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_NEVER_BACKSLASH_C,
                      &error, &position, nullptr),
        pcre2_code_free);
    if (!code)
        return std::nullopt;
    if (withJit)
        pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE);
    const std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data(
        pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
    const std::unique_ptr<pcre2_match_context, decltype(&pcre2_match_context_free)> context(
        pcre2_match_context_create(nullptr), pcre2_match_context_free);
    pcre2_set_match_limit(context.get(), 20'000);
    const PCRE2_SIZE *offsets = pcre2_get_ovector_pointer(data.get());
    const std::size_t count = detail == Detail::Groups ? pcre2_get_ovector_count(data.get()) : 1;
    for (std::vector<Range> found;;) {
        const Range last = found.empty() ? Range{-1, 0} : found[found.size() - count];
        const int result = pcre2_match(
            code.get(), reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data()), text.size(),
            last.end, PCRE2_NO_UTF_CHECK | (last.isEmpty() ? PCRE2_NOTEMPTY_ATSTART : 0),
            data.get(), context.get());
        if (result < 0)
            return result == PCRE2_ERROR_NOMATCH ? Found(found) : std::nullopt;
        for (std::size_t i = 0; i < count; ++i)
            found.push_back(
                {static_cast<Offset>(offsets[2 * i]), static_cast<Offset>(offsets[2 * i + 1])});
        const Range match = found[found.size() - count];
        if (match.begin < last.end || match.size() < 0 || match == last)
            return std::nullopt; // \K has made nonsense of it.
    }
}

/// The same, but nothing where PCRE2 is at odds with itself: its JIT and its optimisations have
/// a few faults, and what a verb does depends on the optimisations.
inline Found findByConsensus(std::string_view pattern, std::string_view text, bool ignoreCase,
                             Detail detail = Detail::Matches)
{
    const std::uint32_t options = ignoreCase ? PCRE2_CASELESS : 0;
    const std::uint32_t unoptimised =
        PCRE2_NO_START_OPTIMIZE | PCRE2_NO_AUTO_POSSESS | PCRE2_NO_DOTSTAR_ANCHOR;
    Found found = findPlainly(pattern, text, options | unoptimised, false, detail);
    if (!found || found != findPlainly(pattern, text, options, true, detail) ||
        found != findPlainly(pattern, text, options, false, detail))
        return std::nullopt;
    return found;
}

} // namespace bodkin::testing
