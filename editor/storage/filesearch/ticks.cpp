#include "filesearch/ticks.h"

#include "scan/matchloop.h"

#include <map>

namespace bodkin {
namespace {

using Side = ChangeSet::Side;

bool overlap(Range a, Range b)
{
    return a == b || (a.begin < b.end && b.begin < a.end);
}

} // namespace

std::size_t fingerprintOf(const Rope &text, Range match)
{
    constexpr Offset reach = 200;
    RopeReader reader(text);
    const Range around =
        Range{match.begin, std::min(match.end, match.begin + reach)}.grown(reach).clampedTo(
            {reader.startOfLine(match.begin), std::max(match.end, reader.endOfLine(match.end))});
    return std::hash<std::string>()(std::to_string(match.begin - around.begin) + ' ' +
                                    text.toString(around));
}

void Ticks::set(Range match, std::size_t fingerprint, bool isTicked)
{
    Ticks one;
    one.m_marks = {{match, fingerprint}};
    one.move(m_edits);
    const Mark &mark = one.m_marks.front();
    std::erase_if(m_marks, [&](const Mark &other) {
        return other.isLost == mark.isLost &&
               (mark.isLost ? other.fingerprint == fingerprint : overlap(other.range, mark.range));
    });
    if (isTicked != m_byDefault)
        m_marks.push_back(mark);
}

void Ticks::follow(const ChangeSet &changes, const Rope &before)
{
    if (m_edits.isEmpty())
        verify(before);
    move(changes);
    m_edits = m_edits.coarse().followedBy(changes.coarse());
}

void Ticks::move(const ChangeSet &changes)
{
    for (Mark &mark : m_marks) {
        const Range left{changes.map(mark.range.begin, Side::After),
                         changes.map(mark.range.end, Side::Before)};
        ChangeSet::Reader splice(changes);
        splice.skipTo(mark.range.end);
        const bool isRemoved =
            splice &&
            (mark.range.isEmpty()
                 ? splice->before.begin <= mark.range.begin && mark.range.end < splice->before.end
                 : splice->before.contains(mark.range) || left.size() <= 0);
        mark.isLost = mark.isLost || isRemoved;
        mark.range = mark.isLost ? changes.map(mark.range)
                                 : Range{left.begin, std::max(left.begin, left.end)};
    }
}

/// Another program may have changed the file, and then all of it counts as new.
void Ticks::verify(const Rope &text)
{
    for (Mark &mark : m_marks) {
        if (!mark.isLost &&
            (mark.range.end > text.size() || fingerprintOf(text, mark.range) != mark.fingerprint)) {
            mark = {text.all(), mark.fingerprint, true};
            m_edits = Change{0, text.size(), text.size()};
        }
    }
}

Result<Choice> Ticks::settle(const Searcher &searcher, const Subject &subject, bool isDocument,
                             const Cancellation &cancellation)
{
    const Rope &text = subject.text();
    if (!isDocument && !m_edits.isEmpty()) // The document was closed, saved or not.
        m_edits = Change{0, text.size(), text.size()};
    if (!isDocument || m_edits.isEmpty())
        verify(text);

    // The new matches that may be a lost one: by its fingerprint, or else by its place.
    struct Lost {
        std::size_t count = 0;
        std::vector<std::pair<Offset, Range>> alike;
    };
    std::map<std::size_t, Lost> lost;
    std::vector<Mark> kept;
    for (const Mark &mark : m_marks) {
        if (mark.isLost)
            ++lost[mark.fingerprint].count;
        else
            kept.push_back({mark.range, fingerprintOf(text, mark.range)});
    }
    std::ranges::sort(kept, {}, [](const Mark &mark) { return mark.range.begin; });

    Choice choice;
    choice.setAll(m_byDefault);
    std::vector<std::pair<Offset, Range>> fresh;
    const ChangeSet back = m_edits.inverted();
    ChangeSet::Reader inserted(back);
    auto next = kept.begin();
    Offset number = 0;
    Scanner scanner(searcher, subject, cancellation, Scanner::Mode::Disjoint);
    const auto outcome =
        forEachMatchInOrder(scanner, subject.shifts(), 0, [&](std::span<const Match> found) {
            const Range match = found.front();
            while (next != kept.end() && next->range.end <= match.begin && next->range != match)
                ++next;
            inserted.skipTo(match.begin + (match.isEmpty() ? 0 : 1));
            if (next != kept.end() && overlap(next->range, match)) {
                choice.set(number, !m_byDefault);
            } else if (!lost.empty() && inserted &&
                       inserted->before.begin < std::max(match.end, match.begin + 1)) {
                const auto same = lost.find(fingerprintOf(text, match));
                (same != lost.end() ? same->second.alike : fresh).emplace_back(number, match);
            }
            ++number;
            return next != kept.end() || !lost.empty();
        });
    if (!outcome)
        return outcome.error();

    std::map<Offset, Range> adopted;
    for (const Mark &mark : m_marks) {
        if (!mark.isLost)
            continue;
        const auto &[count, alike] = lost[mark.fingerprint];
        const std::size_t before = adopted.size();
        if (m_byDefault || alike.size() <= count)
            adopted.insert(alike.begin(), alike.end());
        if (m_byDefault && alike.empty())
            std::ranges::copy_if(fresh, std::inserter(adopted, adopted.end()),
                                 [&](const auto &one) { return overlap(mark.range, one.second); });
        if (alike.empty() && adopted.size() == before) // It may yet come back.
            kept.push_back({Selection::at(std::min(mark.range.begin, text.size())).range(),
                            mark.fingerprint, true});
    }
    for (const auto &[index, match] : adopted) {
        choice.set(index, !m_byDefault);
        kept.push_back({match, fingerprintOf(text, match)});
    }
    m_marks = std::move(kept);
    m_edits = {};
    return choice;
}

} // namespace bodkin
