// Turning the line breaks of a text into LF, and back.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bodkin {

/// `text` with each LF replaced by `lineBreak`.
std::string withLineBreaks(std::string_view text, std::string_view lineBreak);

/// `text` with LF for each CRLF and each CR.
std::string withLfOnly(std::string_view text);

/// Appends the line breaks of `text`, in order. The views stay valid without it.
void collectLineBreaks(std::string_view text, std::vector<std::string_view> &lineBreaks);

/// If `text` has as many LFs as there are `former` line breaks, they are put back in order, so that
/// a mixture stays as it was. Otherwise each becomes `lineBreak`. An LF after a CR does not count.
std::string withLineBreaksRestored(std::string_view text, std::span<const std::string_view> former,
                                   std::string_view lineBreak);

} // namespace bodkin
