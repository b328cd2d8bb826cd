// Taking numbers and texts off Lua's stack, and putting them on it. The functions raise Lua errors.
#pragma once

#include "calculation/budget.h"
#include "calculation/number.h"

namespace bodkin::calculation {

/// The bytes of a value that is a text already.
std::string_view bytesAt(lua_State *lua, int index);
void push(lua_State *lua, std::string_view text);
void push(lua_State *lua, Number number);

/// A number, or the nearest to what a text spells.
struct Reading {
    enum class Digits : std::uint8_t {
        All,
        Rounded, ///< It lacks some after the point.
        TooMany, ///< It lacks some before the point.
    };

    Number number;
    Digits digits = Digits::All;
};

/// Nothing if it neither is a number nor spells one.
std::optional<Reading> readingAt(lua_State *lua, int index);
/// The same to calculate with, so lost digits are noted or refused.
std::optional<Number> numberIfAny(lua_State *lua, int index);
Number numberAt(lua_State *lua, int index);
/// It must be whole as it would be printed.
std::int64_t wholeAt(lua_State *lua, int index);
/// For a number that has been rounded. It refuses one whose digits are not all known.
std::int64_t toInteger(lua_State *lua, Number whole);
/// Of the first argument by the second.
Division divisionAt(lua_State *lua, Rounding rounding);

/// A value as it is put into the document.
std::string textAt(lua_State *lua, int index);
/// Puts that in its place. `index` counts from the bottom.
void turnToText(lua_State *lua, int index);
/// With so many decimals.
std::string fixedTextAt(lua_State *lua, int index, int decimals);

[[noreturn]] void refuseAsNumber(lua_State *lua, int index);
[[noreturn]] void refuseToLoseDigits(lua_State *lua);
void refuseUnlessFinite(lua_State *lua, Number number);

} // namespace bodkin::calculation
