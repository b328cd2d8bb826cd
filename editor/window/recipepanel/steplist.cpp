#include "recipepanel/steplist.h"

#include "look/widgets.h"
#include "scan/regionfilter.h"
#include "text/utf8.h"

#include <QHeaderView>

namespace bodkin {
namespace {

enum Column : std::uint8_t { Number, Find, Put, Total };

QString onOneLine(std::string_view text)
{
    return utf8::toQString(text.substr(0, 400)).replace(u'\n', u'↵').replace(u'\t', u'⇥');
}

/// What else bears on its matches.
QString detailsOf(const Recipe::Step &step)
{
    QStringList details{step.query.matcher->name()};
    for (const OptionInfo &info : searchOptions()) {
        if (info.option != SearchOption::Overlapping && StepList::isOn(info, step))
            details << OptionInfo::translated(info.label).remove(u'&');
    }
    if (!step.query.within.isAll())
        details << StepList::tr("Only in %1").arg(keysOf(step.query.within));
    for (const LineRule &rule : step.query.lineRules)
        details << (rule.mustMatch ? StepList::tr("Only on lines with %1")
                                   : StepList::tr("Not on lines with %1"))
                       .arg(onOneLine(rule.pattern));
    if (step.query.hasMaxCount())
        details << StepList::tr("The first %1 in each file").arg(grouped(step.query.maxCount));
    return details.join(u'\n');
}

} // namespace

StepList::StepList(QWidget *parent) : QTreeWidget(parent)
{
    setObjectName("steps");
    setAccessibleName(tr("Steps"));
    setRootIsDecorated(false);
    setAllColumnsShowFocus(true);
    setHeaderLabels({tr("Step"), tr("Find"), tr("Replace"), tr("Count")});
    header()->setStretchLastSection(false);
    for (const Column column : {Number, Find, Put, Total})
        header()->setSectionResizeMode(column, column == Find || column == Put
                                                   ? QHeaderView::Stretch
                                                   : QHeaderView::ResizeToContents);
    connect(this, &QTreeWidget::itemChanged, this, [this](QTreeWidgetItem *item) {
        const bool isTicked = item->checkState(Number) == Qt::Checked;
        Recipe::Step &step = m_recipe.steps[static_cast<std::size_t>(indexOfTopLevelItem(item))];
        if (std::exchange(step.isEnabled, isTicked) != isTicked)
            emit changed();
    });
}

bool StepList::isOn(const OptionInfo &info, const Recipe::Step &step)
{
    return info.field != nullptr ? info.isOnIn(step.query) : step.replacement.preserveCase;
}

void StepList::setRecipe(Recipe recipe)
{
    m_recipe = std::move(recipe);
    fill(0);
}

const Recipe::Step *StepList::current() const
{
    return currentRow() >= 0 ? &m_recipe.steps[static_cast<std::size_t>(currentRow())] : nullptr;
}

void StepList::add(Recipe::Step step)
{
    m_recipe.steps.push_back(std::move(step));
    fill(topLevelItemCount());
}

void StepList::replaceCurrent(Recipe::Step step)
{
    if (const int row = currentRow(); row >= 0) {
        m_recipe.steps[static_cast<std::size_t>(row)] = std::move(step);
        fill(row);
    }
}

void StepList::removeCurrent()
{
    if (const int row = currentRow(); row >= 0) {
        m_recipe.steps.erase(m_recipe.steps.begin() + row);
        fill(std::min(row, topLevelItemCount() - 2));
    }
}

void StepList::moveCurrent(int distance)
{
    const int row = currentRow();
    if (const int to = row + distance; row >= 0 && to >= 0 && to < topLevelItemCount()) {
        std::iter_swap(m_recipe.steps.begin() + row, m_recipe.steps.begin() + to);
        fill(to);
    }
}

void StepList::fill(int current)
{
    clear();
    for (const Recipe::Step &step : m_recipe.steps) {
        const Offset pairs = step.pairs ? std::ssize(step.pairs->rows) : 0;
        auto *item = new QTreeWidgetItem(
            {QString::number(topLevelItemCount() + 1),
             pairs > 1 ? tr("%1 pairs").arg(grouped(pairs)) : onOneLine(step.query.pattern),
             pairs > 1 ? QString() : onOneLine(step.replacement.text)});
        item->setCheckState(Number, step.isEnabled ? Qt::Checked : Qt::Unchecked);
        item->setTextAlignment(Total, Qt::AlignRight | Qt::AlignVCenter);
        for (const Column column : {Find, Put})
            item->setToolTip(column, plainToolTip(item->text(column) + u'\n' + detailsOf(step)));
        addTopLevelItem(item);
    }
    setCurrentItem(topLevelItem(current));
    emit changed();
}

void StepList::showCounts(const Passes &passes, const std::vector<Offset> &counts)
{
    for (int row = 0; row < topLevelItemCount(); ++row) {
        const auto pass = std::ranges::find(passes, row + 1, &Pass::step);
        topLevelItem(row)->setText(
            Total, pass != passes.end()
                       ? grouped(counts[static_cast<std::size_t>(pass - passes.begin())])
                       : QString());
    }
}

} // namespace bodkin
