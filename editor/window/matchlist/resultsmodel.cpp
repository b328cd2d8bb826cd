#include "matchlist/resultsmodel.h"

#include "look/widgets.h"
#include "text/utf8.h"

namespace bodkin {
namespace {

/// How many rows on each side of a wanted one are looked up with it; more than any screen shows.
constexpr int neighbours = 200;
constexpr Offset contextBefore = 60;
constexpr Offset contextAfter = 200;

QString shown(const Rope &text, Range range)
{
    QString result = utf8::toQString(text.toString(range));
    std::replace_if(
        result.begin(), result.end(),
        [](QChar c) { return c.isSpace() || c.category() == QChar::Other_Control; }, u' ');
    return result;
}

ResultsModel::Entry makeEntry(std::size_t source, const Rope &text, Range match)
{
    const Offset line = text.lineAt(match.begin);
    const Range whole = text.lineRange(line);
    const Range own =
        Range{match.begin, text.boundaryAtOrBefore(std::min(match.end, match.begin + contextAfter))}
            .clampedTo(whole);
    const Range around = Range{text.boundaryAtOrBefore(own.begin - contextBefore),
                               text.boundaryAtOrBefore(own.end + contextAfter)}
                             .clampedTo(whole);
    QString before = shown(text, {around.begin, own.begin});
    const auto indent =
        std::find_if(before.cbegin(), before.cend(), [](QChar c) { return c != u' '; }) -
        before.cbegin();
    before = around.begin > whole.begin ? u'…' + before : before.mid(indent);
    return {source,
            match,
            line,
            before,
            shown(text, own) + (match.end > whole.end && own.end == whole.end ? "↵" : ""),
            shown(text, {own.end, around.end}) + (around.end < whole.end ? "…" : "")};
}

Result<std::vector<ResultsModel::Entry>> lookUp(const std::vector<MatchIndexPtr> &indexes,
                                                Offset first, const Cancellation &cancellation)
{
    std::vector<ResultsModel::Entry> entries;
    for (std::size_t source = 0;
         source < indexes.size() && entries.size() < 2 * std::size_t{neighbours}; ++source) {
        const MatchIndex &index = *indexes[source];
        const Status status = index.visit(
            std::max<Offset>(first, 0), cancellation, [&](Offset, std::span<const Match> match) {
                entries.push_back(makeEntry(source, index.subject().text(), match.front()));
                return entries.size() < 2 * std::size_t{neighbours};
            });
        if (!status)
            return status.error();
        first -= index.count();
    }
    return entries;
}

} // namespace

ResultsModel::ResultsModel(QObject *parent) : QAbstractTableModel(parent)
{
    connect(&m_searches, &DocumentSearches::changed, this, &ResultsModel::recount);
}

void ResultsModel::setPage(Offset page)
{
    m_page = page;
    recount();
}

int ResultsModel::turnTo(const SearchSurface *surface, Offset number)
{
    const auto indexes = m_searches.indexes();
    for (std::size_t i = 0; i < indexes.size(); ++i) {
        if (m_searches.documents()[i].surface == surface) {
            if (number / pageSize != m_page)
                setPage(number / pageSize);
            return static_cast<int>(number % pageSize);
        }
        number += indexes[i]->count();
    }
    return -1;
}

/// While a search runs, the rows stay but are blank, so that a view keeps its place through an
/// edit.
void ResultsModel::recount()
{
    m_cache.clear();
    m_fetching.abandon();
    m_wanted.reset();
    if (!m_searches.isRunning()) {
        m_total = 0;
        for (const MatchIndexPtr &index : m_searches.indexes())
            m_total += index->count();
    }
    m_page = std::clamp<Offset>(m_page, 0, std::max<Offset>(m_total - 1, 0) / pageSize);
    const auto rows = static_cast<int>(std::min(m_total - m_page * pageSize, pageSize));
    if (rows > m_rows) {
        beginInsertRows({}, m_rows, rows - 1);
        m_rows = rows;
        endInsertRows();
    } else if (rows < m_rows) {
        beginResetModel(); // Qt removes rows one at a time.
        m_rows = rows;
        endResetModel();
    }
    emit summaryChanged();
}

const ResultsModel::Entry *ResultsModel::entry(int row) const
{
    if (row >= m_firstCached && row - m_firstCached < std::ssize(m_cache))
        return &m_cache[static_cast<std::size_t>(row - m_firstCached)];
    if (!std::exchange(m_wanted, row)) {
        // Views ask through a const model; to them, fetching changes nothing until it is announced.
        auto *self =
            const_cast<ResultsModel *>(this); // NOLINT(cppcoreguidelines-pro-type-const-cast)
        QMetaObject::invokeMethod(self, &ResultsModel::fetch, Qt::QueuedConnection);
    }
    return nullptr;
}

void ResultsModel::fetch()
{
    if (m_fetching.isRunning())
        return; // m_wanted stays, for when that is done.
    const auto wanted = std::exchange(m_wanted, {});
    const auto all = m_searches.indexes();
    if (!wanted || all.empty())
        return;
    const int first = std::max(*wanted - neighbours, 0);
    const Offset number = std::min(m_page * pageSize + first, m_total);
    m_fetching.start([all, number](Progress &progress) { return lookUp(all, number, progress); },
                     [this, first](Result<std::vector<Entry>> entries) {
                         m_wanted.reset(); // The repaint asks again for whatever is still missing.
                         if (!entries || entries->empty() || first >= m_rows)
                             return;
                         m_firstCached = first;
                         m_cache = std::move(*entries);
                         const int last =
                             std::min(first + static_cast<int>(m_cache.size()), m_rows) - 1;
                         emit dataChanged(index(first, 0), index(last, ColumnCount - 1));
                     });
    m_fetching.finishWithin(std::chrono::milliseconds(4));
}

QVariant ResultsModel::data(const QModelIndex &cell, int role) const
{
    if (role == Qt::TextAlignmentRole && cell.column() == LineColumn)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    const Entry *found = role == Qt::DisplayRole ? entry(cell.row()) : nullptr;
    if (found == nullptr)
        return {};
    if (cell.column() == DocumentColumn)
        return m_searches.documents()[found->source].name;
    return cell.column() == LineColumn ? grouped(found->line + 1)
                                       : found->before + found->matched + found->after;
}

QVariant ResultsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal)
        return {};
    return QStringList{tr("Document"), tr("Line"), tr("Text")}.value(section);
}

} // namespace bodkin
