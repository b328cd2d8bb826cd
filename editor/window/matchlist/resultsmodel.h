#pragma once

#include "matchlist/documentsearches.h"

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

    struct Entry {
        std::size_t source = 0;
        Range match;
        Offset line = 0;
        QString before; ///< The match and its context, as far as they lie on its first line.
        QString matched;
        QString after;
    };

    explicit ResultsModel(QObject *parent);

    DocumentSearches &searches() { return m_searches; }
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
    /// The searches, or what total() or page() return, may be different.
    void summaryChanged();

private:
    void recount();
    void fetch();

    DocumentSearches m_searches;
    Offset m_total = 0;
    Offset m_page = 0;
    int m_rows = 0;

    int m_firstCached = 0;
    std::vector<Entry> m_cache;
    mutable std::optional<int> m_wanted;
    Job m_fetching{Urgency::Frame};
};

} // namespace bodkin
