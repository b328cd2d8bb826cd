#pragma once

#include <QtGlobal>

#include <span>

class QScrollBar;

namespace bodkin {

/// Adds a tick for each mark to a vertical bar that has just painted itself. Marks run from 0 at
/// the top of the text to 1 at its bottom. With a `colour` they are a pinned search's, on the left.
void paintScrollMarks(QScrollBar &bar, std::span<const qreal> marks, int colour = 0);

} // namespace bodkin
