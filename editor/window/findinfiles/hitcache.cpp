#include "findinfiles/hitcache.h"

namespace bodkin {
namespace {

constexpr Offset pageSize = 64;
constexpr std::size_t mostPages = 256;

} // namespace

HitCache::HitCache(const FolderResults &results, QObject *parent)
    : QObject(parent), m_results(results)
{
    connect(&results, &FolderResults::ticksChanged, this, &HitCache::spoil);
    connect(&results, &FolderResults::replaced, this, [this] {
        m_job.abandon();
        m_wanted.clear();
        m_known = {};
    });
}

void HitCache::setLook(Offset context, const std::optional<Replacement> &replacement)
{
    if (context == m_context && replacement == m_replacement)
        return;
    m_context = context;
    m_replacement = replacement;
    spoil();
    emit arrived();
}

void HitCache::spoil()
{
    m_job.abandon();
    m_wanted.clear();
    for (auto &[key, page] : m_known.pages)
        page.isStale = true;
}

std::optional<Result<Hit>> HitCache::at(FolderResults::Place place)
{
    const Key key{place.file, place.match / pageSize};
    const auto page = m_known.pages.find(key);
    if ((page == m_known.pages.end() || page->second.isStale) && !m_job.isRunning()) {
        if (m_wanted.empty())
            QMetaObject::invokeMethod(this, &HitCache::fetch, Qt::QueuedConnection);
        m_wanted.insert(key);
    }
    if (page == m_known.pages.end())
        return std::nullopt;
    const auto &hits = page->second.hits;
    if (!hits)
        return hits.error();
    const auto index = static_cast<std::size_t>(place.match % pageSize);
    return index < hits->size() ? Result((*hits)[index]) : Error::failed(tr("The match is gone."));
}

std::optional<Result<Hit>> HitCache::await(FolderResults::Place place)
{
    constexpr std::chrono::seconds patience{1};
    if (!at(place) && m_job.finishWithin(patience) && !at(place)) {
        fetch();
        m_job.finishWithin(patience);
    }
    return at(place);
}

void HitCache::fetch()
{
    if (m_wanted.empty())
        return;
    std::vector<std::pair<Key, FolderResults::File>> orders;
    for (const Key &key : std::exchange(m_wanted, {}))
        orders.emplace_back(key, m_results.files()[key.first]);
    m_job.start(
        [orders, searcher = m_results.searcher(), last = m_known.lastText, context = m_context,
         replacement = m_replacement](Progress &progress) -> Result<Fetched> {
            Fetched fetched{{}, last};
            for (const auto &[key, file] : orders) {
                if (!fetched.lastText || fetched.lastText->first != key.first) {
                    const auto text = file.source.subject(*searcher, progress);
                    if (!text) {
                        fetched.pages[key] = {text.error()};
                        continue;
                    }
                    fetched.lastText = {key.first, *text};
                }
                const Range indexes{key.second * pageSize, (key.second + 1) * pageSize};
                fetched.pages[key] = {listHits(fetched.lastText->second, *searcher,
                                               {indexes, context, replacement, file.choice},
                                               progress)};
            }
            return fetched;
        },
        [this](Result<Fetched> fetched) {
            if (!fetched)
                return;
            if (m_known.pages.size() < mostPages)
                fetched->pages.merge(m_known.pages);
            m_known = std::move(*fetched);
            emit arrived();
        });
    m_job.finishWithin(std::chrono::milliseconds(3));
}

} // namespace bodkin
