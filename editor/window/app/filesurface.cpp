#include "app/filesurface.h"

#include "filesearch/otherencoding.h"

namespace bodkin {

SearchSurface::Rereader FileSurface::rereader() const
{
    if (!m_file.facts().isGuess || m_file.document().isModified())
        return {};
    return [path = m_file.path(), facts = m_file.facts()](const Searcher &searcher,
                                                          const Cancellation &cancellation) {
        const auto other = findInOtherEncodings(path, facts, searcher, cancellation);
        return other ? std::optional(Reading{other->encoding.name(), other->matches})
                     : std::nullopt;
    };
}

void FileSurface::reopenIn(const QString &encoding)
{
    if (const auto named = Encoding::named(encoding); named && !m_file.document().isModified())
        m_file.reload(*named);
}

} // namespace bodkin
