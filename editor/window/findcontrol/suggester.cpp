#include "findcontrol/suggester.h"

#include "base/numbers.h"

#include <array>

namespace bodkin {
namespace {

using Kind = Suggestion::Kind;

/// What lies in other regions; or for a query without matches, the first looser search that has
/// some.
Result<std::optional<Suggestion>> findLooserSearch(const Query &query, const Subject &subject,
                                                   Offset matches, Kind ofOtherLines,
                                                   Progress &progress)
{
    // An option that the matcher lacks, or on which it gives up, is no help.
    const auto countOf = [&](const Query &looser, const Subject &wider) {
        const auto searcher = Searcher::compile(looser, wider.scope() != wider.text().all());
        const auto count = searcher ? countMatches(**searcher, wider, wider.shifts(), 0, progress)
                                    : searcher.error();
        return count ? count->matches : 0;
    };
    Suggestion elsewhere{.kind = Kind::OtherRegions, .count = matches};
    for (const Region region : everyRegion) {
        Query wider = query;
        wider.within = query.within.with(region);
        if (const Offset more = wider != query ? countOf(wider, subject) - matches : 0; more > 0)
            elsewhere.more.emplace_back(region, more);
    }
    if (matches > 0 || !elsewhere.more.empty())
        return elsewhere.more.empty() ? std::nullopt : std::optional(elsewhere);
    Subject whole = subject;
    whole.setScope(subject.text().all());
    if (const Offset count = whole.scope() != subject.scope() ? countOf(query, whole) : 0;
        count > 0)
        return std::optional(Suggestion{Kind::WholeText, count});
    Subject unfiltered = subject;
    unfiltered.setLines({});
    if (const Offset count = subject.lines() ? countOf(query, unfiltered) : 0; count > 0)
        return std::optional(Suggestion{ofOtherLines, count});
    for (const OptionInfo &info : searchOptions()) {
        if (info.suggestion == nullptr || info.isOnIn(query) != info.isStrictWhenOn)
            continue;
        Query looser = query;
        info.setIn(looser, !info.isStrictWhenOn);
        if (const Offset count = countOf(looser, subject); count > 0)
            return std::optional(Suggestion{Kind::Option, count, info.option});
    }
    return progress.isCancelled() ? Error::cancelled() : Result(std::optional<Suggestion>());
}

} // namespace

QString Suggestion::sentence() const
{
    if (kind == Kind::OtherRegions) {
        QStringList parts;
        for (const auto &[region, number] : more)
            parts << (count > 0 ? Suggester::tr("%1 more in %2") : Suggester::tr("%1 in %2"))
                         .arg(grouped(number), nameOf(region));
        return count > 0 ? parts.join(u", ")
                         : Suggester::tr("No matches; %1").arg(parts.join(u", "));
    }
    if (kind == Kind::WholeText)
        return Suggester::tr("No matches; %1 outside the selection").arg(grouped(count));
    if (kind == Kind::HiddenLines)
        return Suggester::tr("No matches; %1 on lines that the filter hides").arg(grouped(count));
    if (kind == Kind::Headings)
        return Suggester::tr("No matches; %1 in the headings").arg(grouped(count));
    if (kind == Kind::OtherEncoding)
        return Suggester::tr("No matches; %1 if the file is read as %2")
            .arg(grouped(count), encoding);
    return OptionInfo::translated(infoOf(option).suggestion).arg(grouped(count));
}

QString Suggestion::buttonText() const
{
    if (kind == Kind::WholeText || kind == Kind::OtherRegions)
        return Suggester::tr("Search Ever&ywhere");
    if (kind == Kind::OtherEncoding)
        return Suggester::tr("Reopen &in That Encoding");
    return kind == Kind::Option ? OptionInfo::translated(infoOf(option).suggestionButton)
                                : QString();
}

Suggester::Suggester(const LiveSearch &search) : m_search(search)
{
    m_timer.setSingleShot(true);
    m_timer.setInterval(200); // not while the user is still typing
    connect(&m_timer, &QTimer::timeout, this, [this] {
        m_job.start(
            [searcher = m_search.searcher(), subject = m_search.subject(),
             matches = m_search.index()->count(), reread = m_rereader,
             editable = m_editable](Progress &progress) {
                const Kind ofOtherLines =
                    areShared(subject.lines(), editable) ? Kind::Headings : Kind::HiddenLines;
                auto found =
                    findLooserSearch(searcher->query(), subject, matches, ofOtherLines, progress);
                if (const auto other = found && !*found && reread && matches == 0
                                           ? reread(*searcher, progress)
                                           : std::nullopt)
                    *found = {.kind = Kind::OtherEncoding,
                              .count = other->matches,
                              .encoding = other->encoding};
                return found;
            },
            [this](const Result<std::optional<Suggestion>> &found) {
                m_suggestion = found ? *found : std::nullopt;
                emit suggested();
            });
    });
}

void Suggester::restart(const SearchSurface *surface)
{
    m_rereader = surface != nullptr ? surface->rereader() : nullptr;
    m_editable = surface != nullptr ? surface->state().editable : std::nullopt;
    // What is left out stays while it is counted again, or each key would move the text.
    if (std::exchange(m_query, m_search.query()) != m_search.query() || m_search.error() ||
        !m_suggestion || m_suggestion->kind != Kind::OtherRegions)
        m_suggestion.reset();
    m_job.abandon();
    if (const MatchIndexPtr index = m_search.index();
        index && (index->count() == 0 || !m_query.within.isAll()) && !index->searcher().isEmpty())
        m_timer.start();
    else
        m_timer.stop();
}

} // namespace bodkin
