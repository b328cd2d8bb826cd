#pragma once

#include "app/mainwindow.h"

namespace bodkin {

/// Opens what the command line names, or else the last run's tabs. Before that it offers back what
/// a crash left behind, and it tells of interrupted saves and of plugins that were skipped.
void startUp(MainWindow &window, const std::vector<Location> &requested);

} // namespace bodkin
