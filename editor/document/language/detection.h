// What a text says of its own language. Each gives an empty name if it says nothing.
#pragma once

#include <string_view>

namespace bodkin::language {

/// From a mode line of Emacs in the first two lines, or one of Vim in the first or last five.
std::string_view modeOf(std::string_view head, std::string_view tail);
/// From a shebang, without its version.
std::string_view interpreterOf(std::string_view head);
/// The xml of `<?xml`, or the php of `<?php`.
std::string_view declarationOf(std::string_view head);

} // namespace bodkin::language
