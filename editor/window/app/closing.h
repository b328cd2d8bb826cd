#pragma once

#include "app/workspace.h"

namespace bodkin {

/// Asks once about all unsaved changes, and closes nothing. The changes may be saved, given up, or
/// kept in their recovery files for the next start.
void confirmQuitting(Workspace &workspace, const DocumentTab::Done &done);
/// Likewise without the last choice, and then closes every tab but one.
void closeOtherTabs(Workspace &workspace, DocumentTab &spared);

} // namespace bodkin
