#include "filesearch/choice.h"

#include "text/ropebuilder.h"

namespace bodkin {

void Choice::setAll(bool chosen)
{
    m_byDefault = chosen;
    m_exceptions.clear();
}

void Choice::set(Offset index, bool chosen)
{
    if (has(index) == chosen)
        return;
    const auto place = std::lower_bound(m_exceptions.begin(), m_exceptions.end(), index);
    if (chosen == m_byDefault)
        m_exceptions.erase(place);
    else
        m_exceptions.insert(place, index);
}

Offset Choice::among(Offset count) const
{
    const Offset exceptions =
        std::lower_bound(m_exceptions.begin(), m_exceptions.end(), count) - m_exceptions.begin();
    return m_byDefault ? count - exceptions : exceptions;
}

Result<Offset> ChoiceReplacer::run(const Subject &subject, Range shifts, Offset entry, Put put)
{
    const bool usesGroups = m_replacer.usesGroups();
    Scanner scanner(m_searcher, subject, m_progress,
                    usesGroups ? Scanner::Mode::Groups : Scanner::Mode::Disjoint);
    const auto textOf = [&](Range range) { return scanner.window().real(range); };
    std::string scratch;
    const auto take = [&](std::span<const Match> matches) {
        const std::size_t step = usesGroups ? matches.size() : 1;
        for (; !matches.empty(); matches = matches.subspan(step)) {
            if (m_choice.has(m_seen++))
                put(matches.front(),
                    m_replacer.expand(matches.first(step), textOf, ++m_replaced, scratch));
        }
        return true;
    };
    for (const Block &block : divide(shifts, m_searcher, subject.text())) {
        const auto outcome = scanner.scan(block.shifts, entry, take);
        if (!outcome)
            return outcome.error();
        entry = outcome->exit;
        m_skipped += m_searcher.isDisjoint() ? 0 : outcome->skipped;
    }
    return entry;
}

Result<ReplacePlan> replaceChosen(const Rope &text, const Choice &choice, const Searcher &searcher,
                                  const Replacement &replacement, const Progress &progress)
{
    const auto replacer = Replacer::compile(searcher, replacement, text.summary().usualLineBreak());
    if (!replacer)
        return replacer.error();
    const Subject subject(text);
    ChoiceReplacer chosen(searcher, *replacer, choice, progress);
    RopeBuilder builder;
    Range matched;
    const auto exit =
        chosen.run(subject, subject.shifts(), 0, [&](Range range, std::string_view with) {
            if (chosen.replaced() == 1)
                matched = {range.begin, range.begin};
            builder.append(text, {matched.end, range.begin});
            builder.append(with);
            matched.end = range.end;
        });
    if (!exit)
        return exit.error();
    const Replaced replaced{builder.take(),    matched, matched,
                            chosen.replaced(), 0,       builder.written()};
    return ReplacePlan{.edit = replaced.appliedTo(text), .count = replaced.count};
}

} // namespace bodkin
