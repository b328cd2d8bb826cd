#include "findcontrol/navigator.h"

#include "findcontrol/place.h"

namespace bodkin {
namespace {

struct Step {
    Range match;
    Offset number = 0;
    bool wrapped = false;
};

Result<Step> stepFrom(Range from, const MatchIndex &index, Navigator::Way way,
                      const Progress &progress)
{
    using enum Navigator::Way;
    const auto place = Place::of(from, index, progress);
    if (!place)
        return place.error();
    const bool leaves = place->isMatch && (way == Next || way == Beyond);
    const Offset wanted = way == Previous ? place->before - 1 : place->before + (leaves ? 1 : 0);
    const Offset number = (wanted + index.count()) % index.count();
    const auto match = index.at(number, progress);
    return match ? Result(Step{*match, number, number != wanted}) : match.error();
}

/// Goes on from a match on a hidden line to one that is shown, if there is any.
Result<Step> skipHidden(Step step, const LineSet &lines, const MatchIndex &index, bool forwards,
                        const Progress &progress)
{
    const Rope &text = index.subject().text();
    for (int laps = step.wrapped ? 1 : 0; laps < 2 && lines.count() > 0;) {
        const Offset line = text.lineAt(step.match.begin);
        if (lines.has(line))
            return Step{step.match, step.number, laps > 0};
        const Offset rank = lines.countBefore(line) - (forwards ? 0 : 1);
        const bool isRound = rank < 0 || rank == lines.count();
        const Offset place =
            text.lineStart(lines.nth((rank + lines.count()) % lines.count()) + (forwards ? 0 : 1));
        const auto next =
            stepFrom({place, place}, index,
                     forwards ? Navigator::Way::Nearest : Navigator::Way::Previous, progress);
        if (!next)
            return next;
        step = *next;
        laps += (isRound ? 1 : 0) + (step.wrapped ? 1 : 0);
    }
    return Error::failed(Navigator::tr("The filter hides every match."));
}

} // namespace

void Navigator::step(SearchSurface &surface, const MatchIndexPtr &index, Way way,
                     std::function<void(std::optional<Offset>, const Notice &)> done)
{
    const Range origin{surface.origin().begin, surface.origin().begin};
    if (index->count() == 0) {
        // It is a match of some earlier query.
        if (surface.selectionOwner() == SearchSurface::Owner::Search &&
            !surface.selection().isEmpty())
            surface.select(origin);
        return;
    }
    m_job.start(
        [index, way, lines = surface.linesThatCountFor(index->searcher().query()),
         from = way < Way::Next ? origin : surface.selection()](Progress &progress) {
            auto found = stepFrom(from, *index, way, progress);
            return found && lines
                       ? skipHidden(*found, *lines, *index, way != Way::Previous, progress)
                       : found;
        },
        [&surface, way, tell = std::move(done)](const Result<Step> &found) {
            if (!found) {
                tell({}, {way == Way::Nearest ? QString() : found.error().message, true});
                return;
            }
            surface.select(found->match);
            Notice notice;
            if (way != Way::Nearest)
                surface.setOrigin(found->match);
            if (way != Way::Nearest && found->wrapped)
                notice.text = way == Way::Previous
                                  ? tr("Reached the start; continued from the end.")
                                  : tr("Reached the end; continued from the start.");
            tell(found->number, notice);
        });
}

} // namespace bodkin
