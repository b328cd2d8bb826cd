#pragma once

#include <QAction>
#include <QPointer>
#include <QVariantMap>

class QMenuBar;

namespace bodkin {

/// The commands in a window's menus, and the keys that the user has given them.
class Keymap : public QObject {
    Q_OBJECT

public:
    struct Command {
        QPointer<QAction> action;
        QString path; ///< "Search › Options › Match Case"
        QString id;   ///< What withId() gave it, whatever its text and its menu.
        QList<QKeySequence> usualKeys;
    };

    /// The menus must outlive it.
    Keymap(QMenuBar &menus, QObject *parent);

    /// Takes the commands that the menus have now.
    void refresh();

    const std::vector<Command> &commands() const { return m_commands; }
    /// Returns the path of any command that has had to give up one of the keys.
    QString assign(const Command &command, const QList<QKeySequence> &keys);

    void load(const QVariantMap &settings);
    void save(QVariantMap &settings) const;

signals:
    void changed();

private:
    void apply();

    QMenuBar &m_menus;
    std::vector<Command> m_commands;
    QVariantMap m_chosen; ///< By id. Those of commands that are missing stay.
};

} // namespace bodkin
