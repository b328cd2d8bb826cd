#pragma once

#include "scan/window.h"

namespace bodkin {

/// Says whether the line on which a match starts passes the query's line rules. Each rule sees the
/// line alone, without its break. It serves one thread, and tests a line once.
class LineGate {
public:
    /// The arguments must outlive it.
    LineGate(const Searcher &searcher, const Rope &text, const Cancellation &cancellation)
        : m_searcher(searcher), m_text(text), m_cancellation(cancellation)
    {
    }

    /// `window` holds the place. After a failure nothing passes, and status() says why.
    bool admits(Offset place, const Window &window);
    const Status &status() const { return m_status; }

private:
    Range lineAround(Offset place, const Window &window) const;
    bool passes(std::string_view line);

    const Searcher &m_searcher;
    const Rope &m_text;
    const Cancellation &m_cancellation;
    Range m_line{-1, -1};
    bool m_passes = false;
    std::string m_scratch;
    Status m_status;
};

} // namespace bodkin
