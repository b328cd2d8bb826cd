// Arithmetic, comparing and joining in which a text counts as the number that it spells, a number
// has the digits that would be printed, and no digit is lost.
#pragma once

#include "calculation/luaheaders.h"

#include <span>
#include <string>

namespace bodkin::calculation {

struct Operator {
    /// As in Lua, or "-x" and "~x" with one operand. "{}" takes a new table, "[]" a key in one, and
    /// "for" the bounds of a loop.
    std::string_view sign;
    lua_CFunction function;
};

std::span<const Operator> operators();
/// The variable that holds its function in a translated expression.
std::string operatorName(std::string_view sign);

} // namespace bodkin::calculation
