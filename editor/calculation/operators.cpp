#include "calculation/operators.h"

#include "text/utf8.h"

#include <array>
#include <charconv>
#include <cmath>

namespace bodkin::calculation {
namespace {

// `a + mark` keeps `a` and gives `held`, and `held + b` does the work.
char mark;
char held;

std::optional<Number> parse(lua_State *lua, std::string_view text)
{
    std::int64_t whole = 0;
    const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), whole);
    if (end == text.data() + text.size() && fault == std::errc())
        return whole;
    Run &run = Run::of(lua);
    run.budget.spend(lua, static_cast<double>(text.size()));
    const int top = lua_gettop(lua);
    const bool isNumber = lua_stringtonumber(lua, text.data()) == text.size() + 1;
    const auto number = isNumber ? numberIfAny(lua, -1) : std::nullopt;
    lua_settop(lua, top);
    if (!number)
        return std::nullopt;
    const bool isInteger = std::holds_alternative<std::int64_t>(*number);
    if (const auto x = text.find_first_of("xX"); x != std::string_view::npos && isInteger) {
        if (std::from_chars(text.data() + x + 1, text.data() + text.size(), whole, 16).ec !=
            std::errc())
            refuseToLoseDigits(lua);
    } else if (!isInteger && !fitsDouble(*number)) {
        refuseToLoseDigits(lua);
    } else if (!isInteger && !fitsDouble(text)) {
        run.isRough = true;
    }
    return number;
}

/// Returns whether it could be done in whole numbers.
bool pushWhole(lua_State *lua, int operation, std::int64_t a, std::int64_t b)
{
    std::int64_t result = 0;
    bool overflows = false;
    if (operation == LUA_OPADD)
        overflows = __builtin_add_overflow(a, b, &result);
    else if (operation == LUA_OPSUB)
        overflows = __builtin_sub_overflow(a, b, &result);
    else if (operation == LUA_OPMUL)
        overflows = __builtin_mul_overflow(a, b, &result);
    else if (operation == LUA_OPDIV && b > 0 && a % b == 0)
        result = a / b;
    else
        return false;
    if (overflows)
        refuseToLoseDigits(lua);
    lua_pushinteger(lua, result);
    return true;
}

int calculate(lua_State *lua, int operation)
{
    Run &run = Run::of(lua);
    if (lua_touserdata(lua, 2) == &mark) {
        run.leftOperands.push_back(numberAt(lua, 1));
        lua_pushlightuserdata(lua, &held);
        return 1;
    }
    const bool isHeld = lua_touserdata(lua, 1) == &held && !run.leftOperands.empty();
    const Number left = isHeld ? run.leftOperands.back() : numberAt(lua, 1);
    if (isHeld)
        run.leftOperands.pop_back();
    const Number right = numberAt(lua, 2);
    const auto *a = std::get_if<std::int64_t>(&left);
    const auto *b = std::get_if<std::int64_t>(&right);
    if (a != nullptr && b != nullptr && pushWhole(lua, operation, *a, *b))
        return 1;
    push(lua, left);
    push(lua, right);
    lua_arith(lua, operation);
    if (lua_isinteger(lua, -1) != 0)
        return 1;
    run.isRough = run.isRough || !fitsDouble(left) || !fitsDouble(right);
    if (operation == LUA_OPADD || operation == LUA_OPSUB)
        lua_pushnumber(lua, withoutNoise(lua_tonumber(lua, -1), toDouble(left), toDouble(right)));
    return 1;
}

template <int operation>
int arithmetic(lua_State *lua)
{
    return calculate(lua, operation);
}

int negate(lua_State *lua)
{
    lua_pushinteger(lua, 0);
    lua_replace(lua, 1); // Lua gives the operand twice.
    return calculate(lua, LUA_OPSUB);
}

template <int relation>
int compare(lua_State *lua)
{
    push(lua, numberAt(lua, 1));
    push(lua, numberAt(lua, 2));
    lua_pushboolean(lua, lua_compare(lua, -2, -1, relation));
    return 1;
}

/// Lua joins from the right, once it has all the operands.
int join(lua_State *lua)
{
    Run &run = Run::of(lua);
    if (lua_touserdata(lua, 1) == &mark) {
        run.rightText = textAt(lua, 2);
        lua_pushlightuserdata(lua, &held);
    } else {
        push(lua, textAt(lua, 1) + run.rightText);
    }
    return 1;
}

} // namespace

void setOperators(lua_State *lua)
{
    static constexpr auto operators = std::to_array<luaL_Reg>({
        {"__add", arithmetic<LUA_OPADD>},
        {"__sub", arithmetic<LUA_OPSUB>},
        {"__mul", arithmetic<LUA_OPMUL>},
        {"__div", arithmetic<LUA_OPDIV>},
        {"__idiv", arithmetic<LUA_OPIDIV>},
        {"__mod", arithmetic<LUA_OPMOD>},
        {"__pow", arithmetic<LUA_OPPOW>},
        {"__unm", negate},
        {"__lt", compare<LUA_OPLT>},
        {"__le", compare<LUA_OPLE>},
        {"__concat", join},
        {nullptr, nullptr},
    });
    luaL_setfuncs(lua, operators.data(), 0);
}

void pushOperatorMark(lua_State *lua)
{
    lua_pushlightuserdata(lua, &mark);
}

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

std::optional<Number> numberIfAny(lua_State *lua, int index)
{
    const int type = lua_type(lua, index);
    if (type == LUA_TSTRING)
        return parse(lua, bytesAt(lua, index));
    if (type != LUA_TNUMBER)
        return std::nullopt;
    if (lua_isinteger(lua, index) != 0)
        return std::int64_t{lua_tointeger(lua, index)};
    return lua_tonumber(lua, index);
}

Number numberAt(lua_State *lua, int index)
{
    if (const auto number = numberIfAny(lua, index))
        return *number;
    if (lua_type(lua, index) != LUA_TSTRING)
        refuse(lua, Expression::tr("it needs a number, and has %1").arg(luaL_typename(lua, index)));
    refuse(lua, Expression::tr("“%1” is not a number")
                    .arg(utf8::toQString(bytesAt(lua, index).substr(0, 160)).left(40)));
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
    if (!std::isfinite(number))
        refuse(lua, Expression::tr("the result is no number, as after a division by zero"));
    const auto text = Run::of(lua).isRough ? std::nullopt : written(number);
    if (!text)
        refuseToLoseDigits(lua);
    return *text;
}

void refuseToLoseDigits(lua_State *lua)
{
    refuse(lua, Expression::tr("the number would lose digits; a whole one can have 18, and any "
                               "other 15 unless fixed() rounds it"));
}

} // namespace bodkin::calculation
