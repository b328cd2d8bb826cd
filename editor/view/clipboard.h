// Text on the clipboard and in drags.
#pragma once

#include "text/rope.h"

#include <QMimeData>

namespace bodkin {

/// Holds a snapshot of the range, and converts it only if another program asks. So copying costs
/// nothing, and pasting within Bodkin keeps every byte.
QMimeData *mimeDataFor(const Rope &text, Range range);
/// With `areLines`, it was copied with nothing selected, and is pasted above the cursor's line.
QMimeData *mimeDataForPart(const Rope &part, const Rope &source, bool areLines);
bool holdsWholeLines(const QMimeData *data);

/// The text to put into `target`. Its line breaks are written in the target's style, unless it
/// comes from a document of that style.
std::optional<Rope> textToPaste(const QMimeData *data, const Rope &target);

} // namespace bodkin
