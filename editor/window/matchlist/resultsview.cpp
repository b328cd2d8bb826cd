#include "matchlist/resultsview.h"

#include "look/icons.h"
#include "look/theme.h"
#include "look/widgets.h"
#include "matches/tally.h"
#include "matchlist/tallyview.h"
#include "text/utf8.h"

#include <QApplication>
#include <QComboBox>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>
#include <QSplitter>
#include <QStyledItemDelegate>
#include <QTableView>
#include <QTextLayout>
#include <QVBoxLayout>

namespace bodkin {
namespace {

/// Draws a line of context with its match marked.
class ContextDelegate : public QStyledItemDelegate {
public:
    explicit ContextDelegate(ResultsModel *model) : QStyledItemDelegate(model), m_model(*model) {}

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &cell) const override
    {
        QApplication::style()->drawControl(QStyle::CE_ItemViewItem, &option, painter,
                                           option.widget);
        const ResultsModel::Entry *entry = m_model.entry(cell.row());
        if (entry == nullptr)
            return;
        const Theme theme(option.palette);
        QTextLayout::FormatRange match{
            static_cast<int>(entry->before.size()), static_cast<int>(entry->matched.size()), {}};
        match.format.setBackground(theme.match().fill);
        match.format.setForeground(theme.text);
        match.format.setFontWeight(QFont::Bold);
        QTextLayout layout(cell.data().toString(), option.font);
        layout.setFormats({match});
        layout.beginLayout();
        const QTextLine line = layout.createLine();
        layout.endLayout();
        painter->save();
        painter->setClipRect(option.rect);
        painter->setPen(option.palette.color(option.state.testFlag(QStyle::State_Selected)
                                                 ? QPalette::HighlightedText
                                                 : QPalette::Text));
        line.draw(painter, {option.rect.left() + 8.0,
                            option.rect.top() + (option.rect.height() - line.height()) / 2});
        painter->restore();
    }

private:
    const ResultsModel &m_model;
};

} // namespace

ResultsView::ResultsView(OpenDocuments &documents, FindModel &find,
                         const QList<QAction *> &commands, QWidget *parent)
    : QWidget(parent), m_documents(documents), m_find(find), m_model(new ResultsModel(this)),
      m_range(new QComboBox(this)), m_grouping(new QComboBox(this)),
      m_tally(new TallyView(find, this)), m_summary(plainLabel({}, this)),
      m_table(new QTableView(this)), m_previousPage(makeAction(tr("Previous Page"), {}, this)),
      m_nextPage(makeAction(tr("Next Page"), {}, this))
{
    m_range->addItems({tr("This document"), tr("All open documents")});
    m_range->setAccessibleName(tr("Documents to list"));
    m_summary->setObjectName("summary");
    m_summary->setMinimumWidth(1);
    m_previousPage->setIcon(icon(Symbol::Left));
    m_nextPage->setIcon(icon(Symbol::Right));
    m_pager = {buttonFor(m_previousPage, this), buttonFor(m_nextPage, this)};
    QToolButton *more = buttonFor(makeAction(tr("Actions"), {}, this), this);
    more->setMenu(new QMenu(this));
    more->menu()->addActions(commands);
    more->setPopupMode(QToolButton::InstantPopup);
    more->menu()->addAction(tr("Copy Tally"), m_tally, &TallyView::copy);
    connect(more->menu(), &QMenu::aboutToShow, this, [this, more] {
        more->menu()->actions().constLast()->setEnabled(m_tally->isVisible());
    });
    m_grouping->setObjectName("grouping");
    m_grouping->setAccessibleName(tr("Tally"));
    m_grouping->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_grouping->addItems({tr("No tally"), tr("Tally the matches")});
    createTable();

    auto *top = new QHBoxLayout;
    top->setContentsMargins(4, 0, 4, 0);
    top->setSpacing(8);
    top->addWidget(m_range);
    top->addWidget(m_grouping);
    top->addWidget(m_summary, 1);
    for (QWidget *button : m_pager)
        top->addWidget(button);
    top->addWidget(more);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 2, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(top);
    auto *splitter = new QSplitter(this);
    splitter->addWidget(m_tally);
    splitter->addWidget(m_table);
    splitter->setStretchFactor(1, 1);
    m_tally->hide();
    layout->addWidget(splitter, 1);
    setFocusProxy(m_table);

    connect(m_range, &QComboBox::currentIndexChanged, this, &ResultsView::follow);
    connect(&documents, &OpenDocuments::changed, this, &ResultsView::follow);
    connect(&find, &FindModel::changed, this, &ResultsView::follow);
    connect(m_model, &ResultsModel::summaryChanged, this, &ResultsView::showSummary);
    connect(m_tally, &TallyView::summaryChanged, this, &ResultsView::showSummary);
    connect(m_grouping, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_tally->setGroup(std::max(index - 1, 0));
        m_tally->setVisible(index > 0);
        showSummary();
    });
    connect(m_model, &ResultsModel::dataChanged, this, &ResultsView::jump);
    connect(m_previousPage, &QAction::triggered, this,
            [this] { m_model->setPage(m_model->page() - 1); });
    connect(m_nextPage, &QAction::triggered, this,
            [this] { m_model->setPage(m_model->page() + 1); });
}

