#include "filesearch/choice.h"

#include "replace/expander.h"
#include "scan/matchloop.h"

namespace bodkin {

Result<Offset> ChoiceReplacer::run(const Subject &subject, Range shifts, Offset entry, Put put)
{
    Expander expander(m_replacer);
    Scanner scanner(m_searcher, subject, m_progress, expander.scanMode());
    const auto outcome =
        forEachMatchInOrder(scanner, shifts, entry, [&](std::span<const Match> groups) {
            if (m_choice.has(m_seen++))
                put(groups.front(), expander.expand(groups, scanner.window(), ++m_replaced));
            return true;
        });
    if (!outcome)
        return outcome.error();
    m_skipped += m_searcher.isDisjoint() ? 0 : outcome->skipped;
    return outcome->exit;
}

} // namespace bodkin
