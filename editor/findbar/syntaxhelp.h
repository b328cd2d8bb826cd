#pragma once

class QWidget;

namespace bodkin {

/// Pops up a short reminder of regex and template syntax beside `anchor`.
void showSyntaxHelp(QWidget *anchor);

} // namespace bodkin
