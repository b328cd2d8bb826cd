#include "matchlist/filterbar.h"

#include "look/theme.h"
#include "look/widgets.h"

#include <QCheckBox>
#include <QHBoxLayout>
#include <QPainter>
#include <QSpinBox>

namespace bodkin {

QString shortPattern(const Query &query, const QFontMetrics &metrics)
{
    const QString pattern = utf8::toQString(std::string_view(query.pattern).substr(0, 400));
    return metrics.elidedText(QString(pattern).replace(u'\n', u'↵'), Qt::ElideRight, 160);
}

FilterBar::FilterBar(LineFilter &filter, SearchSurface &surface)
    : m_filter(filter), m_surface(surface), m_chips(new QHBoxLayout),
      m_summary(plainLabel({}, this)), m_invert(new QCheckBox(tr("Invert"), this)),
      m_context(new QSpinBox(this))
{
    m_summary->setObjectName("filterSummary");
    m_summary->setMinimumWidth(1);
    m_invert->setToolTip(tr("Show the lines without a match"));
    m_invert->setFocusPolicy(Qt::TabFocus);
    m_context->setObjectName("filterContext");
    m_context->setRange(0, LineFilter::mostContext);
    m_context->setPrefix("± ");
    m_context->setAccessibleName(tr("Lines of context"));
    m_context->setToolTip(m_context->accessibleName());
    QAction *keep = makeAction(tr("Keep and Narrow"), {}, this);
    describeInToolTip(keep, tr("Keep this filter, and type another search within it"));
    m_keep = buttonFor(keep, this);
    QAction *off = makeAction(tr("Show All Lines"), {}, this);

    auto *row = new QHBoxLayout(this);
    row->setContentsMargins(10, 2, 4, 2);
    row->addLayout(m_chips);
    row->addWidget(m_summary, 1);
    for (QWidget *control :
         std::initializer_list<QWidget *>{m_invert, m_context, m_keep, buttonFor(off, this)})
        row->addWidget(control);

    const auto change = [this] {
        if (m_filter.isOn())
            m_filter.setLiveRule(
                {m_filter.rules().back().query, m_invert->isChecked(), m_context->value()});
    };
    connect(m_invert, &QCheckBox::toggled, this, change);
    connect(m_context, &QSpinBox::valueChanged, this, change);
    connect(keep, &QAction::triggered, this, [this] {
        m_filter.keep();
        emit kept();
    });
    connect(off, &QAction::triggered, this, [this] {
        m_filter.setOn(false);
        m_surface.takeFocus();
    });
    connect(&filter, &LineFilter::changed, this, &FilterBar::refresh);
    hide();
}

void FilterBar::refresh()
{
    setVisible(m_filter.isOn());
    std::vector<LineFilter::Rule> rules = m_filter.rules();
    if (rules.empty())
        return;
    const LineFilter::Rule live = rules.back();
    rules.pop_back();
    const QSignalBlocker quietInvert(m_invert);
    const QSignalBlocker quietContext(m_context);
    m_invert->setChecked(live.isInverted);
    if (m_context->value() != live.context)
        m_context->setValue(live.context);
    m_keep->setEnabled(!live.query.pattern.empty() && !m_filter.error());
    if (std::exchange(m_shownKept, rules) != rules) {
        discardWidgets(*m_chips);
        for (std::size_t i = 0; i < rules.size(); ++i) {
            const QString pattern = shortPattern(rules[i].query, fontMetrics());
            QToolButton *chip = makeChip(
                (rules[i].isInverted ? tr("without “%1”") : tr("with “%1”")).arg(pattern), this);
            connect(chip, &QToolButton::clicked, this, [this, i] { m_filter.drop(i); });
            m_chips->addWidget(chip);
        }
    }
    m_summary->setText(summary(live));
}

QString FilterBar::summary(const LineFilter::Rule &live) const
{
    if (const auto error = m_filter.error())
        return tr("The filter is as it was. %1").arg(error->message);
    if (live.query.pattern.empty() && m_shownKept.empty())
        return tr("Filter: type a pattern in the find bar.");
    const auto count = m_filter.count();
    const Rope text = m_surface.text();
    const Offset total =
        text.lineCount() - (text.lineStart(text.lineCount() - 1) == text.size() ? 1 : 0);
    QString lines =
        count ? tr("%1 of %2 lines").arg(grouped(*count), grouped(total)) : tr("searching…");
    if (const Offset changed = m_surface.state().lines.value_or(LineSet()).count(LineSet::replaced);
        count && changed > 0)
        lines = tr("%1, and %2 that were changed").arg(lines, grouped(changed));
    if (live.query.pattern.empty())
        return tr("Filter: %1").arg(lines);
    return (live.isInverted ? tr("Filter without “%1”: %2") : tr("Filter with “%1”: %2"))
        .arg(shortPattern(live.query, fontMetrics()), lines);
}

void FilterBar::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), Theme(palette()).scope);
    painter.fillRect(0, 0, 4, height(), palette().color(QPalette::Active, QPalette::Highlight));
}

} // namespace bodkin
