#pragma once

namespace bodkin {

class Workspace;

/// Gives each tab a context menu.
void addTabMenus(Workspace &workspace);

} // namespace bodkin
