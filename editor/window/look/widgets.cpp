#include "look/widgets.h"

#include "look/icons.h"
#include "look/theme.h"

#include <QCoreApplication>
#include <QDockWidget>
#include <QHBoxLayout>
#include <QHeaderView>
#include <QLocale>
#include <QPainter>
#include <QStyleOptionToolButton>
#include <QTableView>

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

class ChipButton : public QToolButton {
public:
    ChipButton(int colour, QWidget *parent) : QToolButton(parent), m_colour(colour) {}

    QSize minimumSizeHint() const override { return {40, sizeHint().height()}; }

protected:
    void paintEvent(QPaintEvent *event) override
    {
        const Theme theme(palette());
        const Theme::Mark mark =
            m_colour > 0
                ? theme.group(m_colour)
                : Theme::Mark{theme.scope, palette().color(QPalette::Active, QPalette::Highlight)};
        {
            QPainter painter(this);
            painter.setRenderHint(QPainter::Antialiasing);
            painter.setPen(mark.edge);
            painter.setBrush(mark.fill);
            painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
        }
        QToolButton::paintEvent(event);
    }

private:
    int m_colour;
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

QAction *withId(const QString &id, QAction *action)
{
    action->setObjectName(id);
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

void setKeys(QAction &action, const QList<QKeySequence> &keys)
{
    if (keys == action.shortcuts())
        return;
    const bool namesKeys = action.toolTip() != action.iconText();
    action.setShortcuts(keys);
    if (namesKeys)
        describeInToolTip(&action);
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

QToolButton *makeChip(const QString &text, QWidget *parent, int colour)
{
    auto *chip = new ChipButton(colour, parent);
    setChipText(*chip, text);
    chip->setToolTip(QCoreApplication::translate("Chip", "Turn this off"));
    chip->setIcon(icon(Symbol::Close));
    chip->setIconSize({10, 10});
    chip->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    chip->setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    chip->setAutoRaise(true);
    chip->setFocusPolicy(Qt::TabFocus);
    return chip;
}

void setChipText(QWidget &chip, const QString &text)
{
    chip.setProperty("text", plainTitle(text));
    chip.setAccessibleName(text);
}

void discardWidgets(QLayout &layout)
{
    while (const QLayoutItem *item = layout.takeAt(0)) {
        item->widget()->hide();
        item->widget()->deleteLater();
        delete item;
    }
}

void makePlainList(QTableView &table)
{
    table.setFrameShape(QFrame::NoFrame);
    table.setSelectionBehavior(QAbstractItemView::SelectRows);
    table.setSelectionMode(QAbstractItemView::SingleSelection);
    table.setVerticalScrollMode(QAbstractItemView::ScrollPerItem);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.setTabKeyNavigation(false);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(1);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + 4);
    table.horizontalHeader()->hide();
    table.horizontalHeader()->setStretchLastSection(true);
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
