#include "findbar/optionchips.h"

#include "findbar/parameterform.h"
#include "look/widgets.h"
#include "matches/tally.h"
#include "text/utf8.h"

#include <QHBoxLayout>

namespace bodkin {

OptionChips::OptionChips(FindModel &model, QWidget *parent)
    : QWidget(parent), m_model(model), m_row(new QHBoxLayout(this)),
      m_matcher(makeChip(tr("Matcher"), this)), m_tallyRow(makeChip(tr("Row of the Tally"), this)),
      m_parameters(new QWidget(this))
{
    m_row->setContentsMargins({});
    m_row->setSpacing(4);
    (new QHBoxLayout(m_parameters))->setContentsMargins(0, 0, 6, 0);
    m_parameters->layout()->addWidget(new ParameterForm(model, m_parameters));
    m_row->addWidget(m_matcher);
    m_row->addWidget(m_parameters);
    m_row->addWidget(m_tallyRow);
    m_row->addStretch();
    connect(m_tallyRow, &QToolButton::clicked, this, [this] { m_model.setTallyRow({}); });
    connect(m_matcher, &QToolButton::clicked, this, [this] {
        if (const MatcherPtr plain = m_model.registry().preferred(Matcher::Kind::Literal))
            m_model.setMatcher(plain->id());
    });
}

void OptionChips::add(QAction *action, const QWidget *button, bool usual, const QString &text)
{
    QToolButton *chip = makeChip(text.isEmpty() ? action->iconText() : text, this);
    connect(chip, &QToolButton::clicked, action, &QAction::trigger);
    m_row->insertWidget(m_row->count() - 1, chip);
    m_chips.push_back({chip, action, button, usual});
}

void OptionChips::refresh()
{
    // Which literal matcher it is makes no difference to what is found.
    const MatcherPtr matcher = m_model.matcher();
    const bool isPlain = !matcher || matcher->kind() == Matcher::Kind::Literal;
    const bool isNamed = !isPlain && matcher != m_model.registry().preferred(Matcher::Kind::Regex);
    if (isNamed) {
        const QString name =
            matcher->kind() == Matcher::Kind::TermList ? tr("List of Terms") : matcher->name();
        setChipText(*m_matcher, name);
    }
    m_matcher->setVisible(isNamed);
    m_parameters->setVisible(!isPlain && !matcher->parameters().empty());
    const std::optional<TallyRow> &row = m_model.tallyRow();
    if (row) {
        const QString text = utf8::toQString(Tally::Row{row->text.substr(0, 400)}.onOneLine());
        setChipText(*m_tallyRow,
                    tr("Only “%1”").arg(fontMetrics().elidedText(text, Qt::ElideRight, 160)));
    }
    m_tallyRow->setVisible(row.has_value());
    bool hasAny = isNamed || row || !m_parameters->isHidden();
    for (const Chip &one : m_chips) {
        const bool isShown = one.action->isEnabled() && one.action->isChecked() != one.usual &&
                             (one.button == nullptr || one.button->isHidden());
        one.chip->setVisible(isShown);
        hasAny = hasAny || isShown;
    }
    setVisible(hasAny);
}

} // namespace bodkin
