#include "replace/expander.h"

#include "text/vectorloops.h"

namespace bodkin {

Result<std::string_view> Expander::expand(std::span<const Match> groups, const Rope &text,
                                          TextOf textOf, Offset counter)
{
    const Offset line = m_usesLine ? lineAt(text, groups.front().begin) + 1 : 0;
    auto made = m_replacer.expand(groups, textOf, {counter, line}, m_made);
    if (made)
        return made;
    const Origin place = m_replacer.origin().at(text, groups.front().begin);
    return Error::failed(Replacer::tr("Line %1, column %2: The calculation failed: %3.")
                             .arg(place.line + 1)
                             .arg(place.column + 1)
                             .arg(made.error().message));
}

/// Counting on from the last match spares going through a whole leaf of the rope.
Offset Expander::lineAt(const Rope &text, Offset place)
{
    if (text.isSharedWith(m_counted) && place >= m_before.bytes && place - m_before.bytes < 4 * KiB)
        m_before = m_before + summarise(text.view({m_before.bytes, place}, m_source));
    else
        m_before = (m_counted = text).summaryBefore(place);
    const bool splitsBreak = m_before.endsWithCr && place < text.size() && text.at(place) == '\n';
    return m_replacer.origin().line + m_before.lineBreaks() - (splitsBreak ? 1 : 0);
}

} // namespace bodkin
