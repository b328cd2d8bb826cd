// Using widgets as a person would.
#pragma once

#include "support/testing.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QLabel>

namespace bodkin::testing {

/// Types into whatever has the focus. `{...}` is a key, as in "cat{Tab}dog{Ctrl+Alt+Return}".
inline void type(const QString &keys)
{
    for (qsizetype at = 0; at < keys.size(); ++at) {
        QWidget *focus = QApplication::focusWidget();
        QVERIFY(focus != nullptr);
        if (keys[at] == u'{') {
            const qsizetype end = keys.indexOf(u'}', at);
            const QKeyCombination key = QKeySequence(keys.mid(at + 1, end - at - 1))[0];
            QTest::keyClick(focus, key.key(), key.keyboardModifiers());
            at = end;
        } else {
            QTest::sendKeyEvent(QTest::Click, focus, Qt::Key_unknown, keys.mid(at, 1), {});
        }
        QApplication::processEvents();
    }
}

inline QString labelText(const QWidget &parent, const char *name)
{
    return parent.findChild<QLabel *>(name)->text();
}

/// Whether a label that can be seen contains the text.
inline bool shows(const QWidget &parent, const QString &text)
{
    const auto labels = parent.findChildren<QLabel *>();
    return std::any_of(labels.begin(), labels.end(), [&](const QLabel *label) {
        return label->isVisible() && label->text().contains(text);
    });
}

/// Returns whether there was such a button to click.
inline bool click(const QWidget &parent, const QString &text)
{
    for (QAbstractButton *button : parent.findChildren<QAbstractButton *>()) {
        if (button->isVisible() && button->text().remove(u'&').contains(text)) {
            button->click();
            return true;
        }
    }
    return false;
}

/// Returns whether there was such a menu entry to choose.
inline bool choose(const QWidget &parent, const QString &text)
{
    for (QAction *action : parent.findChildren<QAction *>()) {
        if (action->isEnabled() && !action->isSeparator() && action->text().remove(u'&') == text) {
            action->trigger();
            return true;
        }
    }
    return false;
}

} // namespace bodkin::testing
