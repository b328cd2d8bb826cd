#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "text/edit.h"

namespace bodkin {

/// The text with every line break, of whatever style, written as `lineBreak`.
Result<Edit> convertLineBreaks(const Rope &text, std::string_view lineBreak, Progress &progress);

} // namespace bodkin
