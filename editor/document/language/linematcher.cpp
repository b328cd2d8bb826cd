#include "language/linematcher.h"

#include "text/utf8.h"

#include <cstring>

namespace bodkin::language {
namespace {

/// A token is tried three times at most, and each time it is shown less than four times its length.
constexpr std::size_t mostReadings = 64;

} // namespace

void LineMatcher::setLine(std::string_view line)
{
    m_line = line;
    if (!m_bytesRead.empty())
        m_bytesRead = {};
}

Pattern::Outcome LineMatcher::match(const Pattern &pattern, std::size_t place, std::size_t end,
                                    Captures &captures)
{
    using enum Pattern::Outcome;
    if ((place > 0 && pattern.needsLineStart()) ||
        (place < end && !pattern.mayStartWith(m_line[place])) || !hasRequiredByte(pattern, place))
        return No;
    for (std::size_t sight = firstSight; sight < end - place; sight *= 2) {
        std::size_t cut = place + sight;
        while (utf8::isContinuation(m_line[cut]))
            --cut;
        if (const auto outcome = pattern.matchSoFar(m_line.substr(0, cut), place, captures))
            return *outcome;
        std::size_t &bytesRead = m_bytesRead[&pattern];
        bytesRead += 2 * sight;
        if (bytesRead > mostReadings * m_line.size())
            return No;
    }
    return pattern.match(m_line.substr(0, end), place, captures);
}

bool LineMatcher::hasRequiredByte(const Pattern &pattern, std::size_t place)
{
    const char required = pattern.requiredByte();
    if (required == '\0')
        return true;
    auto &[where, end] = m_lastSeen[Gap::of(required)];
    if (std::exchange(where, m_line.data()) != m_line.data()) {
        const void *last = memrchr(m_line.data(), required, m_line.size());
        end = last != nullptr ? static_cast<const char *>(last) - m_line.data() + 1 : 0;
    }
    return end > place;
}

} // namespace bodkin::language
