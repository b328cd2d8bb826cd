#include "recipe/recipe.h"

#include "language/catalogue.h"
#include "language/lexedtext.h"

namespace bodkin {

Error Pass::blame(Error error) const
{
    if (step > 0 && error.kind != Error::Kind::Cancelled)
        error.message = Recipe::tr("Step %1: %2").arg(step).arg(error.message);
    return error;
}

bool Pass::addsOnlyAscii() const
{
    const auto replacer = Replacer::compile(*searcher, replacement, "\n");
    return replacer && replacer->addsOnlyAscii();
}

bool Pass::passesOver(const Subject &subject) const
{
    return searcher->needsLanguage() && !subject.checkLanguage() &&
           !Catalogue::installed().isEmpty();
}

Result<Passes> Recipe::compile(bool scoped) const
{
    if (steps.empty())
        return Error::failed(tr("The recipe has no steps."));
    Passes passes;
    for (int number = 1; const Step &step : steps) {
        Pass pass{.replacement = step.replacement, .step = number++};
        if (!step.isEnabled)
            continue;
        const auto searcher = Searcher::compile(step.query, scoped);
        const auto replacer =
            searcher ? Replacer::compile(**searcher, step.replacement, "\n") : searcher.error();
        if (!replacer)
            return pass.blame(replacer.error());
        if (const QString &id = step.query.language; !id.isEmpty()) {
            if (const auto language = Catalogue::installed().find(id); !language)
                return pass.blame(language.error());
        }
        if (const Status status = step.pairs ? step.pairs->checkFor(**searcher) : Status(); !status)
            return pass.blame(status.error());
        pass.searcher = *searcher;
        passes.push_back(std::move(pass));
    }
    if (!passes.empty())
        return passes;
    const auto nothing = Searcher::compile({.matcher = steps.front().query.matcher});
    if (!nothing)
        return nothing.error();
    passes.push_back({*nothing});
    return passes;
}

Result<RecipePlan> planRecipe(const Passes &passes, const Subject &subject, const TextState &state,
                              Progress &progress)
{
    MatchSet matches{.subject = subject, .state = state};
    Edit all{state.text};
    std::vector<Offset> counts;
    auto lexed = std::dynamic_pointer_cast<const LexedText>(subject.regions());
    for (const Pass &pass : passes) {
        const QString &language = pass.searcher->query().language;
        matches.subject.setRegions(language.isEmpty() ? lexed
                                                      : LexedText::of(all.text, {}, language));
        if (passes.size() > 1 && pass.passesOver(matches.subject)) {
            counts.push_back(0);
            continue;
        }
        const auto plan = planReplaceAll(*pass.searcher, matches, pass.replacement, progress);
        if (!plan)
            return pass.blame(plan.error());
        const Edit &edit = plan->edit.proposal().edit;
        all = {edit.text, all.changes.followedBy(edit.changes), all.written + edit.written};
        counts.push_back(plan->count);
        lexed = lexed ? lexed->edited(edit.text, edit.changes) : nullptr;

        const Range scope = edit.changes.map(matches.subject.scope());
        matches.state = plan->edit.after();
        matches.subject = Subject(edit.text);
        matches.subject.limitTo(subject.isScoped() ? std::optional(scope) : std::nullopt);
        matches.subject.setLines(subject.lines() ? matches.state.lines : std::nullopt);
    }
    const auto edit =
        VettedEdit::of(state, {.edit = all, .cause = Proposal::Cause::Replacing}, progress);
    if (edit && edit->spared() > 0)
        return edit->obstacle();
    return edit ? Result(RecipePlan{*edit, std::move(counts)}) : edit.error();
}

} // namespace bodkin
