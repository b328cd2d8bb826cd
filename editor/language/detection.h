// What a text says of its own language. Each gives an empty name if it says nothing.
#pragma once

#include <string>

namespace bodkin::language {

/// From a mode line of Emacs in the first two lines, or one of Vim in the first or last five.
std::string_view modeOf(std::string_view head, std::string_view tail);
/// From a shebang, without its version.
std::string_view interpreterOf(std::string_view head);
/// GtkSourceView's id for the name of a mode or an interpreter.
std::string idFor(std::string_view alias);

} // namespace bodkin::language
