#pragma once

#include "app/mainwindow.h"

namespace bodkin {

enum class LastTabs : std::uint8_t { UnlessFilesAreNamed, Always };

/// Opens the last run's tabs, or what the command line names; the stored tabs then stay as they
/// are. Before that it offers back what a crash left behind, and it tells of interrupted saves and
/// of plugins that were skipped.
void startUp(MainWindow &window, const std::vector<Location> &requested,
             LastTabs lastTabs = LastTabs::UnlessFilesAreNamed);

/// Opens what a later `bodkin --reuse-window` names, for as long as the window lives.
void receiveFiles(MainWindow &window);

} // namespace bodkin
