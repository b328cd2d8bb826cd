#pragma once

#include "text/rope.h"

#include <cstring>
#include <vector>

namespace bodkin {

/// Builds ropes from many small appends. One builder can make several, which then share blocks.
class RopeBuilder {
public:
    void append(std::string_view bytes)
    {
        if (bytes.size() > static_cast<std::size_t>(m_limit - m_next))
            appendSlowly(bytes);
        else
            m_next = std::copy(bytes.begin(), bytes.end(), m_next);
    }

    /// Appends part of `source`, whose bytes are also at hand as `bytes`. A long part is shared
    /// rather than copied.
    void append(const Rope &source, Offset begin, std::string_view bytes)
    {
        if (bytes.size() < shortestShared)
            append(bytes);
        else
            share(source.slice({begin, begin + static_cast<Offset>(bytes.size())}));
    }

    void append(const Rope &source, Range range);

    /// Returns what has been appended, and starts afresh.
    Rope take();
    /// How many bytes it has written in all, as opposed to shared.
    Offset written() const { return m_written; }

private:
    static constexpr std::size_t shortestShared = 16 * KiB;

    void appendSlowly(std::string_view bytes);
    void share(Rope part);
    void seal();

    Arena m_arena;
    std::size_t m_blockSize = 256;
    char *m_start = nullptr;
    char *m_next = nullptr;
    char *m_limit = nullptr;
    std::vector<Rope> m_parts;
    Offset m_written = 0;
};

} // namespace bodkin
