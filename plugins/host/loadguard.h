#pragma once

#include <QByteArrayList>
#include <QFile>
#include <QString>

namespace bodkin {

/// Remembers across runs which plugin was loading when the program died.
///
/// While a plugin loads, a locked file in `folder` names it. A crash leaves that file behind,
/// unlocked. It holds "bodkin-loading 1", the plugin's size and time, and its path, a line each;
/// so a plugin is blamed only until its file changes.
class LoadGuard {
public:
    explicit LoadGuard(QString folder);
    LoadGuard(const LoadGuard &) = delete;
    LoadGuard &operator=(const LoadGuard &) = delete;
    ~LoadGuard();

    bool blames(const QString &path) const;
    /// Names the plugin about to be loaded, in place of the one before.
    void enter(const QString &path);

private:
    QString m_folder;
    QByteArrayList m_blamed;
    QFile m_marker;
};

} // namespace bodkin
