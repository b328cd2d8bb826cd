#include "inspector/comparepage.h"

#include "look/messagebar.h"
#include "look/theme.h"
#include "look/widgets.h"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>
#include <QTableWidget>
#include <QVBoxLayout>

namespace bodkin {
namespace {

enum Column : std::uint8_t {
    Name,
    Preprocessing,
    Matching,
    Throughput,
    Comparisons,
    Matches,
    ColumnCount
};

constexpr int amountRole = Qt::UserRole;
constexpr int barRole = Qt::UserRole + 1;

/// Draws a bar under a cell's text, as long as its share of the column's largest amount.
class BarDelegate : public QStyledItemDelegate {
public:
    explicit BarDelegate(QObject *parent) : QStyledItemDelegate(parent) {}

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &cell) const override
    {
        QStyledItemDelegate::paint(painter, option, cell);
        if (const qreal share = cell.data(barRole).toReal(); share > 0) {
            const QRect room = option.rect.adjusted(3, 0, -3, -2);
            painter->fillRect(room.left(), room.bottom() - 4,
                              std::max(qRound(room.width() * share), 1), 5,
                              option.palette.color(QPalette::Active, QPalette::Highlight));
        }
    }
};

} // namespace

ComparePage::ComparePage(FindModel &model, std::function<Subject()> subject, QWidget *parent)
    : QWidget(parent), m_model(model), m_currentSubject(std::move(subject)),
      m_message(new MessageBar(this)), m_table(new QTableWidget(0, ColumnCount, this))
{
    m_table->setObjectName("comparison");
    m_table->setAccessibleName(tr("Comparison of the matchers"));
    m_table->setHorizontalHeaderLabels(
        {tr("Matcher"), tr("Prepare"), tr("Match"), tr("MB/s"), tr("Comparisons"), tr("Count")});
    m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    m_table->horizontalHeader()->setStretchLastSection(true);
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 18);
    m_table->setSelectionMode(QAbstractItemView::NoSelection);
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setTabKeyNavigation(false);
    m_table->setWordWrap(false);
    m_table->setItemDelegate(new BarDelegate(m_table));
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_message);
    layout->addWidget(m_table, 1);

    for (const auto signal : {&QTableWidget::cellClicked, &QTableWidget::cellActivated})
        connect(m_table, signal, this, [this](int row, int) {
            m_model.setMatcher(m_matchers.at(static_cast<std::size_t>(row))->id());
        });
    connect(&model, &FindModel::changed, this, &ComparePage::markCurrent);
    m_progressTimer.setInterval(100);
    connect(&m_progressTimer, &QTimer::timeout, this, &ComparePage::showProgress);
    finish(tr("Runs every literal matcher on this document and pattern, each on one thread."));
}

Query ComparePage::queryFor(const MatcherPtr &matcher) const
{
    Query query = m_model.query();
    query.matcher = matcher;
    query.parameters = matcher ? m_model.parametersOf(*matcher) : Parameters();
    query.overlapping = m_model.isSet(SearchOption::Overlapping);
    return query;
}

void ComparePage::run()
{
    if (m_model.pattern().isEmpty()) {
        finish(tr("Type a pattern in the find bar (Ctrl+F) first."), true);
        return;
    }
    m_query = queryFor(nullptr);
    m_subject = m_currentSubject();
    m_matchers = m_model.registry().matchers();
    std::erase_if(m_matchers, [](const MatcherPtr &matcher) {
        return matcher->kind() != Matcher::Kind::Literal;
    });
    m_measurements.clear();
    m_table->setRowCount(static_cast<int>(m_matchers.size()));
    m_table->clearSpans();
    for (int row = 0; row < m_table->rowCount(); ++row) {
        for (int column = 0; column < ColumnCount; ++column) {
            m_table->setItem(row, column, new QTableWidgetItem);
            m_table->item(row, column)
                ->setTextAlignment(column == Name ? Qt::AlignLeft | Qt::AlignVCenter
                                                  : Qt::AlignRight | Qt::AlignVCenter);
        }
        m_table->item(row, Name)->setText(m_matchers[static_cast<std::size_t>(row)]->name());
    }
    markCurrent();
    m_progressTimer.start();
    runNext();
}

