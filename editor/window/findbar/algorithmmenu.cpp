#include "findbar/algorithmmenu.h"

#include "findbar/parameterform.h"
#include "look/widgets.h"

#include <QActionGroup>
#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QVBoxLayout>

#include <array>

namespace bodkin {

AlgorithmMenu::AlgorithmMenu(FindModel &model, QWidget *parent)
    : QMenu(tr("&Algorithm"), parent), m_model(model), m_separator(addSeparator()),
      m_parameters(withId("algorithm.parameters",
                          addAction(QString(), this, &AlgorithmMenu::editParameters)))
{
    setToolTipsVisible(true);
    setSeparatorsCollapsible(false);
    connect(&model, &FindModel::matchersChanged, this, &AlgorithmMenu::rebuild);
    connect(&model, &FindModel::changed, this, &AlgorithmMenu::follow);
    rebuild();
}

void AlgorithmMenu::rebuild()
{
    delete m_matchers;
    m_matchers = new QActionGroup(this);
    const std::array kinds{tr("Literal text"), tr("Patterns"), tr("Lists of terms"),
                           tr("Similar text"), tr("Source code")};
    std::optional<Matcher::Kind> kind;
    for (const MatcherPtr &matcher : m_model.registry().matchers()) {
        if (std::exchange(kind, matcher->kind()) != kind)
            insertSection(m_separator, kinds.at(static_cast<std::size_t>(matcher->kind())))
                ->setParent(m_matchers);
        QAction *action =
            withId("matcher." + matcher->id(), m_matchers->addAction(plainTitle(matcher->name())));
        action->setCheckable(true);
        action->setData(matcher->id());
        action->setToolTip(plainToolTip(matcher->description()));
        insertAction(m_separator, action);
    }
    if (!kind) {
        QAction *none = m_matchers->addAction(tr("No matcher is installed"));
        none->setEnabled(false);
        insertAction(m_separator, none);
    }
    connect(m_matchers, &QActionGroup::triggered, this,
            [this](const QAction *action) { m_model.setMatcher(action->data().toString()); });
    follow();
}

void AlgorithmMenu::follow()
{
    const MatcherPtr current = m_model.matcher();
    for (QAction *action : m_matchers->actions())
        action->setChecked(current && action->data() == current->id());
    QStringList values;
    for (const auto &[name, value] : m_model.parameters())
        values.append(QString("%1 %2").arg(plainTitle(name), QString::number(value)));
    m_parameters->setText(values.isEmpty() ? tr("Para&meters…")
                                           : tr("Para&meters (%1)…").arg(values.join(u", ")));
    m_parameters->setEnabled(!values.isEmpty());
}

void AlgorithmMenu::editParameters()
{
    auto *dialog = new QDialog(parentWidget());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Parameters"));
    auto *layout = new QVBoxLayout(dialog);
    QStringList lines;
    for (const bodkin_parameter &parameter : m_model.matcher()->parameters())
        lines.append(QString("%1: %2").arg(parameter.name, parameter.description));
    layout->addWidget(plainLabel(lines.join(u'\n'), dialog));
    layout->addWidget(new ParameterForm(m_model, dialog), 0, Qt::AlignLeft);
    auto *buttons =
        new QDialogButtonBox(QDialogButtonBox::RestoreDefaults | QDialogButtonBox::Close, dialog);
    buttons->button(QDialogButtonBox::Close)->setDefault(true);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
    connect(buttons->button(QDialogButtonBox::RestoreDefaults), &QPushButton::clicked, this,
            [this] { m_model.setParameters({}); });
    layout->addWidget(buttons);
    dialog->open();
}

} // namespace bodkin
