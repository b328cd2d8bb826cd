#include "app/keymap.h"

#include "app/keymigration.h"
#include "look/widgets.h"

#include <QJsonDocument>
#include <QMenu>
#include <QMenuBar>

namespace bodkin {
namespace {

constexpr const char *settingsKey = "window/keys";

QString nameOf(const QAction &action)
{
    return QAction(action.text()).iconText().remove(u'…');
}

void collect(const QMenu &menu, const QString &path, std::vector<Keymap::Command> &commands)
{
    for (QAction *action : menu.actions()) {
        const QString own = path + " › " + nameOf(*action);
        if (action->menu() != nullptr)
            collect(*action->menu(), own, commands);
        else if (!action->objectName().isEmpty())
            commands.push_back({action, own, action->objectName(), action->shortcuts()});
    }
}

} // namespace

Keymap::Keymap(QMenuBar &menus, QObject *parent) : QObject(parent), m_menus(menus)
{
    refresh();
}

void Keymap::refresh()
{
    const std::vector<Command> before = std::exchange(m_commands, {});
    for (const QAction *top : m_menus.actions())
        collect(*top->menu(), nameOf(*top), m_commands);
    for (Command &command : m_commands) {
        if (const auto same = std::ranges::find(before, command.id, &Command::id);
            same != before.end())
            command.usualKeys = same->usualKeys;
    }
    apply();
}

QString Keymap::assign(const Command &command, const QList<QKeySequence> &keys)
{
    QString loser;
    for (const Command &one : m_commands) {
        QList<QKeySequence> own = one.action ? one.action->shortcuts() : QList<QKeySequence>();
        if (one.action == command.action ||
            own.removeIf([&](const QKeySequence &key) { return keys.contains(key); }) == 0)
            continue;
        loser = one.path;
        if (m_chosen.remove(one.id) > 0 && !own.isEmpty())
            m_chosen.insert(one.id, QKeySequence::listToString(own));
    }
    if (keys == command.usualKeys)
        m_chosen.remove(command.id);
    else
        m_chosen.insert(command.id, QKeySequence::listToString(keys));
    apply();
    emit changed();
    return loser;
}

/// A command without keys of the user's choice has those of its usual ones that are free.
void Keymap::apply()
{
    QList<QKeySequence> taken{QKeySequence()};
    for (const bool isChosen : {true, false}) {
        for (const Command &one : m_commands) {
            if (!one.action || m_chosen.contains(one.id) != isChosen)
                continue;
            QList<QKeySequence> keys =
                isChosen ? QKeySequence::listFromString(m_chosen[one.id].toString())
                         : one.usualKeys;
            keys.removeIf([&](const QKeySequence &key) { return taken.contains(key); });
            setKeys(*one.action, keys);
            taken += isChosen ? keys : QList<QKeySequence>();
        }
    }
}

void Keymap::load(const QVariantMap &settings)
{
    const auto stored = QJsonDocument::fromJson(settings.value(settingsKey).toString().toUtf8());
    m_chosen = withNamesAsIds(stored.toVariant().toMap(), m_commands);
    apply();
}

void Keymap::save(QVariantMap &settings) const
{
    settings.insert(settingsKey, QString::fromUtf8(QJsonDocument::fromVariant(m_chosen).toJson(
                                     QJsonDocument::Compact)));
}

} // namespace bodkin