void ComparePage::runNext()
{
    if (m_measurements.size() == m_matchers.size()) {
        const auto dissents = findDissenters(m_measurements);
        QStringList names;
        for (int row = 0; row < m_table->rowCount(); ++row) {
            if (!dissents[static_cast<std::size_t>(row)])
                continue;
            names.append(m_table->item(row, Name)->text());
            m_table->item(row, Matches)->setText("⚠ " + m_table->item(row, Matches)->text());
            m_table->item(row, Matches)->setBackground(Theme(palette()).bad.fill);
        }
        finish(names.isEmpty()
                   ? tr("The matches agree. Click a matcher to use it.")
                   : tr("These found other matches than the rest: %1.").arg(names.join(u", ")),
               !names.isEmpty());
        return;
    }
    Query query = m_query;
    query.matcher = m_matchers[m_measurements.size()];
    query.parameters = m_model.parametersOf(*query.matcher);
    m_job.start(
        [query, subject = m_subject](Progress &progress) {
            return measure(query, subject, progress);
        },
        [this](const Result<Measurement> &result) {
            const auto row = static_cast<int>(m_measurements.size());
            m_measurements.push_back(result ? std::optional(*result) : std::nullopt);
            if (result) {
                showRow(row, *result);
            } else {
                m_table->setSpan(row, Preprocessing, 1, ColumnCount - Preprocessing);
                m_table->item(row, Preprocessing)->setText(result.error().message);
                m_table->item(row, Preprocessing)->setToolTip(plainToolTip(result.error().message));
            }
            runNext();
        });
    showProgress();
}

void ComparePage::showRow(int row, const Measurement &measurement)
{
    const auto set = [&](Column column, const QString &text, qreal amount) {
        m_table->item(row, column)->setText(text);
        m_table->item(row, column)->setData(amountRole, amount);
    };
    const auto nanoseconds =
        static_cast<qreal>(std::max<std::int64_t>(measurement.matching.count(), 1));
    const qreal throughput = static_cast<qreal>(measurement.bytes) * 1000 / nanoseconds;
    set(Preprocessing, describeDuration(measurement.preprocessing),
        static_cast<qreal>(measurement.preprocessing.count()));
    set(Matching, describeDuration(measurement.matching), nanoseconds);
    set(Throughput, grouped(qRound64(throughput)), throughput);
    const auto comparisons = static_cast<qint64>(measurement.comparisons.value_or(0));
    set(Comparisons, comparisons > 0 ? grouped(comparisons) : "–", static_cast<qreal>(comparisons));
    set(Matches, grouped(measurement.count), 0);
    showBars();
}

void ComparePage::showBars()
{
    for (int column = 0; column < ColumnCount; ++column) {
        qreal largest = 0;
        for (int row = 0; row < m_table->rowCount(); ++row)
            largest = std::max(largest, m_table->item(row, column)->data(amountRole).toReal());
        for (int row = 0; row < m_table->rowCount() && largest > 0; ++row)
            m_table->item(row, column)
                ->setData(barRole, m_table->item(row, column)->data(amountRole).toReal() / largest);
    }
}

void ComparePage::showProgress()
{
    const auto percent =
        (100 * std::ssize(m_measurements) + m_job.percent()) / std::ssize(m_matchers);
    m_message->showProgress(tr("Running %1…").arg(m_matchers[m_measurements.size()]->name()),
                            static_cast<int>(percent), [this] { cancel(); });
}

void ComparePage::markCurrent()
{
    for (int row = 0; row < m_table->rowCount(); ++row) {
        QFont weight = font();
        weight.setBold(m_matchers[static_cast<std::size_t>(row)] == m_model.matcher());
        m_table->item(row, Name)->setFont(weight);
    }
}

bool ComparePage::cancel()
{
    if (!m_job.isRunning())
        return false;
    finish(tr("The comparison was cancelled."));
    return true;
}

void ComparePage::checkInputs()
{
    if (m_query.pattern.empty())
        return;
    const Subject now = m_currentSubject();
    if (queryFor(nullptr) == m_query && now.text().isSharedWith(m_subject.text()) &&
        now.scope() == m_subject.scope())
        return;
    m_query = {};
    m_subject = {};
    m_table->setRowCount(0);
    finish(tr("The text or the search has changed since the last comparison."));
}

void ComparePage::finish(const QString &message, bool isWarning)
{
    m_job.abandon();
    m_progressTimer.stop();
    m_message->showMessage(message, isWarning ? MessageBar::Tone::Warning : MessageBar::Tone::Plain,
                           {{tr("Compare"), [this] { run(); }}});
}

} // namespace bodkin
