#pragma once

#include "filesearch/hits.h"
#include "findinfiles/folderresults.h"

#include <map>
#include <set>

namespace bodkin {

/// The text of the rows that were asked for lately. It is looked up in the background, a page of
/// matches at a time.
class HitCache : public QObject {
    Q_OBJECT

public:
    /// `results` must outlive it.
    HitCache(const FolderResults &results, QObject *parent);

    void setLook(Offset context, const std::optional<Replacement> &replacement);
    Offset context() const { return m_context; }
    /// Nothing until it has been looked up, which this asks for.
    std::optional<Result<Hit>> at(FolderResults::Place place);

    /// For a key that acts on a row a moment before it is shown.
    std::optional<Result<Hit>> await(FolderResults::Place place);

signals:
    void arrived();

private:
    using Key = std::pair<std::size_t, Offset>; ///< A file, and a page of its matches.

    struct Page {
        Result<std::vector<Hit>> hits;
        bool isStale = false; ///< It is shown until a better one comes.
    };
    /// The last text is kept, since the next page is probably of the same file.
    struct Fetched {
        std::map<Key, Page> pages;
        std::optional<std::pair<std::size_t, Subject>> lastText;
    };

    void spoil();
    void fetch();

    const FolderResults &m_results;
    Offset m_context = 0;
    std::optional<Replacement> m_replacement;
    Fetched m_known;
    std::set<Key> m_wanted;
    Job m_job{Urgency::Frame};
};

} // namespace bodkin
