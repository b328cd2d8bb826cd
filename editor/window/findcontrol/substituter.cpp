#include "findcontrol/substituter.h"

#include "findcontrol/place.h"
#include "replace/expander.h"

namespace bodkin {
namespace {

struct Single {
    std::optional<VettedEdit> edit; ///< Unless the selection is no match.
    Offset number = 0;
};

Result<Single> planOne(const MatchIndex &index, const TextState &state,
                       const Replacement &replacement, Offset lastNumber,
                       const Cancellation &cancellation)
{
    const Rope &text = state.text;
    const Range selection = state.cursors->primary().range();
    auto replacer =
        Replacer::compile(index.searcher(), replacement, text.summary().usualLineBreak());
    const auto place = replacer ? Place::of(selection, index, cancellation) : replacer.error();
    if (!place || !place->isMatch)
        return place ? Result(Single()) : place.error();
    const Numbering numbering = place->numbering(lastNumber);
    replacer->setNumbering(numbering);
    Proposal proposal{.cause = Proposal::Cause::Replacing};
    Status expanded;
    const auto expand = [&](Offset number, std::span<const Match> groups) {
        Expander expander(*replacer);
        if (const auto made = expander.expand(groups, text, number + 1))
            proposal.edit = Edit::replacing(text, selection, *made);
        else
            expanded = made.error();
        return false;
    };
    const Status status = index.visit(place->before, cancellation, expand, replacer->usesGroups());
    if (!expanded)
        return expanded.error();
    const auto edit = status ? VettedEdit::of(state, proposal, cancellation) : status.error();
    if (!edit || edit->spared() > 0)
        return edit ? edit->obstacle() : edit.error();
    return Single{*edit, numbering.of(place->before + 1)};
}

} // namespace

void Substituter::replaceOne(SearchSurface &surface, const MatchIndexPtr &index,
                             const Replacement &replacement, Done done)
{
    m_single.start(
        [index, state = surface.state(), replacement, last = lastNumber()](Progress &progress) {
            return planOne(*index, state, replacement, last, progress);
        },
        [this, &surface, tell = std::move(done)](const Result<Single> &single) {
            const Summary before = surface.text().summary();
            const Range match = surface.selection();
            if (!single) {
                tell({0, {single.error().message, true}});
            } else if (const std::optional<VettedEdit> &edit = single->edit; !edit) {
                tell({0, {}, Navigator::Way::Next});
            } else if (const Status status = surface.apply(*edit); !status) {
                tell({0, {status.error().message, true}});
            } else {
                // A widget may store it otherwise than it was given.
                const Offset end = match.end + surface.text().size() - before.bytes;
                surface.select({end, end});
                surface.setOrigin({end, end});
                m_made.push_back({before, single->number});
                tell({1, {}, match.isEmpty() ? Navigator::Way::Beyond : Navigator::Way::Onward});
            }
        });
}

void Substituter::replaceAll(SearchSurface &surface, const Query &query,
                             const Replacement &replacement, const Subject &searched,
                             const MatchIndexPtr &index, Done done)
{
    MatchSet matches = surface.matchesOf(query);
    matches.subject.borrowFrom(searched);
    m_all.start(
        [matches, with = replacement, index,
         last = lastNumber()](Progress &progress) mutable -> Result<ReplacePlan> {
            const auto place =
                index ? Place::of(matches.state.cursors->primary().range(), *index, progress)
                      : Place();
            if (!place)
                return place.error();
            with.numbering = place->numbering(index ? last : 0);
            return planReplaceAll(matches, with, progress);
        },
        [this, &surface, tell = std::move(done)](const Result<ReplacePlan> &plan) {
            if (const Status status = plan ? surface.apply(plan->edit) : plan.error(); !status) {
                tell({0, {tr("%1 Nothing was replaced.").arg(status.error().message), true}});
                return;
            }
            restartNumbering();
            tell({plan->count, {describeReplaced(plan->count, plan->skipped, plan->hidden)}});
        });
}

void Substituter::followUndo(const Rope &text)
{
    if (!m_made.empty() && m_made.back().before == text.summary())
        m_made.pop_back();
}

} // namespace bodkin
