// Arithmetic, comparing and joining in which a text counts as the number that it spells, and no
// digit is lost. The functions raise Lua errors.
#pragma once

#include "calculation/budget.h"

namespace bodkin::calculation {

/// Sets the operators in the table at the top of the stack, for texts and for `__op`.
void setOperators(lua_State *lua);
/// The value of `__op`; see Expression.
void pushOperatorMark(lua_State *lua);

/// The bytes of a value that is a text already.
std::string_view bytesAt(lua_State *lua, int index);
void push(lua_State *lua, std::string_view text);
void push(lua_State *lua, Number number);

/// Nothing if it neither is a number nor spells one.
std::optional<Number> numberIfAny(lua_State *lua, int index);
Number numberAt(lua_State *lua, int index);
/// A value as it is put into the document.
std::string textAt(lua_State *lua, int index);

[[noreturn]] void refuseToLoseDigits(lua_State *lua);

} // namespace bodkin::calculation
