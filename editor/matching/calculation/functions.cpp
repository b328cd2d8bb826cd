#include "calculation/functions.h"

#include "calculation/naming.h"
#include "calculation/values.h"
#include "folding/casing.h"
#include "text/utf8.h"

#include <charconv>
#include <cmath>

namespace bodkin::calculation::functions {
namespace {

int cased(lua_State *lua, Casing casing)
{
    std::string text;
    appendCased(text, textAt(lua, 1), casing);
    push(lua, text);
    return 1;
}

int named(lua_State *lua, Naming naming)
{
    const std::string name = textAt(lua, 1);
    // It decodes and classifies each character, which takes about half a step.
    spend(lua, static_cast<double>(name.size()) / 2);
    push(lua, renamed(name, naming));
    return 1;
}

int rounded(lua_State *lua, double (*round)(double))
{
    Number number = shown(numberAt(lua, 1));
    if (const auto *fraction = std::get_if<double>(&number))
        number = round(*fraction);
    lua_pushinteger(lua, toInteger(lua, number));
    return 1;
}

} // namespace

int toText(lua_State *lua)
{
    lua_settop(lua, 1);
    turnToText(lua, 1);
    return 1;
}

int toNumber(lua_State *lua)
{
    std::optional<Number> number;
    if (lua_isnoneornil(lua, 2)) {
        number = numberIfAny(lua, 1);
    } else {
        const lua_Integer base = luaL_checkinteger(lua, 2);
        luaL_argcheck(lua, base >= 2 && base <= 36, 2, "base out of range");
        const std::string text = textAt(lua, 1);
        spend(lua, static_cast<double>(text.size()) / bytesPerStep);
        std::int64_t whole = 0;
        const auto [end, fault] =
            std::from_chars(text.data(), text.data() + text.size(), whole, static_cast<int>(base));
        if (fault == std::errc::result_out_of_range)
            refuseToLoseDigits(lua);
        if (fault == std::errc() && end == text.data() + text.size())
            number = whole;
    }
    if (number)
        push(lua, *number);
    else
        lua_pushnil(lua);
    return 1;
}

int pad(lua_State *lua)
{
    const auto length = [](std::string_view text) {
        return std::ssize(text) - std::ranges::count_if(text, utf8::isContinuation);
    };
    const std::string text = textAt(lua, 1);
    const lua_Integer width = luaL_checkinteger(lua, 2);
    const std::string fill = lua_isnoneornil(lua, 3) ? "0" : textAt(lua, 3);
    luaL_argcheck(lua, length(fill) == 1 && fill.size() <= 4, 3, "one character expected");
    spend(lua, std::max(static_cast<double>(width), 0.0));
    std::string filling;
    for (lua_Integer i = length(text); i < width; ++i)
        filling += fill;
    const bool hasSign = fill == "0" && (text.starts_with('-') || text.starts_with('+'));
    push(lua, hasSign ? text[0] + filling.append(text, 1) : filling.append(text));
    return 1;
}

int fixed(lua_State *lua)
{
    const lua_Integer decimals = luaL_optinteger(lua, 2, 0);
    luaL_argcheck(lua, decimals >= 0 && decimals <= 99, 2, "0 to 99 decimals expected");
    push(lua, fixedTextAt(lua, 1, static_cast<int>(decimals)));
    return 1;
}

int upper(lua_State *lua)
{
    return cased(lua, Casing::Upper);
}

int lower(lua_State *lua)
{
    return cased(lua, Casing::Lower);
}

int snake(lua_State *lua)
{
    return named(lua, Naming::Snake);
}

int kebab(lua_State *lua)
{
    return named(lua, Naming::Kebab);
}

int camel(lua_State *lua)
{
    return named(lua, Naming::Camel);
}

int pascal(lua_State *lua)
{
    return named(lua, Naming::Pascal);
}

int absolute(lua_State *lua)
{
    const Number number = numberAt(lua, 1);
    const auto *whole = std::get_if<std::int64_t>(&number);
    if (whole != nullptr && *whole == INT64_MIN)
        refuseToLoseDigits(lua);
    push(lua, whole != nullptr ? Number(std::abs(*whole)) : Number(std::abs(toDouble(number))));
    return 1;
}

int roundDown(lua_State *lua)
{
    return rounded(lua, [](double number) { return std::floor(number); });
}

int roundUp(lua_State *lua)
{
    return rounded(lua, [](double number) { return std::ceil(number); });
}

int splitAtPoint(lua_State *lua)
{
    lua_settop(lua, 1);
    lua_pushinteger(lua, 1);
    const Number fraction = divisionAt(lua, Rounding::TowardZero).remainder;
    rounded(lua, [](double number) { return std::trunc(number); });
    push(lua, fraction);
    return 2;
}

int remainderOf(lua_State *lua)
{
    push(lua, divisionAt(lua, Rounding::TowardZero).remainder);
    return 1;
}

int toWholeOrNil(lua_State *lua)
{
    const Number number = simplest(numberAt(lua, 1));
    if (std::holds_alternative<double>(number))
        lua_pushnil(lua);
    else
        lua_pushinteger(lua, wholeAt(lua, 1));
    return 1;
}

int concat(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    const std::string_view separator = lua_isnoneornil(lua, 2) ? "" : bytesAt(lua, 2);
    const lua_Integer first = luaL_optinteger(lua, 3, 1);
    const lua_Integer last = lua_isnoneornil(lua, 4) ? luaL_len(lua, 1) : luaL_checkinteger(lua, 4);
    luaL_Buffer out{};
    luaL_buffinit(lua, &out);
    for (lua_Integer place = first; place <= last; ++place) {
        lua_geti(lua, 1, place);
        turnToText(lua, lua_gettop(lua));
        luaL_addvalue(&out);
        if (place == last)
            break;
        luaL_addlstring(&out, separator.data(), separator.size());
    }
    luaL_pushresult(&out);
    return 1;
}

} // namespace bodkin::calculation::functions
