#pragma once

#include "findcontrol/opendocuments.h"
#include "scan/livesearch.h"

#include <QAbstractTableModel>

namespace bodkin {

/// The matches of a query in some documents, a row each. It holds no list of them: rows are looked
/// up in the documents' indexes, in the background, when a view asks for them.
class ResultsModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column : std::uint8_t { DocumentColumn, LineColumn, TextColumn, ColumnCount };

    /// Qt's item views keep something for each row, so more matches than this come in pages.
    static constexpr Offset pageSize = 1'000'000;

    using Source = OpenDocuments::Entry;

    struct Entry {
        std::size_t source = 0;
        Range match;
        Offset line = 0;
        QString before; ///< The match and its context, as far as they lie on its first line.
        QString matched;
        QString after;
    };

    /// Some of the matches, each with the index of its source.
    using Subset = std::vector<std::pair<std::size_t, Range>>;

    using QAbstractTableModel::QAbstractTableModel;

    void setSources(const std::vector<Source> &sources);
    void setQuery(const Query &query);
    const std::vector<Source> &sources() const { return m_sources; }

    /// One for each source; none unless all are ready.
    std::vector<MatchIndexPtr> indexes() const;
    /// Lists only these, until the matches change.
    void setSubset(std::optional<Subset> subset);
    bool isNarrowed() const { return m_subset.has_value(); }

    bool isSearching() const;
    /// The first error of any document's search.
    std::optional<Error> error() const;
    Offset total() const { return m_total; }
    Offset page() const { return m_page; }
    void setPage(Offset page);

    /// Turns to the page with a surface's match of this number, and returns its row; or -1.
    int turnTo(const SearchSurface *surface, Offset number);
    /// Null until the row has been looked up, which this asks for.
    const Entry *entry(int row) const;

    int rowCount(const QModelIndex &parent = {}) const override
    {
        return parent.isValid() ? 0 : m_rows;
    }
    int columnCount(const QModelIndex &parent = {}) const override
    {
        return parent.isValid() ? 0 : ColumnCount;
    }
    QVariant data(const QModelIndex &cell, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

signals:
    /// What isSearching(), error(), total() or page() return may be different.
    void summaryChanged();

private:
    void recount();
    void fetch();

    Query m_query;
    std::vector<Source> m_sources;
    std::vector<std::unique_ptr<LiveSearch>> m_searches;
    std::optional<Subset> m_subset;
    Offset m_total = 0;
    Offset m_page = 0;
    int m_rows = 0;

    int m_firstCached = 0;
    std::vector<Entry> m_cache;
    mutable std::optional<int> m_wanted;
    Job m_fetching{Urgency::Frame};
};

} // namespace bodkin
