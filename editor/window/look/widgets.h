// Small makers of widgets that keep users' text from being read as markup.
#pragma once

#include "base/numbers.h"

#include <QAction>
#include <QLabel>
#include <QToolButton>

#include <chrono>

class QDockWidget;
class QLayout;
class QTableView;

namespace bodkin {

QLabel *plainLabel(const QString &text = {}, QWidget *parent = nullptr);
QString plainToolTip(const QString &text);
/// For a menu entry, button or tab, where '&' would mark a mnemonic and a tab a shortcut.
QString plainTitle(QString text);

/// In µs, ms or s, whichever reads best.
QString describeDuration(std::chrono::nanoseconds duration);

/// The platform's keys for a standard action, and one more that people expect everywhere.
QList<QKeySequence> standardKeys(QKeySequence::StandardKey standard, const QKeySequence &extra);
/// An action whose tool tip gives its keys.
QAction *makeAction(const QString &text, const QList<QKeySequence> &keys, QObject *parent);
/// Makes an entry of the window's menus a command, whose keys the user can change. They are stored
/// under the id, so that has no slash, and never changes once it is released.
QAction *withId(const QString &id, QAction *action);
/// The action's text and first key, and below them `note`, if any.
void describeInToolTip(QAction *action, const QString &note = {});
/// The tooltip follows, if it names keys.
void setKeys(QAction &action, const QList<QKeySequence> &keys);
QToolButton *buttonFor(QAction *action, QWidget *parent);
/// A flat button that opens a menu, without the usual arrow.
QToolButton *menuButton(QMenu *menu, QWidget *parent);
/// A small button that names something which is on, and turns it off. With a `colour`, it has that
/// of Theme::group().
QToolButton *makeChip(const QString &text, QWidget *parent, int colour = 0);
void setChipText(QWidget &chip, const QString &text);
/// Empties a layout. Its widgets go later, since one of them may be the caller.
void discardWidgets(QLayout &layout);
/// Makes a table look and select like a list, whose last column takes the room.
void makePlainList(QTableView &table);
/// With a title bar of our own, since the styles draw their buttons in black whatever the palette.
QDockWidget *makeDock(const QString &title, QWidget *parent);

} // namespace bodkin
