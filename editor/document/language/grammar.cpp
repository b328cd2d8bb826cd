#include "language/grammar.h"

namespace bodkin::language {
namespace {

constexpr RuleTable::Cell everything = 255;

} // namespace

RuleTable::RuleTable(const Context &context) : m_context(context)
{
    for (const Rule &rule : context.rules)
        m_lists[everything].push_back(&rule);
}

RuleTable::Cell RuleTable::learn(Gap gap)
{
    std::vector<const Rule *> rules;
    bool isLoud = !m_context.endPieces.empty() || (m_context.end && m_context.end->mayMatchAt(gap));
    for (const Rule &rule : m_context.rules) {
        if (rule.context->start->mayMatchAt(gap)) {
            rules.push_back(&rule);
            isLoud = isLoud || rule.context->isLoud;
        }
    }
    const std::scoped_lock lock(m_mutex);
    Cell &next = m_next[isLoud ? 1 : 0];
    Cell cell = isLoud ? firstLoud : nothing;
    while (cell < next && m_lists[cell] != rules)
        ++cell;
    if (cell == (isLoud ? everything : firstLoud))
        cell = everything;
    else if (cell == next)
        m_lists[next++] = std::move(rules);
    m_cells[gap.index()].store(cell, std::memory_order_release);
    return cell;
}

RuleTable &Context::table() const
{
    std::call_once(m_tabulating, [this] { m_table = std::make_unique<RuleTable>(*this); });
    return *m_table;
}

void Grammar::finish()
{
    for (Context &context : contexts) {
        context.isLoud = context.isContainer || context.endsParent || context.isOnceOnly ||
                         !context.classes.isEmpty() ||
                         std::ranges::any_of(context.startParts, [](const SubPattern &part) {
                             return !part.classes.isEmpty();
                         });
        knowsComments =
            knowsComments || context.classes.isComment() ||
            std::ranges::any_of(context.startParts, &Classes::isComment, &SubPattern::classes);
    }
    for (Context &context : contexts) {
        for (const Rule &rule : context.rules) {
            if (!rule.context->isLoud) {
                context.hasQuietRules = true;
                context.quietRulesPassEnd =
                    context.quietRulesPassEnd || rule.context->extendsParent;
            }
        }
    }
}

} // namespace bodkin::language
