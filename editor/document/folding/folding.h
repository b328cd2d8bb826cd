// The one folding stage: it rewrites text so that what a search disregards is gone, and a matcher
// that knows only bytes can do the rest.
#pragma once

#include "folding/offsetmap.h"
#include "folding/unicode.h"
#include "text/arena.h"

#include <string_view>

namespace bodkin {

/// How far folding looks to either side of a character. Within this distance of a cut, a part of
/// a text may fold differently from the whole.
constexpr std::int64_t foldingMargin = 256;

/// A folded text and the way back. Reusing one reuses its memory.
///
/// It is made in two steps, each skipped if it would change nothing: characters are rewritten, and
/// then ASCII's white space or the second halves of CRLFs are taken out.
class FoldedText {
public:
    /// `real` must outlive text(), which may be a view of it.
    void assign(std::string_view real, const unicode::Folding &folding);

    std::string_view text() const { return m_text; }

    /// See OffsetMap.
    std::optional<std::size_t> realStart(std::size_t folded) const
    {
        const auto real = m_map.realStart(m_isThinned ? m_kept.select(folded) : folded);
        return partsCrlf(real) ? std::nullopt : real;
    }
    std::optional<std::size_t> realEnd(std::size_t folded) const
    {
        if (!m_isThinned || folded == 0) {
            const auto real = m_map.realEnd(folded);
            return partsCrlf(real) ? real.value_or(0) + 1 : real;
        }
        // A match ends before the spaces after it, but takes all of its last line break.
        return m_map.realEnd(m_dropsSpaces ? m_kept.select(folded - 1) + 1 : m_kept.select(folded));
    }
    std::size_t foldedFrom(std::size_t real) const
    {
        return m_isThinned ? m_kept.rank(m_map.foldedFrom(real)) : m_map.foldedFrom(real);
    }

private:
    bool partsCrlf(std::optional<std::size_t> real) const
    {
        return real && *real > 0 && *real < m_doubled.size() && m_doubled[*real] == '\n' &&
               m_doubled[*real - 1] == '\r';
    }

    Arena m_memory;
    std::string_view m_doubled; ///< The real text, if its CRLFs have become two LFs.
    std::string_view m_text;
    OffsetMap m_map;
    bool m_isThinned = false;
    bool m_dropsSpaces = false;
    KeptBytes m_kept;
};

std::string folded(std::string_view text, const unicode::Folding &folding);

} // namespace bodkin
