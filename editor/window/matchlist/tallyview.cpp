#include "matchlist/tallyview.h"

#include "look/theme.h"
#include "look/widgets.h"
#include "view/clipboard.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QStyledItemDelegate>

namespace bodkin {
namespace {

using Rows = std::vector<Tally::Row>;

/// Passes over the matches in which the group is not set.
Result<Rows> tallyOf(const std::vector<MatchIndexPtr> &indexes, std::size_t group,
                     const Cancellation &cancellation)
{
    Tally tally;
    std::string scratch;
    for (const MatchIndexPtr &index : indexes) {
        const auto take = [&](Offset, std::span<const Match> groups) {
            return group >= groups.size() || groups[group].begin < 0 ||
                   tally.add(index->subject().text().view(groups[group], scratch));
        };
        if (const Status status = index->visit(0, cancellation, take, group > 0); !status)
            return status.error();
    }
    const Status status = tally.status();
    return status ? Result(tally.rows()) : status.error();
}

} // namespace

class TallyModel : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { CountColumn, TextColumn, ColumnCount };

    using QAbstractTableModel::QAbstractTableModel;

    const Rows &rows() const { return m_rows; }
    void setRows(Rows rows)
    {
        beginResetModel();
        m_rows = std::move(rows);
        endResetModel();
    }

    int rowCount(const QModelIndex &parent) const override
    {
        return parent.isValid()
                   ? 0
                   : static_cast<int>(std::min<Offset>(std::ssize(m_rows), ResultsModel::pageSize));
    }
    int columnCount(const QModelIndex &parent) const override
    {
        return parent.isValid() ? 0 : ColumnCount;
    }

    QVariant data(const QModelIndex &cell, int role) const override
    {
        const Tally::Row &row = m_rows.at(static_cast<std::size_t>(cell.row()));
        if (role == Qt::TextAlignmentRole && cell.column() == CountColumn)
            return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
        if (role != Qt::DisplayRole)
            return {};
        return cell.column() == CountColumn
                   ? grouped(row.count)
                   : utf8::toQString(Tally::Row{row.text.substr(0, 400)}.onOneLine());
    }

private:
    Rows m_rows;
};

namespace {

/// Draws a bar behind the text, as long as its count is large.
class BarDelegate : public QStyledItemDelegate {
public:
    explicit BarDelegate(TallyModel *model) : QStyledItemDelegate(model), m_model(*model) {}

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &cell) const override
    {
        const Rows &rows = m_model.rows();
        QRect bar = option.rect.adjusted(0, 2, 0, -2);
        bar.setWidth(std::max(
            static_cast<int>(bar.width() * rows.at(static_cast<std::size_t>(cell.row())).count /
                             rows.front().count),
            2));
        painter->fillRect(bar, Theme(option.palette).selection);
        QStyledItemDelegate::paint(painter, option, cell);
    }

private:
    const TallyModel &m_model;
};

} // namespace

TallyView::TallyView(FindModel &find, QWidget *parent)
    : QTableView(parent), m_find(find), m_model(new TallyModel(this))
{
    setObjectName("tally");
    setAccessibleName(tr("Tally"));
    QTableView::setModel(m_model);
    setItemDelegateForColumn(TallyModel::TextColumn, new BarDelegate(m_model));
    makePlainList(*this);
    connect(&m_searches, &DocumentSearches::changed, this, &TallyView::recount);
}

void TallyView::setDocuments(const DocumentSearches::Documents &documents)
{
    m_documents = documents;
    follow();
}

void TallyView::follow()
{
    m_searches.set(isVisible() ? m_documents : DocumentSearches::Documents(), m_find.wholeQuery());
    if (!m_find.tallyRow())
        clearSelection();
}

void TallyView::setGroup(int group)
{
    if (std::exchange(m_group, group) == group)
        return;
    m_find.setTallyRow({});
    m_counted.clear();
    recount();
}

QString TallyView::summary() const
{
    if (m_error)
        return m_error->message;
    return m_counting.isRunning() || m_searches.isRunning()
               ? tr("Counting…")
               : tr("%1 different").arg(grouped(std::ssize(m_model->rows())));
}

void TallyView::recount()
{
    const auto indexes = m_searches.indexes();
    if (std::exchange(m_counted, indexes) == indexes)
        return;
    m_error.reset();

    m_counting.abandon();
    if (indexes.empty()) { // While an edit is being searched, the rows stay.
        if (!m_searches.isRunning())
            m_model->setRows({});
        return;
    }
    m_counting.start(
        [indexes, group = static_cast<std::size_t>(m_group)](Progress &progress) {
            return tallyOf(indexes, group, progress);
        },
        [this](Result<Rows> rows) {
            m_error = rows ? std::nullopt : std::optional(rows.error());
            m_model->setRows(rows ? std::move(*rows) : Rows());
            const Rows &now = m_model->rows();
            setColumnWidth(
                TallyModel::CountColumn,
                fontMetrics().horizontalAdvance(grouped(now.empty() ? 0 : now.front().count)) + 20);
            showChosen();
            emit summaryChanged();
        });
    emit summaryChanged();
}

void TallyView::showChosen()
{
    const Rows &rows = m_model->rows();
    const std::optional<TallyRow> &chosen = m_find.tallyRow();
    const auto same =
        chosen ? std::ranges::find(rows, chosen->text, &Tally::Row::text) : rows.end();
    if (same != rows.end())
        setCurrentIndex(
            m_model->index(static_cast<int>(same - rows.begin()), TallyModel::TextColumn));
}

void TallyView::selectionChanged(const QItemSelection &selected, const QItemSelection &deselected)
{
    QTableView::selectionChanged(selected, deselected);
    if (!selected.isEmpty())
        m_find.setTallyRow(
            TallyRow{static_cast<std::size_t>(m_group),
                     m_model->rows().at(static_cast<std::size_t>(selected.front().top())).text});
}

void TallyView::copy() const
{
    std::string lines;
    for (const Tally::Row &row : m_model->rows())
        lines += std::to_string(row.count) + '\t' + row.onOneLine() + '\n';
    const Rope text(lines);
    QGuiApplication::clipboard()->setMimeData(mimeDataFor(text, text.all()));
}

void TallyView::keyPressEvent(QKeyEvent *event)
{
    if (event->matches(QKeySequence::Copy))
        copy();
    else
        QTableView::keyPressEvent(event);
}

void TallyView::showEvent(QShowEvent *event)
{
    QTableView::showEvent(event);
    follow();
}

void TallyView::hideEvent(QHideEvent *event)
{
    QTableView::hideEvent(event);
    if (event->spontaneous()) // The window is only minimised.
        return;
    m_searches.set({}, {});
    m_find.setTallyRow({});
}

} // namespace bodkin
