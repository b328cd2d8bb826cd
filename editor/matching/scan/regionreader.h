#pragma once

#include "scan/window.h"

namespace bodkin {

/// Answers a matcher that asks for comments and strings, in the offsets of the text that it sees.
/// It serves one scan, and the arguments must outlive it.
class RegionReader {
public:
    RegionReader(const Subject &subject, const Window &window, const Cancellation &cancellation)
        : m_subject(subject), m_window(window), m_cancellation(cancellation)
    {
    }

    /// See bodkin_find_region.
    Result<bodkin_region> find(std::size_t from, std::size_t to);

private:
    Status load(Range range);
    Status widen(RegionSpan &span);
    Offset realOffset(std::size_t seen, int edge) const;

    const Subject &m_subject;
    const Window &m_window;
    const Cancellation &m_cancellation;
    Range m_loaded;
    std::vector<RegionSpan> m_spans; ///< Those in m_loaded, cut to it.
};

} // namespace bodkin
