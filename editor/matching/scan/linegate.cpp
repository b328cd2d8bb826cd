#include "scan/linegate.h"

namespace bodkin {

bool LineGate::admits(Offset place, const Window &window)
{
    if (m_status && !m_line.contains({place, place})) {
        m_line = lineAround(place, window);
        m_passes = passes(window.range().contains(m_line) ? window.real(m_line)
                                                          : m_text.view(m_line, m_scratch));
    }
    return m_status && m_passes;
}

/// Asking the rope costs going through a leaf, so that is left for the lines at the window's ends.
Range LineGate::lineAround(Offset place, const Window &window) const
{
    const auto isBreak = [](char c) { return c == '\n' || c == '\r'; };
    const std::string_view before = window.real({window.range().begin, place});
    const std::string_view after = window.real({place, window.range().end});
    const auto start = std::find_if(before.rbegin(), before.rend(), isBreak);
    const auto *end = std::ranges::find_if(after, isBreak);
    if (start == before.rend() || end == after.end() ||
        (before.ends_with('\r') && after.starts_with('\n')))
        return m_text.lineRange(m_text.lineAt(place));
    return {place - (start - before.rbegin()), place + (end - after.begin())};
}

bool LineGate::passes(std::string_view line)
{
    const std::vector<LineRule> &rules = m_searcher.query().lineRules;
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
        bool matches = false;
        m_status = m_searcher.linePattern(rule).scan(
            {.text = line.empty() ? "" : line, .end = line.size(), .cancellation = &m_cancellation},
            [&](auto) {
                matches = true;
                return false;
            });
        if (!m_status || matches != rules[rule].mustMatch)
            return false;
    }
    return true;
}

} // namespace bodkin
