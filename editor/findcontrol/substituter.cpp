#include "findcontrol/substituter.h"

#include "findcontrol/place.h"

namespace bodkin {
namespace {

struct Single {
    ReplacePlan plan;
    Offset number = 0;
};

Result<Single> planOne(const MatchIndex &index, Range selection, const Replacement &replacement,
                       Offset lastNumber, const Progress &progress)
{
    const Rope &text = index.subject().text();
    auto replacer =
        Replacer::compile(index.searcher(), replacement, text.summary().usualLineBreak());
    const auto place = replacer ? Place::of(selection, index, progress) : replacer.error();
    if (!place || !place->isMatch)
        return place ? Result(Single()) : place.error();
    const Numbering numbering = place->numbering(lastNumber);
    replacer->setNumbering(numbering);
    Single single{{.count = 1}, numbering.of(place->before + 1)};
    const auto expand = [&](Offset number, std::span<const Match> groups) {
        std::string source;
        std::string scratch;
        const auto textOf = [&](Range range) { return text.view(range, source); };
        single.plan.edit =
            Edit::replacing(text, selection, replacer->expand(groups, textOf, number + 1, scratch));
        return false;
    };
    const Status status = index.visit(place->before, progress, expand, replacer->usesGroups());
    return status ? Result(single) : status.error();
}

} // namespace

void Substituter::replaceOne(SearchSurface &surface, const MatchIndexPtr &index,
                             const Replacement &replacement, Done done)
{
    m_single.start(
        [index, selection = surface.selection(), replacement, last = lastNumber()](
            Progress &progress) { return planOne(*index, selection, replacement, last, progress); },
        [this, &surface, tell = std::move(done)](const Result<Single> &single) {
            const Summary before = surface.text().summary();
            if (!single) {
                tell({0, {single.error().message, true}});
            } else if (const std::optional<Edit> &edit = single->plan.edit; !edit) {
                tell({0, {}, Navigator::Way::Next});
            } else if (const auto lines = surface.shownLines();
                       lines &&
                       limitedTo(*lines, surface.text(), {{}, single->plan.substitutions(), 1})
                               .count == 0) {
                tell(
                    {0, {tr("That would change a hidden line. Turn the filter off first."), true}});
            } else if (!surface.apply(single->plan)) {
                tell({0, {tr("The text cannot be changed."), true}});
            } else {
                // A widget may store it otherwise than it was given.
                const Offset end = edit->change.before().end + surface.text().size() - before.bytes;
                surface.select({end, end});
                surface.setOrigin({end, end});
                m_made.push_back({before, single->number});
                tell({1,
                      {},
                      edit->change.removed == 0 ? Navigator::Way::Beyond : Navigator::Way::Onward});
            }
        });
}

void Substituter::replaceAll(SearchSurface &surface, const Query &query,
                             const Replacement &replacement, const Subject &subject,
                             const MatchIndexPtr &index, Done done)
{
    m_all.start(
        [plan = surface.plannerFor(query), query, with = replacement, subject, index,
         last = lastNumber(), selection = surface.selection(),
         isScoped =
             surface.scope().has_value()](Progress &progress) mutable -> Result<ReplacePlan> {
            const auto place = index ? Place::of(selection, *index, progress) : Place();
            if (!place)
                return place.error();
            with.numbering = place->numbering(index ? last : 0);
            return plan(query, with, subject, isScoped, progress);
        },
        [this, &surface, tell = std::move(done)](const Result<ReplacePlan> &plan) {
            if (plan && (plan->count == 0 || surface.apply(*plan))) {
                restartNumbering();
                tell({plan->count, {describeReplaced(plan->count, plan->skipped, plan->hidden)}});
            } else {
                const QString cause =
                    plan ? tr("The text cannot be changed.") : plan.error().message;
                tell({0, {tr("%1 Nothing was replaced.").arg(cause), true}});
            }
        });
}

void Substituter::followUndo(const Rope &text)
{
    if (!m_made.empty() && m_made.back().before == text.summary())
        m_made.pop_back();
}

} // namespace bodkin
