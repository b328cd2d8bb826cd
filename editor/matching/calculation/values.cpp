#include "calculation/values.h"

#include "text/utf8.h"

#include <charconv>
#include <cmath>
#include <cstdlib>

namespace bodkin::calculation {
namespace {

using Digits = Reading::Digits;

/// With its sign. A longer one has zeros in front, which must be paid for.
constexpr std::size_t longestWhole = 20;
/// What is done with such a number may take writing out its digits, and reading them again.
constexpr double stepsPerFraction = 1;

/// `text` is Lua's, and so ends with NUL.
std::optional<Reading> parse(lua_State *lua, std::string_view text)
{
    const char *textEnd = text.data() + text.size();
    std::int64_t whole = 0;
    const auto [end, fault] = std::from_chars(text.data(), textEnd, whole);
    if (end == textEnd && fault == std::errc() && text.size() <= longestWhole)
        return Reading{whole};
    if (text.substr(0, 1).find_first_of("0123456789+-. \t\n\v\f\r") == std::string_view::npos)
        return std::nullopt;
    spend(lua, 1 + static_cast<double>(text.size()) / bytesPerStep);
    const int top = lua_gettop(lua);
    const bool isNumber = lua_stringtonumber(lua, text.data()) == text.size() + 1;
    auto reading = isNumber ? readingAt(lua, -1) : std::nullopt;
    lua_settop(lua, top);
    if (!reading)
        return std::nullopt;
    if (std::holds_alternative<double>(reading->number)) {
        if (!fitsDouble(reading->number))
            reading->digits = Digits::TooMany;
        else if (!fitsDouble(text))
            reading->digits = Digits::Rounded;
    } else if (const auto x = text.find_first_of("xX");
               x != std::string_view::npos &&
               std::from_chars(text.data() + x + 1, textEnd, whole, 16).ec != std::errc()) {
        return Reading{std::strtod(text.data(), nullptr), Digits::TooMany}; // Lua's wraps round.
    }
    return reading;
}

} // namespace

std::string_view bytesAt(lua_State *lua, int index)
{
    std::size_t size = 0;
    const char *bytes = luaL_checklstring(lua, index, &size);
    return {bytes, size};
}

void push(lua_State *lua, std::string_view text)
{
    lua_pushlstring(lua, text.data(), text.size());
}

void push(lua_State *lua, Number number)
{
    if (const auto *whole = std::get_if<std::int64_t>(&number))
        lua_pushinteger(lua, *whole);
    else
        lua_pushnumber(lua, toDouble(number));
}

std::optional<Reading> readingAt(lua_State *lua, int index)
{
    const int type = lua_type(lua, index);
    if (type == LUA_TSTRING)
        return parse(lua, bytesAt(lua, index));
    if (type != LUA_TNUMBER)
        return std::nullopt;
    if (lua_isinteger(lua, index) != 0)
        return Reading{std::int64_t{lua_tointeger(lua, index)}};
    spend(lua, stepsPerFraction);
    return Reading{lua_tonumber(lua, index)};
}

std::optional<Number> numberIfAny(lua_State *lua, int index)
{
    const auto reading = readingAt(lua, index);
    if (!reading)
        return std::nullopt;
    if (reading->digits == Digits::TooMany)
        refuseToLoseDigits(lua);
    if (reading->digits == Digits::Rounded)
        Run::of(lua).isRough = true;
    return reading->number;
}

Number numberAt(lua_State *lua, int index)
{
    if (const auto number = numberIfAny(lua, index))
        return *number;
    refuseAsNumber(lua, index);
}

std::int64_t wholeAt(lua_State *lua, int index)
{
    const Number number = shown(numberAt(lua, index));
    refuseUnlessFinite(lua, number);
    if (const double value = toDouble(number); value != std::trunc(value))
        refuse(lua, Expression::tr("%1 is not a whole number").arg(value, 0, 'g', 15));
    return toInteger(lua, number);
}

std::int64_t toInteger(lua_State *lua, Number whole)
{
    if (const auto *integer = std::get_if<std::int64_t>(&whole))
        return *integer;
    refuseUnlessFinite(lua, whole);
    const Number exact = simplest(whole);
    const auto *integer = std::get_if<std::int64_t>(&exact);
    if (integer == nullptr || (Run::of(lua).isRough && !showsDecimals(toDouble(whole))))
        refuseToLoseDigits(lua);
    return *integer;
}

Division divisionAt(lua_State *lua, Rounding rounding)
{
    const Number dividend = numberAt(lua, 1);
    const Number divisor = numberAt(lua, 2);
    if (toDouble(divisor) == 0)
        refuse(lua, Expression::tr("it has a division by zero"));
    for (const Number &operand : {dividend, divisor}) {
        refuseUnlessFinite(lua, operand);
        if (Run::of(lua).isRough && std::holds_alternative<double>(operand) &&
            !showsDecimals(toDouble(operand)))
            refuseToLoseDigits(lua);
    }
    const auto division = divided(dividend, divisor, rounding);
    if (!division)
        refuseToLoseDigits(lua);
    return *division;
}

std::string textAt(lua_State *lua, int index)
{
    const int type = lua_type(lua, index);
    if (type == LUA_TSTRING)
        return std::string(bytesAt(lua, index));
    if (type == LUA_TBOOLEAN)
        return lua_toboolean(lua, index) != 0 ? "true" : "false";
    if (type != LUA_TNUMBER)
        refuse(lua, Expression::tr("it needs a text or a number, and has %1")
                        .arg(luaL_typename(lua, index)));
    if (lua_isinteger(lua, index) != 0)
        return std::to_string(lua_tointeger(lua, index));
    const double number = lua_tonumber(lua, index);
    refuseUnlessFinite(lua, number);
    const auto text = Run::of(lua).isRough ? std::nullopt : written(number);
    if (!text)
        refuseToLoseDigits(lua);
    return *text;
}

void turnToText(lua_State *lua, int index)
{
    if (lua_type(lua, index) == LUA_TSTRING)
        return;
    push(lua, textAt(lua, index));
    lua_replace(lua, index);
}

std::string fixedTextAt(lua_State *lua, int index, int decimals)
{
    const Number number = numberAt(lua, index);
    refuseUnlessFinite(lua, number);
    const auto text = writtenFixed(number, decimals, Run::of(lua).isRough);
    if (!text)
        refuseToLoseDigits(lua);
    return *text;
}

void refuseAsNumber(lua_State *lua, int index)
{
    if (lua_type(lua, index) != LUA_TSTRING)
        refuse(lua, Expression::tr("it needs a number, and has %1").arg(luaL_typename(lua, index)));
    refuse(lua, Expression::tr("“%1” is not a number")
                    .arg(utf8::toQString(bytesAt(lua, index).substr(0, 160)).left(40)));
}

void refuseToLoseDigits(lua_State *lua)
{
    refuse(lua, Expression::tr("the number would lose digits; a whole one can have 18, and any "
                               "other 15, which fixed() with fewer decimals may bring it to"));
}

void refuseUnlessFinite(lua_State *lua, Number number)
{
    if (!std::isfinite(toDouble(number)))
        refuse(lua, Expression::tr("the result is no number, as after a division by zero"));
}

} // namespace bodkin::calculation
