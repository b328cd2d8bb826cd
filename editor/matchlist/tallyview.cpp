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
using Visit = FunctionRef<bool(std::size_t source, Range match, std::string_view text)>;

/// Passes over the matches in which the group is not set.
Status forEachText(const std::vector<MatchIndexPtr> &indexes, std::size_t group,
                   const Progress &progress, Visit visit)
{
    std::string scratch;
    for (std::size_t source = 0; source < indexes.size(); ++source) {
        const Rope &text = indexes[source]->subject().text();
        const auto take = [&](Offset, std::span<const Match> groups) {
            return group >= groups.size() || groups[group].begin < 0 ||
                   visit(source, groups[0], text.view(groups[group], scratch));
        };
        if (Status status = indexes[source]->visit(0, progress, take, group > 0); !status)
            return status;
    }
    return {};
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

TallyView::TallyView(ResultsModel &results, QWidget *parent)
    : QTableView(parent), m_results(results), m_model(new TallyModel(this))
{
    setObjectName("tally");
    setAccessibleName(tr("Tally"));
    QTableView::setModel(m_model);
    setItemDelegateForColumn(TallyModel::TextColumn, new BarDelegate(m_model));
    makePlainList(*this);
    connect(&results, &ResultsModel::summaryChanged, this, &TallyView::recount);
}

void TallyView::setGroup(int group)
{
    if (std::exchange(m_group, group) == group)
        return;
    m_chosen.reset();
    m_counted.clear();
    m_results.setSubset({});
}

QString TallyView::summary() const
{
    if (m_error)
        return m_error->message;
    return m_counting.isRunning() ? tr("Counting…")
                                  : tr("%1 different").arg(grouped(std::ssize(m_model->rows())));
}

void TallyView::recount()
{
    const auto indexes = isVisible() ? m_results.indexes() : std::vector<MatchIndexPtr>();
    if (std::exchange(m_counted, indexes) == indexes)
        return;
    m_error.reset();
    m_narrowing.abandon();
    m_counting.abandon();
    if (indexes.empty()) { // While an edit is being searched, the rows stay.
        if (!m_results.isSearching())
            m_model->setRows({});
        return;
    }
    m_counting.start(
        [indexes, group = static_cast<std::size_t>(m_group)](Progress &progress) -> Result<Rows> {
            Tally tally;
            Status status = forEachText(
                indexes, group, progress,
                [&](std::size_t, Range, std::string_view text) { return tally.add(text); });
            status = status ? tally.status() : status;
            return status ? Result(tally.rows()) : status.error();
        },
        [this](Result<Rows> rows) {
            m_error = rows ? std::nullopt : std::optional(rows.error());
            m_model->setRows(rows ? std::move(*rows) : Rows());
            const Rows &now = m_model->rows();
            setColumnWidth(
                TallyModel::CountColumn,
                fontMetrics().horizontalAdvance(grouped(now.empty() ? 0 : now.front().count)) + 20);
            const auto same =
                std::ranges::find(now, std::exchange(m_chosen, {}), &Tally::Row::text);
            if (same != now.end())
                setCurrentIndex(
                    m_model->index(static_cast<int>(same - now.begin()), TallyModel::TextColumn));
            emit summaryChanged();
        });
    emit summaryChanged();
}

void TallyView::currentChanged(const QModelIndex &current, const QModelIndex &previous)
{
    QTableView::currentChanged(current, previous);
    if (current.isValid()) {
        m_chosen = m_model->rows().at(static_cast<std::size_t>(current.row())).text;
        narrow();
    }
}

void TallyView::narrow()
{
    m_narrowing.start(
        [indexes = m_counted, group = static_cast<std::size_t>(m_group),
         chosen = m_chosen](Progress &progress) -> Result<ResultsModel::Subset> {
            ResultsModel::Subset subset;
            const Status status =
                forEachText(indexes, group, progress,
                            [&](std::size_t source, Range match, std::string_view text) {
                                if (text == chosen)
                                    subset.emplace_back(source, match);
                                return true;
                            });
            return status ? Result(std::move(subset)) : status.error();
        },
        [this](Result<ResultsModel::Subset> subset) {
            m_error = subset ? std::nullopt : std::optional(subset.error());
            m_results.setSubset(subset ? std::optional(std::move(*subset)) : std::nullopt);
        });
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
    recount();
}

void TallyView::hideEvent(QHideEvent *event)
{
    QTableView::hideEvent(event);
    m_chosen.reset();
    m_results.setSubset({});
}

} // namespace bodkin
