#include "app/preferences.h"

#include <QCoreApplication>
#include <QFile>
#include <QFontDatabase>
#include <QSettings>
#include <QStandardPaths>

#include <cmath>

namespace bodkin {
namespace {

constexpr std::size_t mostRecent = 12;

QStringList appearances()
{
    return {"system", "light", "dark"};
}

/// Percent-encoded, since a name need not be UTF-8.
QString stored(const Path &path)
{
    return QString::fromLatin1(QByteArray(path.c_str()).toPercentEncoding("/ "));
}

Path pathFrom(const QString &text)
{
    return QByteArray::fromPercentEncoding(text.toUtf8()).toStdString();
}

} // namespace

QString Preferences::defaultFile()
{
    return QStandardPaths::writableLocation(QStandardPaths::GenericConfigLocation) +
           "/bodkin/bodkin.ini";
}

Preferences Preferences::load(QSettings &settings)
{
    Preferences p;
    p.view.font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    p.view.font.setPointSizeF(std::max(p.view.font.pointSizeF(), 10.5));
    if (const QString family = settings.value("view/fontFamily").toString(); !family.isEmpty())
        p.view.font.setFamily(family);
    p.view.font.setPointSizeF(
        std::clamp(settings.value("view/fontSize", p.view.font.pointSizeF()).toReal(), 4.0, 96.0));
    p.view.wraps = settings.value("view/wrap", false).toBool();
    p.view.showsSpace = settings.value("view/showSpace", false).toBool();
    p.view.indentation = {std::clamp(settings.value("view/tabWidth", 4).toInt(), 1, 16),
                          settings.value("view/indentWithSpaces", false).toBool(),
                          settings.value("view/autoIndent", true).toBool()};
    p.zoom = std::clamp(settings.value("view/zoom", 0).toInt(), leastZoom, mostZoom);
    p.appearance = static_cast<Appearance>(std::max<qsizetype>(
        appearances().indexOf(settings.value("view/appearance").toString()), 0));

    for (const QString &entry : settings.value("window/recent").toStringList())
        p.recentFiles.push_back(pathFrom(entry));
    for (const QString &entry : settings.value("window/tabs").toStringList()) {
        const QStringList fields = entry.split(u':');
        Location location{pathFrom(fields.value(0)), fields.value(1).toLongLong(),
                          fields.value(2).toLongLong()};
        if (const QString name = displayName(pathFrom(fields.value(3))); !name.isEmpty()) {
            if (const auto encoding = Encoding::named(name))
                location.encoding = *encoding;
        }
        p.tabs.push_back({location, fields.value(4).toStdString()});
    }
    p.currentTab = settings.value("window/currentTab", 0).toInt();
    p.geometry = settings.value("window/geometry").toByteArray();
    p.docks = settings.value("window/docks").toByteArray();
    return p;
}

QVariantMap Preferences::valuesOf(const QSettings &settings)
{
    QVariantMap values;
    for (const QString &key : settings.allKeys())
        values.insert(key, settings.value(key));
    return values;
}

void Preferences::save(QVariantMap &settings) const
{
    settings.insert("view/fontFamily", view.font.family());
    settings.insert("view/fontSize", view.font.pointSizeF());
    settings.insert("view/wrap", view.wraps);
    settings.insert("view/showSpace", view.showsSpace);
    settings.insert("view/tabWidth", view.indentation.tabWidth);
    settings.insert("view/indentWithSpaces", view.indentation.usesSpaces);
    settings.insert("view/autoIndent", view.indentation.isAutomatic);
    settings.insert("view/zoom", zoom);
    settings.insert("view/appearance", appearances().at(static_cast<qsizetype>(appearance)));

    QStringList entries;
    for (const Path &path : recentFiles)
        entries.append(stored(path));
    settings.insert("window/recent", entries);
    settings.insert("window/geometry", geometry);
    settings.insert("window/docks", docks);
}

void Preferences::saveTabs(QVariantMap &settings) const
{
    QStringList entries;
    for (const auto &[place, recoveryId] : tabs) {
        const QStringList fields{
            stored(place.path), QString::number(place.line), QString::number(place.column),
            place.encoding ? stored(toPath(place.encoding->name())) : QString(),
            QString::fromStdString(recoveryId)};
        entries.append(fields.join(u':'));
    }
    settings.insert("window/tabs", entries);
    settings.insert("window/currentTab", currentTab);
}

Status Preferences::write(const QString &file, const QVariantMap &values)
{
    QSettings settings(file, QSettings::IniFormat);
    settings.setValue("version", std::max(version, settings.value("version").toInt()));
    for (const auto &[key, value] : values.asKeyValueRange())
        settings.setValue(key, value);
    settings.sync();
    if (settings.status() == QSettings::AccessError)
        return Error::failed(
            QCoreApplication::translate("Preferences", "The settings cannot be saved in %1.")
                .arg(file));
    // The history shows what the user has searched for.
    QFile::setPermissions(file, QFile::ReadOwner | QFile::WriteOwner);
    return {};
}

ViewOptions Preferences::effectiveView() const
{
    ViewOptions options = view;
    options.font.setPointSizeF(view.font.pointSizeF() * std::pow(1.1, zoom));
    return options;
}

void Preferences::addRecent(const Path &path)
{
    std::erase(recentFiles, path);
    recentFiles.insert(recentFiles.begin(), path);
    recentFiles.resize(std::min(recentFiles.size(), mostRecent));
}

} // namespace bodkin
