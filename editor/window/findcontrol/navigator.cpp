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
                      const Cancellation &cancellation)
{
    using enum Navigator::Way;
    const auto place = Place::of(from, index, cancellation);
    if (!place)
        return place.error();
    const bool leaves = place->isMatch && (way == Next || way == Beyond);
    const Offset wanted = way == Previous ? place->before - 1 : place->before + (leaves ? 1 : 0);
    const Offset number = (wanted + index.count()) % index.count();
    const auto match = index.at(number, cancellation);
    return match ? Result(Step{*match, number, number != wanted}) : match.error();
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
    m_job.start([index, way, from = way < Way::Next ? origin : surface.selection()](
                    Progress &progress) { return stepFrom(from, *index, way, progress); },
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
