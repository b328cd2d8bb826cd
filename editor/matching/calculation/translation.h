#pragma once

#include <span>
#include <string>

namespace bodkin::calculation {

/// The same expression with a call in place of each operator, table and counting loop; see
/// operators.h. Lua has no hook for what these do with numbers, nor for how long they take.
///
/// Lua must have accepted the tokens as an expression, which also bounds how deeply they nest.
std::string translated(std::span<const std::string> tokens);

} // namespace bodkin::calculation
