#include "host/loadguard.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>

#include <sys/file.h>

namespace bodkin {
namespace {

QByteArray markerFor(const QString &path)
{
    const QFileInfo info(path);
    return "bodkin-loading 1\n" + QByteArray::number(info.size()) + ' ' +
           QByteArray::number(info.lastModified().toMSecsSinceEpoch()) + '\n' + path.toUtf8();
}

} // namespace

LoadGuard::LoadGuard(QString folder) : m_folder(std::move(folder))
{
    for (const QFileInfo &info : QDir(m_folder).entryInfoList({"loading-*"}, QDir::Files)) {
        QFile marker(info.filePath());
        if (marker.open(QIODevice::ReadOnly) && flock(marker.handle(), LOCK_SH | LOCK_NB) == 0)
            m_blamed.append(marker.readAll());
    }
}

LoadGuard::~LoadGuard()
{
    if (m_marker.isOpen())
        m_marker.remove();
}

bool LoadGuard::blames(const QString &path) const
{
    return m_blamed.contains(markerFor(path));
}

void LoadGuard::enter(const QString &path)
{
    if (!m_marker.isOpen()) {
        QDir().mkpath(m_folder);
        m_marker.setFileName(m_folder + "/loading-" + QUuid::createUuid().toString(QUuid::Id128));
        if (!m_marker.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
            return; // Plugins still load; only the protection is missing.
        flock(m_marker.handle(), LOCK_EX);
    }
    const QByteArray marker = markerFor(path);
    m_marker.seek(0);
    m_marker.write(marker);
    m_marker.resize(marker.size());
}

} // namespace bodkin
