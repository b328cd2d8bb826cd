#include "findcontrol/highlighter.h"

#include "findcontrol/place.h"
#include "matches/visiblematches.h"

namespace bodkin {
namespace {

struct Painting {
    std::vector<Highlight> highlights;
    std::optional<Offset> current;
};

Result<Painting> paintFrom(const MatchIndex &index, std::span<const Range> ranges, Range selection,
                           std::optional<Highlighter::Preview> &preview,
                           const Cancellation &cancellation)
{
    const auto place = Place::of(selection, index, cancellation);
    if (!place)
        return place.error();
    if (preview)
        preview->replacer.setNumbering(place->numbering(preview->lastNumber));
    auto shown =
        visibleMatches(index, ranges, preview ? &preview->replacer : nullptr, cancellation);
    if (!shown || !place->isMatch)
        return shown ? Result(Painting{std::move(*shown)}) : shown.error();

    const auto current = std::ranges::find(*shown, selection, &Highlight::range);
    const auto takeGroups = [&](Offset, std::span<const Match> groups) {
        current->groups.assign(groups.begin() + 1, groups.end());
        return false;
    };
    if (current != shown->end() && index.searcher().pattern(true).groupCount() > 0) {
        if (const Status status = index.visit(place->before, cancellation, takeGroups, true);
            !status)
            return status.error();
    }
    return Painting{std::move(*shown), place->before};
}

} // namespace

void Highlighter::show(SearchSurface &surface, const LiveSearch &search,
                       std::optional<Preview> preview,
                       std::function<void(std::optional<Offset>)> done)
{
    if (!search.searcher() || search.error()) {
        m_job.abandon();
        surface.setHighlights({});
        return;
    }
    m_job.start(
        [searcher = search.searcher(), subject = search.subject(), index = search.index(),
         own = std::move(preview), ranges = surface.visibleRanges(),
         selection = surface.selection()](Progress &progress) mutable -> Result<Painting> {
            if (index)
                return paintFrom(*index, ranges, selection, own, progress);
            auto near = nearbyMatches(*searcher, subject, ranges, progress);
            return near ? Result(Painting{std::move(*near)}) : near.error();
        },
        [&surface, tell = std::move(done)](Result<Painting> painting) {
            if (painting) // The search itself reports any error.
                surface.setHighlights(std::move(painting->highlights));
            tell(painting ? painting->current : std::nullopt);
        });
}

} // namespace bodkin
