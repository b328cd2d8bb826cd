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
        if (!one.action)
            continue;
        QList<QKeySequence> own = one.action == command.action ? keys : one.action->shortcuts();
        if (one.action != command.action &&
            own.removeIf([&](const QKeySequence &key) { return keys.contains(key); }) > 0)
            loser = one.path;
        if (own == one.action->shortcuts())
            continue;
        setKeys(*one.action, own);
        if (own == one.usualKeys)
            m_chosen.remove(one.id);
        else
            m_chosen.insert(one.id, QKeySequence::listToString(own));
    }
    emit changed();
    return loser;
}

void Keymap::load(const QVariantMap &settings)
{
    const QVariantMap stored =
        QJsonDocument::fromJson(settings.value(settingsKey).toString().toUtf8())
            .toVariant()
            .toMap();
    m_chosen = stored;
    for (const Command &command : m_commands) {
        if (!stored.contains(command.id))
            continue;
        QList<QKeySequence> keys = QKeySequence::listFromString(stored[command.id].toString());
        keys.removeAll(QKeySequence());
        assign(command, keys);
    }
}

void Keymap::save(QVariantMap &settings) const
{
    settings.insert(settingsKey, QString::fromUtf8(QJsonDocument::fromVariant(m_chosen).toJson(
                                     QJsonDocument::Compact)));
}

} // namespace bodkin
