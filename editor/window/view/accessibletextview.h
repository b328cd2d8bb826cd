// What screen readers learn of a TextView.
#pragma once

#include "text/rope.h"

namespace bodkin {

class TextView;

void installTextViewAccessibility();
void announceChange(TextView &view, const Rope &before, const Change &change);
void announceSelection(TextView &view);

} // namespace bodkin
