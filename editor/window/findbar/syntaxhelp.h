#pragma once

#include "host/matcher.h"

class QWidget;

namespace bodkin {

/// Pops up a short reminder of pattern and template syntax beside `anchor`.
void showSyntaxHelp(QWidget *anchor, Matcher::Kind kind);

} // namespace bodkin
