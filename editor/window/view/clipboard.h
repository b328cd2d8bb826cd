// Text on the clipboard and in drags.
#pragma once

#include "editing/clip.h"

#include <QMimeData>

namespace bodkin {

/// Holds a snapshot of the range, and converts it only if another program asks. So copying costs
/// nothing, and pasting within Bodkin keeps every byte.
QMimeData *mimeDataFor(const Rope &text, Range range);
QMimeData *mimeDataFor(Clip clip, const Rope &source);

/// The text to put into `target`. Its line breaks are written in the target's style, unless it
/// comes from a document of that style.
std::optional<Clip> clipToPaste(const QMimeData *data, const Rope &target);

} // namespace bodkin
