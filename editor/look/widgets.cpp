#include "look/widgets.h"

#include "look/icons.h"

#include <QCoreApplication>
#include <QDockWidget>
#include <QHBoxLayout>
#include <QLocale>
#include <QPainter>
#include <QStyleOptionToolButton>

#include <array>

namespace bodkin {
namespace {

/// A style sheet could hide the arrow too, but would stop the button from following the palette.
class PlainMenuButton : public QToolButton {
public:
    using QToolButton::QToolButton;

protected:
    void initStyleOption(QStyleOptionToolButton *option) const override
    {
        QToolButton::initStyleOption(option);
        option->features.setFlag(QStyleOptionToolButton::HasMenu, false);
    }
};

/// Some styles show a checked button by hardly more than a shade.
class ToggleButton : public QToolButton {
public:
    using QToolButton::QToolButton;

protected:
    void paintEvent(QPaintEvent *event) override
    {
        QToolButton::paintEvent(event);
        if (!isChecked())
            return;
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 2));
        painter.drawRoundedRect(rect().adjusted(1, 1, -1, -1), 3, 3);
    }
};

} // namespace

QLabel *plainLabel(const QString &text, QWidget *parent)
{
    auto *label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    return label;
}

QString plainToolTip(const QString &text)
{
    return text.isEmpty() ? text : "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

QString plainTitle(QString text)
{
    return text.replace(u'&', "&&").replace(u'\t', u' ').replace(u'\n', u' ');
}

QString describeDuration(std::chrono::nanoseconds duration)
{
    constexpr std::array units{"%1 µs", "%1 ms", "%1 s"};
    auto amount = static_cast<double>(duration.count()) / 1000;
    std::size_t unit = 0;
    for (; amount >= 1000 && unit + 1 < units.size(); ++unit)
        amount /= 1000;
    return QString(units.at(unit)).arg(QLocale().toString(amount, 'f', amount < 10 ? 1 : 0));
}

QList<QKeySequence> standardKeys(QKeySequence::StandardKey standard, const QKeySequence &extra)
{
    QList<QKeySequence> keys = QKeySequence::keyBindings(standard);
    if (!keys.contains(extra))
        keys.append(extra);
    return keys;
}

QAction *makeAction(const QString &text, const QList<QKeySequence> &keys, QObject *parent)
{
    auto *action = new QAction(text, parent);
    action->setShortcuts(keys);
    describeInToolTip(action);
    return action;
}

void describeInToolTip(QAction *action, const QString &note)
{
    QString tip = action->iconText();
    if (!action->shortcut().isEmpty())
        tip += " (" +
               action->shortcut().toString(QKeySequence::NativeText).replace("Return", "Enter") +
               u')';
    action->setToolTip(plainToolTip(note.isEmpty() ? tip : tip + u'\n' + note));
}

QToolButton *buttonFor(QAction *action, QWidget *parent)
{
    auto *button = new ToggleButton(parent);
    button->setDefaultAction(action);
    button->setAutoRaise(!action->icon().isNull());
    button->setAccessibleName(action->iconText());
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton *menuButton(QMenu *menu, QWidget *parent)
{
    auto *button = new PlainMenuButton(parent);
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QDockWidget *makeDock(const QString &title, QWidget *parent)
{
    auto *dock = new QDockWidget(title, parent);
    auto *bar = new QWidget(dock);
    QAction *close = makeAction(QCoreApplication::translate("Dock", "Close"), {}, bar);
    close->setIcon(icon(Symbol::Close));
    QObject::connect(close, &QAction::triggered, dock, &QDockWidget::close);
    QToolButton *button = buttonFor(close, bar);
    button->setIconSize({12, 12});
    auto *row = new QHBoxLayout(bar);
    row->setContentsMargins(6, 1, 4, 1);
    row->addWidget(plainLabel(title, bar), 1);
    row->addWidget(button);
    dock->setTitleBarWidget(bar);
    return dock;
}

} // namespace bodkin
