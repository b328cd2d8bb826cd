#pragma once

#include "host/compiledpattern.h"
#include "text/rope.h"

namespace bodkin {

/// Finds the places in a text at which a regex lets it be cut; see bodkin_cuts. A cut is an offset
/// between two characters, and never inside a CRLF.
class Cuts {
public:
    /// Holds BODKIN_CUT_CONTEXT characters, however they are stored.
    static constexpr Offset context = Offset{4} * BODKIN_CUT_CONTEXT;

    /// With a horizon, a cut only spares asking the plugin, and is sought no further than this.
    /// Most lines are shorter.
    static constexpr Offset nearby = 2 * KiB;

    /// Null if the plugin does not tell, or if no text has a cut. With `foldsLineEnds`, the plugin
    /// sees CR as LF.
    static std::shared_ptr<const Cuts> of(const CompiledPattern &pattern, bool foldsLineEnds);

    /// Whether the matches before a line's end depend on nothing after it.
    bool sealsLines() const { return m_seals['\n']; }

    /// The first and the last cut in [range.begin, range.end].
    std::optional<Offset> firstIn(const Rope &text, Range range) const;
    std::optional<Offset> lastIn(const Rope &text, Range range) const;
    /// The last one there that would be a cut, with the same matches before it, if the text went
    /// on.
    std::optional<Offset> lastSettledIn(const Rope &text, Range range) const;

private:
    bool isCut(char before, char after) const
    {
        return m_isCut[static_cast<std::uint8_t>(before)][static_cast<std::uint8_t>(after)];
    }

    std::array<std::array<bool, 256>, 256> m_isCut{};
    std::array<bool, 256> m_seals{};
};

} // namespace bodkin
