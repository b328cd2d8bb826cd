#include "filesearch/choice.h"

#include "replace/expander.h"
#include "scan/matchloop.h"

namespace bodkin {

Result<Offset> ChoiceReplacer::run(const Subject &subject, Range shifts, Offset entry, Put put)
{
    Expander expander(m_replacer);
    Scanner scanner(m_searcher, subject, m_cancellation, expander.scanMode());
    std::optional<Error> failure;
    const auto outcome =
        forEachMatchInOrder(scanner, shifts, entry, [&](std::span<const Match> groups) {
            if (m_seen >= m_searcher.query().maxCount || !m_choice.has(m_seen++))
                return true;
            const auto text = m_cancellation.isCancelled()
                                  ? Error::cancelled()
                                  : expander.expand(groups, scanner, ++m_replaced);
            if (text)
                put(groups.front(), *text);
            else
                failure = text.error();
            return !failure;
        });
    if (failure)
        return *failure;
    if (!outcome)
        return outcome.error();
    m_skipped += m_searcher.isDisjoint() ? 0 : outcome->skipped;
    return outcome->exit;
}

} // namespace bodkin
