#include "findbar/parameterform.h"

#include "look/widgets.h"

#include <QDoubleSpinBox>
#include <QHBoxLayout>

namespace bodkin {
namespace {

/// QSpinBox has 32 bits. A double holds every whole number up to this one.
constexpr std::int64_t largestExact = std::int64_t{1} << 53U;

double shown(std::int64_t value)
{
    return static_cast<double>(std::clamp(value, -largestExact, largestExact));
}

} // namespace

ParameterForm::ParameterForm(FindModel &model, QWidget *parent) : QWidget(parent), m_model(model)
{
    (new QHBoxLayout(this))->setContentsMargins({});
    connect(&model, &FindModel::changed, this, &ParameterForm::follow);
    follow();
}

void ParameterForm::follow()
{
    if (std::exchange(m_matcher, m_model.matcher()) != m_matcher)
        rebuild();
    for (const auto &[name, value] : m_model.parameters()) {
        QDoubleSpinBox *box = m_boxes.at(name);
        const QSignalBlocker blocker(box);
        if (box->value() != shown(value))
            box->setValue(shown(value));
    }
    setVisible(!m_boxes.empty());
}

void ParameterForm::rebuild()
{
    m_boxes.clear();
    qDeleteAll(findChildren<QWidget *>(Qt::FindDirectChildrenOnly));
    if (!m_matcher)
        return;
    for (const bodkin_parameter &parameter : m_matcher->parameters()) {
        const QString name = QString::fromUtf8(parameter.name);
        auto *box = new QDoubleSpinBox(this);
        box->setObjectName(name);
        box->setDecimals(0);
        box->setRange(shown(parameter.minimum), shown(parameter.maximum));
        box->setAccessibleName(name);
        box->setToolTip(plainToolTip(QString::fromUtf8(parameter.description)));
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, name](double value) {
            Parameters values = m_model.parameters();
            values[name] = static_cast<std::int64_t>(value);
            m_model.setParameters(values);
        });
        layout()->addWidget(plainLabel(name, this));
        layout()->addWidget(box);
        m_boxes[name] = box;
    }
}

} // namespace bodkin