void ResultsView::createTable()
{
    m_table->setObjectName("results");
    m_table->setAccessibleName(tr("Matches"));
    m_table->setModel(m_model);
    m_table->setItemDelegateForColumn(ResultsModel::TextColumn, new ContextDelegate(m_model));
    makePlainList(*m_table);

    const auto jumpTo = [this](bool takesFocus) {
        return [this, takesFocus](const QModelIndex &cell) {
            m_jump = {cell.row(), takesFocus};
            jump();
        };
    };
    connect(m_table, &QTableView::clicked, this, jumpTo(false));
    m_table->installEventFilter(this);
    connect(m_table, &QTableView::activated, this, jumpTo(true));
    connect(m_model, &ResultsModel::modelAboutToBeReset, this, [this] {
        m_place = {m_table->verticalScrollBar()->value(), m_table->currentIndex().row()};
    });
    connect(m_model, &ResultsModel::modelReset, this, [this] {
        m_table->setCurrentIndex(m_model->index(std::min(m_place.second, m_model->rowCount() - 1),
                                                ResultsModel::TextColumn));
        m_table->verticalScrollBar()->setValue(m_place.first);
    });
}

/// A key that moves to another row shows its match. The row also moves by itself, as the text
/// changes, and that must not move the selection in the text.
bool ResultsView::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() != QEvent::KeyPress)
        return false;
    const int row = m_table->currentIndex().row();
    static_cast<QObject *>(m_table)->event(event);
    if (m_table->currentIndex().row() != row) {
        m_jump = {m_table->currentIndex().row(), false};
        jump();
    }
    return true;
}

bool ResultsView::coversAllDocuments() const
{
    return isVisible() && m_range->currentIndex() == 1;
}

void ResultsView::showCurrent(const SearchSurface *surface, Offset number)
{
    if (m_table->hasFocus())
        return;
    if (const int row = m_model->turnTo(surface, number); row >= 0)
        m_table->setCurrentIndex(m_model->index(row, ResultsModel::TextColumn));
}

void ResultsView::showEvent(QShowEvent * /*event*/)
{
    follow();
}

void ResultsView::hideEvent(QHideEvent * /*event*/)
{
    m_model->searches().set({}, {});
}

void ResultsView::follow()
{
    if (!isVisible())
        return;
    const auto sources =
        coversAllDocuments() ? m_documents.all() : std::vector{m_documents.current()};
    int nameWidth = 0;
    Offset lines = 0;
    for (const OpenDocuments::Entry &source : sources) {
        nameWidth = std::max(nameWidth, fontMetrics().horizontalAdvance(source.name));
        lines = std::max(lines, source.surface->text().lineCount());
    }
    m_model->searches().set(sources, m_find.query());
    m_tally->setDocuments(sources);
    m_table->setColumnHidden(ResultsModel::DocumentColumn, !coversAllDocuments());
    m_table->setColumnWidth(ResultsModel::DocumentColumn, std::min(nameWidth + 16, 240));
    m_table->setColumnWidth(ResultsModel::LineColumn,
                            fontMetrics().horizontalAdvance(grouped(lines)) + 20);
}

void ResultsView::offerGroups()
{
    const auto indexes = m_model->searches().indexes();
    if (indexes.empty() || indexes.front()->searcher().isEmpty())
        return;
    const CompiledPattern &pattern = indexes.front()->searcher().pattern(true);
    const int count = 2 + static_cast<int>(std::min<std::size_t>(pattern.groupCount(), 99));
    while (m_grouping->count() > count)
        m_grouping->removeItem(m_grouping->count() - 1);
    for (int index = 2; index < count; ++index) {
        if (index == m_grouping->count())
            m_grouping->addItem({});
        const QString name =
            utf8::toQString(pattern.groupName(static_cast<std::size_t>(index) - 1));
        m_grouping->setItemText(
            index, tr("Tally group %1").arg(name.isEmpty() ? QString::number(index - 1) : name));
    }
}

void ResultsView::showSummary()
{
    offerGroups();
    m_jump.reset();
    m_table->viewport()->update();
    const Offset total = m_model->total();
    const Offset first = m_model->page() * ResultsModel::pageSize;
    if (const auto error = m_model->searches().error())
        m_summary->setText(error->message);
    else if (m_model->searches().isRunning())
        m_summary->setText(tr("Searching…"));
    else if (total > ResultsModel::pageSize)
        m_summary->setText(
            tr("Matches %1 to %2 of %3")
                .arg(grouped(first + 1), grouped(first + m_model->rowCount()), grouped(total)));
    else if (m_find.pattern().isEmpty())
        m_summary->setText(tr("Type a pattern in the find bar."));
    else
        m_summary->setText(total == 1 ? tr("1 match") : tr("%1 matches").arg(grouped(total)));
    if (m_tally->isVisible() && !m_model->searches().indexes().empty())
        m_summary->setText(m_tally->summary() + " · " + m_summary->text());
    if (const std::optional<TallyRow> &row = m_find.tallyRow())
        m_summary->setText(
            tr("%1 of “%2”")
                .arg(m_summary->text(),
                     utf8::toQString(Tally::Row{row->text.substr(0, 60)}.onOneLine())));
    for (QWidget *button : m_pager)
        button->setVisible(total > ResultsModel::pageSize);
    m_previousPage->setEnabled(first > 0);
    m_nextPage->setEnabled(first + m_model->rowCount() < total);
    if (!m_table->currentIndex().isValid())
        m_table->setCurrentIndex(m_model->index(0, ResultsModel::TextColumn));
}

void ResultsView::jump()
{
    const ResultsModel::Entry *entry = m_jump ? m_model->entry(m_jump->first) : nullptr;
    if (entry == nullptr || !m_jump)
        return;
    const bool takesFocus = m_jump->second;
    m_jump.reset();
    const Range match = entry->match;
    SearchSurface &surface = *m_model->searches().documents()[entry->source].surface;
    m_documents.makeCurrent(surface);
    surface.select(match);
    surface.setOrigin(match);
    if (takesFocus)
        surface.takeFocus();
    else
        m_table->setFocus();
}

} // namespace bodkin
