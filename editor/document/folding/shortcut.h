#pragma once

#include "folding/unicode.h"
#include "text/summary.h"

#include <optional>
#include <vector>

namespace bodkin {

/// A way to search the real text, with no folded copy, that works on most windows.
///
/// Each letter of the folded pattern stands for a class of real characters. Those that the matcher
/// can look for directly make up the spellings. The others (the Kelvin sign for `k`, a separate
/// accent for `é`, CR for a line break) are hazards: only a window that holds one must be folded.
class Shortcut {
public:
    /// Nothing if every window has to be folded.
    static std::optional<Shortcut> find(std::string_view foldedPattern,
                                        const unicode::Folding &folding, bool severalSpellings);

    /// At least one; see bodkin_spellings.
    const std::vector<std::string> &spellings() const { return m_spellings; }
    /// `around` summarises the window, or more.
    bool isSafeFor(std::string_view window, const Summary &around) const;

private:
    void setHazards(std::u32string hazards);

    std::vector<std::string> m_spellings;
    std::u32string m_hazards; ///< Sorted.
    std::string m_leads;      ///< Their distinct first bytes.
};

} // namespace bodkin
