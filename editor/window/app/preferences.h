#pragma once

#include "handover/location.h"
#include "view/textview.h"

class QSettings;

namespace bodkin {

/// What the editor remembers between runs, apart from the find bar's state.
struct Preferences {
    enum class Appearance : std::uint8_t { System, Light, Dark };

    /// The settings file's format. docs/files.md lists its keys.
    static constexpr int version = 2;

    static constexpr int leastZoom = -8;
    static constexpr int mostZoom = 20;

    ViewOptions view;
    int zoom = 0; ///< In steps of a tenth.
    Appearance appearance = Appearance::System;
    std::vector<Path> recentFiles; ///< Newest first.

    struct Tab {
        Location location;      ///< Without a path if it is untitled.
        std::string recoveryId; ///< Of its unsaved changes.
    };
    std::vector<Tab> tabs;
    int currentTab = 0;
    QByteArray geometry;
    QByteArray docks;

    static QString defaultFile();
    static Preferences load(QSettings &settings);
    static QVariantMap valuesOf(const QSettings &settings);
    void save(QVariantMap &settings) const;
    void saveTabs(QVariantMap &settings) const;
    /// Waits for the disk, so it is best called on a worker. Keys that it is not given stay.
    static Status write(const QString &file, const QVariantMap &values);

    /// With the zoom applied.
    ViewOptions effectiveView() const;
    void addRecent(const Path &path);
};

} // namespace bodkin
