// The part of fieldsyntax.h that is about code with holes.
#pragma once

#include "hints/fieldsyntax.h"

namespace bodkin {

std::vector<SyntaxSpan> spansOfCode(std::string_view pattern);
/// Holes as ast-grep, Semgrep and Comby spell them.
std::optional<Habit> habitInCode(std::string_view pattern);
/// The same in a template, if the pattern has holes of those names.
std::optional<Habit> habitInCodeTemplate(std::string_view source, std::string_view pattern);

} // namespace bodkin
