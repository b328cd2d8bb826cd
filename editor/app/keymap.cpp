#include "app/keymap.h"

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

} // namespace

Keymap::Keymap(QMenuBar &menus, QObject *parent) : QObject(parent)
{
    for (const QAction *top : menus.actions())
        add(*top->menu(), nameOf(*top));
}

void Keymap::add(QMenu &menu, const QString &path)
{
    for (QAction *action : menu.actions()) {
        const QString name = nameOf(*action);
        if (action->menu() != nullptr)
            add(*action->menu(), path + " › " + name);
        else if (!action->isSeparator())
            m_commands.push_back({action, path + " › " + name,
                                  path.section(" › ", 0, 0) + u'/' + name, action->shortcuts()});
    }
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
    m_chosen = QJsonDocument::fromJson(settings.value(settingsKey).toString().toUtf8())
                   .toVariant()
                   .toMap();
    apply();
}

void Keymap::save(QVariantMap &settings) const
{
    settings.insert(settingsKey, QString::fromUtf8(QJsonDocument::fromVariant(m_chosen).toJson(
                                     QJsonDocument::Compact)));
}

} // namespace bodkin
