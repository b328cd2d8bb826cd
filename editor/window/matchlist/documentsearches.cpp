#include "matchlist/documentsearches.h"

namespace bodkin {

void DocumentSearches::set(const Documents &documents, const Query &query)
{
    if (documents == m_documents && query == m_query)
        return;
    m_documents = documents;
    m_query = query;
    m_searches.clear();
    for (const OpenDocuments::Entry &document : documents) {
        LiveSearch *search = m_searches.emplace_back(std::make_unique<LiveSearch>()).get();
        const SearchSurface *surface = document.surface;
        const auto follow = [this, search, surface](const std::optional<ChangeSet> &changes) {
            search->setSubject(surface->matchesOf(m_query).subject, changes);
        };
        follow({});
        search->setQuery(query);
        connect(surface, &SearchSurface::textChanged, search, follow);
        for (const auto signal : {&SearchSurface::scopeChanged, &SearchSurface::filterChanged,
                                  &SearchSurface::languageChanged})
            connect(surface, signal, search, [follow] { follow({}); });
        connect(search, &LiveSearch::changed, this, &DocumentSearches::changed);
    }
    emit changed();
}

std::vector<MatchIndexPtr> DocumentSearches::indexes() const
{
    std::vector<MatchIndexPtr> all;
    std::ranges::transform(m_searches, std::back_inserter(all), &LiveSearch::index);
    return std::ranges::count(all, nullptr) > 0 ? std::vector<MatchIndexPtr>() : all;
}

bool DocumentSearches::isRunning() const
{
    return std::ranges::any_of(m_searches, &LiveSearch::isRunning);
}

std::optional<Error> DocumentSearches::error() const
{
    const auto failed = std::ranges::find_if(
        m_searches, [](const auto &search) { return search->error().has_value(); });
    return failed == m_searches.end() ? std::nullopt : (*failed)->error();
}

} // namespace bodkin
