#pragma once

#include "language/pattern.h"

#include <array>
#include <unordered_map>

namespace bodkin::language {

/// Tries patterns at the places of one line after another, in time that is linear in the line.
///
/// A pattern such as `\d+x` reads to the end of a run of digits from each of them. So a pattern is
/// first shown only the next few bytes, and more while it needs more. Once it has read many times
/// the line in that way, it no longer matches where the first few bytes do not decide.
class LineMatcher {
public:
    static constexpr std::size_t firstSight = 256;

    /// It must be valid UTF-8, and outlive the tries.
    void setLine(std::string_view line);
    /// As if the line ended at `end`.
    Pattern::Outcome match(const Pattern &pattern, std::size_t place, std::size_t end,
                           Captures &captures);

private:
    bool hasRequiredByte(const Pattern &pattern, std::size_t place);

    std::string_view m_line;
    /// For each byte, the line in which it was last looked for, and where its last one ends there.
    std::array<std::pair<const char *, std::size_t>, Gap::wide> m_lastSeen{};
    std::unordered_map<const Pattern *, std::size_t> m_bytesRead; ///< Beyond the first sight.
};

} // namespace bodkin::language
