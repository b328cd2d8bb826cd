#include "look/messagebar.h"

#include "look/icons.h"
#include "look/theme.h"
#include "look/widgets.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QProgressBar>

namespace bodkin {

MessageBar::MessageBar(QWidget *parent)
    : QWidget(parent), m_label(plainLabel({}, this)), m_progress(new QProgressBar(this)),
      m_buttonRow(new QHBoxLayout)
{
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setFocusPolicy(Qt::NoFocus);
    m_label->setMinimumWidth(1); // A long path must not widen the window.
    m_progress->setMaximumSize(160, fontMetrics().height());
    m_progress->setAccessibleName(tr("Progress"));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 3, 4, 3);
    layout->addWidget(m_label, 1);
    layout->addWidget(m_progress);
    layout->addLayout(m_buttonRow);
    hide();
}

void MessageBar::makeDismissible()
{
    m_isDismissible = true;
    QAction *dismiss = makeAction(tr("Dismiss"), {}, this);
    dismiss->setIcon(icon(Symbol::Close));
    connect(dismiss, &QAction::triggered, this, &MessageBar::clear);
    layout()->addWidget(buttonFor(dismiss, this));
}

void MessageBar::showMessage(const QString &text, Tone tone, const std::vector<Button> &buttons)
{
    m_label->setText(text);
    m_progress->hide();
    setButtons(buttons);
    if (std::exchange(m_tone, tone) != tone)
        update();
    setVisible(!text.isEmpty());
}

void MessageBar::showProgress(const QString &text, int percent, const std::function<void()> &cancel)
{
    m_label->setText(text);
    m_progress->setValue(percent);
    m_progress->show();
    setButtons({{tr("Cancel"), cancel}});
    if (std::exchange(m_tone, Tone::Plain) != Tone::Plain)
        update();
    show();
}

void MessageBar::clear()
{
    showMessage({});
}

QString MessageBar::text() const
{
    return m_label->text();
}

/// The same widgets stay for the same texts, so that an update does not swallow a click.
void MessageBar::setButtons(const std::vector<Button> &buttons)
{
    const bool same = std::equal(buttons.begin(), buttons.end(), m_buttons.begin(), m_buttons.end(),
                                 [](const Button &a, const Button &b) { return a.text == b.text; });
    m_buttons = buttons;
    if (same)
        return;
    discardWidgets(*m_buttonRow);
    for (std::size_t i = 0; i < buttons.size(); ++i) {
        auto *button = new QToolButton(this);
        button->setText(buttons[i].text);
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QToolButton::clicked, this, [this, i] {
            const auto action = m_buttons.at(i).action;
            if (m_isDismissible)
                clear();
            action();
        });
        m_buttonRow->addWidget(button);
    }
}

void MessageBar::paintEvent(QPaintEvent * /*event*/)
{
    if (m_tone == Tone::Plain)
        return;
    const Theme theme(palette());
    const Theme::Mark mark = m_tone == Tone::Error ? theme.bad : theme.match();
    QPainter painter(this);
    painter.setOpacity(0.6);
    painter.fillRect(rect(), mark.fill);
    painter.setOpacity(1);
    painter.fillRect(0, 0, 4, height(), mark.edge);
}

} // namespace bodkin
