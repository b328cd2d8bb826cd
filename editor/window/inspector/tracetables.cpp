#include "inspector/tracetables.h"

#include "inspector/statediagram.h"
#include "look/theme.h"
#include "look/widgets.h"

#include <QGuiApplication>
#include <QHeaderView>
#include <QScrollBar>
#include <QTableView>
#include <QVBoxLayout>

namespace bodkin {
namespace {

constexpr int mostVisibleRows = 13;

class TableModel : public QAbstractTableModel {
public:
    TableModel(std::shared_ptr<const Trace::Table> table, QObject *parent)
        : QAbstractTableModel(parent), m_table(std::move(table))
    {
    }

    int rowCount(const QModelIndex & /*parent*/) const override
    {
        return static_cast<int>(m_table->rows.size());
    }
    int columnCount(const QModelIndex & /*parent*/) const override
    {
        return static_cast<int>(m_table->columns.size());
    }

    QVariant data(const QModelIndex &cell, int role) const override
    {
        if (role == Qt::DisplayRole)
            return QString::number(m_table->rows[static_cast<std::size_t>(cell.row())]
                                                [static_cast<std::size_t>(cell.column())]);
        if (role == Qt::TextAlignmentRole)
            return Qt::AlignCenter;
        if (role == Qt::BackgroundRole && cell == m_lit)
            return Theme(QGuiApplication::palette()).current.fill;
        if (role == Qt::FontRole && cell == m_lit) {
            QFont bold;
            bold.setBold(true);
            return bold;
        }
        return {};
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        if (role != Qt::DisplayRole)
            return {};
        return orientation == Qt::Horizontal ? m_table->columns[section] : QString::number(section);
    }

    void setLit(const QModelIndex &cell)
    {
        for (const QModelIndex &changed : {std::exchange(m_lit, cell), cell}) {
            if (changed.isValid())
                emit dataChanged(changed, changed);
        }
    }

private:
    std::shared_ptr<const Trace::Table> m_table;
    QModelIndex m_lit;
};

int columnWidthFor(const Trace::Table &table, const QFontMetrics &metrics)
{
    qsizetype characters = 2;
    for (const QString &label : table.columns)
        characters = std::max(characters, label.size());
    for (const auto &row : table.rows) {
        if (!row.empty())
            characters = std::max(
                characters, QString::number(*std::max_element(row.begin(), row.end())).size());
    }
    return metrics.horizontalAdvance(u'0') * static_cast<int>(std::min<qsizetype>(characters, 24)) +
           16;
}

QTableView *makeView(const std::shared_ptr<const Trace::Table> &table, QWidget *parent)
{
    auto *view = new QTableView(parent);
    view->setObjectName(table->name);
    view->setAccessibleName(table->title);
    view->setSelectionMode(QAbstractItemView::NoSelection);
    view->setTabKeyNavigation(false);
    const int rowHeight = view->fontMetrics().height() + 6;
    const int columnWidth = columnWidthFor(*table, view->fontMetrics());
    view->verticalHeader()->setMinimumSectionSize(rowHeight);
    view->verticalHeader()->setDefaultSectionSize(rowHeight);
    view->verticalHeader()->setVisible(table->rows.size() > 1);
    view->horizontalHeader()->setMinimumSectionSize(columnWidth);
    view->horizontalHeader()->setDefaultSectionSize(columnWidth);
    view->horizontalHeader()->setFixedHeight(rowHeight + 2);
    view->setModel(new TableModel(table, view));
    const int rows = std::min(static_cast<int>(table->rows.size()), mostVisibleRows);
    const auto fit = [view, height = (rows + 1) * rowHeight + 2 +
                                     2 * view->frameWidth()](int, int overflow) {
        view->setFixedHeight(height +
                             (overflow > 0 ? view->horizontalScrollBar()->sizeHint().height() : 0));
    };
    QObject::connect(view->horizontalScrollBar(), &QScrollBar::rangeChanged, view, fit);
    if (table->rows.size() <= mostVisibleRows)
        view->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    fit(0, view->horizontalScrollBar()->maximum());
    return view;
}

} // namespace

TraceTables::TraceTables(QWidget *parent) : QScrollArea(parent)
{
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setAccessibleName(tr("Tables"));
}

void TraceTables::setTrace(const std::shared_ptr<const Trace> &trace)
{
    m_shown.clear();
    auto *page = new QWidget;
    auto *layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    for (const Trace::Table &table :
         trace ? std::span(trace->tables) : std::span<const Trace::Table>()) {
        const bool isDrawn = table.isTransitions && !table.rows.empty() &&
                             table.rows.size() <= StateDiagram::mostStates;
        m_shown.push_back({table.name, makeView({trace, &table}, page),
                           isDrawn ? new StateDiagram(table, page) : nullptr});
        QLabel *title = plainLabel(table.title, page);
        title->setWordWrap(true);
        if (isDrawn)
            layout->addWidget(m_shown.back().diagram);
        layout->addWidget(title);
        layout->addWidget(m_shown.back().view);
    }
    layout->addStretch();
    setWidget(page);
}

void TraceTables::light(const Trace::Step *step)
{
    for (const Shown &shown : m_shown) {
        auto *model = static_cast<TableModel *>(shown.view->model());
        const bool isUsed = step != nullptr && step->table == shown.name;
        const QModelIndex cell =
            isUsed ? model->index(static_cast<int>(step->row), static_cast<int>(step->column))
                   : QModelIndex();
        model->setLit(cell);
        if (cell.isValid())
            shown.view->scrollTo(cell);
        if (shown.diagram != nullptr)
            shown.diagram->setLit(isUsed ? std::optional(std::pair(step->row, step->column))
                                         : std::nullopt);
    }
}

} // namespace bodkin
