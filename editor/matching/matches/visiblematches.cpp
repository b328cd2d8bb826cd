#include "matches/visiblematches.h"

#include "replace/expander.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

constexpr Offset surroundings = 4 * KiB;
constexpr Offset longestPreviewed = 64 * KiB;
constexpr Offset longestRun = 16 * KiB;
constexpr std::size_t longestPreview = 80;

class RegionsOfPart final : public Regions {
public:
    RegionsOfPart(const Regions &whole, Range part) : m_whole(whole), m_part(part) {}

    Status check() const override { return m_whole.check(); }
    const char *languageId() const override { return m_whole.languageId(); }
    Result<std::vector<RegionSpan>> in(Range range, const Cancellation &cancellation) const override
    {
        auto spans = m_whole.in(
            Range{range.begin + m_part.begin, range.end + m_part.begin}.clampedTo(m_part),
            cancellation);
        if (spans) {
            for (RegionSpan &span : *spans)
                span = {{span.begin - m_part.begin, span.end - m_part.begin}, span.region};
        }
        return spans;
    }
    Result<std::vector<Range>> differencesFrom(const Regions & /*earlier*/, Offset /*earlierEnd*/,
                                               const Cancellation & /*cancellation*/) const override
    {
        return std::vector{Range{0, extent()}};
    }
    Offset extent() const override { return m_part.size(); }

private:
    const Regions &m_whole;
    Range m_part;
};

/// Of the matches that start before a range, only the last shows: it reaches furthest.
bool shows(const Match &match, Range range, std::vector<Highlight> &shown, std::size_t firstOfRange)
{
    if (!match.touches(range))
        return false;
    if (match.begin < range.begin)
        shown.resize(firstOfRange);
    return shown.empty() || std::pair(shown.back().range.begin, shown.back().range.end) <
                                std::pair(match.begin, match.end);
}

std::string previewOf(const Replacer &replacer, std::span<const Match> groups, const Rope &text,
                      Offset counter)
{
    if (std::any_of(groups.begin(), groups.end(),
                    [](const Match &group) { return group.size() > longestPreviewed; }))
        return "…";
    Expander expander(replacer);
    const auto made = expander.expand(groups, text, counter);
    if (!made)
        return "⚠ " + utf8::fromQString(made.error().message.section(": ", 2));
    const std::string_view whole = *made;
    if (whole.size() <= longestPreview)
        return std::string(whole);
    return std::string(whole.substr(0, utf8::unitStart(whole, longestPreview))) + "…";
}

} // namespace

Result<std::vector<Highlight>> visibleMatches(const MatchIndex &index,
                                              std::span<const Range> ranges,
                                              const Replacer *replacer,
                                              const Cancellation &cancellation)
{
    std::vector<Highlight> shown;
    // Of matches that overlap, which are replaced depends on where their run starts.
    const bool runsMatter = replacer != nullptr && !index.searcher().isDisjoint();
    // Ranges that lie close together share a scan.
    for (auto range = ranges.begin(); range != ranges.end();) {
        const Offset from = std::max<Offset>(range->begin - (runsMatter ? longestRun : 0), 0);
        const auto before = index.countBefore({from, from}, cancellation);
        if (!before)
            return before.error();
        std::size_t firstOfRange = shown.size();
        bool stopped = false;
        std::optional<Offset> replacedUpTo; // Unknown until a run has started.
        Offset lastEnd = runsMatter && *before > 1 ? std::numeric_limits<Offset>::max() : 0;
        const auto take = [&](Offset number, std::span<const Match> groups) {
            const Match &match = groups.front();
            for (; match.begin > range->end; firstOfRange = shown.size()) {
                stopped = ++range == ranges.end() || range->begin > match.begin + 256 * KiB;
                if (stopped)
                    return false;
            }
            const bool isReplaced = match.begin >= replacedUpTo.value_or(lastEnd);
            replacedUpTo = isReplaced ? match.end : replacedUpTo;
            lastEnd = match.end;
            if (!shows(match, *range, shown, firstOfRange))
                return true;
            shown.push_back({match, match.term});
            if (replacer != nullptr && isReplaced)
                shown.back().preview =
                    previewOf(*replacer, groups, index.subject().text(), number + 1);
            return true;
        };
        const Status status = index.visit(std::max<Offset>(*before - 1, 0), cancellation, take,
                                          replacer && replacer->usesGroups());
        if (!status)
            return status.error();
        if (!stopped)
            break;
    }
    return shown;
}

Result<std::vector<Highlight>> nearbyMatches(const Searcher &searcher, const Subject &subject,
                                             std::span<const Range> ranges,
                                             const Cancellation &cancellation)
{
    const Rope &text = subject.text();
    std::vector<Highlight> shown;
    for (const Range range : ranges) {
        // A matcher of the whole text gets a small text of its own.
        const Range part =
            searcher.reach() ? text.all() : range.grown(surroundings).clampedTo(text.all());
        if (!part.touches(subject.scope()))
            continue;
        Subject near(text.slice(part));
        if (subject.regions())
            near.setRegions(std::make_shared<RegionsOfPart>(*subject.regions(), part));
        near.setScope({subject.scope().begin - part.begin, subject.scope().end - part.begin});
        const Offset from =
            std::max(text.lineStart(text.lineAt(range.begin)), range.begin - surroundings / 2);
        const Range shifts =
            Range{from - part.begin, range.end + 1 - part.begin}.clampedTo(near.shifts());
        const std::size_t firstOfRange = shown.size();
        const auto outcome =
            Scanner(searcher, near, cancellation)
                .scan(shifts, shifts.begin, [&](std::span<const Match> matches) {
                    for (const Match &found : matches) {
                        const Match match{{found.begin + part.begin, found.end + part.begin},
                                          found.term};
                        if (shows(match, range, shown, firstOfRange))
                            shown.push_back({match, match.term});
                    }
                    return true;
                });
        if (!outcome)
            return outcome.error();
    }
    return shown;
}

} // namespace bodkin
