#pragma once

#include "embed/richtarget.h"

#include <QRect>

#include <functional>

class QTextCursor;
class QTextDocument;

namespace bodkin {

/// The editor's cursorRect().
using Locator = std::function<QRect(const QTextCursor &)>;

/// Paints the part of a match in `visible` anew, with its groups and its preview, on a viewport
/// that has just painted itself. Extra selections would not do: the selection hides them.
void paintCurrentMatch(QWidget &viewport, QTextDocument &document, const Locator &locate,
                       const CurrentMatch &match, SearchTarget::Span visible);

} // namespace bodkin
