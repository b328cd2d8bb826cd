#include "rewrite/splicejoiner.h"

namespace bodkin {

SpliceJoiner::Batch SpliceJoiner::join(const Batch &first, const Batch &second)
{
    m_first.insert(m_first.end(), first.splices.begin(), first.splices.end());
    m_second.insert(m_second.end(), second.splices.begin(), second.splices.end());
    Offset known = std::min(first.newEnd, second.oldEnd);
    Batch joined;
    auto a = m_first.begin();
    auto b = m_second.begin();
    while (a != m_first.end() || b != m_second.end()) {
        // Splices become one if they overlap in the middle text. Those that only meet stay apart,
        // or replacing every character would make one splice of the whole file.
        auto nextA = a;
        auto nextB = b;
        const bool startsWithA =
            b == m_second.end() || (a != m_first.end() && a->after.begin <= b->before.begin);
        Range middle = startsWithA ? (nextA++)->after : (nextB++)->before;
        while (true) {
            if (nextA != m_first.end() && nextA->after.begin < middle.end)
                middle.end = std::max(middle.end, (nextA++)->after.end);
            else if (nextB != m_second.end() && nextB->before.begin < middle.end)
                middle.end = std::max(middle.end, (nextB++)->before.end);
            else
                break;
        }
        if (middle.end > known) {
            known = std::min(known, middle.begin);
            break;
        }
        ChangeSet::Entry entry{{middle.begin + m_toOld}, {middle.begin + m_toNew}};
        for (; a != nextA; ++a)
            m_toOld += a->before.size() - a->after.size();
        for (; b != nextB; ++b)
            m_toNew += b->after.size() - b->before.size();
        entry.before.end = middle.end + m_toOld;
        entry.after.end = middle.end + m_toNew;
        joined.splices.push_back(entry);
    }
    m_first.erase(m_first.begin(), a);
    m_second.erase(m_second.begin(), b);
    joined.oldEnd = known + m_toOld;
    joined.newEnd = known + m_toNew;
    return joined;
}

} // namespace bodkin
