#pragma once

#include "look/messagebar.h"

namespace bodkin {

/// The first line and a few more, and then how many others there are.
QString abridged(const QStringList &lines);
/// Shows them abridged, with a button that copies all if need be.
void showList(MessageBar &bar, const QStringList &lines, MessageBar::Tone tone,
              std::vector<MessageBar::Button> buttons = {});

} // namespace bodkin
