// The one folding stage: it rewrites text so that what a search disregards is gone, and a matcher
// that knows only bytes can do the rest.
#pragma once

#include "search/offsetmap.h"
#include "search/unicode.h"
#include "text/arena.h"

#include <string_view>

namespace bodkin {

/// How far folding looks to either side of a character. Within this distance of a cut, a part of
/// a text may fold differently from the whole.
constexpr std::int64_t foldingMargin = 256;

/// A folded text and the way back. Reusing one reuses its memory.
class FoldedText {
public:
    void assign(std::string_view real, const unicode::Folding &folding);

    std::string_view text() const { return m_text; }
    const OffsetMap &map() const { return m_map; }

private:
    Arena m_memory;
    std::string_view m_text;
    OffsetMap m_map;
};

std::string folded(std::string_view text, const unicode::Folding &folding);

} // namespace bodkin
