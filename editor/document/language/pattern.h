#pragma once

#include "base/result.h"
#include "text/range.h"

#include <atomic>
#include <bitset>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

struct pcre2_real_code_8;
struct pcre2_real_match_context_8;
struct pcre2_real_match_data_8;

namespace bodkin::language {

/// The two bytes around a place in a line. LF stands for either end of the line, and `wide` for
/// every byte beyond ASCII.
struct Gap {
    static constexpr unsigned wide = 128;
    static constexpr std::size_t count = std::size_t{wide + 1} * (wide + 1);

    unsigned before = '\n';
    unsigned after = '\n';

    static unsigned of(char byte)
    {
        return std::min<unsigned>(static_cast<std::uint8_t>(byte), wide);
    }
    static Gap at(std::string_view line, std::size_t place)
    {
        return {place > 0 ? of(line[place - 1]) : '\n',
                place < line.size() ? of(line[place]) : '\n'};
    }
    std::size_t index() const { return before * (wide + 1) + after; }
};

/// The groups that one name stands for. The first that is set counts.
using GroupNumbers = std::vector<std::uint32_t>;

/// Where a pattern matched. It serves the thread that made it.
class Captures {
public:
    Captures();
    Captures(const Captures &) = delete;
    Captures &operator=(const Captures &) = delete;
    ~Captures();

    std::size_t end() const { return m_offsets[1]; }
    std::optional<Range> group(const GroupNumbers &numbers) const;

private:
    friend class Pattern;

    pcre2_real_match_data_8 *m_data;
    pcre2_real_match_context_8 *m_limits;
    const std::size_t *m_offsets;
    std::uint32_t m_count = 0;
};

/// A regex of a definition, which is tried at one place of one line. Any thread may use it.
class Pattern {
public:
    enum class Outcome : std::uint8_t { No, Yes, GaveUp };
    /// Machine code and tables do not pay for a pattern that ends a single here-document.
    enum class Use : std::uint8_t { Often, Once };

    static Result<std::shared_ptr<const Pattern>> compile(std::string source, Use use = Use::Often);
    Pattern(const Pattern &) = delete;
    Pattern &operator=(const Pattern &) = delete;
    ~Pattern();

    const std::string &source() const { return m_source; }
    /// For a group's number or name.
    GroupNumbers groups(const std::string &name) const;

    /// A byte that is in the rest of the line wherever it matches; NUL if none is known.
    char requiredByte() const
    {
        prepare();
        return m_required;
    }
    /// False only if it never matches before that byte.
    bool mayStartWith(char byte) const
    {
        prepare();
        return m_firstBytes[static_cast<std::uint8_t>(byte)];
    }
    bool needsLineStart() const
    {
        prepare();
        return m_needsLineStart;
    }
    /// `line` must be valid UTF-8.
    Outcome match(std::string_view line, std::size_t place, Captures &captures) const;
    /// The same for the first part of a line. It gives nothing if the rest could matter.
    std::optional<Outcome> matchSoFar(std::string_view part, std::size_t place,
                                      Captures &captures) const;
    /// False only if there is no line in which it matches at such a gap.
    bool mayMatchAt(Gap gap) const;
    /// The same, but it remembers its answers.
    bool isWorthTryingAt(Gap gap) const;

private:
    Pattern(std::string source, pcre2_real_code_8 *code, Use use);

    void prepare() const
    {
        if (!m_isPrepared.load(std::memory_order_acquire))
            std::call_once(m_preparing, &Pattern::optimise, this);
    }
    void optimise() const;
    void study() const;
    pcre2_real_code_8 *machineCodeFor(std::uint32_t mode) const;
    int run(const pcre2_real_code_8 *machineCode, std::uint32_t options, std::string_view line,
            std::size_t place, Captures &captures) const;

    std::string m_source;
    pcre2_real_code_8 *m_code;
    Use m_use;
    std::uint32_t m_lookbehind = 0; ///< In characters.

    mutable std::once_flag m_preparing;
    mutable std::atomic<bool> m_isPrepared = false;
    /// A copy in machine code, as other threads may be reading m_code while that is made.
    mutable pcre2_real_code_8 *m_machineCode = nullptr;
    mutable char m_required = 0;
    mutable bool m_needsLineStart = false;
    mutable std::bitset<256> m_firstBytes;
    mutable std::once_flag m_preparingPartial;
    mutable pcre2_real_code_8 *m_partialCode = nullptr;
    mutable std::once_flag m_tabulating;
    mutable std::vector<std::atomic<std::uint8_t>> m_worth; ///< For each gap: unknown, no or yes.
};

using PatternPtr = std::shared_ptr<const Pattern>;

} // namespace bodkin::language
